/* Programs that are already compiled: tapes and snapshots. */
#pragma once

#include "compile/ace-session.h"
#include "dictionary/ace-dictionary.h"
#include "source/ace-source.h"

typedef struct {
    AceSession *session; /* at its prompt, with the program in it, and its tape if it has one */
    char *name;          /* on the tape, in the Ace's characters, or NULL */
    GPtrArray *warnings; /* sentences */
    bool damaged;        /* is a tape, as one of those says */
    char *autorun;       /* the Forth that the tape would go on to run, or NULL */
    AceMachine *running; /* a snapshot as it was, if it was not at its prompt and can go on */
    bool needs_its_rom;  /* or else it would have been */
    char *load_line;     /* what is typed to load the program from its tape, or NULL */

    /* A tape's other files, as ace_catalogue_append_label() lists them. Each may be NULL. */
    char *left_out;
    char *to_come;     /* not loaded yet, but named in the autorun line */
    char *bytes_files; /* loaded, beside the words */
    char *bloads;      /* the Forth that would load those again */

    GPtrArray *binaries;          /* an AceBinary for each of those */
    GPtrArray *all_binaries;      /* and for each of the program's Bytes files, loaded or not */
    guint first_block, end_block; /* of its dictionary, on the tape; both 0 if it has none */
} AceImage;

/* By its content. */
bool ace_image_is_image(GBytes *file);

/* Switches on an Ace with a tape's first program, or a snapshot's memory. Where @model is silent it
 * has the default, or what the snapshot had. It may be called from any thread. */
AceImage *ace_image_load(GBytes *file, const AceRom *rom, AceModel model, GError **error);

/* The same, for the program that ace_program_new() finds at @index. The Ace has a copy of @tape. */
AceImage *ace_image_load_program(const AceTape *tape, guint index, const AceRom *rom,
                                 AceModel model, GError **error);
void ace_image_free(AceImage *image);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AceImage, ace_image_free)

/* Tells @source, which stands for the program, what the optimiser must know of it. */
void ace_image_inform(const AceImage *image, AceSource *source);

/* Puts @words into a fresh Ace as LOAD would, but without following their links, which may be
 * damaged. @newest is FORTH's newest word. */
void ace_image_put_words(AceMachine *machine, GBytes *words, guint16 newest);

/* The word that most likely starts the program, in UTF-8, or NULL. */
char *ace_image_guess_word(const AceImage *image);

/* The same, for any words. @tape_name may be NULL. */
char *ace_image_guess_among(const AceDictionary *dictionary, const char *tape_name);

/* The two halves of ace_image_load(), in ace-image-tape.c and ace-image-snapshot.c */
gboolean ace_image_load_tape(AceImage *image, const AceTape *tape, guint index, const AceRom *rom,
                             AceModel model, GError **error);
gboolean ace_image_load_snapshot(AceImage *image, GBytes *file, const AceRom *rom, AceModel model,
                                 GError **error);
