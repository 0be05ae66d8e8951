/* Runs the tests of a source. docs/testing.md has the rules.
 *
 * The program is compiled once, on an Ace of its own, and each test gets a copy of that. Any thread
 * may do this. */
#pragma once

#include "check/ace-check.h"

typedef struct {
    guint index;         /* among the source's tests */
    AceFeedState state;  /* done if it passed, stalled if it did not end, and otherwise failed */
    GArray *verdicts;    /* of AceVerdict, for the assertions that were run */
    GPtrArray *problems; /* of AceDiagnostic: each failure, and any warning */
} AceTestResult;

void ace_test_result_free(AceTestResult *result);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AceTestResult, ace_test_result_free)

typedef struct AceTester AceTester;

/* Compiles @source, which must outlive the tester, from where @check has got to. That and
 * @cancellable may be NULL. @max_seconds is for the program, and again for each test. */
AceTester *ace_tester_new(const AceRom *rom, const AceSource *source, const AceCheck *check,
                          double max_seconds, GCancellable *cancellable);
void ace_tester_free(AceTester *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AceTester, ace_tester_free)

/* How compiling went. Unless it is done, no test can be run, and @problem may say why. */
AceFeedState ace_tester_get_state(const AceTester *self, const AceDiagnostic **problem);

/* Tests run on the whole program, threaded, unless they are told otherwise with this. */
void ace_tester_optimise(AceTester *self, bool native, bool shrink);

AceTestResult *ace_tester_run(AceTester *self, guint index);

/* @problem of @test, with the test's name before its message. */
AceDiagnostic *ace_test_name_problem(const AceTest *test, const AceDiagnostic *problem);

/* "5 tests pass", or "1 of 5 tests fails". */
char *ace_tests_summarise(guint count, guint failed);
