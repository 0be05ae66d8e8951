/* The art in a tab. The text is its only store, so each of these changes is one step to undo. */
#pragma once

#include "app/assets/ace-asset-text.h"
#include "art/ace-art-text.h"
#include "characters/ace-character-sheet.h"

/* An array of AceArt, which lasts until the document is next edited. */
const GPtrArray *ace_art_source_list(AceDocument *document);

/* The index of the one that has this line, or -1. */
int ace_art_source_find(AceDocument *document, guint line);

/* From the last check of the front tab, or NULL if it has had none. */
AceCharacterSheet *ace_art_source_read_sheet(AceTabs *tabs);

/* Lays out @art, and writes it over the lines of the front tab that it was found in. */
gboolean ace_art_source_rewrite(AceTabs *tabs, AceArt *art, GError **error);

/* Lays out @art, and puts it in the front tab, near the cursor. The cursor is left on it. It is
 * made AUTO, if that suits the project. */
gboolean ace_art_source_insert(AceTabs *tabs, AceArt *art, GError **error);
