#include "app/tape/ace-verify-dialog.h"

#include "app/widgets/ace-panel.h"
#include "base/ace-text.h"
#include "compile/ace-feeder.h"
#include "images/ace-image-lexicon.h"
#include "media/ace-files.h"
#include "source/ace-source-read.h"

#include <glib/gi18n.h>

#define TICK_MS 100
#define RANDOM_SECONDS 120

struct _AceVerifyDialog {
    GtkDialog parent;
    GtkEntry *line;
    GtkFileChooser *keys;
    GtkButton *again;
    GtkProgressBar *progress;
    GtkImage *icon;
    GtkLabel *verdict, *findings, *summary;
    GtkWidget *tables;
    GtkListStore *kinds, *words;
    GtkTreeView *kind_table, *word_table;

    AceShell *shell;
    AceVerifyRequest request;
    GTask *task; /* while it plays */
    guint timer;
};

G_DEFINE_FINAL_TYPE(AceVerifyDialog, ace_verify_dialog, GTK_TYPE_DIALOG)

typedef struct {
    AceSource *lines;
    AceVerifier *verifier;
} Job;

static void
job_free(gpointer data)
{
    Job *job = data;

    ace_verifier_free(job->verifier);
    ace_source_free(job->lines);
    g_free(job);
}

/* Showing */

static void
show_text(GtkLabel *label, const char *text)
{
    gtk_label_set_text(label, text);
    gtk_widget_set_visible(GTK_WIDGET(label), *text);
}

static void
show_state(AceVerifyDialog *self, const char *icon, const char *verdict, const char *findings)
{
    gtk_image_set_from_icon_name(self->icon, icon, GTK_ICON_SIZE_LARGE_TOOLBAR);
    gtk_label_set_text(self->verdict, verdict);
    show_text(self->findings, findings);
    show_text(self->summary, "");
    gtk_widget_hide(self->tables);
    gtk_widget_set_visible(GTK_WIDGET(self->progress), self->task != NULL);
    gtk_button_set_label(self->again, self->task ? _("_Stop") : _("_Verify"));
}

static void
show_shares(GtkListStore *store, const GArray *shares)
{
    gtk_list_store_clear(store);
    for (guint i = 0; i < shares->len; i++) {
        const AceTimeShare *share = &g_array_index(shares, AceTimeShare, i);

        gtk_list_store_insert_with_values(store, NULL, -1, 0, share->name, 1,
                                          (int) (100 * share->share + 0.5), 2, share->detail, -1);
    }
}

static char *
list_findings(const GPtrArray *diagnostics)
{
    GString *text = g_string_new(NULL);

    for (guint i = 0; i < diagnostics->len; i++) {
        const AceDiagnostic *finding = diagnostics->pdata[i];
        g_autofree char *name = g_filename_display_basename(finding->where.file);

        g_string_append(text, i > 0 ? "\n" : "");
        if (finding->where.line > 0) {
            g_string_append_printf(text, _("%s, line %u"), name, finding->where.line);
            g_string_append_printf(text, ": %s", finding->message);
        } else {
            g_string_append_unichar(text, g_unichar_totitle(g_utf8_get_char(finding->message)));
            g_string_append(text, g_utf8_next_char(finding->message));
        }
    }
    return g_string_free(text, FALSE);
}

static void
show_result(AceVerifyDialog *self, const AceVerification *result)
{
    static const struct {
        const char *icon, *verdict;
    } verdicts[] = {
        [ACE_VERIFIED_SAME] = {"emblem-ok-symbolic",
                               N_("The threaded and the optimised program do the same.")},
        [ACE_VERIFIED_DIFFERENT] = {"dialog-error-symbolic",
                                    N_("The optimised program does something else.")},
        [ACE_VERIFIED_UNSURE] = {"dialog-question-symbolic",
                                 N_("The two could not be compared in full.")},
        [ACE_VERIFIED_FAULTY] = {"dialog-error-symbolic", N_("The program cannot be played.")},
    };
    g_autofree char *findings = list_findings(result->diagnostics);
    g_autofree char *summary = ace_text_join(result->sentences, "\n", result->sentences->len);

    if (result->is_too_fast)
        show_state(self, "dialog-warning-symbolic",
                   _("The two do the same, but the optimised one may be too fast to play."),
                   findings);
    else
        show_state(self, verdicts[result->verdict].icon, _(verdicts[result->verdict].verdict),
                   findings);
    show_text(self->summary, summary);
    show_shares(self->kinds, result->kinds);
    show_shares(self->words, result->words);
    gtk_widget_set_visible(self->tables, result->kinds->len > 0);
}

/* Playing */

static void
stop(AceVerifyDialog *self)
{
    if (self->task)
        g_cancellable_cancel(g_task_get_cancellable(self->task));
    g_clear_object(&self->task);
    g_clear_handle_id(&self->timer, g_source_remove);
}

static void
play(GTask *task, gpointer object, gpointer data, GCancellable *cancellable)
{
    const Job *job = data;
    AceVerification *result = ace_verifier_run(job->verifier, cancellable);

    g_task_return_pointer(task, result, result ? (GDestroyNotify) ace_verification_free : NULL);
}

/* If it was cancelled, the dialog may have gone. */
static void
on_played(GObject *object, GAsyncResult *task, gpointer self)
{
    g_autoptr(AceVerification) result = g_task_propagate_pointer(G_TASK(task), NULL);

    if (!result)
        return;
    stop(self);
    show_result(self, result);
}

static gboolean
on_tick(gpointer data)
{
    AceVerifyDialog *self = data;
    const Job *job = g_task_get_task_data(self->task);

    gtk_progress_bar_set_fraction(self->progress, ace_verifier_get_progress(job->verifier));
    return G_SOURCE_CONTINUE;
}

