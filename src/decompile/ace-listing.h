/* What the parts of the decompiler share.
 *
 *   ace-decompiler.c       builds the text, and chooses each word's form by what comes out
 *   ace-listing.c          lays text out, and spells names and numbers
 *   ace-listing-words.c    writes each kind of word
 *   ace-listing-threads.c  writes the cells of a thread
 *   ace-listing-code.c     writes machine code
 *   ace-listing-children.c finds what to give a definer so that it makes a child
 */
#pragma once

#include "analysis/ace-analysis.h"
#include "compile/ace-session.h"
#include "dictionary/ace-contract.h"
#include "dictionary/ace-thread.h"

/* From the most readable to the surest. */
typedef enum {
    ACE_FORM_PLAIN,
    ACE_FORM_RAW_OPERANDS,  /* what the user's compiler words laid down is given as cells */
    ACE_FORM_RAW_STRUCTURE, /* and so are the branches */
    ACE_FORM_DATA,          /* CREATE and its bytes */
} AceForm;

/* A run of one byte that ALLOT makes room for. */
typedef struct {
    guint start, length;
    guint8 byte;
} AceFill;

/* How a child is made: `arguments` DEFINER NAME `text`. */
typedef struct {
    guint16 arguments[8];
    guint count;
    char *text;   /* in the Ace's characters, or NULL */
    guint made;   /* the bytes that the definer lays down, */
    guint stored; /* and how many of those it sets */
    bool found;
} AceRecipe;

typedef struct {
    const AceDictionary *dictionary;
    AceAnalysis *analysis;
    guint width;
    GHashTable *by_name;  /* a GPtrArray of words for each name, oldest first */
    guint8 *forms;        /* of each word */
    AceRecipe **recipes;  /* of each child, once it has been sought */
    AceSession *workshop; /* in which definers are tried */
    bool alone;           /* one word is being written, to be read and not built */
    bool keeps_comments;  /* so one in brackets would be compiled */
    bool sized_stubs;     /* a word that is written late has its room kept for it */

    /* These start afresh for each text. */
    GString *text;
    GArray *owners; /* for each line, the index of the word that it belongs to */
    GArray *fills;
    guint writing; /* the index of the word being written */
    guint newest;  /* and of the last that the Ace will have by then */
    const AceWord *context, *current;
    guint indent;
    bool hex, in_brackets, has_comments;
} AceListing;

/* A fresh machine to try the listing on. It has the built-in ROM, unless the words need more. */
AceSession *ace_listing_new_session(const AceDictionary *dictionary);

AceListing *ace_listing_new(const AceDictionary *dictionary, guint width);
void ace_listing_free(AceListing *listing);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AceListing, ace_listing_free)

void ace_listing_restart(AceListing *listing);
guint8 ace_listing_byte(const AceListing *listing, guint address);
guint16 ace_listing_cell(const AceListing *listing, guint address);

/* Layout. What is said in one call stays on one line. */
void ace_listing_say(AceListing *listing, const char *format, ...) G_GNUC_PRINTF(2, 3);
void ace_listing_end_line(AceListing *listing);
void ace_listing_skip_line(AceListing *listing);
void ace_listing_comment(AceListing *listing, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* The word that @name would find now, from the vocabulary @context, or NULL. */
const AceWord *ace_listing_resolve(const AceListing *listing, const AceWord *context,
                                   const char *name);

/* Whether its name can be written in a source, and read back the same. */
bool ace_listing_can_name(const AceWord *word);

/* Whether its name would run it now. */
bool ace_listing_reaches(const AceListing *listing, const AceWord *word);

/* A numeral that no word's name hides. */
char *ace_listing_number(const AceListing *listing, int value);

/* What runs the ROM's word @name, even if the user has hidden it. */
char *ace_listing_rom(const AceListing *listing, const char *name);

/* The bytes as the text of a string or comment that ends at @delimiter, or NULL if they cannot be.
 */
char *ace_listing_text(const AceListing *listing, guint start, guint end, char delimiter);

/* Says @value and then the ROM's word @name, such as "," or "ALLOT". */
void ace_listing_say_with(AceListing *listing, int value, const char *name);
void ace_listing_say_rom(AceListing *listing, const char *name);
void ace_listing_set_hex(AceListing *listing, bool hex);

/* Makes @vocabulary the context. */
void ace_listing_choose(AceListing *listing, const AceWord *vocabulary);

/* ace-listing-words.c */
void ace_listing_write_word(AceListing *listing, const AceWord *word);
void ace_listing_write_all(AceListing *listing);
void ace_listing_write_fills(AceListing *listing);

/* ace-listing-threads.c. Whether the word's threads are whole, and then their text up to the `;`.
 */
bool ace_listing_has_threads(const AceListing *listing, const AceWord *word, const GArray *cells);
void ace_listing_write_threads(AceListing *listing, const AceWord *word, const GArray *cells);

/* ace-listing-code.c. The whole of the word's body, as a @code block that is @named for it, or else
 * follows what has made it. */
void ace_listing_write_code(AceListing *listing, const AceWord *word, bool named);

/* ace-listing-children.c */
const AceRecipe *ace_listing_find_recipe(AceListing *listing, const AceWord *child);

/* If all that the first thread of @maker does is to append what is on the stack, gives the size of
 * each thing appended, as a string of '1' and '2'; otherwise NULL. */
char *ace_listing_plain_appends(const AceListing *listing, const AceWord *maker);

/* Whether a thread of @word uses the ROM's word @id. */
bool ace_listing_uses(const AceWord *word, AceRomId id);
