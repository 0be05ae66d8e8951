#include "app/studio/ace-art-source.h"

#include "app/assets/ace-asset-text.h"
#include "art/ace-art-overlap.h"
#include "base/ace-error.h"
#include "base/ace-text.h"
#include "ide/ace-insertion.h"
#include "levels/ace-levels-write.h"

#include <glib/gi18n.h>

#define ARTS_KEY "ace-arts"
#define WATCHED_KEY "ace-arts-watched"

static void
forget_arts(GObject *document)
{
    g_object_set_data(document, ARTS_KEY, NULL);
}

const GPtrArray *
ace_art_source_list(AceDocument *document)
{
    GObject *object = G_OBJECT(document);

    if (!g_object_get_data(object, WATCHED_KEY)) {
        g_signal_connect(object, "changed", G_CALLBACK(forget_arts), NULL);
        g_object_set_data(object, WATCHED_KEY, object);
    }
    if (!g_object_get_data(object, ARTS_KEY)) {
        g_autofree char *text = ace_document_get_text(document);

        g_object_set_data_full(object, ARTS_KEY, ace_art_find(text),
                               (GDestroyNotify) g_ptr_array_unref);
    }
    return g_object_get_data(object, ARTS_KEY);
}

int
ace_art_source_find(AceDocument *document, guint line)
{
    const GPtrArray *arts = ace_art_source_list(document);

    for (guint i = 0; i < arts->len; i++) {
        if (line >= ((AceArt *) arts->pdata[i])->first_line &&
            line <= ((AceArt *) arts->pdata[i])->last_line)
            return (int) i;
    }
    return -1;
}

AceCharacterSheet *
ace_art_source_read_sheet(AceTabs *tabs)
{
    AceDocument *document = ace_tabs_get_document(tabs);
    const AceCheck *check = document ? ace_document_get_check(document) : NULL;

    return check && check->stacks
               ? ace_character_sheet_new(check->stacks->source, check->stacks->dictionary)
               : NULL;
}

static gboolean
prepare(AceTabs *tabs, AceArt *art, GError **error)
{
    g_autoptr(AceSource) source = ace_tabs_read_source(tabs);
    const char *file = ace_document_get_file(ace_tabs_get_document(tabs));
    g_autoptr(AceCharacterSheet) sheet =
        art->is_auto && art->kind == ACE_ART_SCENE ? ace_art_source_read_sheet(tabs) : NULL;

    if (art->is_auto && art->kind != ACE_ART_TILE && art->first_line > 0 &&
        !ace_asset_text_has_library(source, ACE_CHARACTERS_LIBRARY, file, art->first_line))
        return ace_fail(error, G_IO_ERROR_NOT_FOUND,
                        _("AUTO needs the line “%s” before all the art"),
                        "\\ @include " ACE_CHARACTERS_LIBRARY);
    if (gtk_text_view_get_editable(ace_editor_get_view(ace_tabs_get_editor(tabs))))
        return sheet ? ace_character_sheet_lay_out_scene(sheet, art, error)
                     : ace_art_lay_out_among(art, source, file, error);
    g_set_error_literal(error, G_IO_ERROR, G_IO_ERROR_READ_ONLY,
                        _("this file is the library’s, and cannot be changed"));
    return FALSE;
}

gboolean
ace_art_source_rewrite(AceTabs *tabs, AceArt *art, GError **error)
{
    GtkTextBuffer *buffer = GTK_TEXT_BUFFER(ace_tabs_get_document(tabs));
    GtkTextIter start;
    GtkTextIter end;

    if (!prepare(tabs, art, error))
        return FALSE;
    gtk_text_buffer_get_iter_at_line(buffer, &start, (int) art->first_line - 1);
    gtk_text_buffer_get_iter_at_line(buffer, &end, (int) art->last_line - 1);
    gtk_text_iter_forward_line(&end);

    g_autofree char *old = gtk_text_iter_get_text(&start, &end);
    g_autofree char *plain = ace_text_unify_newlines(old);
    g_autofree char *text = ace_art_write(art, plain);
    return ace_asset_text_rewrite(tabs, (AceLines){NULL, art->first_line, art->last_line}, text,
                                  error);
}

