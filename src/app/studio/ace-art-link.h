/* Shows each change to a piece of art in the Ace: on its screen at once, and a moment later in the
 * running program's own copy. */
#pragma once

#include "app/run/ace-sender.h"
#include "art/ace-art.h"

#define ACE_TYPE_ART_LINK (ace_art_link_get_type())
G_DECLARE_FINAL_TYPE(AceArtLink, ace_art_link, ACE, ART_LINK, GObject)

AceArtLink *ace_art_link_new(AceTabs *tabs, AceSender *sender, AceEmulator *emulator);

/* Both are of the front tab. */
void ace_art_link_show_change(AceArtLink *self, const AceArt *was, const AceArt *is);
