#include "characters/ace-character-sheet.h"

#include "art/ace-art-text.h"

#include <glib/gi18n.h>

#define TABLE "(CHARACTERS)"
#define LARGEST_BACKDROP 64 /* the characters of a scene that keeps off those of others */

/* A cell of the table. Any higher number is an address in the word that was given the character. */
enum {
    CELL_FREE,
    CELL_LENT,
    CELL_TEXT,
    CELL_USUAL,
    CELL_KEPT,
    CELL_NAMED,
};

/* Sets */

guint
ace_character_set_count(const AceCharacterSet *set)
{
    guint count = 0;

    for (guint code = 0; code < ACE_CHARACTERS; code++)
        count += set->has[code];
    return count;
}

char *
ace_character_set_format(const AceCharacterSet *set)
{
    GString *text = g_string_new(NULL);

    for (guint code = 0; code < ACE_CHARACTERS; code++) {
        if (set->has[code] && (code == 0 || !set->has[code - 1]))
            g_string_append_printf(text, "%s%u", text->len > 0 ? ", " : "", code);
        else if (set->has[code] && (code + 1 == ACE_CHARACTERS || !set->has[code + 1]))
            g_string_append_printf(text, "–%u", code);
    }
    return g_string_free(text, FALSE);
}

/* From a word to its source */

static const AceDefinition *
find_definition(const AceSource *source, const AceDictionary *dictionary, const AceWord *word)
{
    guint newer = 0;

    for (guint i = word->index + 1; i < dictionary->words->len; i++)
        newer += g_str_equal(ace_dictionary_word(dictionary, i)->name, word->name);
    return ace_source_find_definition(source, word->name, newer);
}

static AceArt *
find_art(const GPtrArray *arts, const AceDefinition *definition)
{
    for (guint i = 0; definition && i < arts->len; i++) {
        AceArt *art = arts->pdata[i];

        if (art->file == definition->where.file && art->first_line == definition->where.line)
            return art;
    }
    return NULL;
}

static bool
is_sprite(const AceWord *word)
{
    return word && word->definer && g_str_equal(word->definer->name, "SPRITE");
}

/* @word may be NULL. */
static void
place_as(AceArt *art, const AceDictionary *dictionary, const AceWord *word)
{
    if (art->is_auto && art->kind == ACE_ART_SPRITE)
        art->first = is_sprite(word)
                         ? ace_machine_peek(&dictionary->machine, word->parameters) % ACE_CHARACTERS
                         : 0;
}

void
ace_art_place(AceArt *art, const AceDictionary *dictionary)
{
    place_as(art, dictionary, ace_dictionary_word_named(dictionary, art->name));
}

void
ace_art_place_all(GPtrArray *arts, const AceSource *source, const AceDictionary *dictionary)
{
    for (guint i = dictionary->first_user_word; arts->len > 0 && i < dictionary->words->len; i++) {
        const AceWord *word = ace_dictionary_word(dictionary, i);
        AceArt *art =
            is_sprite(word) ? find_art(arts, find_definition(source, dictionary, word)) : NULL;

        if (art)
            place_as(art, dictionary, word);
    }
}

/* Users */

static void
user_free(gpointer data)
{
    AceCharacterUser *user = data;

    g_free(user->name);
    g_free(user->definer);
    g_free(user);
}

static AceCharacterUser *
add_user(AceCharacterSheet *sheet, const char *name, AceLocation where)
{
    AceCharacterUser *user = g_new0(AceCharacterUser, 1);

    user->name = g_strdup(name);
    user->where = where;
    g_ptr_array_add(sheet->users, user);
    return user;
}

static void
give(AceCharacterSheet *sheet, AceCharacterUser *user, guint code, guint64 shape)
{
    const AceCharacterUser *owner = sheet->owners[code];

    user->characters.has[code] = true;
    user->count++;
    sheet->left.has[code] &= user->borrows;
    if (!owner || (owner->borrows && !user->borrows)) {
        sheet->owners[code] = user;
        sheet->shapes[code] = shape;
    }
}

/* A scene has the blank space and character 0 among its tiles, and does not use them up. */
static void
add_art(AceCharacterSheet *sheet, const AceArt *art)
{
    AceCharacterUser *user =
        add_user(sheet, art->name, ace_location_new(art->file, art->first_line, 1, 0));

    user->art = art;
    if (art->kind == ACE_ART_TILE)
        user->definer = g_strdup(ace_art_forms[art->kind].definer);
    user->borrows = art->is_auto && art->kind == ACE_ART_SCENE;
    for (guint i = 0; i < art->count; i++) {
        if (ace_art_installs(art, i) && (art->kind != ACE_ART_SCENE || art->tiles[i]))
            give(sheet, user, (art->first + i) % ACE_CHARACTERS, art->tiles[i]);
    }
}

