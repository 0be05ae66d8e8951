#include "app/widgets/ace-tab-access.h"

#include <gtk/gtk-a11y.h>

/* A tab. libhandy keeps the widget's type to itself, but it has a "page" and the CSS name "tab". */

typedef GtkContainerAccessible AceTabAccessible;
typedef GtkContainerAccessibleClass AceTabAccessibleClass;

GType ace_tab_accessible_get_type(void);
G_DEFINE_TYPE(AceTabAccessible, ace_tab_accessible, GTK_TYPE_CONTAINER_ACCESSIBLE)

/* NULL for a tab that is closing. */
static HdyTabPage *
page_of(GtkWidget *tab)
{
    g_autoptr(HdyTabPage) page = NULL;

    if (tab)
        g_object_get(tab, "page", &page, NULL);
    return page;
}

static GtkWidget *
widget_of(gpointer accessible)
{
    return gtk_accessible_get_widget(accessible);
}

static void
collect_tabs(GtkWidget *widget, gpointer tabs)
{
    if (g_str_equal(gtk_widget_class_get_css_name(GTK_WIDGET_GET_CLASS(widget)), "tab")) {
        if (page_of(widget))
            g_ptr_array_add(tabs, widget);
    } else if (GTK_IS_CONTAINER(widget)) {
        gtk_container_forall(GTK_CONTAINER(widget), collect_tabs, tabs);
    }
}

/* @bar may be NULL. */
static GPtrArray *
list_tabs(GtkWidget *bar)
{
    GPtrArray *tabs = g_ptr_array_new();

    if (bar)
        collect_tabs(bar, tabs);
    return tabs;
}

static GtkWidget *
bar_of(AtkObject *tab)
{
    return widget_of(tab) ? gtk_widget_get_ancestor(widget_of(tab), HDY_TYPE_TAB_BAR) : NULL;
}

static const char *
tab_get_name(AtkObject *self)
{
    HdyTabPage *page = page_of(widget_of(self));

    return page ? hdy_tab_page_get_title(page) : NULL;
}

static AtkRole
tab_get_role(AtkObject *self)
{
    return ATK_ROLE_PAGE_TAB;
}

static AtkObject *
tab_get_parent(AtkObject *self)
{
    return bar_of(self) ? gtk_widget_get_accessible(bar_of(self)) : NULL;
}

static int
tab_get_index_in_parent(AtkObject *self)
{
    g_autoptr(GPtrArray) tabs = list_tabs(bar_of(self));
    guint index = 0;

    return g_ptr_array_find(tabs, widget_of(self), &index) ? (int) index : -1;
}

static AtkStateSet *
tab_ref_state_set(AtkObject *self)
{
    AtkStateSet *states = ATK_OBJECT_CLASS(ace_tab_accessible_parent_class)->ref_state_set(self);
    HdyTabPage *page = page_of(widget_of(self));

    atk_state_set_add_state(states, ATK_STATE_SELECTABLE);
    if (page && hdy_tab_page_get_selected(page))
        atk_state_set_add_state(states, ATK_STATE_SELECTED);
    return states;
}

static void
ace_tab_accessible_class_init(AceTabAccessibleClass *class)
{
    AtkObjectClass *atk_class = ATK_OBJECT_CLASS(class);

    atk_class->get_name = tab_get_name;
    atk_class->get_role = tab_get_role;
    atk_class->get_parent = tab_get_parent;
    atk_class->get_index_in_parent = tab_get_index_in_parent;
    atk_class->ref_state_set = tab_ref_state_set;
}

static void
ace_tab_accessible_init(AceTabAccessible *self)
{
}

/* The bar */

typedef GtkContainerAccessible AceTabBarAccessible;
typedef GtkContainerAccessibleClass AceTabBarAccessibleClass;

static void selection_init(AtkSelectionIface *interface);

GType ace_tab_bar_accessible_get_type(void);
G_DEFINE_TYPE_WITH_CODE(AceTabBarAccessible, ace_tab_bar_accessible, GTK_TYPE_CONTAINER_ACCESSIBLE,
                        G_IMPLEMENT_INTERFACE(ATK_TYPE_SELECTION, selection_init))

static int
bar_get_n_children(AtkObject *self)
{
    g_autoptr(GPtrArray) tabs = list_tabs(widget_of(self));

    return (int) tabs->len;
}

