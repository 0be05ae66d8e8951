/* The tiles, places and maps of a source, as the library's file <levels> has them. docs/levels.md
 * has the form.
 *
 * They are read from the source's words, in the order that the Ace meets them, so comments and
 * includes are no concern here. Each part remembers where its words are, so that it can be written
 * again with nothing else touched. */
#pragma once

#include "levels/text/ace-tile-map.h"

#define ACE_LEVELS_LIBRARY "<levels>"
#define ACE_LETTERS 128
#define ACE_ROOM_ROWS 22 /* unless a map says otherwise */
#define ACE_MAX_ROOM_ROWS 23

/* Part of a line. Lines and columns count from 1. */
typedef struct {
    const char *file; /* interned */
    guint line, column, length;
} AceStretch;

typedef struct {
    const char *text; /* in printable ASCII */
    AceStretch where;
    bool is_library; /* it is the library's word of that name, and is run at once */
    bool defines;
} AceLevelWord;

/* A TILE, or else a SPOT, which the window calls a place. */
typedef struct {
    char *name;
    char letter; /* or 0 if it has no proper one */
    bool is_spot;
    guint64 shape;    /* as ace_bitmap_get_tile() gives one */
    GPtrArray *flags; /* the words that are added up; or NULL if they are not understood */
    AceStretch where, flags_at;
    guint last_line;
} AceTile;

typedef struct {
    AceStretch mark, letters;
} AceMapRow;

typedef struct {
    char *name;
    AceTileMap *tiles; /* or NULL if it has a problem */
    char *problem;     /* that keeps it from being edited */
    guint room_rows;
    const AceTile *legend[ACE_LETTERS]; /* by letter */

    AceStretch where, room_rows_at; /* the second has no length unless it is stated */
    GArray *rows;                   /* of AceMapRow */
    guint last_line;
} AceLevelMap;

typedef struct {
    AceStretch where;
    char *message;
} AceLevelError;

typedef struct {
    GPtrArray *tiles, *maps;
    GArray *errors; /* of AceLevelError */
} AceLevels;

AceLevels *ace_levels_read(const AceLevelWord *words, guint count);
void ace_levels_free(AceLevels *levels);

/* Whether that line is part of a tile, a place or a map. */
bool ace_levels_has_line(const AceLevels *levels, const char *file, guint line);

/* Whether a tile or a place may have it. */
bool ace_levels_is_letter(char letter);

/* SOLID, DEADLY and PLATFORM, in the order of their bits, and then NULL. */
extern const char *const ace_tile_flags[];
