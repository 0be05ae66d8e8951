/* Labels and their scopes.
 *
 * A name that is read before it is defined has its value from the pass before. A pass is the last
 * if every such value proves right. */
#pragma once

#include "asm/ace-asm-options.h"
#include "asm/asm-report.h"

/* A value that is not known has been reported, and counts as 0. */
typedef struct {
    gint32 number;
    bool known;
} AsmValue;

typedef enum {
    ASM_LABEL,
    ASM_CONSTANT,
    ASM_VARIABLE, /* which may be defined again */
} AsmSymbolKind;

typedef struct AsmSymbols AsmSymbols;

AsmSymbols *asm_symbols_new(AsmReport *report, const AceAsmOptions *options);
void asm_symbols_free(AsmSymbols *symbols);

void asm_symbols_begin_pass(AsmSymbols *symbols);

/* Returns a name whose value was read wrongly, or NULL if the pass is the last. */
const char *asm_symbols_end_pass(AsmSymbols *symbols);
void asm_symbols_export(const AsmSymbols *symbols, GArray *exported);

void asm_symbols_define(AsmSymbols *symbols, AsmSpan name, AsmValue value, AsmSymbolKind kind);
AsmValue asm_symbols_read(AsmSymbols *symbols, AsmSpan name);

/* Whether the source has it: above this point, anywhere, or in an expression anywhere. */
bool asm_symbols_is_defined(AsmSymbols *symbols, AsmSpan name);
bool asm_symbols_exists(AsmSymbols *symbols, AsmSpan name);
bool asm_symbols_is_used(AsmSymbols *symbols, AsmSpan name);

/* Whether it can be read: it is the source's, or the caller's. */
bool asm_symbols_has_value(AsmSymbols *symbols, AsmSpan name);

/* A temporary label is a number. This reads the nearest one before or after this point. */
bool asm_symbols_has_temporary(AsmSymbols *symbols, AsmSpan number);
AsmValue asm_symbols_read_temporary(AsmSymbols *symbols, AsmSpan number, bool forwards);

/* A macro's scope holds its .labels. Both it and a PROC's hold what is declared LOCAL. */
void asm_symbols_enter_scope(AsmSymbols *symbols, bool is_macro);
bool asm_symbols_leave_scope(AsmSymbols *symbols, bool is_macro);
bool asm_symbols_declare_local(AsmSymbols *symbols, AsmSpan name);

void asm_symbols_enter_module(AsmSymbols *symbols, AsmSpan name);
bool asm_symbols_leave_module(AsmSymbols *symbols);

/* TASM's kind of module, which holds only the labels that begin with "_", and has no end. */
void asm_symbols_begin_section(AsmSymbols *symbols);
