/* Writes random Forth, knowing the kind of each cell on the stacks. */
#pragma once

#include "support/trial-phrases.h"

#include <stdbool.h>

#define MOST_CELLS 64
#define LETTERS 26

typedef struct {
    char kinds[MOST_CELLS]; /* a string, with the top last */
    guint floor;            /* cells under this may be read, but not changed */
} Cells;

/* What the letters of a text have been given to stand for. */
typedef struct {
    char texts[LETTERS][12];
} Bindings;

typedef struct {
    GRand *random;
    GString *text;
    Cells data, returns;
    guint turns; /* how often what is now being written may run */
    guint cost;  /* how many words may run in all */
} Writer;

guint writer_below(Writer *writer, guint limit);
bool writer_chance(Writer *writer, guint percent);
int writer_number(Writer *writer);

/* @bindings may be NULL. */
void writer_say(Writer *writer, const char *text, Bindings *bindings);

/* Brings cells of these kinds to the top, and forgets them. */
void writer_take(Writer *writer, const char *kinds);

/* The same, but leaving all that is there now. */
void writer_take_new(Writer *writer, const char *kinds);

void writer_push(Writer *writer, char kind);
void writer_shuffle(Writer *writer);

/* Makes the stack hold just @kinds, losing as little of its values as it can. */
void writer_conform(Writer *writer, const char *kinds);

/* Pays no heed to kinds. It may call @callee, unless that is NULL. Gives how many numbers it may
 * need. */
guint writer_uneven_body(Writer *writer, const char *callee, guint callee_need);

guint cells_depth(const Cells *cells);
void cells_add(Cells *cells, const char *kinds);

/* Forgets that any number above the floor is small. */
void cells_widen(Cells *cells);
