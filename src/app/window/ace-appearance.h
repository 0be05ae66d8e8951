/* The colours that the settings ask for. */
#pragma once

#include "app/widgets/ace-screen.h"

#define ACE_TYPE_APPEARANCE (ace_appearance_get_type())
G_DECLARE_FINAL_TYPE(AceAppearance, ace_appearance, ACE, APPEARANCE, GObject)

AceAppearance *ace_appearance_new(AceScreen *screen);