/* New art */

/* It goes before the first map, so that every map can have it. */
static gboolean
insert_tile(AceTabs *tabs, const AceSource *source, const char *name, GError **error)
{
    AceDocument *document = ace_tabs_get_document(tabs);
    const AceLevels *levels = source->levels;
    char letter = ace_levels_choose_letter(levels, name);
    g_autofree char *text = ace_levels_write_tile(ace_tile_flags[0], name, letter, 0);
    int around = ace_art_source_find(document, ace_document_locate(document, NULL).line);
    const AceArt *beside = around >= 0 ? ace_art_source_list(document)->pdata[around] : NULL;
    const char *file = beside ? ace_document_get_file(document) : NULL;
    guint after = beside ? beside->last_line : 0;

    if (!letter)
        return ace_fail(error, G_IO_ERROR_NO_SPACE, "%s", _("no letter is left for another tile"));
    if (levels->maps->len > 0) {
        AceLevelChange change = ace_levels_add_tile(source, levels->maps->pdata[0], text);

        file = change.file;
        after = change.first - 1;
        g_free(change.text);
    }
    return ace_asset_text_insert(tabs, file, after, ACE_LEVELS_LIBRARY, text, error);
}

/* A source of its own may use these names, but a project would lose words that its art needs. */
static gboolean
check_name(const char *name, GError **error)
{
    static const char *const needed[] = {"AUTO", "TILE", "MOVER", NULL};
    g_autofree char *upper = g_ascii_strup(name, -1);

    if (g_strv_contains(needed, upper))
        return ace_fail(error, G_IO_ERROR_INVALID_ARGUMENT,
                        _("%s cannot be its name, as art is written with that word"), upper);
    return ace_art_check_name(name, error);
}

gboolean
ace_art_source_insert(AceTabs *tabs, AceArt *art, GError **error)
{
    AceDocument *document = ace_tabs_get_document(tabs);
    GtkTextBuffer *buffer = GTK_TEXT_BUFFER(document);
    AceLocation place = ace_document_locate(document, NULL);
    int around = ace_art_source_find(document, place.line);
    g_autofree char *whole = ace_document_get_text(document);
    g_autoptr(AceSource) source = ace_tabs_read_source(tabs);
    GtkTextIter at;

    if (art->kind < ACE_ART_TILE)
        art->is_auto = ace_art_suits_auto(source);
    if (!check_name(art->name, error) || !prepare(tabs, art, error))
        return FALSE;
    if (art->kind == ACE_ART_TILE)
        return insert_tile(tabs, source, art->name, error);
    place.line = place.end_line =
        around >= 0 ? ((AceArt *) ace_art_source_list(document)->pdata[around])->last_line + 1
                    : ace_insertion_find_line(place.file, whole, place.line + (place.column > 1));
    gtk_text_buffer_get_iter_at_line(buffer, &at, (int) place.line - 1);

    g_autofree char *lines = ace_art_write(art, NULL);
    const char *library = art->is_auto ? ACE_CHARACTERS_LIBRARY : ace_art_forms[art->kind].library;
    g_autofree char *include = g_strdup_printf("\\ @include %s\n\n", library);
    g_autofree char *lead = g_strconcat(
        gtk_text_iter_starts_line(&at) ? "" : "\n", around >= 0 ? "\n" : "",
        ace_asset_text_has_library(source, library, place.file, place.line) ? "" : include, NULL);
    g_autofree char *text =
        g_strconcat(lead, lines, gtk_text_iter_ends_line(&at) ? "" : "\n", NULL);
    int offset = gtk_text_iter_get_offset(&at) + (int) strlen(lead);

    ace_document_replace(document, ace_document_locate(document, &at), text);
    gtk_text_buffer_get_iter_at_offset(buffer, &at, offset);
    ace_editor_go_to(ace_tabs_get_editor(tabs), ace_document_locate(document, &at));
    return TRUE;
}
