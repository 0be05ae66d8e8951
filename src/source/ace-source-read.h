/* Makes a source from its text. */
#pragma once

#include "source/ace-lexicon.h"
#include "source/ace-source.h"

/* Reads @text, which is UTF-8 with "\n". @file names it, and is where its includes are looked for.
 * @lines, unless it is NULL, is run in place of the @run word. */
AceSource *ace_source_read(const char *file, const char *text, const char *const *lines);

/* The same, for an Ace that has the words of @lexicon already. It takes that, which may be NULL. */
AceSource *ace_source_read_after(AceLexicon *lexicon, const char *file, const char *text,
                                 const char *const *lines);

/* The same, for an editor: @unsaved has the text to use for a file, by its path from
 * ace_file_resolve(). With that, a file of assembly is read as if by @assemble. */
AceSource *ace_source_read_edited(const char *file, const char *text, GHashTable *unsaved,
                                  AceDialect dialect);

/* Reads @source again, with @replacement for the text at @where. */
AceSource *ace_source_amend(const AceSource *source, AceLocation where, const char *replacement);

/* Reads it again with @texts, which is like its own. A file that that lacks comes from the disk. */
AceSource *ace_source_read_again(const AceSource *source, GHashTable *texts);

/* Reads it again, with its test @index as the last lines of the program. It then has no @run word,
 * and asks nothing of the optimiser. */
AceSource *ace_source_read_test(const AceSource *source, guint index);

/* The first line of @text, which is in UTF-8, in the Ace's characters. */
char *ace_source_spell(const char *text);

/* The line that has @where, in the Ace's characters: one for each column. */
char *ace_source_spell_line(const AceSource *source, AceLocation where);

/* By its name. */
bool ace_source_is_assembly(const char *file);

/* The names of the directives, each with its "@". */
char **ace_source_list_directives(void);

/* Adds @name, in UTF-8, to the native or the kept words. */
void ace_source_mention(GArray *mentions, const char *name, AceLocation where);

/* Adds the words of @line, which is in UTF-8 or is NULL, to the entries. */
void ace_source_add_entries(AceSource *source, const char *line);
