/* What the two halves of the source reader share: ace-reader.c reads Forth, and ace-directives.c
 * reads the settings in its comments. */
#pragma once

#include "source/ace-lexicon.h"
#include "source/ace-source.h"

typedef struct {
    AceSource *source;
    AceLexicon *lexicon;
    guint line_serial;
    GPtrArray *including;  /* the files now being read, outermost first */
    GHashTable *libraries; /* already included */
    GHashTable *unsaved;   /* or NULL */
    GHashTable *amended;   /* the texts to use, as in a source; or NULL */
    gsize included_size;
    AceLocation run_where;
} AceReader;

/* Reads @text, whose first character is at @start. */
void ace_reader_read_text(AceReader *reader, AceLocation start, const char *text);

/* The first line of @text, in the Ace's characters. */
char *ace_reader_spell_line(const char *text);

/* Obeys @comment, which starts with "@" at @where. */
void ace_reader_read_directive(AceReader *reader, AceLocation where, const char *comment);

void ace_reader_report(AceReader *reader, AceSeverity severity, AceLocation where,
                       const char *format, ...) G_GNUC_PRINTF(4, 5);
