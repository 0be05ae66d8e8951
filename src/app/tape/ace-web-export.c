#include "app/tape/ace-web-export.h"

#include "app/shell/ace-questions.h"
#include "source/ace-source-read.h"

#include <glib/gi18n.h>

static void
on_open_page(GSimpleAction *action, GVariant *uri, gpointer shell)
{
    g_autoptr(GError) error = NULL;

    if (!gtk_show_uri_on_window(ace_shell_get_window(shell), g_variant_get_string(uri, NULL),
                                GDK_CURRENT_TIME, &error))
        ace_notice_show(ace_shell_get_notice(shell), GTK_MESSAGE_ERROR, error->message, "%s",
                        _("Cannot open the page in a browser"));
}

void
ace_web_export_add_actions(AceShell *shell)
{
    static const GActionEntry action = {"open-page", on_open_page, .parameter_type = "s"};

    ace_shell_add_actions(shell, &action, 1, shell);
}

static void
build(GTask *task, gpointer object, gpointer request, GCancellable *cancellable)
{
    GError *error = NULL;
    AceWebPage *page = ace_web_page_build(request, &error);

    if (page)
        g_task_return_pointer(task, page, (GDestroyNotify) ace_web_page_free);
    else
        g_task_return_error(task, error);
}

/* Meanwhile the window is drawn, but takes no command. */
static AceWebPage *
wait_for_page(const AceWebPageRequest *request, GError **error)
{
    g_autoptr(GTask) task = g_task_new(NULL, NULL, NULL, NULL);
    GtkWidget *grab = gtk_invisible_new();

    g_task_set_task_data(task, (gpointer) request, NULL);
    g_task_run_in_thread(task, build);
    gtk_grab_add(grab);
    while (!g_task_get_completed(task))
        g_main_context_iteration(NULL, TRUE);
    gtk_widget_destroy(grab);
    return g_task_propagate_pointer(task, error);
}

gboolean
ace_web_export(AceShell *shell, const AceWebPageRequest *request, const char *chosen,
               GError **error)
{
    AceNotice *notice = ace_shell_get_notice(shell);
    const char *missing = ace_web_page_is_named(chosen) ? "" : ACE_WEB_PAGE_EXTENSION;
    g_autoptr(AceWebPage) page = wait_for_page(request, error);
    g_autofree char *shown = page ? ace_shell_write_chosen_file(shell, chosen, missing, page->html,
                                                                ACE_INPUT_NONE, error)
                                  : NULL;

    if (!shown)
        return FALSE;

    g_autofree char *path = g_strconcat(chosen, missing, NULL);
    g_autofree char *uri = g_filename_to_uri(path, NULL, NULL);
    ace_notice_show(notice, page->warning ? GTK_MESSAGE_WARNING : GTK_MESSAGE_INFO,
                    page->warning ? page->warning : page->remark, _("Exported %s"), shown);
    ace_notice_offer(notice, _("Open in Browser"), "win.open-page", g_variant_new_string(uri));
    return TRUE;
}

void
ace_web_export_running(AceShell *shell, AceEmulator *emulator, const char *stem)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(GBytes) snapshot = ace_emulator_snapshot(emulator);
    g_autofree AceRom *builtin = g_new(AceRom, 1);
    g_autofree char *suggestion = g_strconcat(stem, ACE_WEB_PAGE_EXTENSION, NULL);
    g_autofree char *chosen = ace_shell_choose_file(shell, _("Save as a Web Page"), suggestion,
                                                    _("Web pages"), "*" ACE_WEB_PAGE_EXTENSION);

    if (!chosen)
        return;
    ace_rom_get_builtin(builtin);

    g_autoptr(AceImage) image = ace_image_load(snapshot, builtin, ACE_MODEL_DEFAULT, &error);
    g_autoptr(AceSource) source = ace_source_read("", "", NULL);
    g_autofree char *name = ace_export_choose_name(NULL, stem);
    AceWebPageRequest request = {source, image, stem, name, .rom = ace_emulator_get_rom(emulator)};

    const AceRunning *running = ace_emulator_get_running(emulator);
    if (running) {
        source->title = g_strdup(running->source->title);
        source->pad = running->source->pad;
    }
    ace_emulator_equip(emulator, source);
    if (!image || !ace_web_export(shell, &request, chosen, &error))
        ace_notice_show(ace_shell_get_notice(shell), GTK_MESSAGE_ERROR, error->message, "%s",
                        _("Cannot make a web page"));
}
