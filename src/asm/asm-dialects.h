/* Lines that other assemblers read differently.
 *
 * If a syntax is named, its reading is taken. If none is, the default reading is taken, and the
 * disagreement is recorded. It becomes a warning only if it matters, which needs two things:
 *
 * - The source could be in that dialect. Whatever a dialect lacks rules it out, so a source with
 *   a STRUCT is never compared with pasmo.
 * - Assembling the whole source again in that dialect gives other bytes. ace_assemble() tries. */
#pragma once

#include "asm/asm-report.h"

/* A set of dialects has a bit for each AceAsmSyntax. */
enum {
    ASM_SJASMPLUS = 1 << ACE_ASM_SYNTAX_SJASMPLUS,
    ASM_PASMO = 1 << ACE_ASM_SYNTAX_PASMO,
    ASM_Z80ASM = 1 << ACE_ASM_SYNTAX_Z80ASM,
    ASM_TASM = 1 << ACE_ASM_SYNTAX_TASM,
    ASM_EVERY_DIALECT = ASM_SJASMPLUS | ASM_PASMO | ASM_Z80ASM | ASM_TASM,
};

/* The letters of sjasmplus's OPT --syntax that decide how it reads a line. */
enum {
    ASM_OPTION_SINGLE_OPERANDS = 1 << 0, /* a: SUB A,B is one instruction */
    ASM_OPTION_WHOLE_NAMES = 1 << 1,     /* s: no argument goes into part of a name */
    ASM_OPTION_BITS = 2,
};

void asm_dialects_init(AsmReport *report);
void asm_dialects_clear(AsmReport *report);
void asm_dialects_begin_pass(AsmReport *report);

/* Whether the present statement is being read as one of @dialects. */
static inline bool
asm_follows(const AsmReport *report, guint dialects)
{
    return dialects & 1U << report->syntax;
}

/* The dialects that the present statement is to be compared with. */
static inline guint
asm_compared(const AsmReport *report)
{
    return report->syntax == ACE_ASM_SYNTAX_ANY && !report->is_muted
               ? report->dialects.possible & ~report->dialects.exhausted
               : 0;
}

/* The present statement has something that @dialects would refuse. */
static inline void
asm_rule_out(AsmReport *report, guint dialects)
{
    if (report->syntax == ACE_ASM_SYNTAX_ANY)
        report->dialects.possible &= ~(dialects & report->dialects.reached);
}

static inline void
asm_only_in(AsmReport *report, guint dialects)
{
    asm_rule_out(report, ASM_EVERY_DIALECT & ~dialects);
}

/* Records that @dialects read @span as @theirs, where the default is @ours. Returns whether their
 * reading is the one to take. */
bool asm_disagree(AsmReport *report, AsmSpan span, guint dialects, const char *ours,
                  const char *theirs);

/* Between these two, text is read as @syntax and nothing is reported. The second returns whether
 * there was no error. */
typedef struct {
    AceAsmSyntax syntax;
    bool is_muted, site_failed;
    gsize work;
} AsmTrial;

AsmTrial asm_begin_trial(AsmReport *report, AceAsmSyntax syntax);
bool asm_end_trial(AsmReport *report, AsmTrial trial);

/* After the last pass: the dialects that the source could be in, and that disagree somewhere. */
guint asm_dialects_disagreeing(const AsmReport *report);
void asm_dialects_warn(AsmReport *report, guint dialects);
