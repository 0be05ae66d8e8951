#include "app/run/ace-sender.h"

#include "app/run/ace-change-marks.h"
#include "base/ace-text.h"

#include <glib/gi18n.h>

#define NAMES_SHOWN 6
#define SLOW_RETURN_US (2 * G_USEC_PER_SEC)

struct _AceSender {
    GtkButton parent;
    AceShell *shell;
    AceNotice *notice;
    AceTabs *tabs;
    AceLiveCheck *live_check;
    AceRunner *runner;
    AceConsole *console;
    AceEmulator *emulator;
    AceRunning *marked;    /* the program that the marks are against, or NULL */
    GArray *old_versions;  /* of the last change, while any is running; or NULL */
    char *unfinished;      /* what to say of them, until that has been said */
    AceAssetTest is_asset; /* that chose the last change, or NULL */
    gint64 sent_at;
    bool sends_all, is_quiet;
};

G_DEFINE_FINAL_TYPE(AceSender, ace_sender, GTK_TYPE_BUTTON)

/* The program in the Ace, if @source is a later version of it. */
static AceRunning *
find_program(AceSender *self, const AceSource *source)
{
    return ace_runner_get_main(self->runner) == source->file
               ? ace_emulator_get_running(self->emulator)
               : NULL;
}

/* Marks */

static void
show_differences(AceSender *self)
{
    AceRunning *any = ace_emulator_get_running(self->emulator);
    const char *main = any ? ace_runner_get_main(self->runner) : NULL;
    g_autoptr(AceSource) source = main ? ace_tabs_read_file(self->tabs, main) : NULL;
    g_autoptr(GArray) differences = source ? ace_merge_list_differences(any->source, source) : NULL;
    const AceCheck *check = ace_live_check_get_result(self->live_check);
    guint count = 0;

    g_clear_pointer(&self->marked, ace_running_unref);
    self->marked = any ? ace_running_ref(any) : NULL;
    for (int i = 0; ace_tabs_nth_editor(self->tabs, i); i++)
        ace_change_marks_show(ace_tabs_nth_editor(self->tabs, i), differences);
    for (guint i = 0; differences && i < differences->len; i++)
        count += g_array_index(differences, AceDifference, i).defines;

    g_autofree char *label =
        g_strdup_printf(ngettext("Send %u Change", "Send %u Changes", count), count);
    gtk_button_set_label(GTK_BUTTON(self), label);
    gtk_widget_set_visible(GTK_WIDGET(self), count > 0 && check && check->source->file == main);
}

static void
on_editor_added(AceSender *self, AceEditor *editor)
{
    ace_change_marks_attach(editor);
}

/* The outcome */

static void
forget_old_versions(AceSender *self)
{
    if (self->old_versions)
        ace_notice_withdraw(self->notice, self->old_versions);
    g_clear_pointer(&self->old_versions, g_array_unref);
    g_clear_pointer(&self->unfinished, g_free);
}

/* Most words return at once, and only one that does not is worth a notice. */
static void
follow_old_versions(AceSender *self)
{
    bool is_running = false;

    for (guint i = self->old_versions->len; i-- > 0 && !is_running;)
        is_running = ace_placement_goes_on(&g_array_index(self->old_versions, AcePlacement, i),
                                           ace_emulator_get_machine(self->emulator));
    if (!is_running) {
        forget_old_versions(self);
    } else if (self->unfinished && g_get_monotonic_time() > self->sent_at + SLOW_RETURN_US &&
               !gtk_widget_get_visible(GTK_WIDGET(self->notice))) {
        ace_notice_show(self->notice, GTK_MESSAGE_INFO, self->unfinished, "%s",
                        _("The change waits for the next call"));
        ace_notice_offer(self->notice, _("Run Again"), "win.run", NULL);
        ace_notice_set_topic(self->notice, self->old_versions);
        g_clear_pointer(&self->unfinished, g_free);
        g_signal_emit_by_name(self, "held-up");
    }
}

static void
on_sampled(AceSender *self)
{
    if (self->marked != ace_emulator_get_running(self->emulator)) {
        forget_old_versions(self);
        show_differences(self);
    }
    if (self->old_versions)
        follow_old_versions(self);
}

