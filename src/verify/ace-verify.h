/* Plays a program threaded and optimised, and says where they first differ; or else how much was
 * compared, what was gained, and where the time now goes. docs/verify.md has the method. */
#pragma once

#include "compile/ace-rebuild.h"
#include "hosted/ace-rom.h"
#include "media/ace-key-script.h"
#include "media/ace-tape.h"

#include <gio/gio.h>

typedef struct {
    const AceRom *rom;
    AceRebuild *rebuild;         /* with a report */
    const AceSource *source;     /* that it was made from */
    const AceSource *lines;      /* what to run. This alone must outlive the verifier. */
    guint first_phrase;          /* of that */
    const AceTape *tape;         /* that the program may load from, or NULL */
    const AceKeyScript *keys;    /* or NULL for random ones */
    bool keys_are_for_optimised; /* so their frames are counted as that program plays */
    double max_seconds;
} AceVerifyRequest;

typedef enum {
    ACE_VERIFIED_SAME,
    ACE_VERIFIED_DIFFERENT,
    ACE_VERIFIED_UNSURE, /* it could not tell */
    ACE_VERIFIED_FAULTY, /* the threaded program cannot be run */
} AceVerified;

/* A row of a table. */
typedef struct {
    char *name;
    char *detail; /* of a word: the kind of time that it takes most of */
    double share; /* from 0 to 1: a kind's of all the time, and a word's of the work */
} AceTimeShare;

typedef struct {
    AceVerified verdict;
    GPtrArray *diagnostics; /* unless it is the same, an error that says why comes first */
    GPtrArray *sentences;   /* how much was compared, and the gain */
    GArray *kinds, *words;  /* of AceTimeShare, largest first. They are empty after a difference. */
    guint64 key_reads, frames, characters; /* that were compared */
    double gain;                           /* in work, or 0 if there was too little to tell */
    bool is_too_fast;
} AceVerification;

typedef struct AceVerifier AceVerifier;

AceVerifier *ace_verifier_new(const AceVerifyRequest *request);
void ace_verifier_free(AceVerifier *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AceVerifier, ace_verifier_free)

/* It may be called once, from any thread. Gives NULL if it is cancelled. */
AceVerification *ace_verifier_run(AceVerifier *self, GCancellable *cancellable);

/* From 0 to 1. It may be called while another thread runs it. */
double ace_verifier_get_progress(AceVerifier *self);

void ace_verification_free(AceVerification *verification);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AceVerification, ace_verification_free)
