/* The command `picture`. */
#include "cli/cli-commands.h"

#include "art/ace-art-text.h"
#include "art/ace-import.h"
#include "art/ace-sprite-sheet.h"
#include "media/ace-files.h"

#include <glib/gi18n.h>

#define WIDEST_GAP 65535

static void
print_notes(const char *shown, const GPtrArray *notes)
{
    for (guint i = 0; i < notes->len; i++)
        cli_note((AceLocation){.file = shown}, notes->pdata[i]);
}

static CliStatus
print_scene(GBytes *file, const char *shown, const char *name)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(AceImport) import = ace_import_new(file, &error);

    if (!import)
        return cli_fail(CLI_FAULTY, shown, "%s", error->message);
    g_free(import->scene->name);
    import->scene->name = g_strdup(name);

    g_autofree char *text = ace_art_write(import->scene, NULL);
    cli_print("%s\n%s", ACE_ART_INCLUDE, text);
    print_notes(shown, import->losses);
    return CLI_DONE;
}

static CliStatus
print_sprites(GBytes *file, const char *shown, const char *name, const AceSheetGrid *grid)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(AceShades) image = ace_image_file_read(file, &error);
    g_autoptr(AceSpriteSheet) sheet =
        image ? ace_sprite_sheet_new(image, grid, name, &error) : NULL;

    if (!sheet)
        return cli_fail(CLI_FAULTY, shown, "%s", error->message);
    cli_print("\\ @include %s\n", grid->kind == ACE_ART_SPRITE ? ACE_CHARACTERS_LIBRARY
                                                               : ace_art_forms[grid->kind].library);
    for (guint i = 0; i < sheet->sprites->len; i++) {
        AceArt *sprite = sheet->sprites->pdata[i];

        sprite->is_auto = grid->kind == ACE_ART_SPRITE;

        g_autofree char *text = ace_art_write(sprite, NULL);
        cli_print("\n%s", text);
    }
    print_notes(shown, sheet->notes);
    return CLI_DONE;
}

/* @grid is NULL for a scene. */
static CliStatus
print_picture(const char *path, const char *name, const AceSheetGrid *grid)
{
    bool is_piped = g_str_equal(path, "-");
    const char *shown = is_piped ? "<stdin>" : path;
    g_autoptr(GError) error = NULL;
    g_autoptr(GBytes) file =
        is_piped ? ace_file_read_standard_input(&error) : ace_file_read_small(path, &error);

    if (!file)
        return cli_fail(CLI_MISUSED, shown, _("cannot read this file: %s"), error->message);
    return grid ? print_sprites(file, shown, name ? name : ACE_SPRITE_SHEET_NAME, grid)
                : print_scene(file, shown, name ? name : ACE_IMPORT_NAME);
}

/* "16x8", or "16" for both. NULL leaves @pair as it is. */
static bool
parse_pair(const char *text, int least, AcePixels most, AcePixels *pair)
{
    if (!text)
        return true;

    g_auto(GStrv) parts = g_strsplit_set(text, "xX", 2);
    gint64 x = 0;
    gint64 y = 0;
    bool is_good = parts[0] && g_ascii_string_to_signed(parts[0], 10, least, most.x, &x, NULL) &&
                   g_ascii_string_to_signed(parts[parts[1] != NULL], 10, least, most.y, &y, NULL);

    *pair = (AcePixels){(int) x, (int) y};
    return is_good;
}

CliStatus
cli_picture(char **arguments, const char *summary)
{
    g_autofree char *name = NULL;
    g_autofree char *cell = NULL;
    g_autofree char *margin = NULL;
    g_autofree char *gap = NULL;
    gboolean as_frames = FALSE;
    gboolean as_movers = FALSE;
    gboolean inverts = FALSE;
    const GOptionEntry entries[] = {
        {"name", 0, 0, G_OPTION_ARG_FILENAME, &name,
         N_("Its name; PICTURE by default, or FIGURE for sprites"), N_("WORD")},
        {"sprites", 0, 0, G_OPTION_ARG_FILENAME, &cell,
         N_("Cut the image into sprites of this many pixels, such as 16x8"), N_("SIZE")},
        {"margin", 0, 0, G_OPTION_ARG_FILENAME, &margin,
         N_("The pixels to the left of the first sprite, and above it"), N_("SIZE")},
        {"gap", 0, 0, G_OPTION_ARG_FILENAME, &gap, N_("The pixels between sprites"), N_("SIZE")},
        {"frames", 0, 0, G_OPTION_ARG_NONE, &as_frames, N_("Make them the frames of one sprite"),
         NULL},
        {"movers", 0, 0, G_OPTION_ARG_NONE, &as_movers,
         N_("Make them movers, which move by the pixel"), NULL},
        {"invert", 0, 0, G_OPTION_ARG_NONE, &inverts, N_("Exchange their lit and dark pixels"),
         NULL},
        G_OPTION_ENTRY_NULL,
    };
    g_autoptr(GOptionContext) context = g_option_context_new(_("IMAGE"));
    g_auto(GStrv) rest = g_strdupv(arguments);
    g_autoptr(GError) error = NULL;

    g_option_context_set_summary(context, summary);
    g_option_context_add_main_entries(context, entries, GETTEXT_PACKAGE);
    if (!g_option_context_parse_strv(context, &rest, &error))
        return cli_misuse("%s", error->message);

    char **files = rest + 1 + (g_strcmp0(rest[1], "--") == 0);
    if (g_strv_length(files) != 1)
        return cli_misuse("%s", _("name one image, or “-” for standard input"));
    if (name && !ace_art_check_name(name, &error))
        return cli_misuse("%s", error->message);

    AceSheetGrid grid = {.as_frames = as_frames,
                         .inverts = inverts,
                         .kind = as_movers ? ACE_ART_MOVER : ACE_ART_SPRITE};
    AcePixels widest = {WIDEST_GAP, WIDEST_GAP};
    if (!cell && (margin || gap || as_frames || as_movers || inverts))
        return cli_misuse("%s",
                          _("--margin, --gap, --frames, --movers and --invert need --sprites"));
    if (!parse_pair(cell, 1, (AcePixels){ACE_SPRITE_SHEET_WIDEST, ACE_SCREEN_HEIGHT}, &grid.cell))
        return cli_misuse(_("--sprites takes a size in pixels, such as 8 or 16x8, up to %dx%d"),
                          ACE_SPRITE_SHEET_WIDEST, ACE_SCREEN_HEIGHT);
    if (!parse_pair(margin, 0, widest, &grid.margin) || !parse_pair(gap, 0, widest, &grid.gap))
        return cli_misuse("%s", _("--margin and --gap take a size in pixels, such as 1 or 2x0"));
    return print_picture(*files, name, cell ? &grid : NULL);
}
