/* The addresses in ROM that machine code may call, whichever ROM it is. */
#pragma once

#include <glib.h>

/* What a call of an entry point does, as far as an analysis of machine code may rely on it. */
typedef enum {
    ACE_CALL_UNKNOWN,       /* it returns, but may have changed the data stack */
    ACE_CALL_KEEPS_STACK,   /* it returns, with the data stack as it was */
    ACE_CALL_PRINTS_INLINE, /* likewise, but past the text that follows the call */
    ACE_CALL_PUSHES,        /* one cell */
    ACE_CALL_POPS,
    ACE_CALL_ABORTS,       /* Neither this nor the next returns. */
    ACE_CALL_ENTERS_FORTH, /* with the address after the call as a thread or as data */
} AceEntryEffect;

typedef struct {
    const char *name; /* as in roms/addresses.s */
    guint16 address;
    AceEntryEffect effect;
} AceEntryPoint;

/* It ends with a NULL name. */
const AceEntryPoint *ace_entry_points(void);

/* ACE_CALL_UNKNOWN if @address is no entry point. */
AceEntryEffect ace_entry_effect(int address);
