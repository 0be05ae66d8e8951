/* The Ace's keyboard as it looks: where each key lies, and what is printed on it. The legends are
 * the Ace's own, so they are not translated. */
#pragma once

#include "machine/ace-keys.h"

#define ACE_KEYCAPS (ACE_KEY_ROWS * ACE_KEYS_IN_ROW)
#define ACE_KEYCAP_WIDTH 4 /* in columns of a grid, so that the rows can be staggered */

typedef struct {
    AceKeys key;
    int row, column, width;
    char name[sizeof "SYMBOL"];
    char symbol[sizeof "↑"]; /* what it types with SYMBOL SHIFT, in UTF-8, or "" */
    const char *shifted;     /* what it does with SHIFT, or "" */
} AceKeycap;

/* They are counted along each row, from the top. */
AceKeycap ace_keycap_get(unsigned index);
