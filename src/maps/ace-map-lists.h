/* The formats whose items a map file can ask to have listed. */
#pragma once

#include "maps/ace-map.h"

typedef struct AceMapList AceMapList;

/* Gives a byte, or ACE_MAP_ABSENT. */
typedef int (*AceMapRead)(gconstpointer memory, guint address);

/* Or NULL. */
const AceMapList *ace_map_list_named(const char *name);

/* Adds the items of @region to @map. At one that makes no sense it adds a problem, and stops. */
void ace_map_list_walk(const AceMapList *list, AceMap *map, AceRegion *region, AceMapRead read,
                       gconstpointer memory);
