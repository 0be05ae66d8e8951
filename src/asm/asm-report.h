/* Where the assembler is in the source, what it has to say, and how much more work it may do. */
#pragma once

#include "asm/ace-asm-syntax.h"
#include "asm/ace-assembly.h"
#include "asm/asm-text.h"

#define ASM_WORK_LIMIT_MB 64
#define ASM_MOST_DIAGNOSTICS 100 /* of each kind */

/* For asm-dialects.h, which has the sets. */
typedef struct {
    guint possible;  /* the source has nothing that these would refuse */
    guint reached;   /* these are sure to read the present statement */
    guint exhausted; /* these have as many disagreements as can be shown */
    guint counts[ACE_ASM_SYNTAX_COUNT];
    bool has_tasm_directive;
    bool is_indented; /* some instruction or directive is not a plain word at the margin */
    guint64 options;  /* of sjasmplus, with those that OPT has pushed in the higher bits */
    GArray *disagreements;
} AsmDialects;

typedef struct {
    GArray *diagnostics;
    const char *file;
    const AsmStatement *site; /* in that file: the statement, or the one that used the macro */
    const char *macro;        /* that is being expanded, or NULL */
    guint errors, warnings;
    bool site_failed;   /* one error is enough for a statement */
    bool refused;       /* a limit has been passed, and the assembly is over */
    bool is_muted;      /* an error only sets site_failed, and a warning is dropped */
    bool is_unreadable; /* this pass has an error that the real assembler would have too */
    bool warned_of_text;
    AceAsmSyntax syntax; /* of the present statement */
    AsmDialects dialects;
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

AceAsmLocation asm_locate(const AsmReport *report, AsmSpan span);

/* @text as a diagnostic has it. @macro may be NULL. */
char *asm_finish_message(const char *text, const char *macro);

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
