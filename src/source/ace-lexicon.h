/* What the words of a source will read from the input, worked out from the source alone.
 *
 * The reader needs this twice over: a word and the text that it reads must reach the Ace together,
 * and that text is not searched for comments. The lexicon knows the ROM's words, and learns each of
 * the user's from the words that it calls. It never decides what is correct: the Ace does that. */
#pragma once

#include "base/ace-rom-words.h"
#include "source/ace-dialect.h"

/* Besides AceReads: a string in which a backslash escapes the next character. */
#define ACE_READS_ESCAPED_STRING 'e'

/* What the dictionary calls a word that :NONAME has made. */
#define ACE_NAMELESS "(NONAME)"

typedef struct AceLexicon AceLexicon;

AceLexicon *ace_lexicon_new(void);
void ace_lexicon_free(AceLexicon *lexicon);

/* Whether @word is one of the ROM's that matter here, or has been defined. */
bool ace_lexicon_knows(const AceLexicon *lexicon, const char *word);

/* Takes the next word of the source, and gives what that reads now. @tag stands for the word in
 * ace_lexicon_open_structure(). */
const char *ace_lexicon_meet(AceLexicon *lexicon, const char *word, int tag);

/* The same for a word of the ROM's, even if a newer one hides it. */
void ace_lexicon_meet_rom_word(AceLexicon *lexicon, AceRomId id);

/* Takes a word that was read. */
void ace_lexicon_read(AceLexicon *lexicon, AceReads reads, const char *word);

/* That of the words that it meets from now on. */
void ace_lexicon_set_dialect(AceLexicon *lexicon, AceDialect dialect);
AceDialect ace_lexicon_get_dialect(const AceLexicon *lexicon);

/* Whether @word now means the standard layer's word of that name. */
bool ace_lexicon_is_standard_word(const AceLexicon *lexicon, const char *word);

/* Whether @word is the name of the open definition. */
bool ace_lexicon_is_open(const AceLexicon *lexicon, const char *word);

/* How the word that was last met gets at its input. */
typedef enum {
    ACE_INPUT_BY_ROM = 1 << 0,
    ACE_INPUT_BY_LAYER = 1 << 1,
    ACE_INPUT_BY_SOURCE = 1 << 2,
    ACE_INPUT_BY_OFFSET = 1 << 3, /* >IN */
    ACE_INPUT_STRING = 1 << 4,    /* which may be empty */
} AceInputWays;

guint ace_lexicon_last_ways(const AceLexicon *lexicon);

/* The open colon word is a DEFINER after all. */
void ace_lexicon_make_definer(AceLexicon *lexicon);

bool ace_lexicon_is_compiling(const AceLexicon *lexicon);

/* The tag of the innermost IF, ELSE, BEGIN, WHILE or DO that is open, or -1. */
int ace_lexicon_open_structure(const AceLexicon *lexicon);

/* The tag of the word that opened the definition, or -1. */
int ace_lexicon_open_definition(const AceLexicon *lexicon);
