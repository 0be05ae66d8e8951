#include "app/files/ace-recent-files.h"

#define MAX_RECENT 10

struct _AceRecentFiles {
    GObject parent;
    GMenu *menu;
};

G_DEFINE_FINAL_TYPE(AceRecentFiles, ace_recent_files, G_TYPE_OBJECT)

static int
compare_visits(gconstpointer first, gconstpointer second)
{
    return (int) (gtk_recent_info_get_modified((GtkRecentInfo *) second) -
                  gtk_recent_info_get_modified((GtkRecentInfo *) first));
}

static void
list_recent(AceRecentFiles *self)
{
    GList *items =
        g_list_sort(gtk_recent_manager_get_items(gtk_recent_manager_get_default()), compare_visits);
    int count = 0;

    g_menu_remove_all(self->menu);
    for (const GList *each = items; each && count < MAX_RECENT; each = each->next) {
        if (!gtk_recent_info_has_group(each->data, ACE_APP_ID) ||
            !gtk_recent_info_exists(each->data))
            continue;

        g_autoptr(GString) label = g_string_new(gtk_recent_info_get_display_name(each->data));
        g_string_replace(label, "_", "__", 0);

        g_autoptr(GMenuItem) item = g_menu_item_new(label->str, NULL);
        g_menu_item_set_action_and_target(item, "win.open-uri", "s",
                                          gtk_recent_info_get_uri(each->data));
        g_menu_insert_item(self->menu, count++, item);
    }
    g_list_free_full(items, (GDestroyNotify) gtk_recent_info_unref);
}

void
ace_recent_files_add(AceRecentFiles *self, const char *path)
{
    g_autofree char *uri = g_filename_to_uri(path, NULL, NULL);
    GtkRecentData data = {.mime_type = "text/plain",
                          .app_name = "Acewright",
                          .app_exec = "acewright %u",
                          .groups = (char *[]){ACE_APP_ID, NULL}};

    gtk_recent_manager_add_full(gtk_recent_manager_get_default(), uri, &data);
}

static void
ace_recent_files_class_init(AceRecentFilesClass *class)
{
}

static void
ace_recent_files_init(AceRecentFiles *self)
{
}

AceRecentFiles *
ace_recent_files_new(GMenu *menu)
{
    AceRecentFiles *self = g_object_new(ACE_TYPE_RECENT_FILES, NULL);

    self->menu = menu;
    g_signal_connect_object(gtk_recent_manager_get_default(), "changed", G_CALLBACK(list_recent),
                            self, G_CONNECT_SWAPPED);
    list_recent(self);
    return self;
}
