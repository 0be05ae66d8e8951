#include "app/editor/ace-problems-panel.h"

#include "app/widgets/ace-empty-list.h"
#include "app/widgets/ace-panel.h"

#include <glib/gi18n.h>

#define MARGIN 28
#define NARROWEST 120

enum {
    ICON,
    PLACE,
    MESSAGE
}; /* as in problems-panel.ui */

struct _AceProblemsPanel {
    GtkScrolledWindow parent;
    GtkListStore *store;
    GtkTreeView *list;
    GtkCellRenderer *message;
    AceTabs *tabs;
    AceLiveCheck *live_check;
};

G_DEFINE_FINAL_TYPE(AceProblemsPanel, ace_problems_panel, GTK_TYPE_SCROLLED_WINDOW)

static const GPtrArray *
get_problems(AceProblemsPanel *self)
{
    return ace_live_check_get_problems(self->live_check);
}

static void
list_problem(AceProblemsPanel *self, const AceDiagnostic *problem)
{
    g_autofree char *file = g_filename_display_basename(problem->where.file);
    g_autofree char *place = g_strdup_printf("%s:%u", file, problem->where.line);

    gtk_list_store_insert_with_values(self->store, NULL, -1, ICON,
                                      problem->severity == ACE_SEVERITY_ERROR ? "ace-error"
                                                                              : "ace-warning",
                                      PLACE, place, MESSAGE, problem->message, -1);
}

static void
on_checked(AceProblemsPanel *self)
{
    guint count = get_problems(self)->len;
    g_autofree char *title =
        count > 0 ? g_strdup_printf(ngettext("%u _Problem", "%u _Problems", count), count)
                  : g_strdup(_("No _Problems"));

    gtk_list_store_clear(self->store);
    for (guint i = 0; i < count; i++)
        list_problem(self, get_problems(self)->pdata[i]);
    ace_panel_set_title(self, title);
}

static void
on_row_activated(AceProblemsPanel *self, GtkTreePath *path)
{
    const AceDiagnostic *problem = get_problems(self)->pdata[*gtk_tree_path_get_indices(path)];

    if (problem->where.line > 0)
        ace_tabs_go_to(self->tabs, problem->where);
}

/* The messages wrap to the room that is left beside their places. */
static void
fit_messages(AceProblemsPanel *self)
{
    int room = gtk_widget_get_allocated_width(GTK_WIDGET(self)) - MARGIN -
               gtk_tree_view_column_get_width(gtk_tree_view_get_column(self->list, 0));
    int width = 0;

    g_object_get(self->message, "wrap-width", &width, NULL);
    if (width == MAX(room, NARROWEST))
        return;
    g_object_set(self->message, "wrap-width", MAX(room, NARROWEST), NULL);
    gtk_tree_view_column_queue_resize(gtk_tree_view_get_column(self->list, 1));
}

static void
ace_problems_panel_class_init(AceProblemsPanelClass *class)
{
    GtkWidgetClass *widget_class = ace_panel_set_template(class, "editor/problems-panel");

    gtk_widget_class_bind_template_child(widget_class, AceProblemsPanel, store);
    gtk_widget_class_bind_template_child(widget_class, AceProblemsPanel, list);
    gtk_widget_class_bind_template_child(widget_class, AceProblemsPanel, message);
    gtk_widget_class_bind_template_callback(widget_class, on_row_activated);
    gtk_widget_class_bind_template_callback(widget_class, fit_messages);
}

static void
ace_problems_panel_init(AceProblemsPanel *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    ace_panel_name(self->list, _("Problems"));
    ace_empty_list_set(self->list, "object-select-symbolic", _("Nothing is wrong"),
                       _("The project is checked whenever you stop typing."));
}

AceProblemsPanel *
ace_problems_panel_new(AceTabs *tabs, AceLiveCheck *live_check)
{
    AceProblemsPanel *self = g_object_new(ACE_TYPE_PROBLEMS_PANEL, NULL);

    self->tabs = tabs;
    self->live_check = live_check;
    ace_connect(live_check, "checked", on_checked, self);
    ace_connect(live_check, "tested", on_checked, self);
    return self;
}
