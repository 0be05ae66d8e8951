/* The files on the tape in the deck, and the deck's buttons. */
#pragma once

#include "app/ace-panel.h"

#define ACE_TYPE_TAPE_PANEL (ace_tape_panel_get_type())
G_DECLARE_FINAL_TYPE(AceTapePanel, ace_tape_panel, ACE, TAPE_PANEL, GtkBox)

/* @title is NULL for a blank tape. */
void ace_tape_panel_show(AceTapePanel *self, const AceTape *tape, const char *title, bool changed);

/* The next tape is another, whatever it looks like. */
void ace_tape_panel_forget(AceTapePanel *self);
