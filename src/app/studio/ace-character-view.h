/* The project's 128 characters, as its last check found them: small on a button, with how many are
 * left, and large in that button's popover.
 *
 * Signals:
 *   chosen (const AceArt *art)   one of its characters was clicked
 *   changed                      it has a new sheet
 */
#pragma once

#include "app/editor/ace-tabs.h"
#include "characters/ace-character-sheet.h"

#define ACE_TYPE_CHARACTER_VIEW (ace_character_view_get_type())
G_DECLARE_FINAL_TYPE(AceCharacterView, ace_character_view, ACE, CHARACTER_VIEW, GtkMenuButton)

void ace_character_view_follow(AceCharacterView *self, AceTabs *tabs);

/* Picks out the characters of @art, which may be NULL. If it is an AUTO sprite, it is placed. */
void ace_character_view_show_art(AceCharacterView *self, AceArt *art);
