/* What generated programs are made of.
 *
 * A cell has a kind, so that no access strays and no address reaches a result:
 *   n  any number           i  a number from 0 to 32
 *   c  the address of a cell   p  an address with 72 bytes of room
 *
 * In a text, $ and a letter stand for something random, which is the same throughout that text:
 *   a b  arrays       v w  variables    n m  numbers        f g  operations on two numbers
 *   u    one on one   c    a comparison t    a count to 12  l    one to 600
 *   o p  offsets to 8 k    a power of 2 y    a byte         s    a step of 4096 or more either way
 *   d    a divisor    x    a float */
#pragma once

#include <glib.h>

#define ARRAY_BYTES 144
#define FREE_RAM 57344

/* A program uses only some groups, which finds more than a little of everything does. */
typedef enum {
    GROUP_BASIC,
    GROUP_BYTES,
    GROUP_COMPARING,
    GROUP_MULTIPLYING,
    GROUP_DOUBLES,
    GROUP_VARIABLES,
    GROUP_ARRAYS,
    GROUP_BLOCKS,
    GROUP_BRANCHES,
    GROUP_COUNTING,
    GROUP_STEPPING,
    GROUP_BEGIN,
    GROUP_RETURN_STACK,
    GROUP_SCALING, /* in loops that are long enough to be worth the bytes */
    GROUP_INDEXES, /* in variables */
    GROUP_FIELDS,
    GROUP_HABITS,   /* delays, and words that are pinned or reached from another's address */
    GROUP_OPERANDS, /* COMPILER words that jump by their operands, or use them as data */
    /* Those from here on are rarer, since they may keep a word threaded. */
    GROUP_FLOATS,
    GROUP_OUTPUT,
    GROUP_LONG_BLOCKS,
    GROUP_UNBALANCED,
    GROUP_ENDING,
    GROUP_POINTERS,
    GROUP_DEFINERS,
    GROUP_ABSOLUTE,
    GROUP_EXECUTE,
    GROUP_CODE,
    GROUP_PATCHES,
    GROUP_TRICKS,
    GROUPS
} Group;

#define FIRST_RARE_GROUP GROUP_FLOATS

typedef struct {
    Group group;
    guint turns; /* at most so many times through its text */
    const char *takes, *gives;
    const char *text;
} Phrase;

/* Its body may read what it holds on the two stacks, but not change that. */
typedef struct {
    Group group;
    guint turns;
    const char *takes, *holds, *returns;
    const char *opening;
    const char *closing_takes, *gives;
    const char *closing;
} Structure;

/* Each ends with a row that has no text. A definition's text is a line of the source. */
extern const Phrase trial_definitions[], trial_phrases[];
extern const Structure trial_structures[];
