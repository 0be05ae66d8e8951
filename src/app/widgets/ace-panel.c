#include "app/widgets/ace-panel.h"

#define REFRESH_KEY "ace-refresh"
#define SUBJECT_KEY "ace-subject"
#define STORE_KEY "ace-store"

typedef void (*Refresh)(GtkWidget *panel);

GtkWidgetClass *
ace_panel_set_template(gpointer class, const char *name)
{
    g_autofree char *path = g_strconcat(ACE_RESOURCES "/", name, ".ui", NULL);

    gtk_widget_class_set_template_from_resource(class, path);
    return class;
}

static void
refresh_if_seen(GtkWidget *panel)
{
    if (gtk_widget_get_mapped(panel))
        ((Refresh) g_object_get_data(G_OBJECT(panel), REFRESH_KEY))(panel);
}

void
ace_panel_follow(GtkWidget *panel, gpointer subject, Refresh refresh)
{
    AceSubject *old = g_object_get_data(G_OBJECT(panel), SUBJECT_KEY);

    if (old)
        g_signal_handlers_disconnect_by_func(old, refresh_if_seen, panel);
    else
        g_signal_connect_after(panel, "map", G_CALLBACK(refresh_if_seen), NULL);
    g_object_set_data(G_OBJECT(panel), REFRESH_KEY, (gpointer) refresh);
    g_object_set_data_full(G_OBJECT(panel), SUBJECT_KEY, g_object_ref(subject), g_object_unref);
    ace_connect(subject, "sampled", refresh_if_seen, panel);
    refresh_if_seen(panel);
}

/* A stack that loses the focus with its page gives it to the next, so the outermost goes last. */
void
ace_panel_show(gpointer panel)
{
    for (GtkWidget *parent; (parent = gtk_widget_get_parent(panel)); panel = parent) {
        if (GTK_IS_NOTEBOOK(parent)) {
            gtk_notebook_set_current_page(GTK_NOTEBOOK(parent),
                                          gtk_notebook_page_num(GTK_NOTEBOOK(parent), panel));
            g_object_notify(G_OBJECT(parent), "page");
        } else if (GTK_IS_STACK(parent)) {
            gtk_stack_set_visible_child(GTK_STACK(parent), panel);
            gtk_widget_show(parent);
        }
    }
}

void
ace_panel_enter(gpointer panel)
{
    ace_panel_show(panel);
    gtk_window_set_focus(GTK_WINDOW(gtk_widget_get_toplevel(panel)), NULL);
    if (!GTK_IS_SCROLLED_WINDOW(panel))
        gtk_widget_grab_focus(panel);
    if (!gtk_window_get_focus(GTK_WINDOW(gtk_widget_get_toplevel(panel))))
        gtk_widget_child_focus(panel, GTK_DIR_TAB_FORWARD);
}

GtkWidget *
ace_panel_get_front(GtkNotebook *notebook)
{
    return gtk_notebook_get_nth_page(notebook, gtk_notebook_get_current_page(notebook));
}

char *
ace_panel_get_title(gpointer panel)
{
    GtkWidget *parent = gtk_widget_get_parent(panel);
    char *title = NULL;

    if (GTK_IS_NOTEBOOK(parent))
        g_object_get(gtk_notebook_get_tab_label(GTK_NOTEBOOK(parent), panel), "label", &title,
                     NULL);
    else
        gtk_container_child_get(GTK_CONTAINER(parent), panel, "title", &title, NULL);
    return title;
}

void
ace_panel_set_title(gpointer tool, const char *title)
{
    gtk_container_child_set(GTK_CONTAINER(gtk_widget_get_parent(tool)), tool, "title", title, NULL);
}

guint
ace_panel_find_mnemonic(const char *title)
{
    const char *mark = strchr(title, '_');

    return mark ? gdk_keyval_to_lower(gdk_unicode_to_keyval(g_utf8_get_char(mark + 1))) : 0;
}

void
ace_panel_prepare_to_remove(GtkNotebook *notebook)
{
    gtk_notebook_set_show_tabs(notebook, FALSE);
}

void
ace_panel_set_text(GtkTreeStore *store, GtkTreeIter *row, int column, const char *text)
{
    g_autofree char *old = NULL;

    gtk_tree_model_get(GTK_TREE_MODEL(store), row, column, &old, -1);
    if (g_strcmp0(old, text) != 0)
        gtk_tree_store_set(store, row, column, text, -1);
}

