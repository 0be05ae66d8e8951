/* What the assembler makes of a text. */
#pragma once

#include <glib.h>
#include <stdbool.h>

/* Lines and columns count from 1, in characters. */
typedef struct {
    const char *file; /* interned */
    guint line, column;
    guint length;
} AceAsmLocation;

/* A fault inside a macro is placed where the macro is used. */
typedef struct {
    bool is_error;        /* or a warning */
    AceAsmLocation where; /* line 0 is the file as a whole */
    char *message;        /* plain text on one line */
} AceAsmDiagnostic;

typedef struct {
    char *name; /* in full, as in "module.label.local" */
    gint32 value;
    bool is_label; /* a place in the code, and not an EQU */
    const char *file;
    guint line;
} AceAsmSymbol;

/* A line, each time that it is read: one inside a repeat comes many times. All that a macro makes
 * belongs to the line that uses it. */
typedef struct {
    const char *file; /* interned */
    const char *text; /* up to the next "\n", "\r" or NUL. It may not be UTF-8. */
    guint line;
    guint size;
    guint t_states;       /* if nothing jumps or repeats */
    guint t_states_taken; /* if everything does, once */
    guint16 address;      /* at which it runs */
    guint16 stored;       /* at which its bytes lie, which differs only under DISP */
    bool is_instruction;  /* it has at least one */
} AceAsmLine;

typedef struct {
    bool failed;           /* there is an error, and the bytes must not be used */
    GBytes *bytes;         /* with zeros in any gap. It may be empty. */
    guint lowest, highest; /* the addresses of the first byte and the last; else the origin */
    GArray *diagnostics;   /* of AceAsmDiagnostic, as they were met */
    GArray *symbols;       /* of AceAsmSymbol: the source's own, as they were defined */
    GArray *lines;         /* of AceAsmLine, as they were read */
    GPtrArray *files;      /* the interned paths of all that was included */
    GPtrArray *texts;      /* which the lines point into */
} AceAssembly;

AceAssembly *ace_assembly_new(void);
void ace_assembly_free(AceAssembly *assembly);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AceAssembly, ace_assembly_free)

/* Each line with its address, bytes and T-states, and then the symbols. */
char *ace_assembly_format_listing(const AceAssembly *assembly);
