/* The routines that native code calls. Each is linked only when it is used.
 *
 * A routine has its assembly in a .s file of this folder, and a row in the .def file of the same
 * name. Its text starts with the comment above its label, and runs up to the next routine's. Any
 * other label in it starts with the routine's own, and "_".
 *
 * A routine may name the ROM's entry points and system variables, the constants at the head of any
 * of the files, and any label of another routine, which is then linked too. Routines lie anywhere,
 * so one never falls into another or reaches it by JR. Each may destroy the flags and the
 * alternate registers, and keeps IX and IY. */
#pragma once

#include "base/ace-rom-words.h"
#include "machine/ace-machine.h"

#define ACE_ROUTINE_INPUTS 4
#define ACE_ROUTINE_OUTPUTS 2
#define ACE_ROUTINE_CELLS "cells" /* the label of ACE_IN_MEMORY */

/* Routines are chosen by the word that they do the work of. F* of a float by itself counts as one
 * more, because its routine has a large table. */
#define ACE_ROUTINE_SQUARING ACE_ROM_IDS
#define ACE_ROUTINE_WORDS (ACE_ROUTINE_SQUARING + 1)

typedef enum {
#define ROW(id, ...) ACE_ROUTINE_##id,
#include "native/runtime/ace-routines.def"
#undef ROW
    ACE_ROUTINES
} AceRoutine;

/* A single register holds the low byte of an input, or all of a result from 0 to 255. */
typedef enum {
    ACE_IN_BC,
    ACE_IN_DE,
    ACE_IN_HL,
    ACE_IN_A,
    ACE_IN_B,
    ACE_IN_C,
    ACE_IN_D,
    ACE_IN_E,
    ACE_IN_H,
    ACE_IN_L,
    ACE_IN_MEMORY, /* for one input only */
} AceHolder;

/* Each takes in those above it. */
typedef enum {
    ACE_ROUTINE_PURE,   /* its results depend on its inputs alone, and it goes if they are unused */
    ACE_ROUTINE_READS,  /* it may read memory or a port, or raise one of the ROM's errors */
    ACE_ROUTINE_SYSTEM, /* it may write the screen, the pad and the system variables */
    ACE_ROUTINE_ANYTHING, /* it may write anywhere, as a hook at EXWRCH may */
} AceRoutineEffect;

typedef struct {
    const char *label;
    bool is_inner; /* that is only a second way into another routine */
    AceRomId word; /* that it does the work of, or ACE_ROM_NONE */
    guint saves;   /* about how many T-states, each time, against having the ROM run that word */
    AceRoutineEffect effect;
    guint takes, gives;
    AceHolder inputs[ACE_ROUTINE_INPUTS]; /* in the order of a stack comment, with the top last */
    AceHolder outputs[ACE_ROUTINE_OUTPUTS];
    guint keeps; /* a bit for each AceHolder that it leaves as it was */
} AceRoutineInfo;

typedef struct {
    char *text;    /* assembly, which has no ORG */
    GArray *needs; /* of AceRoutine: each other one that it names */
    guint size;
} AceRoutineCode;

const AceRoutineInfo *ace_routine_info(AceRoutine routine);

/* The first routine whose @word is @id, or ACE_ROUTINES. Any later one is for a special case. */
AceRoutine ace_routine_for_word(AceRomId id);

/* For ACE_ROUTINE_MOVE_TO_CELL: where AT puts the print position. */
guint16 ace_routine_cell_address(guint16 row, guint16 column);

const AceRoutineCode *ace_routine_code(AceRoutine routine);

/* Looks up a name that a routine may use. For a label, @value is its offset in @routine. For any
 * other name, @routine is ACE_ROUTINES. */
bool ace_routine_find_name(const char *name, AceRoutine *routine, gint32 *value);

/* Whether the code at @address is that of @routine, wherever it and the others were linked. */
bool ace_routine_is_at(AceRoutine routine, const AceMachine *machine, guint16 address);
