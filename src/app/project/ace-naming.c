#include "app/project/ace-naming.h"

#include "app/editor/ace-joint-edit.h"
#include "app/project/ace-files-panel.h"
#include "app/project/ace-rename-popover.h"
#include "base/ace-charset.h"
#include "base/ace-reference.h"
#include "names/ace-rename.h"
#include "source/ace-outline.h"

#include <glib/gi18n.h>

struct _AceNaming {
    GObject parent;
    AceShell *shell;
    AceTabs *tabs;
    AceNavigator *navigator;
    AceSearchPanel *search;
    AceEmulator *emulator;
    AceRenamePopover *popover;
};

G_DEFINE_FINAL_TYPE(AceNaming, ace_naming, G_TYPE_OBJECT)

/* The word at the cursor */

typedef struct {
    AceRom rom;
    AceSource *source;
    AceLocation place;
    char *name, *label;
    char *new_name; /* or NULL */

    GArray *occurrences; /* of that word alone */
    int meaning;
    GArray *edits;
    AceDiagnostic *problem;
} Job;

static void
job_free(gpointer data)
{
    Job *job = data;

    ace_source_free(job->source);
    g_free(job->name);
    g_free(job->label);
    g_free(job->new_name);
    g_clear_pointer(&job->occurrences, g_array_unref);
    g_clear_pointer(&job->edits, g_array_unref);
    g_clear_pointer(&job->problem, ace_diagnostic_free);
    g_free(job);
}

static Job *
job_new(AceNaming *self)
{
    GtkTextBuffer *buffer = GTK_TEXT_BUFFER(ace_tabs_get_document(self->tabs));
    Job *job = g_new0(Job, 1);
    GtkTextIter cursor;

    gtk_text_buffer_get_iter_at_mark(buffer, &cursor, gtk_text_buffer_get_insert(buffer));
    job->rom = *ace_emulator_get_rom(self->emulator);
    job->source = ace_tabs_read_source(self->tabs);
    job->place = ace_document_locate(ACE_DOCUMENT(buffer), &cursor);
    job->name = ace_names_read_at(job->source, job->place, ace_document_is_assembly_at(&cursor));
    job->label = ace_charset_to_label(job->name);
    return job;
}

/* In a comment a name is bound to nothing, and is taken for the nearest definition. */
static void
work(GTask *task, gpointer object, gpointer data, GCancellable *cancellable)
{
    Job *job = data;
    const AceDefinition *nearest = ace_outline_definition(job->source, job->name, job->place);

    job->occurrences = ace_names_find(&job->rom, job->source, job->name, cancellable, NULL);

    const AceOccurrence *here = ace_names_at(job->occurrences, job->place);
    if (nearest && (!here || (here->meaning == ACE_MEANS_NO_WORD && !job->new_name)))
        here = ace_names_at(job->occurrences, nearest->where);
    job->meaning = here ? here->meaning : ACE_MEANS_NO_WORD;
    ace_names_keep(job->occurrences, job->meaning);
    if (job->new_name)
        job->edits = ace_rename(&job->rom, job->source, job->name, job->meaning, job->new_name,
                                cancellable, &job->problem);
    g_task_return_boolean(task, TRUE);
}

/* NULL if it was cancelled. */
static const Job *
finish(GAsyncResult *result)
{
    return g_task_propagate_boolean(G_TASK(result), NULL) ? g_task_get_task_data(G_TASK(result))
                                                          : NULL;
}

static void
say_undefined(AceNaming *self, const Job *job)
{
    ace_shell_set_status(self->shell, _("This source does not define “%s”"), job->label);
}

/* Definition and uses */

/* Of those that REDEFINE has joined, the last is the one that runs. */
static void
on_definition_found(GObject *object, GAsyncResult *result, gpointer data)
{
    const Job *job = finish(result);

    for (guint i = job ? job->occurrences->len : 0; i-- > 0;) {
        const AceOccurrence *each = &g_array_index(job->occurrences, AceOccurrence, i);

        if (each->defines) {
            ace_navigator_jump(ACE_NAMING(object)->navigator, each->where);
            return;
        }
    }
    if (job)
        say_undefined(ACE_NAMING(object), job);
}

/* The Ace need be asked only if there is a choice. */
static void
on_go_to_definition(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    AceNaming *self = data;
    Job *job = job_new(self);
    g_autofree char *upper = g_ascii_strup(job->name, -1);
    const AceDefinition *newest = ace_source_find_definition(job->source, upper, 0);

    if (newest &&
        (ace_source_find_definition(job->source, upper, 1) || ace_reference_find(upper))) {
        ace_shell_start_job(self->shell, self, work, on_definition_found, job, job_free);
        return;
    }
    if (newest)
        ace_navigator_jump(self->navigator, newest->where);
    else
        say_undefined(self, job);
    job_free(job);
}

static void
on_uses_found(GObject *object, GAsyncResult *result, gpointer data)
{
    const Job *job = finish(result);
    g_autoptr(GArray) places = g_array_new(FALSE, FALSE, sizeof(AceLocation));

    if (!job)
        return;
    if (job->meaning == ACE_MEANS_NO_WORD) {
        say_undefined(ACE_NAMING(object), job);
        return;
    }
    for (guint i = 0; i < job->occurrences->len; i++) {
        if (!g_array_index(job->occurrences, AceOccurrence, i).defines)
            g_array_append_val(places, g_array_index(job->occurrences, AceOccurrence, i).where);
    }

    g_autofree char *summary = g_strdup_printf(
        ngettext("%u use of %s", "%u uses of %s", places->len), places->len, job->label);
    ace_search_panel_show_places(ACE_NAMING(object)->search, summary, job->source, places);
}

