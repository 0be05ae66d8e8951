/* The peer of the native compiler: the same algorithm in C. */
#pragma once

#include "support/timed-programs.h"

typedef struct {
    guint64 tstates; /* 0 if it does not give the checksum */
    guint bytes;     /* of code, with what it needs of the library */
} SdccResult;

/* It runs on a bare Z80, since its code takes IX, which the Ace's interrupt needs. So it is
 * charged for the share of time that the interrupt takes on @ace. */
SdccResult sdcc_measure(const TimedProgram *program, const AceMachine *ace);
