#include "app/tape/ace-optimise-options.h"

#include "app/tape/ace-verify-dialog.h"
#include "app/widgets/ace-panel.h"
#include "dictionary/ace-uses.h"
#include "source/ace-source-read.h"

#include <glib/gi18n.h>

#define POLL_MS 40

struct _AceOptimiseOptions {
    GtkBox parent;
    GtkToggleButton *native, *shrink;
    GtkEntry *keep;
    GtkLabel *sizes;
    GtkWidget *verify;

    AceShell *shell;
    AceVerifyRequest request; /* all but its rebuild */
    const char *start;        /* the line that the program starts with, or NULL */
    const AceMachine *threaded;
    AceSource *source;
    guint own_kept, own_entries; /* how many the source had of itself */
    char *autorun;
    AceRebuild *rebuild; /* or NULL */
    guint timer;         /* while that is unfinished or outdated */
    bool outdated;
};

G_DEFINE_FINAL_TYPE(AceOptimiseOptions, ace_optimise_options, GTK_TYPE_BOX)

/* A word is kept from being left out, or from being set aside. */
static bool
may_keep(AceOptimiseOptions *self)
{
    return gtk_toggle_button_get_active(self->shrink) || gtk_toggle_button_get_active(self->native);
}

static void
apply_choices(AceOptimiseOptions *self)
{
    AceOptimising *optimising = &self->source->optimising;
    g_auto(GStrv) kept = g_strsplit(gtk_entry_get_text(self->keep), " ", -1);

    optimising->all_native = gtk_toggle_button_get_active(self->native);
    optimising->shrink = gtk_toggle_button_get_active(self->shrink);
    g_array_set_size(optimising->kept, self->own_kept);
    g_ptr_array_set_size(optimising->entries, (int) self->own_entries);
    ace_source_add_entries(self->source, self->autorun);
    for (char **name = kept; *name && may_keep(self); name++) {
        if (**name)
            ace_source_mention(optimising->kept, *name, (AceLocation){.file = self->source->file});
    }
}

static char *
describe(AceOptimiseOptions *self)
{
    const AceRebuild *rebuild = self->rebuild;
    guint used = ace_dictionary_bytes_used(self->threaded);

    if (!rebuild)
        return g_strdup_printf(
            ngettext("The dictionary is %u byte.", "The dictionary is %u bytes.", used), used);
    if (rebuild->problem)
        return g_strdup(rebuild->problem->message);
    if (rebuild->warnings->len > 0)
        return g_strdup(((const AceDiagnostic *) rebuild->warnings->pdata[0])->message);

    g_auto(GStrv) totals = ace_rebuild_summarise(rebuild);
    return g_strjoinv(" ", totals);
}

/* One piece of work goes on at a time, however fast the choices change. */
static gboolean
on_timer(gpointer data)
{
    AceOptimiseOptions *self = data;

    if (self->rebuild && !ace_rebuild_wait(self->rebuild, 0))
        return G_SOURCE_CONTINUE;
    if (self->outdated) {
        self->outdated = false;
        g_clear_pointer(&self->rebuild, ace_rebuild_unref);
        apply_choices(self);
        if (ace_source_is_optimised(self->source)) {
            self->rebuild =
                ace_rebuild_new(self->threaded, self->source, self->source->program_phrases);
            ace_rebuild_start(self->rebuild);
            ace_panel_set_label(self->sizes, _("Working out the sizes…"));
            return G_SOURCE_CONTINUE;
        }
    }

    g_autofree char *text = describe(self);
    ace_panel_set_label(self->sizes, text);
    gtk_widget_set_tooltip_text(GTK_WIDGET(self->sizes), text);
    gtk_widget_set_sensitive(self->verify, self->rebuild && self->rebuild->report);
    self->timer = 0;
    return G_SOURCE_REMOVE;
}

static void
outdate(AceOptimiseOptions *self)
{
    gtk_widget_set_sensitive(GTK_WIDGET(self->keep), may_keep(self));
    self->outdated = true;
    gtk_widget_set_sensitive(self->verify, FALSE);
    if (!self->timer)
        self->timer = g_timeout_add(POLL_MS, on_timer, self);
}

