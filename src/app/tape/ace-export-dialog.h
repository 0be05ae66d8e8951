/* Asks where and how to write a tape or a snapshot, writes it, and says how to load it. */
#pragma once

#include "app/shell/ace-shell.h"
#include "app/tape/ace-export-options.h"

#define ACE_IMAGE_PATTERNS "*.tap *.tzx *.wav *.ace"

typedef struct {
    AceExportKind kind;
    const char *stem;      /* of the file's name */
    AceEmulator *emulator; /* with a source: its ROM. For ACE_EXPORT_DECK: its tape, as that is when
                              it is written. */
    AceMachine *machine;   /* for the others. A program's is threaded and whole. */
    AceSource *source;     /* for ACE_EXPORT_PROGRAM, and for the image */
    const AceImage *image; /* the program on the deck's tape that may be optimised, or NULL */
    guint program;         /* on that tape, as for ace_image_load_program() */
} AceExportSubject;

/* Gives the name of the file that was written, for showing, or NULL if the user declines or makes a
 * web page. */
char *ace_export_dialog_run(AceShell *shell, const char *title, const AceExportSubject *subject);

/* What a snapshot of @machine lacks, or else @usual, and whether MAME will open it. */
char *ace_export_dialog_explain_snapshot(const AceMachine *machine, const AceSource *source,
                                         const char *usual);
