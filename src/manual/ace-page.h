/* A page of Help as plain data: a list of blocks, each with styled text. Nothing in it is markup.
 *
 * A link leads to an address, which is one of these:
 *   ""  "tutorial"  "tapes#going-out"   the front page, a page of docs/, a section of one
 *   "word:DUP"                          a word or a directive
 *   "words"                             the index of words, in place of docs/words.md
 *   "search:tape"  "words:tape"         the results of a search, or only the words among them
 *   "https://..."                       a page for the user's browser
 */
#pragma once

#include "source/ace-location.h"

#define ACE_ADDRESS_OF_INDEX "words"
#define ACE_ADDRESS_OF_WORD "word:"
#define ACE_ADDRESS_OF_WORDS "words:"
#define ACE_ADDRESS_OF_SEARCH "search:"

typedef enum {
    ACE_STYLE_PLAIN = 0,
    ACE_STYLE_CODE = 1 << 0,
    ACE_STYLE_STRONG = 1 << 1,
    ACE_STYLE_EMPHASIS = 1 << 2,
} AceTextStyle;

typedef struct {
    guint start, end; /* in bytes */
    AceTextStyle style;
    char *link; /* or NULL */
} AceTextRun;

typedef struct {
    GString *plain;
    GArray *runs; /* of AceTextRun, which cover it in order */
} AceStyledText;

typedef enum {
    ACE_BLOCK_HEADING,
    ACE_BLOCK_PARAGRAPH,
    ACE_BLOCK_QUOTE,
    ACE_BLOCK_NOTE,   /* a quiet line that belongs to the block before it */
    ACE_BLOCK_EFFECT, /* a word's stack effect */
    ACE_BLOCK_INDEX,  /* a paragraph of links */
    ACE_BLOCK_RESULT, /* the title of something that a search found */
    ACE_BLOCK_CODE,
    ACE_BLOCK_TABLE,
    ACE_BLOCK_PICTURE, /* its text describes it */
    ACE_BLOCK_RULE,
    ACE_BLOCK_OFFERS,
} AceBlockKind;

typedef enum {
    ACE_SAMPLE_PLAIN,
    ACE_SAMPLE_FORTH,
    ACE_SAMPLE_ASSEMBLY,
    ACE_SAMPLE_OUTPUT, /* what the Ace prints */
} AceSampleKind;

/* What a word's page offers to do. */
typedef struct {
    char *word;
    const char *library;    /* to be included for it, or NULL */
    AceLocation definition; /* to go to, unless its line is 0 */
} AceOffers;

typedef struct {
    AceBlockKind kind;
    AceStyledText *text;
    guint depth;  /* the number of lists that it is in */
    char *marker; /* a bullet or a number, if it starts an item */

    guint level; /* of a heading, from 1 */
    char *anchor;

    AceSampleKind code;
    bool is_whole;    /* the code is a source by itself */
    bool is_runnable; /* and worth running */

    GPtrArray *cells; /* of AceStyledText, row by row; the first row is the header */
    char *alignments; /* a letter for each column: l, c or r */

    char *picture; /* its resource */

    AceOffers offers;
} AcePageBlock;

typedef struct {
    char *title;
    GPtrArray *blocks;
    bool is_missing; /* so it only says that */
} AcePage;

AceStyledText *ace_styled_text_new(void);
void ace_styled_text_free(AceStyledText *text);
void ace_styled_text_add(AceStyledText *text, const char *more, AceTextStyle style,
                         const char *link);

AcePage *ace_page_new(void);
AcePage *ace_page_ref(AcePage *page);
void ace_page_unref(AcePage *page);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AcePage, ace_page_unref)

AcePageBlock *ace_page_add(AcePage *page, AceBlockKind kind, const char *text);

/* The first heading is the page's title. */
AcePageBlock *ace_page_add_heading(AcePage *page, guint level, const char *text);

/* Gives a heading that has all its text the anchor that GitHub would. */
void ace_page_finish_heading(AcePage *page, AcePageBlock *heading);

AceStyledText *ace_block_add_cell(AcePageBlock *table);

/* A block's text, and then that of its cells. The array owns none of them. */
GPtrArray *ace_block_list_texts(const AcePageBlock *block);

/* The heading that has @anchor, or NULL. */
const AcePageBlock *ace_page_find_anchor(const AcePage *page, const char *anchor);

/* The address of its first link, or NULL. */
const char *ace_page_first_link(const AcePage *page);

bool ace_address_is_on_the_web(const char *address);

/* Gives @address without its anchor, and sets @anchor to that or to NULL. */
char *ace_address_split(const char *address, const char **anchor);
