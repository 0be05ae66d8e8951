/* 64K of bytes, with those that have lately changed lit up. Typing hex digits changes one.
 *
 * It emits "moved" when its cursor does, and "edited" with an address and the byte for it. */
#pragma once

#include "app/widgets/ace-panel.h"

#define ACE_TYPE_HEX_VIEW (ace_hex_view_get_type())
G_DECLARE_FINAL_TYPE(AceHexView, ace_hex_view, ACE, HEX_VIEW, GtkDrawingArea)

/* @subject must last until another is set. */
void ace_hex_view_set_subject(AceHexView *self, AceSubject *subject);

/* Reads its bytes again. */
void ace_hex_view_refresh(AceHexView *self);

/* In rows. */
GtkAdjustment *ace_hex_view_get_adjustment(AceHexView *self);

guint ace_hex_view_get_cursor(AceHexView *self);

/* Moves the cursor, and brings its row to the top. */
void ace_hex_view_go_to(AceHexView *self, guint address);
