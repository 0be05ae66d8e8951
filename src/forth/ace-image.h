/* Programs that are already compiled: tapes and snapshots. */
#pragma once

#include "forth/ace-session.h"

typedef struct {
    AceSession *session; /* at its prompt, with the program in it, and its tape if it has one */
    char *name;          /* on the tape, in the Ace's characters, or NULL */
    GPtrArray *warnings; /* sentences */
    bool damaged;        /* is a tape, as one of those says */
    char *autorun;       /* the Forth that the tape would go on to run, or NULL */
    AceMachine *running; /* a snapshot as it was, if it was not at its prompt and can go on */
} AceImage;

/* By its content. */
bool ace_image_is_image(GBytes *file);

/* Switches on an Ace with a tape's first program, or a snapshot's memory. With a @ram_kb of 0 it
 * has the default, or what the snapshot had. It may be called from any thread. */
AceImage *ace_image_load(GBytes *file, const AceRom *rom, guint ram_kb, GError **error);
void ace_image_free(AceImage *image);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AceImage, ace_image_free)

/* Puts @words into a fresh Ace as LOAD would, but without following their links, which may be
 * damaged. @newest is FORTH's newest word. */
void ace_image_put_words(AceMachine *machine, GBytes *words, guint16 newest);

/* The word that most likely starts the program, in UTF-8, or NULL. */
char *ace_image_guess_word(const AceImage *image);

/* The two halves of ace_image_load(), in ace-image-tape.c and ace-image-snapshot.c */
gboolean ace_image_load_tape(AceImage *image, GBytes *file, const AceRom *rom, guint ram_kb,
                             GError **error);
gboolean ace_image_load_snapshot(AceImage *image, GBytes *file, const AceRom *rom, guint ram_kb,
                                 GError **error);
