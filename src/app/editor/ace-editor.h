/* The page of one tab: a document's text. */
#pragma once

#include "app/editor/ace-document.h"
#include "app/editor/ace-search-bar.h"
#include "live/ace-emulator.h"

#define ACE_TYPE_EDITOR (ace_editor_get_type())
G_DECLARE_FINAL_TYPE(AceEditor, ace_editor, ACE, EDITOR, GtkBox)

/* While @emulator is paused, pointing at a variable or a constant shows its value. */
AceEditor *ace_editor_new(AceDocument *document, AceEmulator *emulator);
AceDocument *ace_editor_get_document(AceEditor *self);
GtkTextView *ace_editor_get_view(AceEditor *self);

void ace_editor_search(AceEditor *self, AceSearchMode mode);

/* Shows @popover at the cursor. It belongs to the tabs from then on, and is to be used again, since
 * GTK 3 leaks a little for each that is destroyed. */
void ace_editor_pop_up(AceEditor *self, GtkPopover *popover);

/* Inserts whole lines after the cursor's, or at the cursor if that starts its line. If that is in a
 * definition, they go before it. */
void ace_editor_insert_lines(AceEditor *self, const char *lines);

/* Puts the cursor there, and brings it into view. */
void ace_editor_go_to(AceEditor *self, AceLocation where);
