/* New Project: asks for a template, a name and a place, makes the project, and opens it. */
#pragma once

#include <gtk/gtk.h>

#define ACE_TYPE_PROJECT_DIALOG (ace_project_dialog_get_type())
G_DECLARE_FINAL_TYPE(AceProjectDialog, ace_project_dialog, ACE, PROJECT_DIALOG, GtkDialog)

void ace_project_dialog_show(GtkWindow *window);

/* @path as the dialog shows it and reads it, with "~" for the home folder. */
char *ace_project_dialog_spell_path(const char *path);
