/* Writes tiles, places and maps as text. Whatever is not being changed stays as it was typed. */
#pragma once

#include "source/ace-source.h"

/* Whole lines, to stand in place of those from @first to @last. If @last is less, they go before
 * @first. */
typedef struct {
    const char *file;
    guint first, last;
    char *text;
} AceLevelChange;

/* Gives @map, which has no problem, these @tiles. The change has only the lines from the first that
 * differs to the last. */
AceLevelChange ace_levels_change_map(const AceSource *source, const AceLevelMap *map,
                                     const AceTileMap *tiles, guint room_rows);

/* Adds @flag to a @tile whose flags are understood, or takes it away. */
AceLevelChange ace_levels_change_flag(const AceSource *source, const AceTile *tile,
                                      const char *flag, bool is_set);

/* Puts @text, which is a new tile or place, after the last of those that @map can have. */
AceLevelChange ace_levels_add_tile(const AceSource *source, const AceLevelMap *map,
                                   const char *text);

/* The lines for new ones. */
char *ace_levels_write_tile(const char *flags, const char *name, char letter, guint64 shape);
char *ace_levels_write_spot(const char *name, char letter);
char *ace_levels_write_map(const char *name, const AceTileMap *tiles, guint room_rows);

/* One that no tile or place has, from @name if it can be; or 0 if there is none. */
char ace_levels_choose_letter(const AceLevels *levels, const char *name);

/* The last tile or place that has it, or NULL. */
const AceTile *ace_levels_find_letter(const AceLevels *levels, char letter);

/* Rows as a source has them, for the clipboard. */
char *ace_levels_write_rows(const AceTileMap *tiles);

/* The same, with or without their marks. Fails unless @map could have them. */
AceTileMap *ace_levels_read_rows(const AceLevelMap *map, const char *text, GError **error);
