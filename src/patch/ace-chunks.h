/* A file of a source, cut into the runs of lines that are sent to a running program together. */
#pragma once

#include "source/ace-source.h"

typedef struct AceChunk AceChunk;

/* A definition with its data, several that share a line, or a loose line that defines nothing. */
struct AceChunk {
    guint first, last; /* lines */
    GPtrArray *names;  /* that it defines, in upper case */
    GString *gist;     /* its phrases, each with a space on both sides */
    AceChunk *partner; /* in another version of the file, or NULL */
    bool is_table;     /* so that the lines just after it are its rows */
    bool chosen;       /* for its user */
};

/* An array of AceChunk, in order. It is empty if @source lacks @file. */
GPtrArray *ace_chunks_list(const AceSource *source, const char *file);

/* Makes partners of those that define the same name, or else say the same. First it joins a
 * loose line to its table, where only the layout of one version has parted them. */
void ace_chunks_pair(GPtrArray *one, GPtrArray *other);

/* Whether it is Forth that defines nothing, and not a directive. */
bool ace_chunk_is_loose(const AceChunk *chunk);

/* Whether it has no partner that says the same. */
bool ace_chunk_differs(const AceChunk *chunk);

/* Whether it has @name, in any case, as a word or in assembly. */
bool ace_chunk_mentions(const AceChunk *chunk, const char *name);
