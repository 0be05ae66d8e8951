/* Programs that are already compiled: tapes and snapshots. */
#pragma once

#include "forth/ace-session.h"

typedef struct {
    AceSession *session; /* at its prompt, with the program in it */
    char *name;          /* on the tape, in the Ace's characters, or NULL */
    char *warning;       /* or NULL */
} AceImage;

/* By its content. */
bool ace_image_is_image(GBytes *file);

/* Switches on an Ace with the first dictionary of a tape, or the memory of a snapshot. With a
 * @ram_kb of 0 it has the default, or what the snapshot had. */
AceImage *ace_image_load(GBytes *file, const AceRom *rom, guint ram_kb, GError **error);
void ace_image_free(AceImage *image);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AceImage, ace_image_free)

/* Puts @words into a fresh Ace as LOAD would, but without following their links, which may be
 * damaged.
 * @newest is FORTH's newest word. */
void ace_image_put_words(AceMachine *machine, GBytes *words, guint16 newest);
