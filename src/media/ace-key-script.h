/* The keys that are held in each frame of a run. docs/playing.md has the format. */
#pragma once

#include "machine/ace-keys.h"

#include <glib.h>

typedef struct {
    guint frame;
    AceKeys keys;
} AceKeyChange;

typedef struct {
    GArray *changes; /* of AceKeyChange, in order */
    bool has_joystick;
} AceKeyScript;

AceKeyScript *ace_key_script_new(void);
void ace_key_script_free(AceKeyScript *script);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AceKeyScript, ace_key_script_free)

/* On failure @line and @column, which count from 1, give the place; or 0, if it is not text. */
AceKeyScript *ace_key_script_read(GBytes *file, guint *line, guint *column, GError **error);
GBytes *ace_key_script_write(const AceKeyScript *script);

/* Reads what follows the frame on a line, such as "SHIFT+5" or "-". Gives the place of any mistake
 * in @text, or NULL. */
const char *ace_key_script_parse_keys(const char *text, AceKeys *keys, GError **error);

AceKeys ace_key_script_get(const AceKeyScript *script, guint frame);

/* Whether the Ace may yet have a key of it to take. */
bool ace_key_script_goes_on(const AceKeyScript *script, guint frame);

/* From @frame on. Whatever it had for then and later is forgotten. */
void ace_key_script_set(AceKeyScript *script, guint frame, AceKeys keys);
