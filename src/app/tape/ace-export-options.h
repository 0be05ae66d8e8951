/* The choices at the foot of a dialog that writes a tape. */
#pragma once

#include "app/tape/ace-optimise-options.h"
#include "images/ace-export.h"

#include <gtk/gtk.h>

typedef enum {
    ACE_EXPORT_PROGRAM, /* a format, a name and what to run */
    ACE_EXPORT_MEMORY,  /* a format, a name and a range */
    ACE_EXPORT_DECK,    /* a format alone */
} AceExportKind;

#define ACE_TYPE_EXPORT_OPTIONS (ace_export_options_get_type())
G_DECLARE_FINAL_TYPE(AceExportOptions, ace_export_options, ACE, EXPORT_OPTIONS, GtkBox)

/* Adds them to @chooser. @name is in the Ace's characters, and @run may be NULL. */
AceExportOptions *ace_export_options_new(GtkFileChooser *chooser, AceExportKind kind,
                                         const char *name, const char *run);

/* Adds a row, and keeps it told of what is to run on loading. */
void ace_export_options_add(AceExportOptions *self, AceOptimiseOptions *optimise);

/* For the file at @path, whose extension overrules the chosen format. The strings in @export last
 * as long as the options do. */
gboolean ace_export_options_read(AceExportOptions *self, const char *path, AceExport *export,
                                 GError **error);

/* Whether that file is to be a web page, and then the format does not count. */
bool ace_export_options_want_page(AceExportOptions *self, const char *path);

/* Says why the dialog is still open. */
void ace_export_options_object(AceExportOptions *self, const char *message);
