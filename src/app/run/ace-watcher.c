#include "app/run/ace-watcher.h"

#include "ide/ace-following.h"
#include "source/ace-project.h"

#include <glib/gi18n.h>

#define ACTION "watch"

struct _AceWatcher {
    GtkButton parent;
    AceShell *shell;
    AceTabs *tabs;
    AceRunner *runner;
    AceSender *sender;
    AceEmulator *emulator;
    AceProjectFollowing *following;
    AceSource *source;  /* as it was last saved, or NULL if nothing is watched */
    char *reason;       /* to run it afresh at the next look, or NULL */
    guint sent_to;      /* the serial of the Ace that the last save was sent to */
    bool awaits_change; /* from that save */
    bool needs_run;     /* even if that is made */
};

G_DEFINE_FINAL_TYPE(AceWatcher, ace_watcher, GTK_TYPE_BUTTON)

static AceSource *
read_saved(AceWatcher *self, const char *main)
{
    g_autoptr(GHashTable) unsaved = g_hash_table_new(g_str_hash, g_str_equal);
    AceSource *source = ace_project_read(main, unsaved, ACE_DIALECT_ACE);

    if (source)
        ace_emulator_equip(self->emulator, source);
    return source;
}

/* Takes @source. */
static void
follow(AceWatcher *self, AceSource *source)
{
    g_clear_pointer(&self->source, ace_source_free);
    g_clear_pointer(&self->reason, g_free);
    self->awaits_change = false;
    self->sent_to = 0;
    self->source = source;
    if (source)
        ace_project_following_set_source(self->following, source);
}

static void
run_afresh(AceWatcher *self)
{
    g_autofree char *reason = g_steal_pointer(&self->reason);
    AceSource *source = read_saved(self, self->source->file);

    if (!source)
        return;
    ace_runner_run_source(self->runner, source);
    if (reason)
        ace_shell_set_status(self->shell, _("Run afresh: %s"), reason);
}

/* Saves */

static bool
emulator_is(AceWatcher *self, const char *property)
{
    gboolean value = FALSE;

    g_object_get(self->emulator, property, &value, NULL);
    return value;
}

/* A program that has ended would show nothing of a change. */
static void
take_save(AceWatcher *self, AceSource *source)
{
    const AceRunning *running = ace_emulator_get_running(self->emulator);

    follow(self, source);
    self->needs_run = running && ace_merge_needs_run(running->source, source);
    self->awaits_change = emulator_is(self, "busy") && ace_sender_send_all(self->sender, source);
    if (self->awaits_change)
        self->sent_to = ace_emulator_get_serial(self->emulator);
    else
        run_afresh(self);
}

static void
want_run(AceWatcher *self, const char *reason)
{
    if (!self->reason && self->sent_to == ace_emulator_get_serial(self->emulator))
        self->reason = g_strdup(reason);
}

/* A mistake leaves the program playing, as a fresh Run would only fail. */
static void
on_changed(AceWatcher *self, const AceChange *change)
{
    if (self->awaits_change && !change->is_mistake) {
        if (change->problem)
            want_run(self, change->problem->message);
        else if (self->needs_run)
            want_run(self, _("a line outside any definition has changed"));
        else
            ace_runner_give_focus(self->runner);
    }
    self->sent_to = self->awaits_change ? self->sent_to : 0;
    self->awaits_change = false;
}

static void
on_held_up(AceWatcher *self)
{
    if (!emulator_is(self, "paused"))
        want_run(self, _("a word that has changed does not return"));
}

static bool
is_never_open(gpointer data, const char *path)
{
    return false;
}

static void
look(AceWatcher *self)
{
    if (!self->source)
        return;

    g_autoptr(AceSource) saved =
        ace_project_following_look(self->following, self->source, is_never_open, NULL)
            ? read_saved(self, self->source->file)
            : NULL;

    /* An editor may empty a file, or move it away, before it writes it. */
    if (saved && saved->phrases->len > 0)
        take_save(self, g_steal_pointer(&saved));
    else if (self->reason)
        run_afresh(self);
}

/* On and off */

static void
on_watch(GSimpleAction *action, GVariant *wanted, gpointer data)
{
    AceWatcher *self = data;
    g_autoptr(AceSource) project =
        g_variant_get_boolean(wanted) ? ace_tabs_read_source(self->tabs) : NULL;

    follow(self,
           project && g_path_is_absolute(project->file) ? read_saved(self, project->file) : NULL);
    g_simple_action_set_state(action, g_variant_new_boolean(self->source != NULL));
    gtk_widget_set_visible(GTK_WIDGET(self), self->source != NULL);
    if (self->source) {
        g_autofree char *name = g_filename_display_basename(self->source->file);
        g_autofree char *label = g_strdup_printf(_("Watching %s"), name);

        gtk_button_set_label(GTK_BUTTON(self), label);
        run_afresh(self);
    } else if (project) {
        ace_notice_show(ace_shell_get_notice(self->shell), GTK_MESSAGE_INFO,
                        _("only a source that has been saved can be watched."), "%s",
                        _("There is no file to watch"));
    }
}

static void
ace_watcher_clicked(GtkButton *button)
{
    g_action_change_state(ace_shell_find_action(ACE_WATCHER(button)->shell, ACTION),
                          g_variant_new_boolean(FALSE));
}

/* The widget */

static void
ace_watcher_finalize(GObject *object)
{
    follow(ACE_WATCHER(object), NULL);
    ace_project_following_free(ACE_WATCHER(object)->following);
    G_OBJECT_CLASS(ace_watcher_parent_class)->finalize(object);
}

static void
ace_watcher_class_init(AceWatcherClass *class)
{
    G_OBJECT_CLASS(class)->finalize = ace_watcher_finalize;
    GTK_BUTTON_CLASS(class)->clicked = ace_watcher_clicked;
}

static void
ace_watcher_init(AceWatcher *self)
{
    self->following = ace_project_following_new();
    g_object_set(self, "no-show-all", TRUE, "focus-on-click", FALSE, "relief", GTK_RELIEF_NONE,
                 "tooltip-text", _("Each save goes into the program. Click to stop watching."),
                 NULL);
    gtk_style_context_add_class(gtk_widget_get_style_context(GTK_WIDGET(self)), "changes");
}

AceWatcher *
ace_watcher_new(AceShell *shell, AceTabs *tabs, AceRunner *runner, AceSender *sender,
                AceProbe *probe)
{
    static const GActionEntry actions[] = {
        {.name = ACTION, .state = "false", .change_state = on_watch},
    };
    AceWatcher *self = g_object_new(ACE_TYPE_WATCHER, NULL);

    self->shell = shell;
    self->tabs = tabs;
    self->runner = runner;
    self->sender = sender;
    self->emulator = ace_probe_get_emulator(probe);
    ace_shell_add_actions(shell, actions, G_N_ELEMENTS(actions), self);
    ace_connect(self->emulator, "changed", on_changed, self);
    ace_connect(sender, "held-up", on_held_up, self);
    ace_connect(probe, "sampled", look, self);
    return self;
}
