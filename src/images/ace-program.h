/* Which of a tape's files make up one program.
 *
 * A program is a dictionary and the Bytes files round it, up to the next dictionary. It may start
 * with an autorun file, which says what to load and what to run, and then needs no dictionary. */
#pragma once

#include "media/ace-tape.h"

typedef struct {
    GArray *files;                   /* all those on the tape, which must outlive this */
    bool *members;                   /* for each, whether it is part of the program */
    const AceTapeFile *dictionary;   /* or NULL */
    const AceTapeFile *autorun_file; /* or NULL */
    char **autorun;                  /* the words of that, in UTF-8 */
} AceProgram;

#define ACE_PROGRAM_FIRST G_MAXUINT

/* The program that has the dictionary or the autorun file at @index, or else that file alone. */
AceProgram *ace_program_new(const AceTape *tape, guint index);
void ace_program_free(AceProgram *program);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AceProgram, ace_program_free)

/* @choice is a file's name in UTF-8, or failing that its number from 1, or NULL for the first
 * program. */
gboolean ace_program_find(const AceTape *tape, const char *choice, guint *index, GError **error);

/* If @words start with a LOAD or a "0 0 BLOAD", gives that as ace_catalogue_load_line() would, and
 * the @count of its words. */
char *ace_program_match_load(char **words, guint *count);
