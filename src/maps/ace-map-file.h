/* Reads a map file, and works it out. */
#pragma once

#include "maps/ace-map.h"

/* @inputs has a gint64 for any of the file's inputs, by name, and may be NULL. A port's name there
 * is ACE_MAP_PORT_PREFIX and its own. */
#define ACE_MAP_PORT_PREFIX "PORT_"
AceMap *ace_map_new(const char *file, GHashTable *inputs, AceMapPeek peek, gconstpointer memory,
                    GError **error);

/* With no @image, or one that does not fit, variables have the values that the file gives. */
AceMap *ace_map_new_for_image(const char *file, GHashTable *inputs, GBytes *image, GError **error);

AceMap *ace_map_of_ace(const AceMachine *machine);
