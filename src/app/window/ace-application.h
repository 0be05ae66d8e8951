#pragma once

#include <gtk/gtk.h>

#define ACE_TYPE_APPLICATION (ace_application_get_type())
G_DECLARE_FINAL_TYPE(AceApplication, ace_application, ACE, APPLICATION, GtkApplication)

AceApplication *ace_application_new(void);
