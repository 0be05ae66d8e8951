#include "app/panels/ace-variables-panel.h"

#include <glib/gi18n.h>

enum {
    NAME,
    ADDRESS,
    VALUE,
    MEANING,
    START
}; /* as in variables-panel.ui */

struct _AceVariablesPanel {
    GtkBox parent;
    GtkTreeView *list;
    GtkTreeStore *store;
    AceSubject *subject;
};

G_DEFINE_FINAL_TYPE(AceVariablesPanel, ace_variables_panel, GTK_TYPE_BOX)

static void
add_rows(AceVariablesPanel *self, const AceVariable *variable)
{
    g_autofree char *address = g_strdup_printf("%04X (%u)", variable->address, variable->address);
    GtkTreeIter row;

    gtk_tree_store_insert_with_values(self->store, &row, NULL, -1, NAME, variable->name, ADDRESS,
                                      address, MEANING, variable->meaning, START, variable->address,
                                      -1);
    for (guint bit = 0; bit < G_N_ELEMENTS(variable->bits); bit++) {
        g_autofree char *name = g_strdup_printf(_("bit %u"), bit);

        if (variable->bits[bit])
            gtk_tree_store_insert_with_values(self->store, NULL, &row, -1, NAME, name, MEANING,
                                              variable->bits[bit], START, variable->address, -1);
    }
}

static void
show_value(AceVariablesPanel *self, GtkTreeIter *row, const AceVariable *variable)
{
    g_autofree char *value = ace_variable_describe_value(variable);
    int shown = 0;

    ace_panel_set_text(self->store, row, VALUE, value);
    for (guint bit = 0; bit < G_N_ELEMENTS(variable->bits); bit++) {
        GtkTreeIter child;

        if (variable->bits[bit] &&
            gtk_tree_model_iter_nth_child(GTK_TREE_MODEL(self->store), &child, row, shown++))
            ace_panel_set_text(self->store, &child, VALUE,
                               ace_variable_describe_bit(variable, bit));
    }
}

static void
refresh(GtkWidget *panel)
{
    AceVariablesPanel *self = ACE_VARIABLES_PANEL(panel);
    const GArray *variables = ace_subject_get_map(self->subject)->variables;
    GtkTreeIter row;

    if (!gtk_tree_model_get_iter_first(GTK_TREE_MODEL(self->store), &row)) {
        for (guint i = 0; i < variables->len; i++)
            add_rows(self, &g_array_index(variables, AceVariable, i));
        gtk_tree_view_expand_all(self->list);
    }
    for (guint i = 0;
         gtk_tree_model_iter_nth_child(GTK_TREE_MODEL(self->store), &row, NULL, (int) i); i++)
        show_value(self, &row, &g_array_index(variables, AceVariable, i));
}

static void
on_row_activated(AceVariablesPanel *self, GtkTreePath *path)
{
    guint start = 0;

    ace_panel_get_cell(self->list, path, START, &start);
    ace_panel_activate(self, "show-bytes", g_variant_new_uint32(start));
}

void
ace_variables_panel_set_subject(AceVariablesPanel *self, AceSubject *subject)
{
    self->subject = subject;
    gtk_tree_store_clear(self->store);
    ace_panel_follow(GTK_WIDGET(self), subject, refresh);
}

static void
ace_variables_panel_class_init(AceVariablesPanelClass *class)
{
    GtkWidgetClass *widget_class = ace_panel_set_template(class, "panels/variables-panel");

    gtk_widget_class_bind_template_child(widget_class, AceVariablesPanel, list);
    gtk_widget_class_bind_template_child(widget_class, AceVariablesPanel, store);
    gtk_widget_class_bind_template_callback(widget_class, on_row_activated);
}

static void
ace_variables_panel_init(AceVariablesPanel *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    ace_panel_name(self->list, _("System variables"));
}

AceVariablesPanel *
ace_variables_panel_new(AceSubject *subject)
{
    AceVariablesPanel *self = g_object_new(ACE_TYPE_VARIABLES_PANEL, NULL);

    ace_variables_panel_set_subject(self, subject);
    return self;
}
