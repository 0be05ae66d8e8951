/* Code as assembly, once everything has its address. */
#pragma once

#include "native/z80/z80-code.h"

typedef struct {
    guint16 (*code_field)(gconstpointer data, const AceWord *word);
    guint16 (*function)(gconstpointer data, guint number);
    guint16 (*string)(gconstpointer data, guint16 address); /* see Z80Symbol */
    gconstpointer data;
    const AceMachine *machine; /* that has the strings */
    guint16 cells;             /* for a call's deeper inputs and results */
} Z80Places;

/* Appends @count bytes of @machine to @text. */
void z80_write_bytes(const AceMachine *machine, guint16 address, guint count, GString *text);

/* Appends to @text. Its labels start with @prefix. A routine is called by its label. */
void z80_code_write(const Z80Code *code, const Z80Places *places, const char *prefix,
                    GString *text);
