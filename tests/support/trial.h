/* A program, a way to make it native, and lines of Forth that must then do just what they did. */
#pragma once

#include "compile/ace-session.h"

/* A word whose name starts with P holds addresses, so its bytes are not compared. */
typedef struct {
    GPtrArray *source; /* lines */
    GPtrArray *native; /* names */
    GPtrArray *calls;  /* lines of numbers and names, each run on an empty stack */
    bool all_native, shrink;
} Trial;

Trial *trial_new(void);
void trial_free(Trial *trial);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Trial, trial_free)

/* A program that always ends, and whose results do not depend on where its words lie. For a
 * small Ace it may be too large. */
Trial *trial_generate(guint32 seed, guint ram_kb);

char *trial_format(const Trial *trial);

typedef enum {
    VERDICT_SAME,
    VERDICT_UNFAIR,    /* the threads themselves go wrong */
    VERDICT_TOO_LARGE, /* the threads do not fit, with their stacks */
    VERDICT_DIFFERENT,
    VERDICT_NOT_BUILT,
    VERDICT_CRASHED, /* the compiler did, or it hung */
} VerdictKind;

typedef struct {
    guint64 native, inlined, refused; /* words */
    guint64 calls, native_calls;      /* lines, and those that end with a native word */
} Tally;

typedef struct {
    Tally tally;
    VerdictKind kind;
    guint call;
    char text[512];
} Verdict;

/* Each Ace gets its words from a tape. @session has the RAM that the trial was made for. */
Verdict trial_run(const Trial *trial, AceSession *session);

/* The same in a process of its own, which may crash. */
Verdict trial_run_apart(const Trial *trial, AceSession *session);

/* Whether the threads keep to their data, and do the same when all of them lie elsewhere. */
bool trial_is_fair(const Trial *trial, const AceRom *rom, Verdict *verdict);

/* Takes out of @trial all that is not needed for a verdict like this. */
void trial_reduce(Trial *trial, AceSession *session, const AceRom *rom, const Verdict *verdict);
