/* The lengths of the half-waves in a tape's signal, in T-states. */
#pragma once

#define ACE_SIGNAL_LEADER 2011
#define ACE_SIGNAL_SYNC_FIRST 600
#define ACE_SIGNAL_SYNC_SECOND 790
#define ACE_SIGNAL_ZERO 801
#define ACE_SIGNAL_ONE 1591
#define ACE_SIGNAL_SILENCE 16000    /* a half-wave longer than this is a pause */
#define ACE_SIGNAL_LIMIT (32 << 20) /* half-waves in one file, which is over two hours */
