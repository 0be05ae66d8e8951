/* Stack unwinding. The return stack has no frame pointers, so it is scanned for addresses that lie
 * just past a cell of a known thread, or past a call in native code. The thread before that cell
 * tells how many loop counters and >R values come next. */
#pragma once

#include "compile/ace-source-map.h"

#define ACE_BACKTRACE_MAX_FRAMES 200

typedef struct {
    char *name;
    char *doing;       /* the word that it is about to run, or is waiting for */
    GString *kept;     /* its loops and what it has put there with >R, innermost first */
    AceLocation where; /* of that word. The line is 0 if it has no source. */
    guint start, end;  /* of its word in memory; equal for a line of assembly */
    guint16 slot;      /* where the return stack has its instruction pointer */
} AceFrame;

/* An array of AceFrame, innermost first. It has the user's words, and not the ROM's. */
GArray *ace_backtrace_read(AceSourceMap *map, const AceMachine *machine);

/* A code word is entered at its first instruction, so that moment is at a cell and on a line of
 * assembly too. The above shows the cell, and this the line. */
GArray *ace_backtrace_read_inside(AceSourceMap *map, const AceMachine *machine);
