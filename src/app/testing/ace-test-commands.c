#include "app/testing/ace-test-commands.h"

#include "app/widgets/ace-panel.h"
#include "ide/ace-new-test.h"
#include "source/ace-source-read.h"

#include <glib/gi18n.h>

struct _AceTestCommands {
    GtkButton parent;
    AceShell *shell;
    AceTabs *tabs;
    AceLiveCheck *live_check;
    AceRunner *runner;
    AceDebugLink *link;
    void (*wanted)(AceTestCommands *self,
                   const AceTestReport *report); /* once the tests have run */
};

G_DEFINE_FINAL_TYPE(AceTestCommands, ace_test_commands, GTK_TYPE_BUTTON)

static AceLocation
get_cursor(AceTestCommands *self)
{
    return ace_document_locate(ace_tabs_get_document(self->tabs), NULL);
}

/* Commands that need the results */

static void
debug(AceTestCommands *self, const AceTestReport *report)
{
    AceTestAim aim;

    if (!ace_test_report_aim(report, get_cursor(self), &aim)) {
        ace_shell_set_status(self->shell, "%s",
                             _("No test fails: put the cursor in the one to debug"));
        return;
    }
    ace_debug_link_turn_on();
    ace_runner_run_test(self->runner, ace_source_read_test(report->check->source, aim.test),
                        aim.assertion);
    ace_debug_link_follow_test(self->link, aim.test);
}

static void
go_to_failure(AceTestCommands *self, const AceTestReport *report)
{
    const AceDiagnostic *failure = ace_test_report_next_failure(report, get_cursor(self));
    g_autofree char *summary = ace_test_report_summarise(report);

    if (failure)
        ace_panel_go_to(self, failure->where);
    ace_shell_set_status(self->shell, "%s", failure ? failure->message : summary);
}

static void
obey(AceTestCommands *self)
{
    const AceTestReport *report = ace_live_check_get_fresh_tests(self->live_check);

    if (!report || !self->wanted)
        return;
    if (report->check->source->tests->len == 0)
        ace_shell_set_status(self->shell, "%s", _("This project has no tests yet"));
    else if (report->results->len == 0)
        ace_shell_set_status(self->shell, "%s", _("Mend the source’s errors first"));
    else
        self->wanted(self, report);
    self->wanted = NULL;
}

static void
on_command(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    AceTestCommands *self = data;

    self->wanted =
        g_str_equal(g_action_get_name(G_ACTION(action)), "debug-test") ? debug : go_to_failure;
    obey(self);
}

static void
on_edited(AceTestCommands *self)
{
    self->wanted = NULL;
}

static void
on_add_test(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    AceTestCommands *self = data;
    AceEditor *editor = ace_tabs_get_editor(self->tabs);
    AceDocument *document = ace_editor_get_document(editor);

    if (!gtk_text_view_get_editable(ace_editor_get_view(editor)) ||
        ace_source_is_assembly(ace_document_get_file(document))) {
        ace_shell_set_status(self->shell, "%s", _("A test cannot go in this file"));
        return;
    }

    g_auto(AceOpenFile) open = ace_document_snapshot(document);
    AceLocation cursor;
    AceEdit edit = ace_new_test(&open, get_cursor(self), &cursor);
    g_autofree char *text = edit.text;

    ace_document_replace(document, edit.where, text);
    ace_tabs_go_to(self->tabs, cursor);
}

/* The summary */

static void
on_tested(AceTestCommands *self)
{
    const AceTestReport *report = ace_live_check_get_tests(self->live_check);
    GtkStyleContext *style = gtk_widget_get_style_context(GTK_WIDGET(self));
    g_autofree char *summary = ace_test_report_summarise(report);
    bool has_run = report->results->len > 0;

    gtk_button_set_label(GTK_BUTTON(self), summary);
    gtk_style_context_remove_class(style, "success");
    gtk_style_context_remove_class(style, "failure");
    if (has_run)
        gtk_style_context_add_class(style, report->failed > 0 ? "failure" : "success");
    gtk_widget_set_tooltip_text(GTK_WIDGET(self), !has_run ? _("Mend the source’s errors first")
                                                  : report->failed > 0
                                                      ? _("Go to the next failure (Ctrl+T)")
                                                      : _("The tests run as you type"));
    gtk_widget_set_visible(GTK_WIDGET(self), report->check->source->tests->len > 0);
    obey(self);
}

static void
ace_test_commands_class_init(AceTestCommandsClass *class)
{
}

static void
ace_test_commands_init(AceTestCommands *self)
{
    g_object_set(self, "no-show-all", TRUE, "focus-on-click", FALSE, "relief", GTK_RELIEF_NONE,
                 "action-name", "win.next-failure", NULL);
}

AceTestCommands *
ace_test_commands_new(AceShell *shell, AceTabs *tabs, AceLiveCheck *live_check, AceRunner *runner,
                      AceDebugLink *link)
{
    static const GActionEntry actions[] = {
        {.name = "add-test", .activate = on_add_test},
        {.name = "next-failure", .activate = on_command},
        {.name = "debug-test", .activate = on_command},
    };
    AceTestCommands *self = g_object_new(ACE_TYPE_TEST_COMMANDS, NULL);

    self->shell = shell;
    self->tabs = tabs;
    self->live_check = live_check;
    self->runner = runner;
    self->link = link;
    ace_shell_add_actions(shell, actions, G_N_ELEMENTS(actions), self);
    ace_connect(tabs, "edited", on_edited, self);
    ace_connect(live_check, "tested", on_tested, self);
    return self;
}
