#include "app/project/ace-quick-fix.h"

#include "app/editor/ace-joint-edit.h"
#include "app/widgets/ace-panel.h"
#include "ide/ace-fixes.h"

#include <glib/gi18n.h>

struct _AceQuickFix {
    GtkButton parent;
    AceShell *shell;
    AceTabs *tabs;
    AceLiveCheck *live_check;
    GtkPopover *popover;
    AceCheck *check; /* these two are what the fixes are for, or NULL */
    const AceDiagnostic *problem;
    GArray *fixes;
    bool is_wanted; /* once the check has caught up */
};

G_DEFINE_FINAL_TYPE(AceQuickFix, ace_quick_fix, GTK_TYPE_BUTTON)

/* Of the check, or else of a test. */
static const AceDiagnostic *
find_problem(AceQuickFix *self, const AceCheck *check, AceLocation cursor)
{
    const AceTestReport *tests = ace_live_check_get_fresh_tests(self->live_check);
    const AceDiagnostic *problem = ace_fixes_find_problem(check->problems, cursor);

    return problem || !tests ? problem : ace_fixes_find_problem(tests->problems, cursor);
}

static void
follow_cursor(AceQuickFix *self)
{
    AceDocument *document = ace_tabs_get_document(self->tabs);
    const AceCheck *check = document ? ace_document_get_fresh_check(document) : NULL;
    const AceDiagnostic *problem =
        check ? find_problem(self, check, ace_document_locate(document, NULL)) : NULL;

    if (problem == self->problem)
        return;
    g_clear_pointer(&self->fixes, g_array_unref);
    g_clear_pointer(&self->check, ace_check_unref);
    self->problem = problem;
    if (problem) {
        self->check = ace_check_ref((AceCheck *) check);
        self->fixes = ace_fixes_find(check->source, problem);
    }
    gtk_widget_set_visible(GTK_WIDGET(self), self->fixes && self->fixes->len > 0);
}

static void
on_apply(GSimpleAction *action, GVariant *index, gpointer data)
{
    AceQuickFix *self = data;
    g_autoptr(GArray) edits = ace_edits_new();
    g_autoptr(GError) error = NULL;

    if (!self->fixes || g_variant_get_uint32(index) >= self->fixes->len)
        return;

    const AceEdit *edit = &g_array_index(self->fixes, AceFix, g_variant_get_uint32(index)).edit;
    g_autoptr(AceCheck) check = ace_check_ref(self->check);
    ace_edits_add(edits, edit->where, edit->text);
    if (!ace_joint_edit(self->tabs, check->source, edits, &error))
        ace_shell_set_status(self->shell, "%s", error->message);
}

static void
offer(AceQuickFix *self)
{
    self->is_wanted = !ace_document_get_fresh_check(ace_tabs_get_document(self->tabs)) ||
                      (!self->problem && !ace_live_check_get_fresh_tests(self->live_check));
    if (self->is_wanted)
        return;
    if (!self->fixes || self->fixes->len == 0) {
        ace_shell_set_status(self->shell, "%s", _("There is no fix for this line"));
        return;
    }

    g_autoptr(GMenu) menu = g_menu_new();
    for (guint i = 0; i < self->fixes->len; i++)
        ace_panel_add_menu_item(menu, g_array_index(self->fixes, AceFix, i).title, "win.apply-fix",
                                g_variant_new_uint32(i));
    gtk_popover_bind_model(self->popover, G_MENU_MODEL(menu), NULL);
    ace_editor_pop_up(ace_tabs_get_editor(self->tabs), self->popover);
}

static void
on_quick_fix(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    offer(data);
}

static void
on_outdated(AceQuickFix *self)
{
    self->is_wanted = false;
    follow_cursor(self);
}

static void
on_checked(AceQuickFix *self)
{
    follow_cursor(self);
    if (self->is_wanted)
        offer(self);
}

static void
ace_quick_fix_finalize(GObject *object)
{
    g_clear_pointer(&ACE_QUICK_FIX(object)->fixes, g_array_unref);
    g_clear_pointer(&ACE_QUICK_FIX(object)->check, ace_check_unref);
    G_OBJECT_CLASS(ace_quick_fix_parent_class)->finalize(object);
}

static void
ace_quick_fix_class_init(AceQuickFixClass *class)
{
    G_OBJECT_CLASS(class)->finalize = ace_quick_fix_finalize;
}

static void
ace_quick_fix_init(AceQuickFix *self)
{
    g_object_set(self, "no-show-all", TRUE, "focus-on-click", FALSE, "relief", GTK_RELIEF_NONE,
                 "action-name", "win.quick-fix", "tooltip-text",
                 _("Put right the problem at the cursor (Ctrl+.)"), NULL);
    gtk_style_context_add_class(gtk_widget_get_style_context(GTK_WIDGET(self)), "fixes");
}

AceQuickFix *
ace_quick_fix_new(AceShell *shell, AceTabs *tabs, AceLiveCheck *live_check)
{
    static const GActionEntry actions[] = {
        {.name = "quick-fix", .activate = on_quick_fix},
        {.name = "apply-fix", .activate = on_apply, .parameter_type = "u"},
    };
    AceQuickFix *self = g_object_new(ACE_TYPE_QUICK_FIX, "label", _("Fix…"), NULL);

    self->shell = shell;
    self->tabs = tabs;
    self->live_check = live_check;
    self->popover = GTK_POPOVER(gtk_popover_new(GTK_WIDGET(tabs)));
    ace_shell_add_actions(shell, actions, G_N_ELEMENTS(actions), self);
    ace_connect(tabs, "cursor-moved", follow_cursor, self);
    ace_connect(live_check, "outdated", on_outdated, self);
    ace_connect(live_check, "checked", on_checked, self);
    ace_connect(live_check, "tested", on_checked, self);
    return self;
}