static void
on_find_uses(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    AceNaming *self = data;

    ace_shell_start_job(self->shell, self, work, on_uses_found, job_new(self), job_free);
}

/* Renaming */

static void
on_renamed(GObject *object, GAsyncResult *result, gpointer data)
{
    AceNaming *self = ACE_NAMING(object);
    const Job *job = finish(result);
    g_autoptr(GError) error = NULL;

    if (!job || !gtk_widget_get_visible(GTK_WIDGET(self->popover)))
        return;
    if (job->problem) {
        const AceLocation *where = &job->problem->where;
        g_autofree char *name = ace_files_panel_name(job->source, where->file);
        g_autofree char *text =
            g_strdup_printf("%s:%u: %s", name, where->line, job->problem->message);

        ace_rename_popover_refuse(self->popover, where->line > 0 ? text : job->problem->message);
        return;
    }
    gtk_widget_hide(GTK_WIDGET(self->popover));
    if (ace_joint_edit(self->tabs, job->source, job->edits, &error))
        ace_shell_set_status(
            self->shell,
            ngettext("Renamed %s in %u place", "Renamed %s in %u places", job->edits->len),
            job->label, job->edits->len);
    else
        ace_notice_show(ace_shell_get_notice(self->shell), GTK_MESSAGE_ERROR, error->message, "%s",
                        _("Nothing was renamed"));
}

static void
on_name_chosen(AceNaming *self, const char *name)
{
    Job *job = job_new(self);

    job->new_name = g_strstrip(g_strdup(name));
    ace_shell_start_job(self->shell, self, work, on_renamed, job, job_free);
}

static void
on_rename(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    AceNaming *self = data;
    Job *job = job_new(self);

    if (ace_outline_definition(job->source, job->name, job->place))
        ace_rename_popover_ask(self->popover, ace_tabs_get_editor(self->tabs), job->label);
    else
        say_undefined(self, job);
    job_free(job);
}

/* The context menu */

/* GTK would leave the cursor where it was, and these commands are about the word that was clicked.
 */
static gboolean
on_button_press(GtkTextView *view, GdkEventButton *event, gpointer data)
{
    GtkTextBuffer *buffer = gtk_text_view_get_buffer(view);
    GtkTextIter place;
    int x = 0;
    int y = 0;

    if (!gdk_event_triggers_context_menu((GdkEvent *) event) ||
        gtk_text_buffer_get_has_selection(buffer) ||
        event->window != gtk_text_view_get_window(view, GTK_TEXT_WINDOW_TEXT))
        return GDK_EVENT_PROPAGATE;
    gtk_text_view_window_to_buffer_coords(view, GTK_TEXT_WINDOW_TEXT, (int) event->x,
                                          (int) event->y, &x, &y);
    gtk_text_view_get_iter_at_location(view, &place, x, y);
    gtk_text_buffer_place_cursor(buffer, &place);
    return GDK_EVENT_PROPAGATE;
}

static void
on_populate_popup(GtkTextView *view, GtkWidget *menu, gpointer data)
{
    static const char *const items[][2] = {
        {N_("Go to the _Definition"), "win.go-to-definition"},
        {N_("Find the _Uses"), "win.find-uses"},
        {N_("_Rename…"), "win.rename"},
        {N_("_Send This Definition"), "win.send"},
    };

    if (!GTK_IS_MENU(menu))
        return;
    gtk_menu_shell_prepend(GTK_MENU_SHELL(menu),
                           g_object_new(GTK_TYPE_SEPARATOR_MENU_ITEM, "visible", TRUE, NULL));
    for (guint i = G_N_ELEMENTS(items); i-- > 0;)
        gtk_menu_shell_prepend(GTK_MENU_SHELL(menu),
                               g_object_new(GTK_TYPE_MENU_ITEM, "visible", TRUE, "use-underline",
                                            TRUE, "label", _(items[i][0]), "action-name",
                                            items[i][1], NULL));
}

static void
on_editor_added(AceTabs *tabs, AceEditor *editor, gpointer data)
{
    g_signal_connect(ace_editor_get_view(editor), "button-press-event", G_CALLBACK(on_button_press),
                     NULL);
    g_signal_connect(ace_editor_get_view(editor), "populate-popup", G_CALLBACK(on_populate_popup),
                     NULL);
}

/* The object */

static void
ace_naming_class_init(AceNamingClass *class)
{
}

static void
ace_naming_init(AceNaming *self)
{
}

AceNaming *
ace_naming_new(AceShell *shell, AceTabs *tabs, AceNavigator *navigator, AceSearchPanel *search,
               AceEmulator *emulator)
{
    static const GActionEntry actions[] = {
        {.name = "go-to-definition", .activate = on_go_to_definition},
        {.name = "find-uses", .activate = on_find_uses},
        {.name = "rename", .activate = on_rename},
    };
    AceNaming *self = g_object_new(ACE_TYPE_NAMING, NULL);

    self->shell = shell;
    self->tabs = tabs;
    self->navigator = navigator;
    self->search = search;
    self->emulator = emulator;
    g_signal_connect(tabs, "added", G_CALLBACK(on_editor_added), NULL);
    self->popover = ace_rename_popover_new();
    gtk_popover_set_relative_to(GTK_POPOVER(self->popover), GTK_WIDGET(tabs));
    g_signal_connect_object(self->popover, "chosen", G_CALLBACK(on_name_chosen), self,
                            G_CONNECT_SWAPPED);
    ace_shell_add_actions(shell, actions, G_N_ELEMENTS(actions), self);
    return self;
}