static GtkWidget *
nth_tab(gpointer self, int index)
{
    g_autoptr(GPtrArray) tabs = list_tabs(widget_of(self));

    return (guint) index < tabs->len ? tabs->pdata[index] : NULL;
}

static AtkObject *
bar_ref_child(AtkObject *self, int index)
{
    GtkWidget *tab = nth_tab(self, index);

    return tab ? g_object_ref(gtk_widget_get_accessible(tab)) : NULL;
}

static AtkRole
bar_get_role(AtkObject *self)
{
    return ATK_ROLE_PAGE_TAB_LIST;
}

static gboolean
add_selection(AtkSelection *self, int index)
{
    HdyTabPage *page = page_of(nth_tab(self, index));

    if (!page)
        return FALSE;
    hdy_tab_view_set_selected_page(hdy_tab_bar_get_view(HDY_TAB_BAR(widget_of(self))), page);
    gtk_widget_grab_focus(hdy_tab_page_get_child(page));
    return TRUE;
}

static gboolean
is_child_selected(AtkSelection *self, int index)
{
    HdyTabPage *page = page_of(nth_tab(self, index));

    return page && hdy_tab_page_get_selected(page);
}

static int
get_selection_count(AtkSelection *self)
{
    return nth_tab(self, 0) != NULL;
}

static AtkObject *
ref_selection(AtkSelection *self, int number)
{
    for (int i = 0; number == 0 && nth_tab(self, i); i++) {
        if (is_child_selected(self, i))
            return bar_ref_child(ATK_OBJECT(self), i);
    }
    return NULL;
}

static void
selection_init(AtkSelectionIface *interface)
{
    interface->add_selection = add_selection;
    interface->is_child_selected = is_child_selected;
    interface->get_selection_count = get_selection_count;
    interface->ref_selection = ref_selection;
}

static void
ace_tab_bar_accessible_class_init(AceTabBarAccessibleClass *class)
{
    ATK_OBJECT_CLASS(class)->get_n_children = bar_get_n_children;
    ATK_OBJECT_CLASS(class)->ref_child = bar_ref_child;
    ATK_OBJECT_CLASS(class)->get_role = bar_get_role;
}

static void
ace_tab_bar_accessible_init(AceTabBarAccessible *self)
{
}

/* Telling of changes */

static void
on_page_changed(GtkWidget *tab, GParamSpec *property, HdyTabPage *page)
{
    AtkObject *accessible = gtk_widget_get_accessible(tab);

    if (g_str_equal(property->name, "title"))
        g_object_notify(G_OBJECT(accessible), "accessible-name");
    else if (g_str_equal(property->name, "selected"))
        atk_object_notify_state_change(accessible, ATK_STATE_SELECTED,
                                       hdy_tab_page_get_selected(page));
}

static void
on_page_attached(GtkWidget *bar, HdyTabPage *page)
{
    g_autoptr(GPtrArray) tabs = list_tabs(bar);

    for (guint i = 0; i < tabs->len; i++) {
        GtkWidget *tab = tabs->pdata[i];

        if (page_of(tab) != page)
            continue;
        gtk_widget_class_set_accessible_type(GTK_WIDGET_GET_CLASS(tab),
                                             ace_tab_accessible_get_type());
        g_signal_connect_object(page, "notify", G_CALLBACK(on_page_changed), tab,
                                G_CONNECT_SWAPPED);
        g_signal_emit_by_name(gtk_widget_get_accessible(bar), "children-changed::add", i,
                              gtk_widget_get_accessible(tab));
    }
}

static void
on_page_selected(GtkWidget *bar)
{
    g_signal_emit_by_name(gtk_widget_get_accessible(bar), "selection-changed");
}

void
ace_tab_access_init(void)
{
    gtk_widget_class_set_accessible_type(g_type_class_ref(HDY_TYPE_TAB_BAR),
                                         ace_tab_bar_accessible_get_type());
}

void
ace_tab_access_follow(HdyTabBar *bar)
{
    HdyTabView *view = hdy_tab_bar_get_view(bar);

    g_signal_connect_object(view, "page-attached", G_CALLBACK(on_page_attached), bar,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(view, "notify::selected-page", G_CALLBACK(on_page_selected), bar,
                            G_CONNECT_SWAPPED);
}