static void
show_success(AceSender *self, const AceChange *change)
{
    g_autofree char *names = ace_text_join(change->changed, ", ", NAMES_SHOWN);
    g_autofree char *unfinished = ace_text_join(change->unfinished, ", ", NAMES_SHOWN);
    g_autofree char *slowed = ace_text_join(change->slowed, ", ", NAMES_SHOWN);

    if (*names && *slowed)
        ace_shell_set_status(self->shell, _("Sent %s. Threaded until the next Run: %s"), names,
                             slowed);
    else if (*names)
        ace_shell_set_status(self->shell, _("Sent %s"), names);
    else
        ace_shell_set_status(self->shell, "%s", _("No word has changed"));
    ace_shell_set_status_mood(self->shell, ACE_MOOD_SUCCESS);
    if (change->skips_lines) {
        ace_notice_show(self->notice, GTK_MESSAGE_INFO,
                        _("lines outside definitions are run only by Run."), "%s",
                        _("Some changed lines were not sent"));
        ace_notice_offer(self->notice, _("Run Again"), "win.run", NULL);
    }
    forget_old_versions(self);
    self->old_versions = g_array_ref(change->old_versions);
    self->sent_at = g_get_monotonic_time();
    self->unfinished =
        g_strdup_printf(ngettext("%s is running, and goes on as it was until it returns.",
                                 "%s are running, and go on as they were until they return.",
                                 change->unfinished->len),
                        unfinished);
}

static void
show_problem(AceSender *self, const AceChange *change)
{
    ace_shell_set_status(self->shell, "%s", _("Nothing was sent"));
    ace_shell_set_status_mood(self->shell, ACE_MOOD_FAILURE);
    if (change->is_mistake) {
        ace_runner_show_problem(self->runner, change->problem);
        return;
    }
    ace_notice_show(self->notice, GTK_MESSAGE_WARNING, change->problem->message, "%s",
                    _("This cannot be changed while the program runs"));
    ace_notice_offer(self->notice, _("Run Again"), "win.run", NULL);
}

static void
on_changed(AceSender *self, const AceChange *change)
{
    gboolean busy = FALSE;

    g_object_get(self->emulator, "busy", &busy, NULL);
    if (self->is_asset && change->problem &&
        change->running != ace_emulator_get_running(self->emulator)) {
        ace_sender_send_assets(self, self->is_asset); /* an earlier stroke went in meanwhile */
        return;
    }
    if (self->is_quiet && change->problem) {
        ace_shell_set_status(self->shell, _("The program gets this at the next Run: %s"),
                             change->problem->message);
        return;
    }
    if (change->is_lost && !busy && !self->sends_all) {
        ace_console_send_at_cursor(self->console);
        return;
    }
    if (change->problem) {
        show_problem(self, change);
        return;
    }
    show_success(self, change);
    show_differences(self);
    if (self->is_asset && change->changed->len > 0) /* it may have been undone meanwhile */
        ace_sender_send_assets(self, self->is_asset);
}

/* Sending */

typedef struct {
    AceRom rom;
    AceChange *change;
    guint serial; /* of the Ace that it is for */
} Job;

static void
job_free(gpointer job)
{
    g_clear_pointer(&((Job *) job)->change, ace_change_free);
    g_free(job);
}

static void
prepare(GTask *task, gpointer object, gpointer data, GCancellable *cancellable)
{
    Job *job = data;

    ace_change_prepare(job->change, &job->rom, cancellable);
    g_task_return_boolean(task, TRUE);
}

static void
on_prepared(GObject *object, GAsyncResult *result, gpointer data)
{
    AceSender *self = ACE_SENDER(object);
    Job *job = g_task_get_task_data(G_TASK(result));

    if (g_task_propagate_boolean(G_TASK(result), NULL) &&
        job->serial == ace_emulator_get_serial(self->emulator))
        ace_emulator_change(self->emulator, g_steal_pointer(&job->change));
}

/* Returns false if this is not a change to the program in the Ace. */
static bool
send_lines(AceSender *self, const AceSource *source, const AceLines *lines, guint count,
           bool quietly)
{
    AceRunning *running = find_program(self, source);
    AceChange *change = running ? ace_change_new(running, source, lines, count) : NULL;

    if (!change)
        return false;

    Job *job = g_new(Job, 1);
    *job = (Job){*ace_emulator_get_rom(self->emulator), change,
                 ace_emulator_get_serial(self->emulator)};
    self->sends_all = !lines;
    self->is_quiet = quietly;
    self->is_asset = NULL;
    if (!quietly) {
        ace_notice_hide(self->notice);
        ace_shell_set_status(self->shell, "%s", _("Sending…"));
    }
    ace_shell_start_job(self->shell, self, prepare, on_prepared, job, job_free);
    return true;
}

void
ace_sender_send_quietly(AceSender *self, const AceLines *lines)
{
    g_autoptr(AceSource) source = ace_tabs_read_source(self->tabs);

    send_lines(self, source, lines, 1, true);
}

