/* One assembly in progress. ace-assembler.c reads the statements, and the rest obey directives. */
#pragma once

#include "asm/asm-dialects.h"
#include "asm/asm-expression.h"
#include "asm/asm-files.h"
#include "asm/asm-output.h"
#include "asm/asm-substitution.h"

typedef struct Assembler Assembler;
typedef struct Keyword Keyword;

/* A statement in its parts. */
typedef struct {
    AsmSpan label, word; /* either may be empty */
    const Keyword *keyword;
    const char *p; /* the operands, which a directive moves past */
    bool at_margin;
} Head;

/* The low bits are the dialects that have the directive. One that lists none is taken to be
 * sjasmplus's alone. */
enum {
    TAKES_LABEL = 1 << 8,    /* as the name that it defines */
    CONDITIONAL = 1 << 9,    /* obeyed even in text that is left out */
    TAKES_NAME = 1 << 10,    /* which DEFINE must not replace */
    ALONE = 1 << 11,         /* it needs no operand */
    OPENS = 1 << 12,         /* a body, */
    CLOSES = 1 << 13,        /* which ends at one of these */
    WEAK = 1 << 14,          /* alone at the start of a line, and with no dot, it is a label */
    TAKES_MESSAGE = 1 << 15, /* which is prose */
    SETS_ORIGIN = 1 << 16,
    IS_MACRO = 1 << 17,
};

struct Keyword {
    const char *name;
    /* Returns false if it has reported a fault. NULL is an instruction. */
    bool (*obey)(Assembler *self, Head *head);
    guint flags;
    int detail; /* tells apart those that share a function */
};

typedef enum {
    FRAME_FILE,
    FRAME_MACRO,
    FRAME_REPEAT,
    FRAME_EXPANSION, /* one statement that has become several */
} FrameKind;

/* Statements that are being read. */
typedef struct {
    FrameKind kind;
    const AsmText *text;
    guint start, next, end;
    guint conditions; /* how many were open as it began */

    GHashTable *arguments;    /* or NULL */
    const AsmStatement *site; /* that all of it is put down to, or NULL for each its own */
    const char *file, *macro;
    AceAsmSyntax syntax;

    guint round, rounds; /* of a repeat */
    char *counter;       /* its variable, or NULL */
    gint32 first, step;
    GPtrArray *items; /* for IRP, or NULL */
} Frame;

typedef struct {
    bool is_on, was_on;
    bool is_dead; /* all of it lies in text that is left out */
    bool has_alternatives, has_else;
    const AsmStatement *site;
    const char *file;
} Condition;

/* A macro, or a structure, which is used as one. */
typedef struct {
    Keyword keyword;
    GPtrArray *parameters;
    const AsmText *text;
    guint start, end;
    GArray *fields; /* of a structure */
    guint size;
} Macro;

struct Assembler {
    AsmReport report;
    AsmEvaluator evaluator;
    AsmSymbols *symbols;
    AsmFiles *files;
    GArray *frames, *conditions;
    GHashTable *definitions, *macros;
    AsmDefinition *last_definition; /* for #DEFCONT, or NULL */
    Macro *structure;               /* that is being defined, or NULL */
    const AsmStatement *structure_site;
    const char *structure_file;
    GPtrArray *expansions; /* of AsmText, until the pass ends */
    struct {
        const char *text;
        AsmPlan plan;
    } recent[256]; /* by a hash of the text, since code says the same things again and again */
    guint outputs;
    bool has_device;
    AceAsmSyntax syntax; /* of the main file, unless it names its own */
    guint ended;         /* the dialects for which the source has ended already */
    bool hides_mnemonic; /* some macro is named as one */
    AsmOutput output;
};

/* Each ends with one that has no name. */
extern const Keyword asm_directives[], asm_block_directives[], asm_structure_directives[];

/* asm-keywords.c */
const Keyword *asm_find_keyword(AsmSpan word);
AsmWordKind asm_classify_word(AsmSpan word);
Head asm_read_head(Assembler *self, const char *text, bool at_margin);

/* Takes another reading of @head, where the syntax has one. */
void asm_settle_head(Assembler *self, Head *head);

/* Returns NULL, having reported it, if the name is taken. */
Macro *asm_add_macro(Assembler *self, AsmSpan name, bool (*obey)(Assembler *, Head *));
void asm_free_macro(gpointer data);

/* ace-assembler.c */
Frame *asm_top_frame(Assembler *self);
bool asm_is_skipping(const Assembler *self);

/* It inherits from the frame below, unless it is a file. Returns NULL if they are too deep. */
Frame *asm_push_frame(Assembler *self, FrameKind kind, const AsmText *text, guint start, guint end);
void asm_pop_frame(Assembler *self);

/* Moves on in the top frame. Returns NULL at its end. */
const AsmStatement *asm_next_statement(Assembler *self);

/* asm-blocks.c. Returns false if the top frame has no more rounds. */
bool asm_repeat_again(Assembler *self);

/* The directive in ".3 nop", whose operands start after the dot. */
extern const Keyword asm_repeat_prefix;

/* asm-directives.c. The bytes of each item of a DB, a DW and so on; else 0. */
guint asm_size_of_item(const Keyword *keyword);
bool asm_is_space(const Keyword *keyword);

/* asm-structures.c. A statement between STRUCT and ENDS. */
bool asm_add_field(Assembler *self, Head *head);