/* Gives NULL if it has said what is wrong with it. */
static AceKeyScript *
read_keys(AceVerifyDialog *self, const char *path)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(GBytes) file = ace_file_read_small(path, &error);
    guint line = 0, column = 0;
    AceKeyScript *script = file ? ace_key_script_read(file, &line, &column, &error) : NULL;

    if (script) {
        ace_shell_set_input(self->shell, ACE_INPUT_KEYS, path);
        return script;
    }

    g_autoptr(GPtrArray) problems =
        g_ptr_array_new_with_free_func((GDestroyNotify) ace_diagnostic_free);
    g_ptr_array_add(problems, ace_diagnostic_new(ACE_SEVERITY_ERROR,
                                                 (AceLocation){.file = path, .line = line}, "%s",
                                                 error->message));

    g_autofree char *text = list_findings(problems);
    show_state(self, "dialog-error-symbolic", _("The script of keys cannot be read."), text);
    return NULL;
}

static void
start(AceVerifyDialog *self)
{
    AceVerifyRequest request = self->request;
    g_autofree char *line = g_strstrip(g_strdup(gtk_entry_get_text(self->line)));
    g_autofree char *path = gtk_file_chooser_get_filename(self->keys);

    stop(self);
    if (!*line) {
        show_state(self, "dialog-question-symbolic", _("Type the word that starts the program."),
                   "");
        return;
    }

    g_autoptr(AceKeyScript) keys = path ? read_keys(self, path) : NULL;
    if (path && !keys)
        return;

    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    Job *job = g_new(Job, 1);
    job->lines = ace_source_read_after(ace_image_lexicon_new(&request.rebuild->threaded), "", "",
                                       (const char *[]){line, NULL});
    request.lines = job->lines;
    request.keys = keys;
    request.max_seconds = keys ? ACE_DEFAULT_MAX_SECONDS : RANDOM_SECONDS;
    job->verifier = ace_verifier_new(&request);
    self->task = g_task_new(NULL, cancellable, on_played, self);
    g_task_set_task_data(self->task, job, job_free);
    g_task_run_in_thread(self->task, play);
    self->timer = g_timeout_add(TICK_MS, on_tick, self);
    on_tick(self);
    show_state(self, "media-playback-start-symbolic", _("Playing both programs…"), "");
}

static void
on_again(AceVerifyDialog *self)
{
    if (!self->task) {
        start(self);
        return;
    }
    stop(self);
    show_state(self, "media-playback-stop-symbolic", _("It was stopped before it could tell."), "");
}

/* The dialog */

static void
ace_verify_dialog_response(GtkDialog *dialog, int response)
{
    gtk_widget_destroy(GTK_WIDGET(dialog));
}

static void
ace_verify_dialog_destroy(GtkWidget *widget)
{
    stop(ACE_VERIFY_DIALOG(widget));
    GTK_WIDGET_CLASS(ace_verify_dialog_parent_class)->destroy(widget);
}

static void
ace_verify_dialog_class_init(AceVerifyDialogClass *class)
{
    GtkWidgetClass *widget_class = ace_panel_set_template(class, "tape/verify-dialog");

    GTK_DIALOG_CLASS(class)->response = ace_verify_dialog_response;
    widget_class->destroy = ace_verify_dialog_destroy;
    gtk_widget_class_bind_template_child(widget_class, AceVerifyDialog, line);
    gtk_widget_class_bind_template_child(widget_class, AceVerifyDialog, keys);
    gtk_widget_class_bind_template_child(widget_class, AceVerifyDialog, again);
    gtk_widget_class_bind_template_child(widget_class, AceVerifyDialog, progress);
    gtk_widget_class_bind_template_child(widget_class, AceVerifyDialog, icon);
    gtk_widget_class_bind_template_child(widget_class, AceVerifyDialog, verdict);
    gtk_widget_class_bind_template_child(widget_class, AceVerifyDialog, findings);
    gtk_widget_class_bind_template_child(widget_class, AceVerifyDialog, summary);
    gtk_widget_class_bind_template_child(widget_class, AceVerifyDialog, tables);
    gtk_widget_class_bind_template_child(widget_class, AceVerifyDialog, kinds);
    gtk_widget_class_bind_template_child(widget_class, AceVerifyDialog, words);
    gtk_widget_class_bind_template_child(widget_class, AceVerifyDialog, kind_table);
    gtk_widget_class_bind_template_child(widget_class, AceVerifyDialog, word_table);
    gtk_widget_class_bind_template_callback(widget_class, start);
    gtk_widget_class_bind_template_callback(widget_class, on_again);
}

static void
ace_verify_dialog_init(AceVerifyDialog *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    ace_panel_name(self->progress, _("Progress"));
    ace_panel_name(self->kind_table, _("Time now goes to"));
    ace_panel_name(self->word_table, _("Work is done in"));
}

void
ace_verify_dialog_show(AceShell *shell, GtkWindow *parent, const AceVerifyRequest *request,
                       const char *line)
{
    AceVerifyDialog *self =
        g_object_new(ACE_TYPE_VERIFY_DIALOG, "transient-for", parent, "use-header-bar", TRUE, NULL);
    g_autofree char *folder = ace_shell_get_folder(shell);

    self->shell = shell;
    self->request = *request;
    gtk_entry_set_text(self->line, line ? line : "");
    gtk_file_chooser_set_current_folder(self->keys, folder);
    start(self);
    gtk_widget_grab_focus(self->task ? GTK_WIDGET(self->again) : GTK_WIDGET(self->line));
    gtk_window_present(GTK_WINDOW(self));
}
