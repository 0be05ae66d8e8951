/* The files on the tape in the deck, and the deck's buttons. */
#pragma once

#include "app/ace-panel.h"
#include "compile/ace-image.h"

#define ACE_TYPE_TAPE_PANEL (ace_tape_panel_get_type())
G_DECLARE_FINAL_TYPE(AceTapePanel, ace_tape_panel, ACE, TAPE_PANEL, GtkBox)

/* @title is NULL for a blank tape. */
void ace_tape_panel_show(AceTapePanel *self, const AceTape *tape, const char *title, bool changed);

/* What the program that was opened last has beyond its words, as in AceImage. */
typedef struct {
    char *autorun, *bytes_files, *bloads;
} AceTapeProgram;

void ace_tape_panel_set_program(AceTapePanel *self, const AceImage *image);
const AceTapeProgram *ace_tape_panel_get_program(AceTapePanel *self);

/* The next tape is another, whatever it looks like. */
void ace_tape_panel_forget(AceTapePanel *self);
