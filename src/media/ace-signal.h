/* A tape as a signal: an array of guint32, each the T-states from one edge to the next.
 *
 * A block is a leader, two half-waves of sync, and then two half-waves for each bit, highest first.
 * Nothing depends on which way up it is. */
#pragma once

#include "media/ace-half-waves.h"
#include "media/ace-tape.h"

GArray *ace_signal_new(void);
void ace_signal_append(GArray *signal, guint32 half_wave, guint count);

/* The first @bits of @bytes. */
void ace_signal_append_bits(GArray *signal, const guint8 *bytes, gsize bits, guint32 zero,
                            guint32 one);

/* The half-waves of the leader before @block, and the milliseconds of the pause after it. */
guint ace_signal_leader_count(const AceTapeBlock *block);
guint ace_signal_pause(const AceTapeBlock *block);

/* With its pause. */
void ace_signal_encode(GArray *signal, const AceTapeBlock *block);

/* Where a signal comes from, which decides what is made of the parts that are not blocks. */
typedef enum {
    ACE_SIGNAL_FROM_ACE, /* they are its beeps, and are dropped */
    ACE_SIGNAL_RECORDED, /* those that carry data become custom blocks, and the rest is noise */
    ACE_SIGNAL_EXACT,    /* they are all meant, so even a tone is a custom block */
} AceSignalOrigin;

/* Appends the blocks in @signal, whose speed may be a tenth off, to @tape. */
void ace_signal_decode(const GArray *signal, AceTape *tape, AceSignalOrigin origin);
