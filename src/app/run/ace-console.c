#include "app/run/ace-console.h"

#include "app/widgets/ace-panel.h"
#include "compile/ace-redefines.h"
#include "live/ace-emulator-asides.h"
#include "source/ace-outline.h"

#include <glib/gi18n.h>

#define MAX_CHARACTERS 100000 /* of the transcript; older ones are dropped */

struct _AceConsole {
    GtkBox parent;
    GtkTextView *transcript;
    GtkEntry *prompt;
    GtkLabel *state;
    GtkToggleButton *answers, *rewrites;
    AceShell *shell;
    AceTabs *tabs;
    AceRunner *runner;
    AceEmulator *emulator;
    GPtrArray *history;
    guint recalled; /* from that, or its length for a new line */
    bool awaiting;  /* the end of something that it has sent */
    guint serial;   /* of the Ace that it was sent to */
};

G_DEFINE_FINAL_TYPE(AceConsole, ace_console, GTK_TYPE_BOX)

/* With a @tag, the text has a line of its own. */
static void
append(AceConsole *self, const char *text, const char *tag)
{
    GtkTextBuffer *buffer = gtk_text_view_get_buffer(self->transcript);
    GtkTextIter start;
    GtkTextIter end;

    gtk_text_buffer_get_end_iter(buffer, &end);
    if (tag && !gtk_text_iter_starts_line(&end))
        gtk_text_buffer_insert(buffer, &end, "\n", 1);
    gtk_text_buffer_insert_with_tags_by_name(buffer, &end, text, -1, tag, NULL);
    if (tag && !(*text && gtk_text_iter_starts_line(&end)))
        gtk_text_buffer_insert(buffer, &end, "\n", 1);
    gtk_text_buffer_place_cursor(buffer, &end);

    int excess = gtk_text_buffer_get_char_count(buffer) - MAX_CHARACTERS;
    if (excess > 0) {
        gtk_text_buffer_get_start_iter(buffer, &start);
        gtk_text_buffer_get_iter_at_offset(buffer, &end, excess + MAX_CHARACTERS / 10);
        gtk_text_buffer_delete(buffer, &start, &end);
    }
    gtk_text_view_scroll_mark_onscreen(self->transcript, gtk_text_buffer_get_insert(buffer));
}

/* Run starts another Ace, so a line that was going on in the last one never ends. */
static bool
is_awaiting(AceConsole *self)
{
    return self->awaiting && self->serial == ace_emulator_get_serial(self->emulator);
}

static void
on_printed(AceConsole *self, const char *text)
{
    if (is_awaiting(self))
        append(self, text, NULL);
}

/* Says what will become of the next line. A choice lasts only while it applies. */
static void
show_state(AceConsole *self)
{
    AceDoing doing = ace_emulator_get_doing(self->emulator);

    ace_panel_set_label(self->state, doing == ACE_DOING_PAUSED ? _("Into the paused program")
                                                               : _("Into the running program"));
    gtk_widget_set_visible(GTK_WIDGET(self->state),
                           doing == ACE_DOING_RUNNING || doing == ACE_DOING_PAUSED);
    gtk_widget_set_visible(GTK_WIDGET(self->answers), doing == ACE_DOING_ASKING);
    gtk_widget_set_visible(GTK_WIDGET(self->rewrites), doing == ACE_DOING_PAST);
    if (doing != ACE_DOING_PAST)
        gtk_toggle_button_set_active(self->rewrites, FALSE);
}

/* A line that answers a program which was started at the Ace's own keyboard has no feeder. */
static void
on_advanced(AceConsole *self)
{
    gboolean busy = FALSE;

    g_object_get(self->emulator, "busy", &busy, NULL);
    self->awaiting = self->awaiting && busy;
    if (self->serial != ace_emulator_get_serial(self->emulator)) {
        self->serial = ace_emulator_get_serial(self->emulator);
        self->awaiting = false;
        gtk_toggle_button_set_active(self->answers, FALSE);
    }
    if (gtk_widget_get_mapped(GTK_WIDGET(self)))
        show_state(self);
}

static void
on_fed(AceConsole *self, AceFeedState state, const AceDiagnostic *problem)
{
    if (!is_awaiting(self))
        return;

    const AceMachine *machine = ace_emulator_get_machine(self->emulator);
    g_autoptr(AceDictionary) dictionary = ace_dictionary_list(machine);
    g_autofree char *stack = ace_inspect_cells(
        dictionary, machine, ace_machine_peek16(machine, ACE_SYSVAR_STKBOT) + ACE_STACK_GAP);
    g_autofree char *line =
        *stack ? g_strdup_printf(_("stack: %s"), stack) : g_strdup(_("stack empty"));

    if (problem)
        append(self, problem->message, "problem");
    append(self, line, "note");
    self->awaiting = false;
}

