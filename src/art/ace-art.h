/* A sprite, a scene, a level's tile or a mover, as the library has them in a source. docs/art.md
 * has the form. */
#pragma once

#include "art/ace-bitmap.h"
#include "base/ace-hardware.h"

#define ACE_ART_INCLUDE "\\ @include <art>\n"
#define ACE_CHARACTERS_LIBRARY "<characters>" /* which has AUTO */
#define ACE_ART_WIDEST_SPRITE 16              /* cells, so that a row of it fits the Ace's pad */
#define ACE_ART_BAND 8                        /* tiles side by side, in a scene's source */
#define ACE_ART_SHARED "shared" /* starts a comment on the first line, to allow an overlap */
#define ACE_ART_WIDEST_MOVER 2
#define ACE_ART_TALLEST_MOVER 4
#define ACE_ART_MOST_MOVER_FRAMES 127

typedef struct {
    bool has[ACE_CHARACTERS];
} AceCharacterSet;

typedef enum {
    ACE_ART_SPRITE,
    ACE_ART_SCENE,
    ACE_ART_TILE,  /* which is always AUTO, and of one cell */
    ACE_ART_MOVER, /* which has a mask, and takes no characters */
} AceArtKind;

typedef struct {
    const char *definer, *library;
    guint most_columns, most_rows;
    bool has_frames;
} AceArtForm;

extern const AceArtForm ace_art_forms[ACE_ART_MOVER + 1]; /* by kind */

typedef struct {
    AceArtKind kind;
    char *name;   /* as it is written */
    guint first;  /* of its characters. After 127 comes 0. */
    bool is_auto; /* so a sprite's first is 0 until the Ace has given it one */
    char letter;  /* that stands for a tile in a map */
    guint columns, rows;
    GPtrArray *frames; /* of AceBitmap. A scene has one. */

    /* What the Ace gets, once it has been read or laid out. */
    guint count; /* of characters */
    guint64 tiles[ACE_CHARACTERS];
    guint8 cells[ACE_ROWS][ACE_COLUMNS]; /* of a scene */

    /* Where it was found. */
    const char *file; /* interned; NULL unless it was found in a whole source */
    guint first_line, last_line;
    bool is_shared;     /* its comment says that other art has its characters too */
    char *problem;      /* that keeps it from being edited, or NULL */
    guint problem_line; /* if the Ace would misread it, and otherwise 0 */
} AceArt;

/* With one dark frame. */
AceArt *ace_art_new(AceArtKind kind, const char *name, guint columns, guint rows);
AceArt *ace_art_copy(const AceArt *art);
void ace_art_free(AceArt *art);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AceArt, ace_art_free)

/* Whether they would be written alike. */
bool ace_art_equal(const AceArt *one, const AceArt *other);

/* Its frames are cut or padded at the right and the bottom. */
void ace_art_resize(AceArt *art, guint columns, guint rows);

/* Gives its frames their characters. A scene keeps the room that it has, and takes more if it must,
 * below its first. Fails if the Ace has too few. */
gboolean ace_art_lay_out(AceArt *art, GError **error);

/* The same, but a scene keeps off the characters that are @taken, if it has room without them. */
gboolean ace_art_lay_out_around(AceArt *art, const AceCharacterSet *taken, GError **error);

/* The first character of an AUTO scene of @count tiles, as data/library/characters.fs has it. */
guint ace_art_first_borrowed(guint count);

/* Whether its characters are known: those of an AUTO sprite are not, from its text alone. */
bool ace_art_is_placed(const AceArt *art);

/* Whether the Ace gives the tile at @index to its character. A scene skips a blank tile that no
 * cell has, as (SHOW) in data/library/art.fs does. */
bool ace_art_installs(const AceArt *art, guint index);

/* The different tiles that a bitmap needs, where a tile and its inverse are one. */
guint ace_art_count_tiles(const AceBitmap *bitmap);

/* Of a tile and its inverse, the one that stands for both. */
guint64 ace_art_plain_tile(guint64 tile);

/* The shape of the scene's character @code, if it gives it one. A space is blank unless it does. */
bool ace_art_get_shape(const AceArt *art, guint8 code, guint64 *tile);

/* Fails for what cannot be the name of art. */
gboolean ace_art_check_name(const char *name, GError **error);
