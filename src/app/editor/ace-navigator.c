#include "app/editor/ace-navigator.h"

struct _AceNavigator {
    GObject parent;
    AceTabs *tabs;
    GArray *jumps; /* of AceLocation, to go back to */
};

ACE_DEFINE_OBJECT_WITH(AceNavigator, ace_navigator, finalize)

void
ace_navigator_jump(AceNavigator *self, AceLocation where)
{
    AceLocation from = ace_document_locate(ace_tabs_get_document(self->tabs), NULL);

    if (ace_tabs_go_to(self->tabs, where))
        g_array_append_val(self->jumps, from);
}

static void
on_go_back(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    AceNavigator *self = data;
    GArray *jumps = self->jumps;

    if (jumps->len > 0) {
        ace_tabs_go_to(self->tabs, g_array_index(jumps, AceLocation, jumps->len - 1));
        g_array_set_size(jumps, jumps->len - 1);
    }
}

static void
on_go_to_place(GSimpleAction *action, GVariant *place, gpointer data)
{
    AceNavigator *self = data;
    const char *file = NULL;
    guint line = 0;
    guint column = 0;

    g_variant_get(place, "(^&ayuu)", &file, &line, &column);
    if (line == 0 || column == 0)
        return;

    AceLocation where = ace_location_new(g_intern_string(file), line, column, 0);
    if (g_str_equal(g_action_get_name(G_ACTION(action)), "jump-to-place"))
        ace_navigator_jump(self, where);
    else
        ace_tabs_go_to(self->tabs, where);
}

static void
on_show_file(GSimpleAction *action, GVariant *file, gpointer data)
{
    AceNavigator *self = data;

    ace_tabs_show_file(self->tabs, g_variant_get_bytestring(file));
}

static void
ace_navigator_finalize(GObject *object)
{
    g_array_unref(ACE_NAVIGATOR(object)->jumps);
    G_OBJECT_CLASS(ace_navigator_parent_class)->finalize(object);
}

AceNavigator *
ace_navigator_new(AceShell *shell, AceTabs *tabs)
{
    static const GActionEntry actions[] = {
        {.name = "go-back", .activate = on_go_back},
        {.name = "show-file", .activate = on_show_file, .parameter_type = "ay"},
        {.name = "jump-to-place", .activate = on_go_to_place, .parameter_type = "(ayuu)"},
        {.name = "go-to-place", .activate = on_go_to_place, .parameter_type = "(ayuu)"},
    };
    AceNavigator *self = g_object_new(ACE_TYPE_NAVIGATOR, NULL);

    self->jumps = g_array_new(FALSE, FALSE, sizeof(AceLocation));
    self->tabs = tabs;
    ace_shell_add_actions(shell, actions, G_N_ELEMENTS(actions), self);
    return self;
}