void
ace_sender_send_assets(AceSender *self, AceAssetTest is_asset)
{
    g_autoptr(AceSource) source = ace_tabs_read_source(self->tabs);
    const AceRunning *running = find_program(self, source);

    if (!running)
        return;

    g_autoptr(GArray) differences = ace_merge_list_differences(running->source, source);
    g_autoptr(GArray) chosen = g_array_new(FALSE, FALSE, sizeof(AceLines));
    for (guint i = 0; i < differences->len; i++) {
        AceDifference difference = g_array_index(differences, AceDifference, i);

        if (difference.defines &&
            is_asset(g_hash_table_lookup(source->texts, difference.lines.file),
                     difference.lines.first))
            g_array_append_val(chosen, difference.lines);
    }
    if (chosen->len > 0)
        send_lines(self, source, (const AceLines *) chosen->data, chosen->len, true);
    self->is_asset = is_asset;
}

static bool
names_a_word(const AceSource *source, AceLocation first, AceLocation last)
{
    for (guint i = 0; i < source->definitions->len; i++) {
        AceLocation name = g_array_index(source->definitions, AceDefinition, i).where;

        if (!ace_location_is_before(name, first) && ace_location_is_before(name, last))
            return true;
    }
    return false;
}

/* What is no definition of the running program's goes to the Ace's prompt. */
static void
on_send(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    AceSender *self = data;
    AceDocument *document = ace_tabs_get_document(self->tabs);
    g_autoptr(AceSource) source = ace_tabs_read_source(self->tabs);
    GtkTextIter start;
    GtkTextIter end;
    bool selected = gtk_text_buffer_get_selection_bounds(GTK_TEXT_BUFFER(document), &start, &end);
    AceLocation first = ace_document_locate(document, &start);
    AceLocation last = ace_document_locate(document, &end);
    AceLines lines = {first.file, first.line, last.line - (selected && last.column == 1)};

    if ((selected && !names_a_word(source, first, last)) ||
        !send_lines(self, source, &lines, 1, false))
        ace_console_send_at_cursor(self->console);
}

bool
ace_sender_send_all(AceSender *self, const AceSource *source)
{
    return send_lines(self, source, NULL, 0, false);
}

static void
on_send_all(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    AceSender *self = data;
    g_autoptr(AceSource) source = ace_tabs_read_source(self->tabs);

    if (ace_sender_send_all(self, source))
        return;
    ace_notice_show(self->notice, GTK_MESSAGE_INFO,
                    _("run it first, and then send it your changes."), "%s",
                    _("This program is not in the Ace"));
    ace_notice_offer(self->notice, _("Run Again"), "win.run", NULL);
}

/* The widget */

static void
ace_sender_finalize(GObject *object)
{
    g_clear_pointer(&ACE_SENDER(object)->marked, ace_running_unref);
    g_clear_pointer(&ACE_SENDER(object)->old_versions, g_array_unref);
    g_free(ACE_SENDER(object)->unfinished);
    G_OBJECT_CLASS(ace_sender_parent_class)->finalize(object);
}

static void
ace_sender_class_init(AceSenderClass *class)
{
    G_OBJECT_CLASS(class)->finalize = ace_sender_finalize;
    ace_signal_new(class, "held-up", 0);
}

static void
ace_sender_init(AceSender *self)
{
    g_object_set(self, "no-show-all", TRUE, "focus-on-click", FALSE, "relief", GTK_RELIEF_NONE,
                 "action-name", "win.send-all", "tooltip-text",
                 _("Put every changed definition into the running program (Ctrl+Shift+Enter)"),
                 NULL);
    gtk_style_context_add_class(gtk_widget_get_style_context(GTK_WIDGET(self)), "changes");
}

AceSender *
ace_sender_new(AceShell *shell, AceTabs *tabs, AceLiveCheck *live_check, AceRunner *runner,
               AceConsole *console, AceProbe *probe)
{
    static const GActionEntry actions[] = {
        {.name = "send", .activate = on_send},
        {.name = "send-all", .activate = on_send_all},
    };
    AceSender *self = g_object_new(ACE_TYPE_SENDER, NULL);

    self->shell = shell;
    self->notice = ace_shell_get_notice(shell);
    self->tabs = tabs;
    self->live_check = live_check;
    self->runner = runner;
    self->console = console;
    self->emulator = ace_probe_get_emulator(probe);
    ace_shell_add_actions(shell, actions, G_N_ELEMENTS(actions), self);
    ace_connect(tabs, "added", on_editor_added, self);
    ace_connect(live_check, "checked", show_differences, self);
    ace_connect(probe, "sampled", on_sampled, self);
    ace_connect(self->emulator, "changed", on_changed, self);
    return self;
}