static void
on_verify(AceOptimiseOptions *self)
{
    g_autoptr(AceDictionary) dictionary = ace_dictionary_read(self->threaded);
    g_autofree char *guess = ace_image_guess_among(dictionary, self->source->tape_name);
    const char *line = self->autorun ? self->autorun : self->start;

    self->request.rebuild = self->rebuild;
    ace_verify_dialog_show(self->shell, GTK_WINDOW(gtk_widget_get_toplevel(GTK_WIDGET(self))),
                           &self->request, line ? line : guess);
}

void
ace_optimise_options_prepare_to_verify(AceOptimiseOptions *self, AceShell *shell, const AceRom *rom,
                                       const AceImage *image)
{
    self->shell = shell;
    self->start = image ? image->autorun : self->source->run_text;
    self->request =
        (AceVerifyRequest){.rom = rom,
                           .source = self->source,
                           .tape = image ? image->session->tape : NULL,
                           .keys_are_for_optimised = self->source->optimising.all_native ||
                                                     self->source->optimising.native->len > 0};
}

void
ace_optimise_options_set_autorun(AceOptimiseOptions *self, const char *autorun)
{
    if (g_strcmp0(autorun, self->autorun) == 0)
        return;
    g_free(self->autorun);
    self->autorun = g_strdup(autorun);
    outdate(self);
}

const AceRebuild *
ace_optimise_options_finish(AceOptimiseOptions *self)
{
    while (self->timer)
        g_main_context_iteration(NULL, TRUE);
    return self->rebuild;
}

static void
ace_optimise_options_dispose(GObject *object)
{
    AceOptimiseOptions *self = ACE_OPTIMISE_OPTIONS(object);

    G_OBJECT_CLASS(ace_optimise_options_parent_class)->dispose(object);
    g_clear_handle_id(&self->timer, g_source_remove);
    g_clear_pointer(&self->rebuild, ace_rebuild_unref);
    g_clear_pointer(&self->autorun, g_free);
}

static void
ace_optimise_options_class_init(AceOptimiseOptionsClass *class)
{
    GtkWidgetClass *widget_class = ace_panel_set_template(class, "tape/optimise-options");

    G_OBJECT_CLASS(class)->dispose = ace_optimise_options_dispose;
    gtk_widget_class_bind_template_child(widget_class, AceOptimiseOptions, native);
    gtk_widget_class_bind_template_child(widget_class, AceOptimiseOptions, shrink);
    gtk_widget_class_bind_template_child(widget_class, AceOptimiseOptions, keep);
    gtk_widget_class_bind_template_child(widget_class, AceOptimiseOptions, sizes);
    gtk_widget_class_bind_template_child(widget_class, AceOptimiseOptions, verify);
    gtk_widget_class_bind_template_callback(widget_class, on_verify);
}

static void
ace_optimise_options_init(AceOptimiseOptions *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    ace_panel_name(self->keep, _("Words to keep"));
}

AceOptimiseOptions *
ace_optimise_options_new(const AceMachine *threaded, AceSource *source, const char *keep)
{
    AceOptimiseOptions *self = g_object_new(ACE_TYPE_OPTIMISE_OPTIONS, NULL);

    self->threaded = threaded;
    self->source = source;
    self->own_kept = source->optimising.kept->len;
    self->own_entries = source->optimising.entries->len;
    gtk_toggle_button_set_active(self->native, source->optimising.all_native);
    gtk_toggle_button_set_active(self->shrink, source->optimising.shrink);
    gtk_entry_set_text(self->keep, keep ? keep : "");
    g_signal_connect_swapped(self->native, "toggled", G_CALLBACK(outdate), self);
    g_signal_connect_swapped(self->shrink, "toggled", G_CALLBACK(outdate), self);
    g_signal_connect_swapped(self->keep, "changed", G_CALLBACK(outdate), self);
    outdate(self);
    return self;
}
