/* What the parts of the Levels workspace share to change a source. Each reports its own failure. */
#pragma once

#include "app/assets/ace-asset-host.h"
#include "levels/ace-levels-write.h"

/* Takes the text of @change. The host emits "refresh" meanwhile. */
bool ace_level_edits_apply(AceAssetHost *host, AceLevelChange change);

/* The name in @entry, or one that starts with @stem if that is empty; or NULL if it will not do. */
char *ace_level_edits_read_name(AceAssetHost *host, const AceSource *source, GtkEntry *entry,
                                const char *stem);

/* Adds a map, with a few tiles if the project has none. It goes after @after, which may be NULL. */
bool ace_level_edits_add_map(AceAssetHost *host, const AceSource *source, const AceLevelMap *after,
                             const char *name, AceTileMap *tiles, guint room_rows);

void ace_level_edits_refuse(AceAssetHost *host, const char *format, ...) G_GNUC_PRINTF(2, 3);
