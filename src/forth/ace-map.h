/* What lies where in a Z80 machine's memory: a map file, worked out for one moment.
 * docs/memory-maps.md has the file's format. Nothing here is peculiar to the Ace but the last
 * function. */
#pragma once

#include "machine/ace-machine.h"

typedef enum {
    ACE_REGION_NONE,
    ACE_REGION_ROM,
    ACE_REGION_MIRROR,
    ACE_REGION_SCREEN,
    ACE_REGION_WORK,
    ACE_REGION_VARIABLES,
    ACE_REGION_DICTIONARY,
    ACE_REGION_STACK,
    ACE_REGION_FREE,
} AceRegionKind;

/* The strings in these three are interned. */

typedef struct {
    const char *name, *meaning;
    AceRegionKind kind;
    guint start, end;
    bool faulty; /* its bounds are out of order or out of range, and it is taken as empty */
} AceRegion;

/* One of the pages that may lie at some addresses. */
typedef struct {
    const char *name;
    guint start, end;
    bool in;
} AceBank;

typedef struct {
    const char *name, *meaning;
    guint address, size;
    guint32 value;       /* if it has at most 4 bytes */
    const char *bits[8]; /* what each means, or NULL */
} AceVariable;

typedef struct {
    const char *machine;
    GArray *regions, *banks, *variables; /* in the file's order */
} AceMap;

typedef guint8 (*AceMapPeek)(gconstpointer memory, guint16 address);

/* @inputs has a gint64 for any of the file's inputs, by name, and may be NULL. */
AceMap *ace_map_new(const char *file, GHashTable *inputs, AceMapPeek peek, gconstpointer memory,
                    GError **error);
void ace_map_free(AceMap *map);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AceMap, ace_map_free)

/* Each gives NULL if there is none. */
const AceRegion *ace_map_region_at(const AceMap *map, guint address);
const AceVariable *ace_map_variable_at(const AceMap *map, guint address);

/* Its meaning, or what is wrong with it. */
const char *ace_region_describe(const AceRegion *region);
const char *ace_bank_describe(const AceBank *bank);

/* Hex and decimal, or "" for working space. */
char *ace_variable_describe_value(const AceVariable *variable);

AceMap *ace_map_of_ace(const AceMachine *machine);
