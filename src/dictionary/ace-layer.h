/* The words of standard Forth's layer, as they lie in a dictionary.
 *
 * Each has a marked name, such as "~=". Its label is the name that the user writes, "=". */
#pragma once

#include "dictionary/ace-thread.h"

/* @word may be NULL. */
bool ace_layer_has(const AceWord *word);

/* The ROM's word that @word takes the place of, if it is one of the layer's. */
AceRomId ace_layer_namesake(const AceWord *word);

/* Whether @word is the layer's word that the user calls @label. */
bool ace_layer_is_word(const AceWord *word, const char *label);

/* How many cells a standard DO or ?DO has laid, from the cell @first of @cells on; or 0. */
guint ace_layer_measure_loop_start(const GArray *cells, guint first);

/* The cells that a standard LOOP or +LOOP lays, by their places in a thread. */
typedef struct {
    guint test;  /* the UNTIL that goes round again */
    guint leave; /* where LEAVE jumps to, and the counter and limit are dropped */
    guint end;   /* the first that is not the loop's */
    bool has_step;
} AceLoopEnd;

/* Whether those start at the cell @first of @cells. */
bool ace_layer_find_loop_end(const GArray *cells, guint first, AceLoopEnd *found);
