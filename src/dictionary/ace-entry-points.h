/* The addresses in ROM that machine code may call, whichever ROM it is. */
#pragma once

#include <glib.h>

typedef struct {
    const char *name; /* as in roms/addresses.s */
    guint16 address;
} AceEntryPoint;

/* It ends with a NULL name. */
const AceEntryPoint *ace_entry_points(void);
