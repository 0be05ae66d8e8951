/* How all the tests of a checked source came out, and what an editor shows of that. */
#pragma once

#include "check/ace-testing.h"

/* It does not change once it is made. */
typedef struct {
    AceCheck *check;
    GPtrArray *results;  /* an AceTestResult for each test, or none if the program has an error */
    GPtrArray *problems; /* of AceDiagnostic: those of the results, each with its test's name */
    guint failed;
} AceTestReport;

/* In any thread. It gives NULL if it is cancelled. */
AceTestReport *ace_test_report_new(AceCheck *check, const AceRom *rom, double max_seconds,
                                   GCancellable *cancellable);
void ace_test_report_free(AceTestReport *report);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AceTestReport, ace_test_report_free)

/* Such as "5 tests pass". */
char *ace_test_report_summarise(const AceTestReport *report);

/* A line's mark in the gutter. */
typedef struct {
    AceLocation where;
    bool has_failed;
    bool is_heading; /* the @test, which stands for the whole test */
    char *message;
} AceTestMark;

/* An array of AceTestMark, with one for a line at most: its first failure, if it has any. */
GArray *ace_test_report_list_marks(const AceTestReport *report);

/* What to debug. */
typedef struct {
    guint test;
    guint assertion; /* its serial, or 0 to run until the test goes wrong */
} AceTestAim;

/* For the line of @position: its assertion, or else the first failure or assertion of its test.
 * Outside any test it is the first failure of all. Returns false if there is none of these. */
bool ace_test_report_aim(const AceTestReport *report, AceLocation position, AceTestAim *aim);

/* The first failure after the line of @position, going round at the end; or NULL. */
const AceDiagnostic *ace_test_report_next_failure(const AceTestReport *report,
                                                  AceLocation position);
