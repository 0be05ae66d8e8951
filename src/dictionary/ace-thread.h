/* The cells of a word written in Forth. */
#pragma once

#include "base/ace-rom-words.h"
#include "dictionary/ace-dictionary.h"

typedef struct {
    guint address;
    guint16 value;       /* a code field */
    guint operand, end;  /* equal if it has none */
    const AceWord *word; /* that it runs, or the compiler word that laid it down; or NULL */
    AceRomId maker;      /* the word that compiles it, if it is one of the ROM's nameless words */
} AceCell;

AceCell ace_cell_read(const AceDictionary *dictionary, guint address);

/* The cells of both threads, up to the one that ends them or as far as the word goes. It is empty
 * for other kinds of word. */
GArray *ace_thread_read(const AceDictionary *dictionary, const AceWord *word);

/* Where a branch goes, or 0 if @cell is not one. */
guint ace_cell_target(const AceDictionary *dictionary, const AceCell *cell);

/* Whether it only marks a place, so that a branch may pass it by: BEGIN, ELSE, THEN or a comment.
 */
bool ace_cell_is_marker(const AceCell *cell);

/* Its word, or its number, for the user to read. */
char *ace_cell_describe(const AceDictionary *dictionary, const AceCell *cell);

bool ace_word_is_threaded(const AceWord *word);

/* ACE_ROM_NONE for NULL, and for a word in RAM, whatever its name. */
AceRomId ace_word_rom_id(const AceWord *word);

/* The code field of each of the ROM's nameless words in turn, and then 0. */
guint16 ace_thread_nameless_word(guint index);
