/* Text put in place of names: a macro's arguments, and what DEFINE has defined. */
#pragma once

#include "asm/asm-symbols.h"

#define ASM_MOST_PARAMETERS 256

typedef struct {
    GPtrArray *parameters; /* or NULL if it takes no brackets */
    GString *text;
} AsmDefinition;

AsmDefinition *asm_definition_new(AsmSpan text);
void asm_definition_free(gpointer definition);

/* These give strings, and leave @p after the list. They return NULL having reported a fault. */
GPtrArray *asm_read_parameters(AsmReport *report, const char **p);
GPtrArray *asm_read_arguments(AsmReport *report, const char **p);

/* Pairs @parameters with @arguments, of which there are as many, in a new table. */
GHashTable *asm_bind_arguments(const GPtrArray *parameters, const GPtrArray *arguments);

/* Each of these appends the new text to @result, and returns whether it differs. */
bool asm_substitute_arguments(AsmReport *report, AsmSymbols *symbols, GHashTable *arguments,
                              const char *text, GString *result);
bool asm_substitute_definitions(AsmReport *report, GHashTable *definitions, const char *text,
                                GString *result);
