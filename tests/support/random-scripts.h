/* Seeded random scripts in the language of conformance/README.md: actions, and the names of checks.
 * They stay clear of what docs/rom.md lists as differences between the ROMs. */
#pragma once

#include <glib.h>

typedef struct {
    GRand *rand;
    GString *text; /* the script so far */
    GString *line; /* Forth that has yet to be entered */
} Script;

typedef void (*ScriptFunc)(Script *script);

/* The script that @write makes from @seed. */
char *script_generate(ScriptFunc write, guint32 seed);

/* From @low to @high, both included. */
int script_between(Script *script, int low, int high);
gboolean script_one_in(Script *script, int n);

/* One of the items of @choices, which are separated by "|". It lasts as long as the program. */
const char *script_choose(Script *script, const char *choices);

/* A 16-bit number that is often at an edge. */
int script_cell(Script *script);

/* Adds to the line, with a space after. */
void script_say(Script *script, const char *format, ...) G_GNUC_PRINTF(2, 3);
void script_say_float(Script *script);

/* Enters the line. */
void script_enter(Script *script);

/* Enters any line that waits, then adds an action or a check. */
void script_step(Script *script, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* The kinds of script. */
void script_arithmetic(Script *script);
void script_floats(Script *script);
void script_numerals(Script *script);
void script_screen(Script *script);
void script_input(Script *script);
void script_mistakes(Script *script);
void script_typing(Script *script);
void script_programs(Script *script);
void script_listings(Script *script);
void script_tapes(Script *script);
