/* What the verifier's files share: ace-verify.c plays, ace-verify-difference.c explains a
 * difference, and ace-verify-summary.c describes a play that had none. */
#pragma once

#include "verify/ace-player.h"
#include "verify/ace-verify.h"

struct AceVerifier {
    AcePlay play;
    bool is_guided;
    int plays; /* that have finished. It is atomic. */
    AcePlayer *leader, *follower;
    guint64 polling; /* the leader's work in busy waits */
    AceVerification *result;
};

void ace_verifier_say(AceVerifier *self, AceSeverity severity, AceLocation where,
                      const char *format, ...) G_GNUC_PRINTF(4, 5);

/* The file as a whole. */
AceLocation ace_verifier_file(const AceVerifier *self);

/* The label of the word that has @address, or else words that stand for none. */
const char *ace_verifier_name(const AcePlayer *player, guint16 address);

double ace_verifier_seconds(const AceVerifier *self, guint64 tstates);

/* Sets the verdict and its diagnostics, for a follower that has not done what its leader did. */
void ace_verifier_explain_difference(AceVerifier *self);

/* Adds the sentences that say how much was compared. */
void ace_verifier_describe_extent(AceVerifier *self);

/* Adds the gain, the tables, and any warning of the pace. */
void ace_verifier_describe_time(AceVerifier *self);
