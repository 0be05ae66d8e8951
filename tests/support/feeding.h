/* Running a source from a test. */
#pragma once

#include "compile/ace-feeder.h"

typedef struct {
    AceSource *source;
    AceSession *session;
    AceFeedState state;
    GString *printed; /* in the Ace's characters */
    char *problem;    /* as "LINE:COLUMN: message", or "" */
} Fed;

/* Runs @text, with its @run word, for at most ten emulated seconds. */
Fed *feed(const AceRom *rom, const char *text);

/* The same on the Ace as @fed left it. */
void feed_more(Fed *fed, const char *text);

void fed_free(Fed *fed);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Fed, fed_free)

#define assert_contains(text, part)                                                                \
    G_STMT_START                                                                                   \
    {                                                                                              \
        if (!strstr(text, part))                                                                   \
            g_assert_cmpstr(text, ==, part);                                                       \
    }                                                                                              \
    G_STMT_END

/* Says what is wrong with one row of a table, and lets the test go on to the next. */
#define fail_case(...) (g_test_message(__VA_ARGS__), g_test_fail())
