#include "app/tape/ace-export-dialog.h"

#include "app/shell/ace-questions.h"
#include "app/tape/ace-web-export.h"
#include "base/ace-error.h"
#include "images/ace-rom-load.h"
#include "source/ace-source-read.h"

#include <glib/gi18n.h>

#define DIALOG_WIDTH 1000
#define DIALOG_HEIGHT 560

char *
ace_export_dialog_explain_snapshot(const AceMachine *machine, const AceSource *source,
                                   const char *usual)
{
    const char *loss = ace_snapshot_describe_loss(machine);
    const char *first = loss ? loss : usual;
    g_autofree char *advice = ace_export_advise_on_mame(machine, source, "\\ @ram");

    return g_strconcat(first, *first && advice ? "\n" : "", advice, NULL);
}

static char *
explain(const AceExportSubject *subject, const AceExport *export)
{
    if (export->format == ACE_FORMAT_SNAPSHOT)
        return ace_export_dialog_explain_snapshot(subject->machine, subject->source, "");
    if (subject->kind == ACE_EXPORT_DECK) {
        const char *loss =
            ace_tape_describe_loss(ace_emulator_get_tape(subject->emulator), export->format);

        return g_strdup(loss ? loss : "");
    }

    g_autofree char *line = ace_export_load_line(subject->machine, subject->source, export);
    if (subject->source && subject->source->run_text && !export->autorun)
        return g_strdup_printf(_("On the Ace, type “%s”, play the tape, and then type “%s”."), line,
                               subject->source->run_text);
    return g_strdup_printf(_("On the Ace, type “%s” and play the tape."), line);
}

static GBytes *
make_file(const AceExportSubject *subject, const AceRebuild *rebuild, const AceExport *export,
          GError **error)
{
    if (rebuild && rebuild->problem)
        return ace_fail_null(error, G_IO_ERROR_FAILED, "%s", rebuild->problem->message);
    if (subject->kind != ACE_EXPORT_DECK)
        return ace_export_file(rebuild ? &rebuild->machine : subject->machine, subject->source,
                               export, error);

    const AceTape *deck = ace_emulator_get_tape(subject->emulator);
    g_autoptr(AceTape) changed =
        rebuild ? ace_export_replace_words(deck, subject->image, &rebuild->machine) : NULL;
    return ace_tape_write(changed ? changed : deck, export->format, error);
}

static char *
add_sizes(const char *detail, const AceRebuild *rebuild)
{
    if (!rebuild)
        return g_strdup(detail);

    g_auto(GStrv) totals = ace_rebuild_summarise(rebuild);
    g_autofree char *sizes = g_strjoinv(" ", totals);
    return g_strconcat(detail, *detail ? "\n" : "", sizes, NULL);
}

static char *
write_export(AceShell *shell, const AceExportSubject *subject, AceExportOptions *options,
             const AceRebuild *rebuild, const char *chosen, GError **error)
{
    AceExport export;

    if (!ace_export_options_read(options, chosen, &export, error))
        return NULL;

    /* A source's tape is not made from the one in the deck, and the deck's own is only saved. */
    bool may_replace_tape =
        subject->kind == ACE_EXPORT_PROGRAM || (subject->kind == ACE_EXPORT_DECK && !rebuild);
    g_autoptr(GBytes) file = make_file(subject, rebuild, &export, error);
    g_autofree char *shown =
        file ? ace_shell_write_chosen_file(shell, chosen, ace_format_extension(export.format), file,
                                           may_replace_tape ? ACE_INPUT_PROGRAM : ACE_INPUT_NONE,
                                           error)
             : NULL;
    if (!shown)
        return NULL;

    g_autofree char *advice = explain(subject, &export);
    g_autofree char *detail = add_sizes(advice, rebuild);
    bool is_loaded = subject->kind != ACE_EXPORT_DECK && export.format != ACE_FORMAT_SNAPSHOT &&
                     export.length == 0;
    g_autoptr(AceDiagnostic) warning =
        is_loaded
            ? ace_rom_load_warn(rebuild ? &rebuild->machine : subject->machine, subject->source, 0)
            : NULL;

    ace_notice_show(ace_shell_get_notice(shell), warning ? GTK_MESSAGE_WARNING : GTK_MESSAGE_INFO,
                    warning ? warning->message : detail, _("Exported %s"), shown);
    return g_steal_pointer(&shown);
}

/* It is loaded again, as a page has the built-in ROM. */
static AceImage *
load_for_page(const AceExportSubject *subject, GError **error)
{
    g_autofree AceRom *builtin = g_new(AceRom, 1);

    ace_rom_get_builtin(builtin);
    return ace_image_load_program(ace_emulator_get_tape(subject->emulator), subject->program,
                                  builtin, ace_emulator_get_model_for_tapes(subject->emulator),
                                  error);
}

