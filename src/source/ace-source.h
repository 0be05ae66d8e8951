/* A source, read into what the feeder sends to the Ace. docs/sources.md has the rules. */
#pragma once

#include "base/ace-controls.h"
#include "base/ace-model.h"
#include "levels/text/ace-levels.h"
#include "music/ace-music.h"
#include "source/ace-code.h"
#include "source/ace-dialect.h"

/* From @bytes or @assemble. */
typedef struct {
    char *name; /* the stem of its file */
    guint16 address;
    GBytes *bytes;
    bool is_trial; /* of assembly, so only their number is right */
} AceBinary;

void ace_binary_free(AceBinary *binary);

/* What a test has besides Forth. The first three come in this order. */
typedef enum {
    ACE_MARK_NONE,
    ACE_MARK_OPEN,  /* T{ */
    ACE_MARK_ARROW, /* -> */
    ACE_MARK_CLOSE, /* }T */
    ACE_MARK_START, /* the @test itself */
} AceMark;

const char *ace_mark_name(AceMark mark);
AceMark ace_mark_named(const char *word);

/* A word, with any text that it reads. The feeder never splits one. */
typedef struct {
    AceLocation where;
    guint line_serial;       /* tells the lines of all files apart */
    char *text;              /* in the Ace's characters */
    const AceBinary *binary; /* in place of a word */
    const AceCode *code;     /* likewise, and then the text only names it */
    int structure;           /* the phrase of the IF, DO or suchlike that is open, or -1 */
    int definition;          /* the phrase that opened the one that it is in, or -1 */
    bool is_label; /* of an assembled file, so that unless it is a word it stands for `label` */
    guint16 label;
    bool comment;    /* inside a definition, and sent only if comments are kept */
    bool open_ended; /* it may read the rest of its line */
    bool stranger;   /* a number, a plain word of the ROM's, or one made elsewhere */
    bool forgets;
    bool defines; /* it starts a definition, or would if none were open */
    AceMark mark;
    bool standard;    /* from a file in that dialect, so that its text may be respelt */
    bool interpreted; /* by the standard layer, as the ROM could not */
} AcePhrase;

/* A name that the source gives to a new word. */
typedef struct {
    char *name; /* in upper case */
    AceLocation where;
    guint phrase;
} AceDefinition;

/* A name that FIND, FORGET or suchlike reads, and looks up. */
typedef struct {
    char *name; /* in upper case */
    AceLocation where;
    guint phrase;
    bool redefines;
} AceNameRead;

/* A word that a directive names. */
typedef struct {
    char *name; /* in the Ace's characters */
    AceLocation where;
} AceMention;

typedef enum {
    ACE_SPAN_FORTH,
    ACE_SPAN_COMMENT,
    ACE_SPAN_STRING,
    ACE_SPAN_ASSEMBLY,
} AceSpanKind;

/* A stretch of text that is not words of Forth. */
typedef struct {
    AceLocation where;
    AceSpanKind kind;
} AceSpan;

typedef struct AceSource AceSource;

/* The lines from a @test to its @end. They are no part of the program: see ace_source_read_test().
 */
typedef struct {
    char *name;
    AceLocation where; /* of its directive, from the "@" on */
    guint last_line;   /* that of its @end, if it has one */
    char *text;        /* of the lines between */
    AceAsmSyntax syntax;
    AceDialect dialect;
    bool is_ended;
    AceSource *part;  /* those lines alone, for an editor; NULL in a source that ends with a test */
    GPtrArray *files; /* interned: those that it includes, and nothing before it does */
} AceTest;

/* What @native, @shrink and @keep ask for. A source's user may ask for more. */
typedef struct {
    GArray *native, *kept; /* of AceMention */
    GPtrArray *entries;    /* the words of any other line that will run the program */
    GPtrArray *tape_files; /* of AceBinary: what the program loads from its tape; or NULL */
    AceLocation where;     /* of the first of those directives */
    bool all_native, shrink;
    bool tests_shrunk; /* it ends with a test, of a program that is to be shrunk */
    bool hooks;        /* so that its native main loops can be changed as they run */
    bool is_live;      /* it may be changed as it runs, so its definers are kept whole */
} AceOptimising;

struct AceSource {
    const char *file; /* interned */
    GArray *phrases;  /* of AcePhrase: the program, and then what is to run once that is in */
    guint program_phrases;
    GArray *definitions; /* in order */
    GArray *references;  /* of AceNameRead, in order */
    GArray *spans;       /* of AceSpan */
    GPtrArray *binaries;
    GPtrArray *codes;
    GPtrArray *diagnostics; /* from reading alone */
    guint first_gap;        /* the first phrase after a file that could not be read, or G_MAXUINT */
    GHashTable *texts;      /* of each file, by its interned name */
    AceLevels *levels;      /* NULL in the part of a test */
    GPtrArray *songs;       /* of AceSong, in order */

    GArray *tests;       /* of AceTest, in the order met */
    const AceTest *test; /* the one of them that ends the program, or NULL */
    guint test_start;    /* the phrase of its @test */

    char *tape_name;   /* or NULL */
    char *run_text;    /* or NULL */
    char *title;       /* in UTF-8, or NULL */
    AcePad pad;        /* the joystick, unless it has a @pad */
    AceModel asked;    /* by its directives */
    AceModel model;    /* that, settled against the default, or as its user has set it */
    AceAddOns add_ons; /* none, unless its user sets them */
    bool keep_comments;
    AceDialect first_dialect, dialect; /* in which its own file starts, and ends */
    AceOptimising optimising;
};

void ace_source_free(AceSource *source);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AceSource, ace_source_free)

/* The first of the diagnostics that is an error, or NULL. */
const AceDiagnostic *ace_source_first_error(const AceSource *source);

/* The names of the library's files, in order. */
char **ace_source_list_library(void);

/* The text of the library's @file, such as "<common>", or NULL. */
GBytes *ace_source_library_file(const char *file);

/* Whether @file is the library's. The name of standard input is in angle brackets too. */
static inline bool
ace_source_is_from_library(const AceSource *source, const char *file)
{
    return file[0] == '<' && file != source->file;
}

const AcePhrase *ace_source_phrase(const AceSource *source, guint index);

/* Whether the phrase @index is the first of its line, or is past the last phrase. */
bool ace_source_starts_line(const AceSource *source, guint index);

const AceTest *ace_source_test(const AceSource *source, guint index);

/* The index of the test that has this line, from its @test to its @end; or -1. */
int ace_source_find_test(const AceSource *source, const char *file, guint line);

/* Whether the program includes @library, which is interned, or the test at @position does. */
bool ace_source_has_library(const AceSource *source, const char *library, AceLocation position);

/* What has the phrases, definitions and spans at @position: a test's part, or else @source. */
const AceSource *ace_source_part_at(const AceSource *source, AceLocation position);

/* The definition of @name that has @newer more of that name after it, or NULL. */
const AceDefinition *ace_source_find_definition(const AceSource *source, const char *name,
                                                guint newer);

/* The song, effect or tune that has the line of @position, or NULL. */
AceSong *ace_source_find_song(const AceSource *source, AceLocation position);

/* Whether its dictionary is to be made native or shrunk. */
bool ace_source_is_optimised(const AceSource *source);

/* In upper case. */
char *ace_phrase_first_word(const AcePhrase *phrase);
