/* The fields for the size of a map, in screens. */
#pragma once

#include "levels/text/ace-levels.h"

#include <gtk/gtk.h>

#define ACE_TYPE_MAP_SIZE (ace_map_size_get_type())
G_DECLARE_FINAL_TYPE(AceMapSize, ace_map_size, ACE, MAP_SIZE, GtkGrid)

/* Shows the size of @tiles, and from then on says what another size would cut from them. With NULL
 * it shows one screen. */
void ace_map_size_show(AceMapSize *self, const AceTileMap *tiles, guint room_rows);

/* Gives its first field the keyboard. */
void ace_map_size_enter(AceMapSize *self);

guint ace_map_size_get_room_rows(AceMapSize *self);

/* Those tiles, cut or padded at the right and the bottom. */
AceTileMap *ace_map_size_apply(AceMapSize *self);
