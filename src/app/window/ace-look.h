/* The style sheets: the shapes, and the colours for light or dark, as the settings and the desktop
 * choose. */
#pragma once

#include <gtk/gtk.h>

#define ACE_TYPE_LOOK (ace_look_get_type())
G_DECLARE_FINAL_TYPE(AceLook, ace_look, ACE, LOOK, GObject)

AceLook *ace_look_new(void);
