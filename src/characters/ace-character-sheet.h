/* Who has each of the Ace's 128 characters.
 *
 * Nothing is shared out here. data/library/characters.fs does that while the Ace compiles, and
 * leaves a table of owners in the dictionary. This reads that table, and adds the art that names
 * its first character. */
#pragma once

#include "art/ace-art.h"
#include "dictionary/ace-dictionary.h"
#include "source/ace-source.h"

typedef struct {
    char *name;        /* of its word, or of the library's file that has that */
    char *definer;     /* that made its word, unless that is a sprite or a scene; or NULL */
    AceLocation where; /* line 0 if it has no source */
    const AceArt *art; /* or NULL */
    AceCharacterSet characters;
    guint count;
    bool borrows; /* as an AUTO scene does, so that others may be given its characters too */
} AceCharacterUser;

typedef struct {
    GPtrArray *arts;  /* all those of the source, placed */
    GPtrArray *users; /* of AceCharacterUser: the art in order, and then the others */
    const AceCharacterUser *owners[ACE_CHARACTERS]; /* or NULL. One that borrows comes last. */
    guint64 shapes[ACE_CHARACTERS];
    AceCharacterSet kept;
    AceCharacterSet asked; /* to be kept, by the program itself */
    AceCharacterSet left;  /* that could still be given out */
    guint wanted;          /* by the last call of CHARACTERS, or 0 */
} AceCharacterSheet;

/* @dictionary is what @source compiled to, before any shrinking. The result needs neither. */
AceCharacterSheet *ace_character_sheet_new(const AceSource *source,
                                           const AceDictionary *dictionary);
void ace_character_sheet_free(AceCharacterSheet *sheet);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AceCharacterSheet, ace_character_sheet_free)

/* Such as "61 left, 39 kept". */
char *ace_character_sheet_summarise(const AceCharacterSheet *sheet);

/* Gives an AUTO sprite, which may have been edited since, the first character that it had. */
void ace_character_sheet_place(const AceCharacterSheet *sheet, AceArt *art);

/* Lays out an AUTO scene. One of up to 64 characters keeps off those of others. A larger one
 * borrows them, and keeps off only those that are kept. */
gboolean ace_character_sheet_lay_out_scene(const AceCharacterSheet *sheet, AceArt *scene,
                                           GError **error);

/* Gives each AUTO sprite of @arts, which are those of @source, the first character that its word
 * has in @dictionary. That may have been shrunk. */
void ace_art_place_all(GPtrArray *arts, const AceSource *source, const AceDictionary *dictionary);

/* The same for one, which is taken to be the newest word with its name. */
void ace_art_place(AceArt *art, const AceDictionary *dictionary);

guint ace_character_set_count(const AceCharacterSet *set);

/* Such as "1–4, 9". */
char *ace_character_set_format(const AceCharacterSet *set);
