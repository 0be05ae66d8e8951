/* The Art workspace, which draws the sprites and scenes of a project by rewriting their text.
 */
#pragma once

#include "app/studio/ace-art-link.h"

#define ACE_TYPE_STUDIO (ace_studio_get_type())
G_DECLARE_FINAL_TYPE(AceStudio, ace_studio, ACE, STUDIO, GtkBox)

AceStudio *ace_studio_new(AceShell *shell, AceTabs *tabs, AceArtLink *link);