static void
on_answered(AceConsole *self, const AceAside *aside)
{
    g_autofree char *left = g_strconcat("→ ", aside->left, NULL);
    g_autofree char *explanation = ace_aside_explain(aside);

    if (*aside->printed)
        append(self, aside->printed, "output");
    if (*aside->left)
        append(self, left, "output");
    if (aside->problem)
        append(self, aside->problem, "problem");
    append(self, explanation, aside->withheld || *aside->dropped ? "caution" : "note");
}

static bool
refuses(AceConsole *self, const char *text)
{
    const AceRebuild *rebuild = ace_emulator_get_rebuild(self->emulator);
    guint settled = rebuild ? ace_machine_peek16(&rebuild->machine, ACE_SYSVAR_STKBOT) : G_MAXUINT;
    AceNotice *notice = ace_shell_get_notice(self->shell);
    const AceWordReport *tool =
        rebuild ? ace_rebuild_find_tool(rebuild, ace_emulator_get_machine(self->emulator), text)
                : NULL;

    if (tool) {
        g_autofree char *message = g_strdup_printf(
            _("Not sent: “%s” is set aside in this native program. To use it, name it with @keep."),
            tool->label);

        append(self, message, "problem");
        return true;
    }
    if (ace_redefines_forget_native(ace_emulator_get_machine(self->emulator), text)) {
        append(self, _("Not sent: FORGET would take away the code of older native words."),
               "problem");
        return true;
    }
    if (!ace_redefines_endanger_native(ace_emulator_get_machine(self->emulator), text, settled))
        return false;
    append(self, _("Not sent: REDEFINE would damage the native words."), "problem");
    ace_notice_show(notice, GTK_MESSAGE_WARNING,
                    _("its native code holds copies and addresses that REDEFINE cannot mend. Run "
                      "the source again; or run it threaded, to change one word at a time."),
                    "%s", _("A word of a native program cannot be replaced"));
    if (rebuild)
        ace_notice_offer(notice, _("Run Threaded"), "win.run-threaded", NULL);
    return true;
}

/* Types @text, which comes from @file, at the prompt or into a program that waits for it. A program
 * that is started here has its questions shown here, and so is answered from here. */
static void
type_text(AceConsole *self, const char *file, const char *text)
{
    bool at_prompt = ace_emulator_get_doing(self->emulator) == ACE_DOING_NOTHING;

    if (at_prompt && refuses(self, text))
        return;
    if (!ace_emulator_paste(self->emulator, file, text)) {
        append(self, _("The Ace is busy: stop it first."), "problem");
        return;
    }
    self->awaiting = true;
    self->serial = ace_emulator_get_serial(self->emulator);
    gtk_toggle_button_set_active(self->answers, TRUE);
}

static void
on_handed_back(AceConsole *self, const char *text)
{
    type_text(self, ACE_PROMPT_FILE, text);
}

/* Shows @summary for @text. */
static void
send_text(AceConsole *self, const char *summary, const char *file, const char *text)
{
    AceDoing doing = ace_emulator_get_doing(self->emulator);

    append(self, summary, "sent");
    if (doing == ACE_DOING_NOTHING ||
        (doing == ACE_DOING_ASKING && gtk_toggle_button_get_active(self->answers)))
        type_text(self, file, text);
    else
        ace_emulator_put_aside(self->emulator, text, gtk_toggle_button_get_active(self->rewrites));
}

static void
on_activate(AceConsole *self)
{
    char *line = g_strdup(gtk_entry_get_text(self->prompt));
    g_autofree char *entered = g_strconcat(line, "\n", NULL);

    send_text(self, line, ACE_PROMPT_FILE, entered);
    g_ptr_array_add(self->history, line);
    self->recalled = self->history->len;
    gtk_entry_set_text(self->prompt, "");
}

static gboolean
on_key_press(AceConsole *self, GdkEventKey *event)
{
    if (event->keyval == GDK_KEY_Up)
        self->recalled -= self->recalled > 0;
    else if (event->keyval == GDK_KEY_Down)
        self->recalled += self->recalled < self->history->len;
    else
        return GDK_EVENT_PROPAGATE;
    gtk_entry_set_text(self->prompt, self->recalled < self->history->len
                                         ? self->history->pdata[self->recalled]
                                         : "");
    gtk_editable_set_position(GTK_EDITABLE(self->prompt), -1);
    return GDK_EVENT_STOP;
}

