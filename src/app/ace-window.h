#pragma once

#include "app/ace-document.h"

#define ACE_TYPE_WINDOW (ace_window_get_type())
G_DECLARE_FINAL_TYPE(AceWindow, ace_window, ACE, WINDOW, GtkApplicationWindow)

AceWindow *ace_window_new(GtkApplication *application);

/* That of the front tab, or NULL if there is none. */
AceDocument *ace_window_get_document(AceWindow *self);

/* Brings @file to the front, or says why it cannot. */
bool ace_window_open(AceWindow *self, GFile *file);

/* Opens a copy of one of the examples. */
void ace_window_open_example(AceWindow *self, const char *name);