void
ace_panel_set_label(GtkLabel *label, const char *text)
{
    if (!g_str_equal(gtk_label_get_label(label), text))
        gtk_label_set_label(label, text);
}

void
ace_panel_name(gpointer widget, const char *name)
{
    atk_object_set_name(gtk_widget_get_accessible(widget), name);
}

gboolean
ace_panel_tip(gpointer widget, GtkTooltip *tooltip, const char *text)
{
    AtkObject *accessible = gtk_widget_get_accessible(widget);

    if (g_strcmp0(atk_object_get_description(accessible), text ? text : "") != 0)
        atk_object_set_description(accessible, text ? text : "");
    if (tooltip)
        gtk_tooltip_set_text(tooltip, text);
    return text != NULL;
}

void
ace_panel_activate(gpointer panel, const char *action, GVariant *parameter)
{
    g_action_group_activate_action(G_ACTION_GROUP(gtk_widget_get_toplevel(panel)), action,
                                   parameter);
}

void
ace_panel_go_to(gpointer panel, AceLocation where)
{
    if (where.line > 0)
        ace_panel_activate(panel, "go-to-place",
                           g_variant_new("(^ayuu)", where.file, where.line, where.column));
}

void
ace_panel_add_menu_item(GMenu *menu, const char *text, const char *action, GVariant *target)
{
    g_autoptr(GString) label = g_string_new(text);

    g_string_replace(label, "_", "__", 0);

    g_autoptr(GMenuItem) item = g_menu_item_new(label->str, NULL);
    g_menu_item_set_action_and_target_value(item, action, target);
    g_menu_append_item(menu, item);
}

/* Tables */

void
ace_panel_make_table(GtkTreeView *table, guint columns, const char *name)
{
    g_autofree GType *types = g_new(GType, columns);

    for (guint i = 0; i < columns; i++)
        types[i] = G_TYPE_STRING;

    g_autoptr(GtkTreeStore) store = gtk_tree_store_newv((int) columns, types);
    gtk_tree_view_set_model(table, GTK_TREE_MODEL(store));
    g_object_set_data(G_OBJECT(table), STORE_KEY, store);
    ace_panel_name(table, name);
}

GPtrArray *
ace_panel_new_rows(void)
{
    return g_ptr_array_new_with_free_func(g_free);
}

void
ace_panel_fill(GtkTreeView *table, GPtrArray *rows)
{
    GtkTreeStore *store = g_object_get_data(G_OBJECT(table), STORE_KEY);
    GtkTreeModel *model = GTK_TREE_MODEL(store);
    GtkTreeIter row;
    bool exists = gtk_tree_model_get_iter_first(model, &row);

    for (guint i = 0; i < rows->len; i++) {
        g_auto(GStrv) fields =
            g_strsplit(rows->pdata[i], "\t", gtk_tree_model_get_n_columns(model));

        if (!exists)
            gtk_tree_store_append(store, &row, NULL);
        for (int column = 0; fields[column]; column++)
            ace_panel_set_text(store, &row, column, fields[column]);
        exists = gtk_tree_model_iter_next(model, &row);
    }
    while (exists)
        exists = gtk_tree_store_remove(store, &row);
    g_ptr_array_unref(rows);
}

char *
ace_panel_read(GtkTreeView *table, const char *path, int column)
{
    GtkTreeModel *model = gtk_tree_view_get_model(table);
    GtkTreeIter row;
    char *text = NULL;

    if (gtk_tree_model_get_iter_from_string(model, &row, path))
        gtk_tree_model_get(model, &row, column, &text, -1);
    return text ? text : g_strdup("");
}

void
ace_panel_get_cell(GtkTreeView *list, GtkTreePath *path, int column, gpointer value)
{
    GtkTreeIter row;

    gtk_tree_model_get_iter(gtk_tree_view_get_model(list), &row, path);
    gtk_tree_model_get(gtk_tree_view_get_model(list), &row, column, value, -1);
}

int
ace_panel_selected(GtkTreeView *table)
{
    GtkTreeModel *model = NULL;
    GtkTreeIter row;

    if (!gtk_tree_selection_get_selected(gtk_tree_view_get_selection(table), &model, &row))
        return -1;

    g_autoptr(GtkTreePath) path = gtk_tree_model_get_path(model, &row);
    return gtk_tree_path_get_indices(path)[0];
}
