/* Where the assembler is in the source, what it has to say, and how much more work it may do. */
#pragma once

#include "asm/ace-assembly.h"
#include "asm/asm-text.h"

#define ASM_WORK_LIMIT_MB 64

typedef struct {
    GArray *diagnostics;
    const char *file;
    const AsmStatement *site; /* in that file: the statement, or the one that used the macro */
    const char *macro;        /* that is being expanded, or NULL */
    guint errors, warnings;
    bool site_failed; /* one error is enough for a statement */
    bool refused;     /* a limit has been passed, and the assembly is over */
    gsize work;
    char shown[200];
} AsmReport;

void asm_report_begin_pass(AsmReport *report);

/* @span is where it is, if that lies in the statement as it was written. These return false. */
bool asm_error(AsmReport *report, AsmSpan span, const char *format, ...) G_GNUC_PRINTF(3, 4);
bool asm_refuse(AsmReport *report, const char *format, ...) G_GNUC_PRINTF(2, 3);
bool asm_refuse_work(AsmReport *report);
bool asm_unexpected(AsmReport *report, const char *p);

void asm_warn(AsmReport *report, AsmSpan span, const char *format, ...) G_GNUC_PRINTF(3, 4);

/* @span as a short string for a message. It lasts until the next call. */
const char *asm_show(AsmReport *report, AsmSpan span);

/* Counts the handling of so many characters. Returns false once the assembly is refused. */
static inline bool
asm_spend(AsmReport *report, gsize characters)
{
    report->work += characters;
    return report->work > (gsize) ASM_WORK_LIMIT_MB << 20 ? asm_refuse_work(report)
                                                          : !report->refused;
}

#define ASM_WHOLE ((AsmSpan){NULL, NULL})
