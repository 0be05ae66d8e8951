/* What is on a tape, in words. Everything here is plain UTF-8. */
#pragma once

#include "media/ace-tape.h"

/* The file's name, or "" if it has no header. */
char *ace_catalogue_name(const AceTapeFile *file);
const char *ace_catalogue_kind(const AceTapeFile *file);
const char *ace_catalogue_state(const AceTapeFile *file);

/* A sentence that names the damaged block, or NULL if the file is sound. */
char *ace_catalogue_describe_fault(const AceTapeFile *file);

/* Adds such a sentence for each damaged file, and for any other damage. */
void ace_catalogue_list_faults(const AceTape *tape, GPtrArray *sentences);

/* Adds a sentence for whatever was in the tape's file, and is not on the tape. */
void ace_catalogue_list_notes(const AceTape *tape, GPtrArray *sentences);

/* Adds the name, number and kind of one of @files to a @list that has commas between. */
void ace_catalogue_append_label(GString *list, const GArray *files, guint index);

/* The Forth that loads the file, or NULL if it has no name that can be typed. */
char *ace_catalogue_load_line(const AceTapeFile *file);

/* Says that @wanted is not on the tape, and what is. */
char *ace_catalogue_describe_miss(const AceTape *tape, const AceTapeHeader *wanted);
