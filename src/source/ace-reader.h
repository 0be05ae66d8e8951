/* What the parts of the source reader share: ace-reader.c reads Forth, ace-directives.c reads the
 * settings in its comments, ace-reader-code.c takes in machine code, and ace-reader-tests.c tests.
 */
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
    AceAsmSyntax syntax; /* of the file now being read */
    bool in_test;
} AceReader;

/* Includes the parts of the standard layer that only a source with their words gets. */
void ace_reader_include_optional(AceReader *reader, AceLocation where, const char *text);

/* For INCLUDE at @where, or for REQUIRE, which reads a file only @once. */
void ace_reader_include_standard(AceReader *reader, AceLocation where, const char *name, bool once);

/* Reads @text, whose first character is at @start. */
void ace_reader_read_text(AceReader *reader, AceLocation start, const char *text);

/* The first line of @text, in the Ace's characters. */
char *ace_reader_spell_line(const char *text);

/* Obeys @comment, which starts with "@" at @where. */
void ace_reader_read_directive(AceReader *reader, AceLocation where, const char *comment);

/* An error gives the cause, and does not name the file. */
GBytes *ace_reader_read_file(AceReader *reader, const char *path, GError **error);

/* A block whose directive is @comment, at @where, with @text from the next line on. */
void ace_reader_add_block(AceReader *reader, AceLocation where, const char *comment,
                          const char *text);

/* For the directives at @where. */
void ace_reader_add_assembly(AceReader *reader, AceLocation where, const char *path,
                             const char *text);
void ace_reader_add_data(AceReader *reader, AceLocation where, const char *name, GBytes *data);

/* A test whose directive is @comment, at @where, with @text from the next line on. */
void ace_reader_add_test(AceReader *reader, AceLocation where, const char *comment,
                         const char *text, guint last_line, bool is_ended);

/* Each reads one of those, after the program: into the source, or into @part, which it takes. */
void ace_reader_read_test(AceReader *reader, guint index);
void ace_reader_read_part(AceReader *reader, guint index, AceSource *part);

/* Finds the tiles and maps of the program, once that has been read. */
void ace_reader_read_levels(AceReader *reader);

/* The rest of the file is in @dialect, by the directive at @where. */
void ace_reader_set_dialect(AceReader *reader, AceLocation where, AceDialect dialect);

/* What the Ace is to get for the next @word of a file in standard Forth. @has_string says that
 * text follows it, and then a quotation mark. The phrases before it may be respelt too. */
char *ace_reader_respell(AceReader *reader, const char *word, bool has_string);

/* Settles what HERE and ERASE mean, once a whole text has been read, from the phrase @first on. */
void ace_reader_settle_words(AceReader *reader, guint first);

/* Whether @word may be a number that the ROM would misread. */
bool ace_reader_may_be_standard_number(const char *word);

/* Sets the label of @phrase, if @word is one. */
void ace_reader_find_label(const AceReader *reader, const char *word, AcePhrase *phrase);

void ace_reader_report(AceReader *reader, AceSeverity severity, AceLocation where,
                       const char *format, ...) G_GNUC_PRINTF(4, 5);
