/* Deterministic record and replay. Time is cut into stretches, each with a checkpoint and a log of
 * the keys, cassette signal and serial bytes that came in after it. Checkpoints share their
 * unchanged blocks.
 *
 * A stretch starts five times an emulated second, and whenever anything but the processor has
 * changed the machine, so a replay gives the same states to the T-state. There may be gaps, where
 * the Ace ran unrecorded or only waited for a line. */
#pragma once

#include "machine/ace-machine.h"

#include <glib.h>

#define ACE_HISTORY_DEFAULT_MB 64
#define ACE_HISTORY_MAX_SECONDS 600

typedef struct AceHistory AceHistory;

AceHistory *ace_history_new(void);
void ace_history_free(AceHistory *history);

/* The oldest stretches are dropped to keep within @bytes. */
void ace_history_set_limit(AceHistory *history, gsize bytes);
gsize ace_history_get_size(const AceHistory *history);

/* Forgets what happened from @clock on. */
void ace_history_truncate(AceHistory *history, guint64 clock);

/* As ace_machine_run(), and records it. */
bool ace_history_record(AceHistory *history, AceMachine *machine, AceWiring *wiring, guint64 until);

/* The clock at the end of the record, or 0. */
guint64 ace_history_end(const AceHistory *history);

/* Makes @machine the last checkpoint from before @clock. Returns false if there is none. */
bool ace_history_restore(const AceHistory *history, guint64 clock, AceMachine *machine);

/* As ace_machine_run(), for a @machine that has been restored. It leaps over gaps, and goes no
 * further than the end of the record. */
bool ace_history_replay(const AceHistory *history, AceMachine *machine, AceWiring *wiring,
                        guint64 until);
