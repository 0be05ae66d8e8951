/* The projects of all the texts that an editor has open, each with a live check of its own.
 *
 * A text belongs to the project of the outermost source that includes it. Projects come, join and
 * go as texts are opened, edited and closed, and follow the files on disk that are not open. A file
 * is known by any of its names.
 *
 * It emits "checked" when a project's check is finished, and "reported" when its problems may have
 * changed. */
#pragma once

#include "ide/ace-live-check.h"
#include "ide/ace-open-files.h"

/* What every source is read and checked with. The model is only as far as the user has chosen. */
typedef struct {
    AceRom rom;
    AceModel model;
    AceDialect dialect;
} AceSetup;

#define ACE_TYPE_PROJECTS (ace_projects_get_type())
G_DECLARE_FINAL_TYPE(AceProjects, ace_projects, ACE, PROJECTS, GObject)

AceProjects *ace_projects_new(const AceSetup *setup);

/* Cancels the checks, and frees it once they and any task that has it for a source have stopped. A
 * program must not exit before then, as they may be reading its resources. */
void ace_projects_end(AceProjects *self);

const AceSetup *ace_projects_get_setup(AceProjects *self);

/* Opens or changes @file, which is named as in an AceOpenFile. Takes @text. */
void ace_projects_set_text(AceProjects *self, const char *file, char *text);
void ace_projects_close(AceProjects *self, const char *file);

/* These three are for a file that is open. The snapshot has its project's source, and the name that
 * that has for it. It holds until the main loop next runs, or the next call here. */
AceOpenFile ace_projects_snapshot(AceProjects *self, const char *file);
AceSource *ace_projects_read(AceProjects *self, const char *file);
AceLiveCheck *ace_projects_get_check(AceProjects *self, const char *file);

/* The source of each project, and then of each program in @folders that is in none of those. */
GPtrArray *ace_projects_read_all(AceProjects *self, const char *const *folders);

typedef struct {
    const AceSource *source;
    AceDiagnostic *diagnostic;
} AceProjectProblem;

/* An array of AceProjectProblem, from the projects that are settled, with none twice. One that is
 * in the library, or in no text, is put at the top of the main source. */
GArray *ace_projects_list_problems(AceProjects *self);

/* Whether that list has all the problems of @file. Where a test has been failing, it waits for the
 * tests, so that the failure does not blink at each edit. */
bool ace_projects_is_settled(AceProjects *self, const char *file);
