/* The files of the project that the front tab belongs to, with the number of problems in each. */
#pragma once

#include "app/editor/ace-tabs.h"

#define ACE_TYPE_FILES_PANEL (ace_files_panel_get_type())
G_DECLARE_FINAL_TYPE(AceFilesPanel, ace_files_panel, ACE, FILES_PANEL, GtkScrolledWindow)

AceFilesPanel *ace_files_panel_new(AceTabs *tabs, AceLiveCheck *live_check);

/* @file as it is written from the folder of the main source. */
char *ace_files_panel_name(const AceSource *source, const char *file);
