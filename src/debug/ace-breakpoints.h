/* Where a program is to pause. They are kept by line and by name, and looked up as the program
 * comes to be compiled, so they hold from one Run to the next. */
#pragma once

#include "compile/ace-source-map.h"
#include "debug/ace-expression.h"
#include "debug/ace-trace.h"

typedef enum {
    ACE_BREAK_AT_LINE,
    ACE_BREAK_AT_WORD, /* or at the address of an instruction */
    ACE_BREAK_ON_CHANGE,
} AceBreakKind;

typedef struct {
    AceBreakKind kind;
    AceLocation where;        /* for a line */
    char *name;               /* for the others: anything that ace_inspect_address() takes */
    bool in_ace;              /* its line was, when it was last looked up */
    const char *why_dead;     /* or NULL if it can be reached */
    AceExpression *condition; /* or NULL */

    /*< private >*/
    int address; /* or -1 */
    guint size;
    guint16 value;
    GArray *sites;
} AceBreakpoint;

typedef struct AceBreakpoints AceBreakpoints;

/* @map must outlive them. */
AceBreakpoints *ace_breakpoints_new(AceSourceMap *map);
void ace_breakpoints_free(AceBreakpoints *breakpoints);

/* An array of AceBreakpoint. */
const GArray *ace_breakpoints_list(const AceBreakpoints *breakpoints);

/* In place of all those on lines. @lines is an array of AceLocation. */
void ace_breakpoints_set_lines(AceBreakpoints *breakpoints, const GArray *lines);

/* The index of one that is not on a line, or -1. */
int ace_breakpoints_find(const AceBreakpoints *breakpoints, AceBreakKind kind, const char *name);
bool ace_breakpoints_has(const AceBreakpoints *breakpoints, AceBreakKind kind, const char *name);
void ace_breakpoints_set(AceBreakpoints *breakpoints, AceBreakKind kind, const char *name,
                         bool set);

/* It then pauses only if that Forth gives true there, or fails. NULL or blanks take it away. */
void ace_breakpoints_set_condition(AceBreakpoints *breakpoints, guint index, const char *condition);

/* Finds out which of those on lines are in @machine as it is. */
void ace_breakpoints_look_up(AceBreakpoints *breakpoints, const AceMachine *machine);

/* For whoever knows the sources. @why_dead must last. */
void ace_breakpoints_explain(AceBreakpoints *breakpoints, guint index, const char *why_dead);

/* Whether @name means anything in @machine as it is. */
bool ace_breakpoints_knows(AceBreakpoints *breakpoints, const AceMachine *machine,
                           const char *name);

/* Takes the values that are watched as they are now. */
void ace_breakpoints_note_values(AceBreakpoints *breakpoints, const AceMachine *machine);

/* Before each stretch of the history that is searched: @machine is at its start. */
void ace_breakpoints_begin_stretch(AceBreakpoints *breakpoints, const AceMachine *machine);

/* Says why @machine should pause at @point, or gives NULL. */
char *ace_breakpoints_check(AceBreakpoints *breakpoints, const AceMachine *machine, AcePoint point,
                            bool backwards);

/* After ace_breakpoints_check(): whether one is on the next instruction, and none on the cell. */
bool ace_breakpoints_is_at_instruction(const AceBreakpoints *breakpoints, const AceMachine *machine,
                                       AcePoint point);
