#include "app/studio/ace-import-dialog.h"

#include "app/shell/ace-questions.h"
#include "app/studio/ace-art-paint.h"
#include "app/studio/ace-art-source.h"
#include "app/studio/ace-sprite-sheet-dialog.h"
#include "app/widgets/ace-panel.h"
#include "art/ace-import.h"
#include "media/ace-files.h"

#include <glib/gi18n.h>

#define PATTERNS "*.png *.jpg *.jpeg *.gif *.bmp *.tif *.tiff *.pbm *.pgm *.ppm *.pnm"
#define ROOM_FOR_DOUBLE_SIZE 680 /* in the window's height */

static gboolean
on_draw(GtkWidget *preview, cairo_t *cairo, const AceBitmap *bitmap)
{
    int scale = gtk_widget_get_allocated_width(preview) / ACE_SCREEN_WIDTH;

    cairo_set_source_rgb(cairo, 0, 0, 0);
    cairo_paint(cairo);
    ace_art_paint(cairo, bitmap, 0, 0, scale);
    return GDK_EVENT_PROPAGATE;
}

static char *
describe(const AceImport *import)
{
    const AceArt *scene = import->scene;
    GString *text = g_string_new(NULL);

    g_string_printf(text, _("It takes %u of the %u characters, and %u bytes."), scene->count,
                    ACE_CHARACTERS,
                    scene->count * ACE_CHARACTER_SIZE + scene->columns * scene->rows);
    if (import->losses->len == 0)
        g_string_append_printf(text, "\n%s", _("Nothing was lost."));
    for (guint i = 0; i < import->losses->len; i++)
        g_string_append_printf(text, "\n• %s", (const char *) import->losses->pdata[i]);
    return g_string_free(text, FALSE);
}

static bool
ask(AceShell *shell, AceTabs *tabs, AceImport *import)
{
    g_autoptr(GtkBuilder) builder =
        gtk_builder_new_from_resource(ACE_RESOURCES "/studio/import-dialog.ui");
    GtkWindow *parent = ace_shell_get_window(shell);
    GtkWidget *dialog = gtk_dialog_new_with_buttons(
        _("Import a Picture"), parent, GTK_DIALOG_MODAL | GTK_DIALOG_USE_HEADER_BAR, _("_Cancel"),
        GTK_RESPONSE_CANCEL, _("_Import"), GTK_RESPONSE_ACCEPT, NULL);
    GtkWidget *preview = GTK_WIDGET(gtk_builder_get_object(builder, "preview"));
    GtkEntry *name = GTK_ENTRY(gtk_builder_get_object(builder, "name"));
    GtkWidget *reason = GTK_WIDGET(gtk_builder_get_object(builder, "reason"));
    int scale = gtk_widget_get_allocated_height(GTK_WIDGET(parent)) >= ROOM_FOR_DOUBLE_SIZE ? 2 : 1;
    g_autofree char *summary = describe(import);
    g_autofree char *suggestion = ace_asset_text_choose_name(tabs, ACE_IMPORT_NAME);
    bool done = false;

    gtk_container_add(GTK_CONTAINER(gtk_dialog_get_content_area(GTK_DIALOG(dialog))),
                      GTK_WIDGET(gtk_builder_get_object(builder, "content")));
    gtk_dialog_set_default_response(GTK_DIALOG(dialog), GTK_RESPONSE_ACCEPT);
    gtk_window_set_resizable(GTK_WINDOW(dialog), FALSE);
    gtk_widget_set_size_request(preview, scale * ACE_SCREEN_WIDTH, scale * ACE_SCREEN_HEIGHT);
    ace_panel_name(preview, _("Preview"));
    g_signal_connect(preview, "draw", G_CALLBACK(on_draw), import->scene->frames->pdata[0]);
    gtk_label_set_text(GTK_LABEL(gtk_builder_get_object(builder, "summary")), summary);
    gtk_entry_set_text(name, suggestion);
    gtk_widget_grab_focus(GTK_WIDGET(name));
    while (!done && gtk_dialog_run(GTK_DIALOG(dialog)) == GTK_RESPONSE_ACCEPT) {
        g_autoptr(GError) error = NULL;

        g_free(import->scene->name);
        import->scene->name = g_strstrip(g_strdup(gtk_entry_get_text(name)));
        done = ace_art_source_insert(tabs, import->scene, &error);
        gtk_label_set_text(GTK_LABEL(reason), error ? error->message : "");
        gtk_widget_set_visible(reason, !done);
    }
    gtk_widget_destroy(dialog);
    return done;
}

bool
ace_import_dialog_run(AceShell *shell, AceTabs *tabs, bool as_sprites)
{
    g_autofree char *path =
        ace_shell_choose_file(shell, _("Choose a Picture"), NULL, _("Images"), PATTERNS);
    g_autoptr(GError) error = NULL;
    g_autoptr(GBytes) file = path ? ace_file_read_small(path, &error) : NULL;
    g_autoptr(AceImport) import = file && !as_sprites ? ace_import_new(file, &error) : NULL;
    g_autoptr(AceShades) sheet = file && as_sprites ? ace_image_file_read(file, &error) : NULL;

    if (error) {
        g_autofree char *name = g_filename_display_basename(path);

        ace_notice_show(ace_shell_get_notice(shell), GTK_MESSAGE_ERROR, error->message,
                        _("Cannot import “%s”"), name);
    }
    if (import || sheet)
        ace_shell_set_input(shell, ACE_INPUT_PICTURE, path);
    if (sheet)
        return ace_sprite_sheet_dialog_run(ace_shell_get_window(shell), tabs, sheet);
    return import && ask(shell, tabs, import);
}
