/* The arithmetic that native code calls, linked only when it is used. Each routine gives what the
 * ROM's word gives, to the bit, for every input. */
#pragma once

#include <glib.h>
#include <stdbool.h>

typedef enum {
    ACE_ROUTINE_MULTIPLY,      /* "*" */
    ACE_ROUTINE_MULTIPLY_BYTE, /* the same, where the top input is 0 to 255 */
    ACE_ROUTINE_DIVIDE,        /* "/MOD": remainder, quotient */
    ACE_ROUTINE_DIVIDE_PLAIN,  /* the same, where neither input is negative */
    ACE_ROUTINE_DIVIDE_BYTE,   /* the same, where the divisor is also from 1 to 128 */
    ACE_ROUTINE_MODULO,        /* "MOD" */
    ACE_ROUTINE_MODULO_PLAIN,  /* the same, as for ACE_ROUTINE_DIVIDE_PLAIN */
    ACE_ROUTINE_MULTIPLY_LONG, /* "U*" */
    ACE_ROUTINE_DIVIDE_LONG,   /* "U/MOD" */
    ACE_ROUTINE_SCALE,         /* the word that multiplies, divides and leaves both results */
    ACE_ROUTINES
} AceRoutine;

/* ACE_IN_A holds the low byte of an input that is known to fit. */
typedef enum {
    ACE_IN_BC,
    ACE_IN_DE,
    ACE_IN_HL,
    ACE_IN_A,
} AceHolder;

typedef struct {
    const char *label; /* the one global label of its text; any other starts with it and "_" */
    const char *text;  /* assembly, which has no ORG */
    guint needs;       /* a bit for each other routine that it jumps to or calls */
    guint takes, gives;
    AceHolder inputs[3], outputs[2]; /* in the order of a stack comment, with the top last */
    guint keeps; /* a bit for each AceHolder that it leaves as it was. IX and IY always are. */
} AceRoutineInfo;

const AceRoutineInfo *ace_routine_info(AceRoutine routine);

/* Its bytes at @origin, with that as the address of any other routine that it calls. */
GBytes *ace_routine_assemble(AceRoutine routine, guint16 origin);
