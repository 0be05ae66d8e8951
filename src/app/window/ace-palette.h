/* The command palette: type a few letters of any command, word or file, and press Enter. */
#pragma once

#include "app/window/ace-commands.h"

#define ACE_TYPE_PALETTE (ace_palette_get_type())
G_DECLARE_FINAL_TYPE(AcePalette, ace_palette, ACE, PALETTE, GtkPopover)

AcePalette *ace_palette_new(GtkApplicationWindow *window, AcePanes *panes, AceTabs *tabs);