/* The user that stands for @word, which may be NULL. A library's words count as one. */
static AceCharacterUser *
find_user(AceCharacterSheet *sheet, const AceWord *word, const AceDefinition *definition)
{
    AceLocation where = definition ? definition->where : (AceLocation){0};
    g_autoptr(GBytes) library = definition ? ace_source_library_file(where.file) : NULL;
    const char *name = library ? where.file : word ? word->label : "CHARACTERS";

    for (guint i = 0; i < sheet->users->len; i++) {
        AceCharacterUser *user = sheet->users->pdata[i];

        if (user->where.file == where.file && (library || user->where.line == where.line) &&
            g_ascii_strcasecmp(user->name, name) == 0)
            return user;
    }

    AceCharacterUser *user = add_user(sheet, name, where);
    if (word && word->definer && !library && !is_sprite(word))
        user->definer = g_strdup(word->definer->label);
    return user;
}

/* The table */

/* Without <characters>, the cells are as that file starts with them. */
static guint
read_cell(const AceDictionary *dictionary, const AceWord *table, guint code)
{
    if (table)
        return ace_machine_peek16(&dictionary->machine, table->parameters + 2 * code);
    if (code == 0 || code == '\r' || code == ' ')
        return CELL_KEPT;
    return g_ascii_isdigit(code) || g_ascii_isupper(code) ? CELL_USUAL : CELL_FREE;
}

static guint64
read_shape(const AceMachine *machine, guint code)
{
    guint64 shape = 0;

    for (guint row = ACE_CHARACTER_SIZE; row-- > 0;)
        shape = shape << 8 | ace_machine_inspect(machine, ACE_ADDRESS_CHARACTERS +
                                                              code * ACE_CHARACTER_SIZE + row);
    return shape;
}

AceCharacterSheet *
ace_character_sheet_new(const AceSource *source, const AceDictionary *dictionary)
{
    AceCharacterSheet *sheet = g_new0(AceCharacterSheet, 1);
    const AceWord *table = ace_dictionary_word_named(dictionary, TABLE);

    sheet->arts = ace_art_find_in_source(source);
    sheet->users = g_ptr_array_new_with_free_func(user_free);
    sheet->wanted = table ? read_cell(dictionary, table, ACE_CHARACTERS) : 0;
    for (guint code = 0; code < ACE_CHARACTERS; code++) {
        guint cell = read_cell(dictionary, table, code);

        sheet->shapes[code] = read_shape(&dictionary->machine, code);
        sheet->left.has[code] = cell <= CELL_TEXT;
        sheet->kept.has[code] = cell > CELL_TEXT && cell <= CELL_NAMED;
        sheet->asked.has[code] = cell == CELL_KEPT && read_cell(dictionary, NULL, code) != cell;
    }
    ace_art_place_all(sheet->arts, source, dictionary);
    for (guint i = 0; i < sheet->arts->len; i++) {
        const AceArt *art = sheet->arts->pdata[i];

        if (!art->problem_line && art->kind != ACE_ART_MOVER)
            add_art(sheet, art);
    }
    for (guint code = 0; code < ACE_CHARACTERS; code++) {
        guint cell = read_cell(dictionary, table, code);

        sheet->kept.has[code] &= !sheet->owners[code] || sheet->owners[code]->borrows;
        if (cell <= CELL_NAMED)
            continue;

        const AceWord *word = ace_dictionary_word_at(dictionary, cell);
        AceCharacterUser *user =
            find_user(sheet, word, word ? find_definition(source, dictionary, word) : NULL);
        if (!user->characters.has[code])
            give(sheet, user, code,
                 user->art && user->count < user->art->count
                     ? user->art->tiles[user->count]
                     : read_shape(&dictionary->machine, code));
    }
    return sheet;
}

void
ace_character_sheet_free(AceCharacterSheet *sheet)
{
    g_ptr_array_unref(sheet->users);
    g_ptr_array_unref(sheet->arts);
    g_free(sheet);
}

char *
ace_character_sheet_summarise(const AceCharacterSheet *sheet)
{
    guint left = ace_character_set_count(&sheet->left);
    guint kept = ace_character_set_count(&sheet->kept);

    return g_strdup_printf(_("Characters: %u in use, %u kept, %u left"),
                           ACE_CHARACTERS - left - kept, kept, left);
}

/* For an editor */

void
ace_character_sheet_place(const AceCharacterSheet *sheet, AceArt *art)
{
    for (guint i = 0; i < sheet->users->len && art->is_auto && art->kind != ACE_ART_SCENE; i++) {
        const AceCharacterUser *user = sheet->users->pdata[i];
        const bool *first = memchr(user->characters.has, true, ACE_CHARACTERS);

        if (first && user->art && user->art->is_auto && g_str_equal(user->name, art->name))
            art->first = first - user->characters.has;
    }
}

gboolean
ace_character_sheet_lay_out_scene(const AceCharacterSheet *sheet, AceArt *scene, GError **error)
{
    g_autoptr(AceArt) trial = ace_art_copy(scene);
    AceCharacterSet taken = sheet->kept;

    for (guint code = 0; code < ACE_CHARACTERS; code++)
        taken.has[code] |= sheet->owners[code] && !sheet->owners[code]->borrows;

    bool fits = ace_art_lay_out_around(trial, &taken, NULL) && trial->count <= LARGEST_BACKDROP;
    return ace_art_lay_out_around(scene, fits ? &taken : &sheet->kept, error);
}