static gboolean
write_page(AceShell *shell, const AceExportSubject *subject, AceExportOptions *options,
           const char *chosen, GError **error)
{
    bool is_deck = subject->kind == ACE_EXPORT_DECK;
    g_autoptr(AceImage) image = is_deck ? load_for_page(subject, error) : NULL;
    g_autoptr(AceSource) empty = ace_source_read("", "", NULL);
    AceSource *source = subject->source ? subject->source : empty;
    AceExport export;

    if ((is_deck && !image) || !ace_export_options_read(options, chosen, &export, error))
        return FALSE;
    if (is_deck) {
        ace_emulator_equip(subject->emulator, source);
        source->model = image->session->machine.model;
    }

    AceWebPageRequest request = {source,         image,
                                 subject->stem,  image ? image->name : export.name,
                                 export.autorun, ace_emulator_get_rom(subject->emulator)};
    return ace_web_export(shell, &request, chosen, error);
}

/* GTK's own choice of size is taller than a small screen, and the options are at the bottom. */
static void
show_small(GtkWindow *dialog, GtkWindow *parent)
{
    GdkRectangle over = {0};

    gtk_window_get_position(parent, &over.x, &over.y);
    gtk_window_get_size(parent, &over.width, &over.height);
    gtk_widget_show(GTK_WIDGET(dialog));
    gtk_window_resize(dialog, DIALOG_WIDTH, DIALOG_HEIGHT);
    gtk_window_move(dialog, MAX(0, over.x + (over.width - DIALOG_WIDTH) / 2),
                    MAX(0, over.y + (over.height - DIALOG_HEIGHT) / 2));
}

/* NULL if there is no program to optimise. */
static AceOptimiseOptions *
offer_optimising(AceShell *shell, AceExportOptions *options, const AceExportSubject *subject)
{
    const AceImage *image = subject->image;
    g_autofree char *keep = image && !image->autorun ? ace_image_guess_word(image) : NULL;

    if (!subject->source)
        return NULL;

    AceOptimiseOptions *optimise = ace_optimise_options_new(
        image ? &image->session->machine : subject->machine, subject->source, keep);
    ace_optimise_options_prepare_to_verify(optimise, shell, ace_emulator_get_rom(subject->emulator),
                                           image);
    ace_export_options_add(options, optimise);
    return optimise;
}

/* The dialog stays until it has worked or is cancelled, so that nothing has to be typed twice. */
char *
ace_export_dialog_run(AceShell *shell, const char *title, const AceExportSubject *subject)
{
    GtkWidget *dialog = gtk_file_chooser_dialog_new(
        title, ace_shell_get_window(shell), GTK_FILE_CHOOSER_ACTION_SAVE, _("_Cancel"),
        GTK_RESPONSE_CANCEL, _("_Save"), GTK_RESPONSE_ACCEPT, NULL);
    GtkFileChooser *chooser = GTK_FILE_CHOOSER(dialog);
    g_autofree char *name = ace_export_choose_name(subject->source, subject->stem);
    char *written = NULL;

    /* It has to last while the optimiser is waited for, outside gtk_dialog_run(). */
    gtk_window_set_modal(GTK_WINDOW(dialog), TRUE);
    g_signal_connect(dialog, "delete-event", G_CALLBACK(gtk_true), NULL);
    gtk_dialog_set_default_response(GTK_DIALOG(dialog), GTK_RESPONSE_ACCEPT);
    ace_shell_prepare_chooser(shell, chooser, subject->stem, _("Programs"),
                              ACE_IMAGE_PATTERNS " *" ACE_WEB_PAGE_EXTENSION);

    AceExportOptions *options = ace_export_options_new(
        chooser, subject->kind, name, subject->source ? subject->source->run_text : NULL);
    AceOptimiseOptions *optimise = offer_optimising(shell, options, subject);

    show_small(GTK_WINDOW(dialog), ace_shell_get_window(shell));
    while (!written && gtk_dialog_run(GTK_DIALOG(dialog)) == GTK_RESPONSE_ACCEPT) {
        g_autofree char *chosen = gtk_file_chooser_get_filename(chooser);
        g_autoptr(GError) error = NULL;

        const AceRebuild *rebuild = optimise ? ace_optimise_options_finish(optimise) : NULL;
        if (chosen && !ace_export_options_want_page(options, chosen))
            written = write_export(shell, subject, options, rebuild, chosen, &error);
        else if (chosen && write_page(shell, subject, options, chosen, &error))
            break;
        if (error)
            ace_export_options_object(options, error->message);
    }
    gtk_widget_destroy(dialog);
    return written;
}
