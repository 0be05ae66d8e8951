/* The TZX blocks that hold a signal in a code of their own. Each function appends it to @signal,
 * without the pause that follows, and stops once that is past ACE_SIGNAL_LIMIT. */
#pragma once

#include "media/ace-tzx-blocks.h"

/* From the format's T-states to the Ace's. */
guint32 ace_tzx_time(guint64 tstates);

/* Of @size bytes, the last of which has @in_last. */
gsize ace_tzx_count_bits(gsize size, guint in_last);

void ace_tzx_read_samples(const AceTzxBlock *block, GArray *signal);

/* These return false if the block is damaged. The data of both starts with the pause. */
bool ace_tzx_read_compressed(const AceTzxBlock *block, GArray *signal);

/* @symbols counts those that have been read, which stop at the same limit. */
bool ace_tzx_read_generalised(const AceTzxBlock *block, GArray *signal, guint64 *symbols);
