/* What a tracker does to a song. Each that can fail gives false, and has then changed nothing. */
#pragma once

#include "music/ace-music.h"

/* Some cells of a pattern. */
typedef struct {
    guint row, rows;
    guint voice, voices;
} AceToneBlock;

/* A short one to start from. */
AceSong *ace_song_new_starter(AceSongKind kind, const char *name);

/* An empty pattern with the first free letter, which is played last; or NULL. */
AcePattern *ace_song_append_pattern(AceSong *song, guint rows);

/* It goes from the order too. The only pattern cannot go. */
bool ace_song_remove_pattern(AceSong *song, AcePattern *pattern);

/* There must be some letter, and a pattern for each. */
bool ace_song_set_order(AceSong *song, const char *once, const char *loop);

bool ace_pattern_insert_row(AcePattern *pattern, guint row);
bool ace_pattern_remove_rows(AcePattern *pattern, AceToneBlock block);

void ace_pattern_clear(AcePattern *pattern, AceToneBlock block);

/* In a block of one voice, a noise moves too. In a wider one it is taken for a drum, and stays. */
bool ace_pattern_transpose(AcePattern *pattern, AceToneBlock block, int semitones);

/* As lines of cells. The second takes rows from a source too, and adds rows if it needs them. */
char *ace_pattern_copy(const AcePattern *pattern, AceToneBlock block);
bool ace_pattern_paste(AcePattern *pattern, AceToneBlock room, const char *text);

/* That cell, with the volume and the fade that it has from the rows above. */
AceTone ace_pattern_resolve(const AcePattern *pattern, guint row, guint voice);
