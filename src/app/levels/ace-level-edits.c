#include "app/levels/ace-level-edits.h"

#include "art/ace-art.h"

#include <glib/gi18n.h>

#define FLOOR '#'

/* What a project's first map can be drawn with. One with no flags is a place. */
static const struct {
    const char *flags, *name;
    char letter;
    guint64 shape;
} starters[] = {
    {"SOLID", "BRICK", FLOOR, 0x00EFEFEF00FEFEFE},
    {"PLATFORM", "LEDGE", '=', 0x000000002244FFFF},
    {"DEADLY", "SPIKE", '^', 0xEEEEEE4444440000},
    {"8", "COIN", 'o', 0x00183C2C2C3C1800},
    {NULL, "ENTRANCE", 'e', 0},
};

void
ace_level_edits_refuse(AceAssetHost *host, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);

    g_autoptr(GError) error = g_error_new_valist(G_IO_ERROR, G_IO_ERROR_FAILED, format, arguments);
    va_end(arguments);
    ace_asset_host_report(host, error);
}

bool
ace_level_edits_apply(AceAssetHost *host, AceLevelChange change)
{
    g_autofree char *text = change.text;

    if (!*text && change.last < change.first)
        return true;
    return ace_asset_host_rewrite(host, (AceLines){change.file, change.first, change.last}, text);
}

char *
ace_level_edits_read_name(AceAssetHost *host, const AceSource *source, GtkEntry *entry,
                          const char *stem)
{
    g_autofree char *name = g_strstrip(g_strdup(gtk_entry_get_text(entry)));
    g_autofree char *upper = g_ascii_strup(name, -1);
    g_autoptr(GError) error = NULL;

    if (!*name)
        return ace_asset_text_choose_name(ace_asset_host_get_tabs(host), stem);
    if (!ace_art_check_name(name, &error))
        ace_asset_host_report(host, error);
    else if (ace_source_find_definition(source, upper, 0))
        ace_level_edits_refuse(host, _("the project has a word called “%s” already"), name);
    else
        return g_steal_pointer(&name);
    return NULL;
}

static void
write_starters(GString *text, AceTabs *tabs)
{
    for (guint i = 0; i < G_N_ELEMENTS(starters); i++) {
        g_autofree char *name = ace_asset_text_choose_name(tabs, starters[i].name);
        g_autofree char *lines = starters[i].flags
                                     ? ace_levels_write_tile(starters[i].flags, name,
                                                             starters[i].letter, starters[i].shape)
                                     : ace_levels_write_spot(name, starters[i].letter);

        g_string_append_printf(text, "%s\n", lines);
    }
}

bool
ace_level_edits_add_map(AceAssetHost *host, const AceSource *source, const AceLevelMap *after,
                        const char *name, AceTileMap *tiles, guint room_rows)
{
    const GPtrArray *known = source->levels->tiles;
    const AceTile *last = known->len > 0 ? known->pdata[known->len - 1] : NULL;
    g_autoptr(GString) text = g_string_new(NULL);

    if (!last) {
        write_starters(text, ace_asset_host_get_tabs(host));
        for (int x = 0; x < tiles->width; x++)
            ace_tile_map_set(tiles, x, tiles->height - 1, FLOOR);
    }

    g_autofree char *lines = ace_levels_write_map(name, tiles, room_rows);
    g_string_append(text, lines);
    if (after)
        return ace_asset_host_insert(host, after->where.file, after->last_line, NULL, text->str);
    if (last)
        return ace_asset_host_insert(host, last->where.file, last->last_line, NULL, text->str);
    return ace_asset_host_insert(host, NULL, 0, ACE_LEVELS_LIBRARY, text->str);
}
