/* Finds where two paths through a word went apart, and came to differ in depth. */
#pragma once

#include "analysis/ace-paths.h"

typedef enum {
    ACE_FORK_BRANCH,   /* the step sent them different ways */
    ACE_FORK_UNTESTED, /* a ?DUP, which nothing tested */
    ACE_FORK_HAZY,     /* a word that varies, and whose outcomes nothing told apart */
} AceForkKind;

typedef struct {
    AceForkKind kind;
    guint step;
    const AceNode *first[2]; /* on each path, after that step */
    const AceNode *met[2];   /* where they came together again, or ended */
} AceFork;

/* @one and @other are two exits, or two laps. */
AceFork ace_fork_find(const AcePaths *paths, const AceNode *one, const AceNode *other);
