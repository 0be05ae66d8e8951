/* An aside is a line of Forth for an Ace that is busy with a program.
 *
 * It is run in a sandbox. If it comes to its end, the bytes that it has changed in the program's
 * data, in free memory and in the characters can be stored in the real Ace. Nothing else ever is:
 * not the processor, the stacks, the screen, the system variables, native code or new words. */
#pragma once

#include "compile/ace-rebuild.h"

#define ACE_ASIDE_SECONDS 5

typedef struct {
    char *printed;
    char *problem; /* why it failed, or NULL; the next three are then "" */
    char *left;    /* on the stack, as ace_inspect_cells() gives it */
    char *stores;  /* that can be kept, as a list for the user to read, or "" */
    char *dropped; /* likewise, what it did that cannot be */

    const char *withheld; /* why those stores are not to be kept after all, or NULL */

    /*< private >*/
    GArray *bytes;
} AceAside;

/* Tries @text on a copy of @machine. It has a copy of the program's stack if it @sees_stack, and
 * otherwise an empty one. @rebuild is what made the program native or shrunk, or NULL. */
AceAside *ace_aside_try(const AceMachine *machine, const AceRebuild *rebuild, const char *text,
                        AceDialect dialect, bool sees_stack);
void ace_aside_free(AceAside *aside);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AceAside, ace_aside_free)

/* Makes its stores in @machine, which is as it was when it was tried. */
void ace_aside_keep(const AceAside *aside, AceMachine *machine);

/* Runs the word at @code_field on @argument, and makes its stores in @machine. These include the
 * screen, unless a line is being typed there. If it fails, this gives the reason. */
char *ace_aside_call(AceMachine *machine, guint16 code_field, guint16 argument);

/* Says what was kept and what was not. */
char *ace_aside_explain(const AceAside *aside);
