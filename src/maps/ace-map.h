/* What lies where in a Z80 machine's memory: a map file, worked out for one moment.
 * docs/memory-maps.md has the file's format. Nothing here is peculiar to the Ace but the last
 * function. */
#pragma once

#include "machine/ace-machine.h"

#include <glib.h>

#define ACE_MAP_ABSENT (-1) /* a byte or an offset that an image does not have */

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

/* The strings in these last as long as their map. */

typedef struct {
    const char *name, *meaning;
    AceRegionKind kind;
    guint start, end;
    bool faulty; /* its bounds are out of order or out of range, and it is taken as empty */
    guint first_item, items; /* what it holds, such as the lines of a program */
} AceRegion;

/* One of the pages that may lie at some addresses. */
typedef struct {
    const char *name, *meaning;
    guint start, end;
    bool in;
    int offset; /* in the image */
} AceBank;

typedef struct {
    const char *name, *meaning;
    guint address, size;
    bool known;          /* it has at most 4 bytes, and they could be read */
    guint32 value;       /* if it is known */
    const char *fault;   /* if it is a pointer that must not be followed */
    const char *bits[8]; /* what each means, or NULL */
} AceVariable;

typedef struct {
    const char *name, *meaning;
    guint8 value;
} AcePort;

/* Something that the ports or the memory decide, in words. */
typedef struct {
    const char *name, *text;
} AceFact;

typedef struct {
    const char *machine;
    GArray *regions, *banks, *variables, *ports, *facts; /* in the file's order */
    GArray *items;                                       /* of AceRegion */
    GPtrArray *problems;                                 /* sentences about the memory */

    GPtrArray *image_sizes; /* those that the machine's images may have, in words */
    bool image_fits;        /* one of them */
    const char *objection;  /* to an image that fits, or NULL */
    bool takes_snapshots;

    /*< private >*/
    GArray *spans; /* of AceBank: where variables and items are read from */
    GBytes *image;
    GStringChunk *texts;
} AceMap;

typedef guint8 (*AceMapPeek)(gconstpointer memory, guint16 address);

AceMap *ace_map_ref(const AceMap *map);
void ace_map_unref(AceMap *map);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AceMap, ace_map_unref)

/* A byte of the image, or ACE_MAP_ABSENT: as the processor sees it, and whatever the paging. */
int ace_map_read_paged(const AceMap *map, guint address);
int ace_map_read_unpaged(const AceMap *map, guint address);

const AceRegion *ace_map_item(const AceMap *map, const AceRegion *region, guint index);

/* Each gives NULL if there is none. */
const AceRegion *ace_map_region_at(const AceMap *map, guint address);
const AceRegion *ace_map_item_at(const AceMap *map, guint address);
const AceVariable *ace_map_variable_at(const AceMap *map, guint address);

/* Its meaning, or what is wrong with it. */
const char *ace_region_describe(const AceRegion *region);
const char *ace_bank_describe(const AceBank *bank);

/* Hex and decimal, with what is wrong with it; or "" if it is not known. */
char *ace_variable_describe_value(const AceVariable *variable);

/* "0", "1", or "" if it is not known. */
const char *ace_variable_describe_bit(const AceVariable *variable, guint bit);