static void
on_console(GSimpleAction *action, GVariant *parameter, gpointer console)
{
    ace_panel_show(console);
    gtk_widget_grab_focus(console);
}

/* The text is padded to its place in the file, so that an error is reported there. */
void
ace_console_send_at_cursor(AceConsole *self)
{
    AceDocument *document = ace_tabs_get_document(self->tabs);
    GtkTextIter start;
    GtkTextIter end;

    ace_emulator_leave_past(self->emulator);
    if (!gtk_text_buffer_get_selection_bounds(GTK_TEXT_BUFFER(document), &start, &end)) {
        g_autoptr(AceSource) source = ace_tabs_read_source(self->tabs);
        guint first = 0;
        guint last = 0;

        ace_outline_extent(source, ace_document_locate(document, NULL), &first, &last);
        gtk_text_buffer_get_iter_at_line(GTK_TEXT_BUFFER(document), &start, (int) first - 1);
        gtk_text_buffer_get_iter_at_line(GTK_TEXT_BUFFER(document), &end, (int) last - 1);
        gtk_text_iter_forward_line(&end);
    }

    AceLocation place = ace_document_locate(document, &start);
    g_autofree char *text = gtk_text_iter_get_text(&start, &end);
    g_autofree char *sent = ace_redefines_add(ace_emulator_get_machine(self->emulator), text);
    g_autofree char *lines = g_strnfill(place.line - 1, '\n');
    g_autofree char *padded = g_strdup_printf("%s%*s%s\n", lines, (int) place.column - 1, "", sent);

    ace_notice_hide(ace_shell_get_notice(self->shell));
    ace_shell_set_typing(self->shell, false);
    ace_runner_note_source(self->runner, document);
    ace_panel_show(self);
    send_text(self, g_strstrip(sent), place.file, padded);
}

static void
ace_console_grab_focus(GtkWidget *widget)
{
    gtk_widget_grab_focus(GTK_WIDGET(ACE_CONSOLE(widget)->prompt));
}

static void
ace_console_finalize(GObject *object)
{
    g_ptr_array_unref(ACE_CONSOLE(object)->history);
    G_OBJECT_CLASS(ace_console_parent_class)->finalize(object);
}

static void
ace_console_class_init(AceConsoleClass *class)
{
    GtkWidgetClass *widget_class = ace_panel_set_template(class, "run/console");

    G_OBJECT_CLASS(class)->finalize = ace_console_finalize;
    widget_class->grab_focus = ace_console_grab_focus;
    gtk_widget_class_bind_template_child(widget_class, AceConsole, transcript);
    gtk_widget_class_bind_template_child(widget_class, AceConsole, prompt);
    gtk_widget_class_bind_template_child(widget_class, AceConsole, state);
    gtk_widget_class_bind_template_child(widget_class, AceConsole, answers);
    gtk_widget_class_bind_template_child(widget_class, AceConsole, rewrites);
    gtk_widget_class_bind_template_callback(widget_class, on_activate);
    gtk_widget_class_bind_template_callback(widget_class, on_key_press);
}

static void
ace_console_init(AceConsole *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    self->history = g_ptr_array_new_with_free_func(g_free);
    ace_panel_name(self->transcript, _("Transcript"));
    ace_panel_name(self->prompt, _("Prompt"));

    GtkTextBuffer *buffer = gtk_text_view_get_buffer(self->transcript);
    gtk_text_buffer_create_tag(buffer, "sent", "weight", PANGO_WEIGHT_BOLD, NULL);
    gtk_text_buffer_create_tag(buffer, "output", NULL);
    gtk_text_buffer_create_tag(buffer, "caution", "foreground", "#c0750a", NULL);
    gtk_text_buffer_create_tag(buffer, "note", "foreground", "#85838a", NULL);
    gtk_text_buffer_create_tag(buffer, "problem", "foreground", "#ed333b", NULL);
}

AceConsole *
ace_console_new(AceShell *shell, AceTabs *tabs, AceRunner *runner, AceEmulator *emulator)
{
    static const GActionEntry actions[] = {
        {.name = "console", .activate = on_console},

    };
    AceConsole *self = g_object_new(ACE_TYPE_CONSOLE, NULL);

    self->shell = shell;
    self->tabs = tabs;
    self->runner = runner;
    self->emulator = emulator;
    ace_shell_add_actions(shell, actions, G_N_ELEMENTS(actions), self);
    ace_connect(emulator, "printed", on_printed, self);
    ace_connect(emulator, "advanced", on_advanced, self);
    ace_connect(emulator, "fed", on_fed, self);
    ace_connect(emulator, "answered", on_answered, self);
    ace_connect(emulator, "handed-back", on_handed_back, self);
    return self;
}
