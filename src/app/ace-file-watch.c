/* Files that come from outside the window: changed on disk, dropped on it, lately used, or
 * recovered. */
#include "app/ace-recovery.h"
#include "app/ace-window-private.h"

#include <glib/gi18n.h>

#define MAX_RECENT 10

/* Changes on disk */

static void
check_front_file(AceWindow *self)
{
    AceDocument *document = ace_window_get_document(self);

    if (!document || !ace_document_notice_change(document))
        return;
    ace_notice_show(
        self->notice, GTK_MESSAGE_WARNING,
        gtk_text_buffer_get_modified(GTK_TEXT_BUFFER(document))
            ? _("reloading it would replace your changes, though Undo brings them back.")
            : _("another program has written it."),
        _("%s has changed on disk"), ace_document_get_title(document));
    ace_notice_set_topic(self->notice, document);
    ace_notice_offer(self->notice, _("Reload"), "win.reload",
                     g_variant_new_bytestring(ace_document_get_path(document)));
}

/* Another tab may have come to the front since the offer was made. */
static void
on_reload(GSimpleAction *action, GVariant *path, gpointer window)
{
    AceEditor *editor = ace_window_find_editor(window, g_variant_get_bytestring(path));
    AceDocument *document = editor ? ace_editor_get_document(editor) : NULL;
    g_autoptr(GError) error = NULL;

    ace_notice_hide(ACE_WINDOW(window)->notice);
    if (!document || !ace_document_get_path(document))
        return;
    ace_window_show_editor(window, editor);
    if (!ace_document_reload(document, &error))
        ace_notice_show(ACE_WINDOW(window)->notice, GTK_MESSAGE_ERROR, error->message,
                        _("Cannot open “%s”"), ace_document_get_title(document));
}

/* Drops */

static void
on_dropped(GtkWidget *widget, GdkDragContext *context, int x, int y, GtkSelectionData *data,
           guint kind, guint time, gpointer window)
{
    g_auto(GStrv) uris = gtk_selection_data_get_uris(data);

    for (char **uri = uris; uri && *uri; uri++) {
        g_autoptr(GFile) file = g_file_new_for_uri(*uri);
        ace_window_open(window, file);
    }
}

static GdkAtom
find_files(GdkDragContext *context)
{
    GdkAtom files = gdk_atom_intern_static_string("text/uri-list");
    return g_list_find(gdk_drag_context_list_targets(context), files) ? files : GDK_NONE;
}

static gboolean
on_drag_motion(GtkWidget *widget, GdkDragContext *context, int x, int y, guint time, gpointer data)
{
    if (find_files(context))
        gdk_drag_status(context, GDK_ACTION_COPY, time);
    return find_files(context) != GDK_NONE;
}

static gboolean
on_drag_drop(GtkWidget *widget, GdkDragContext *context, int x, int y, guint time, gpointer window)
{
    if (find_files(context))
        gtk_drag_get_data(window, context, find_files(context), time);
    return find_files(context) != GDK_NONE;
}

/* A text view would take the files' names as text, so it hands them to the window. */
static void
pass_on_drops(AceWindow *self, GtkWidget *view)
{
    g_signal_connect(view, "drag-motion", G_CALLBACK(on_drag_motion), NULL);
    g_signal_connect(view, "drag-drop", G_CALLBACK(on_drag_drop), self);
}

/* Recent files */

static int
compare_visits(gconstpointer first, gconstpointer second)
{
    return (int) (gtk_recent_info_get_modified((GtkRecentInfo *) second) -
                  gtk_recent_info_get_modified((GtkRecentInfo *) first));
}

static void
list_recent(AceWindow *self)
{
    GList *items =
        g_list_sort(gtk_recent_manager_get_items(gtk_recent_manager_get_default()), compare_visits);
    int count = 0;

    g_menu_remove_all(self->recent_menu);
    for (const GList *each = items; each && count < MAX_RECENT; each = each->next) {
        if (!gtk_recent_info_has_group(each->data, ACE_APP_ID) ||
            !gtk_recent_info_exists(each->data))
            continue;

        g_autoptr(GString) label = g_string_new(gtk_recent_info_get_display_name(each->data));
        g_string_replace(label, "_", "__", 0);

        g_autoptr(GMenuItem) item = g_menu_item_new(label->str, NULL);
        g_menu_item_set_action_and_target(item, "win.open-uri", "s",
                                          gtk_recent_info_get_uri(each->data));
        g_menu_insert_item(self->recent_menu, count++, item);
    }
    g_list_free_full(items, (GDestroyNotify) gtk_recent_info_unref);
}

void
ace_file_watch_remember(const char *path)
{
    g_autofree char *uri = g_filename_to_uri(path, NULL, NULL);
    GtkRecentData data = {.mime_type = "text/plain",
                          .app_name = "Acewright",
                          .app_exec = "acewright %u",
                          .groups = (char *[]){ACE_APP_ID, NULL}};

    gtk_recent_manager_add_full(gtk_recent_manager_get_default(), uri, &data);
}

static void
on_open_uri(GSimpleAction *action, GVariant *uri, gpointer window)
{
    g_autoptr(GFile) file = g_file_new_for_uri(g_variant_get_string(uri, NULL));
    ace_window_open(window, file);
}

/* Recovery */

static void
on_unprotected(AceWindow *self, const char *cause)
{
    ace_notice_show(self->notice, GTK_MESSAGE_WARNING, cause, "%s",
                    _("Cannot keep a recovery copy, so a crash would lose your changes"));
}

void
ace_file_watch_recover(AceWindow *self)
{
    g_autoptr(GPtrArray) documents = ace_recovery_claim();

    for (guint i = 0; i < documents->len; i++)
        ace_window_add_document(self, documents->pdata[i]);
    if (documents->len > 0)
        ace_notice_show(
            self->notice, GTK_MESSAGE_WARNING,
            _("Acewright did not close properly. Save what you want to keep, and close the rest."),
            ngettext("Recovered %u unsaved source", "Recovered %u unsaved sources", documents->len),
            documents->len);
}

void
ace_file_watch_add_editor(AceWindow *self, AceEditor *editor)
{
    AceDocument *document = ace_editor_get_document(editor);

    pass_on_drops(self, GTK_WIDGET(ace_editor_get_view(editor)));
    ace_recovery_protect(document);
    g_signal_connect_object(document, "unprotected", G_CALLBACK(on_unprotected), self,
                            G_CONNECT_SWAPPED);
}

void
ace_file_watch_add(AceWindow *self)
{
    static const GActionEntry actions[] = {
        {.name = "reload", .activate = on_reload, .parameter_type = "ay"},
        {.name = "open-uri", .activate = on_open_uri, .parameter_type = "s"},
    };

    g_action_map_add_action_entries(G_ACTION_MAP(self), actions, G_N_ELEMENTS(actions), self);
    gtk_drag_dest_set(GTK_WIDGET(self), GTK_DEST_DEFAULT_ALL, NULL, 0, GDK_ACTION_COPY);
    gtk_drag_dest_add_uri_targets(GTK_WIDGET(self));
    g_signal_connect(self, "drag-data-received", G_CALLBACK(on_dropped), self);
    g_signal_connect_object(gtk_recent_manager_get_default(), "changed", G_CALLBACK(list_recent),
                            self, G_CONNECT_SWAPPED);
    list_recent(self);

    /* The probe's pace is as good as any for a look at the file, and needs no help from its file
     * system. */
    g_signal_connect_swapped(self->probe, "sampled", G_CALLBACK(check_front_file), self);
}
