/* What the words of a source will read from the input, worked out from the source alone.
 *
 * The reader needs this twice over: a word and the text that it reads must reach the Ace together,
 * and that text is not searched for comments. The lexicon knows the ROM's words, and learns each of
 * the user's from the words that it calls. It never decides what is correct: the Ace does that. */
#pragma once

#include "base/ace-rom-words.h"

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

bool ace_lexicon_is_compiling(const AceLexicon *lexicon);

/* The tag of the innermost IF, ELSE, BEGIN, WHILE or DO that is open, or -1. */
int ace_lexicon_open_structure(const AceLexicon *lexicon);

/* The tag of the word that opened the definition, or -1. */
int ace_lexicon_open_definition(const AceLexicon *lexicon);
