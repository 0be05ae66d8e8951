#include "app/files/ace-recent-files.h"

#include "app/widgets/ace-panel.h"

#define MAX_RECENT 10

struct _AceRecentFiles {
    GObject parent;
    GMenu *menu;
    GStrv listed; /* the URIs in it */
};

ACE_DEFINE_OBJECT_WITH(AceRecentFiles, ace_recent_files, finalize)

static int
compare_visits(gconstpointer first, gconstpointer second)
{
    return (int) (gtk_recent_info_get_modified((GtkRecentInfo *) second) -
                  gtk_recent_info_get_modified((GtkRecentInfo *) first));
}

/* The URIs, latest first. */
static GStrv
read_list(void)
{
    GList *items =
        g_list_sort(gtk_recent_manager_get_items(gtk_recent_manager_get_default()), compare_visits);
    g_autoptr(GStrvBuilder) uris = g_strv_builder_new();
    int count = 0;

    for (const GList *each = items; each && count < MAX_RECENT; each = each->next) {
        if (gtk_recent_info_has_group(each->data, ACE_APP_ID) &&
            gtk_recent_info_exists(each->data)) {
            g_strv_builder_add(uris, gtk_recent_info_get_uri(each->data));
            count++;
        }
    }
    g_list_free_full(items, (GDestroyNotify) gtk_recent_info_unref);
    return g_strv_builder_end(uris);
}

static void
add_item(GMenu *menu, const char *uri)
{
    g_autoptr(GtkRecentInfo) info =
        gtk_recent_manager_lookup_item(gtk_recent_manager_get_default(), uri, NULL);

    ace_panel_add_menu_item(menu, gtk_recent_info_get_display_name(info), "win.open-uri",
                            g_variant_new_string(uri));
}

/* The desktop's list changes whenever any program writes it. To fill the menu again for nothing
 * would take an item from under the pointer or the focus. */
static void
list_recent(AceRecentFiles *self)
{
    g_auto(GStrv) uris = read_list();

    if (self->listed && g_strv_equal((const char **) uris, (const char **) self->listed))
        return;
    g_menu_remove_all(self->menu);
    for (char **uri = uris; *uri; uri++)
        add_item(self->menu, *uri);
    g_strfreev(self->listed);
    self->listed = g_steal_pointer(&uris);
}

void
ace_recent_files_add(AceRecentFiles *self, const char *path)
{
    GtkRecentManager *manager = gtk_recent_manager_get_default();
    g_autofree char *uri = g_filename_to_uri(path, NULL, NULL);

    /* GTK 3 drops the groups if the low byte of the first one's address is zero. So that is odd. */
    static _Alignas(2) char spaced_group[] = " " ACE_APP_ID;
    GtkRecentData data = {.mime_type = "text/plain",
                          .app_name = "Acewright",
                          .app_exec = "acewright %u",
                          .groups = (char *[]){spaced_group + 1, NULL}};

    gtk_recent_manager_add_full(manager, uri, &data);

    /* GTK stores its list when it emits this, which by itself it does a quarter of a second later.
     * That is soon enough for a file that only moves up. */
    if (!g_strv_contains((const char **) self->listed, uri))
        g_signal_emit_by_name(manager, "changed");
    else
        list_recent(self);
}

static void
ace_recent_files_finalize(GObject *object)
{
    g_strfreev(ACE_RECENT_FILES(object)->listed);
    G_OBJECT_CLASS(ace_recent_files_parent_class)->finalize(object);
}

AceRecentFiles *
ace_recent_files_new(GMenu *menu)
{
    AceRecentFiles *self = g_object_new(ACE_TYPE_RECENT_FILES, NULL);

    self->menu = menu;
    ace_connect(gtk_recent_manager_get_default(), "changed", list_recent, self);
    list_recent(self);
    return self;
}
