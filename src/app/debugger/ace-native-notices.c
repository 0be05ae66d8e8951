#include "app/debugger/ace-native-notices.h"

#include <glib/gi18n.h>

struct _AceNativeNotices {
    GObject parent;
    AceNotice *notice;
    AceTabs *tabs;
    AceRunner *runner;
    AceEmulator *emulator;
    guint breakpoints; /* as they were last counted */
    bool marked;
};

ACE_DEFINE_OBJECT(AceNativeNotices, ace_native_notices)

/* The gutter */

static void
mark_word(AceDocument *document, const AceRebuild *rebuild, guint index)
{
    const AceWordReport *word = ace_rebuild_word(rebuild, index);
    g_autofree char *message = ace_rebuild_explain(rebuild, index);
    const char *category = message ? ACE_MARK_THREADED : ACE_MARK_NATIVE;

    if (word->fate == ACE_FATE_INLINED)
        message = g_strdup_printf(_("%s is inlined in its native callers"), word->label);
    else if (word->fate == ACE_FATE_NATIVE && !word->left_out)
        message = g_strdup_printf(_("%s is native: %u bytes, in place of %u"), word->label,
                                  word->native_bytes, word->thread_bytes);
    if (message && rebuild->places[index].line > 0 &&
        ace_document_is_file(document, rebuild->places[index].file))
        ace_document_mark_line(document, rebuild->places[index].line, category, message);
}

static void
mark_notes(AceDocument *document, const GPtrArray *notes)
{
    for (guint i = 0; i < notes->len; i++) {
        const AceDiagnostic *note = notes->pdata[i];

        if (note->where.line > 0 && ace_document_is_file(document, note->where.file))
            ace_document_mark_line(document, note->where.line, ACE_MARK_THREADED, note->message);
    }
}

static void
mark_document(AceNativeNotices *self, AceDocument *document)
{
    const AceRebuild *rebuild = ace_emulator_get_rebuild(self->emulator);

    ace_document_unmark(document, ACE_MARK_NATIVE);
    ace_document_unmark(document, ACE_MARK_THREADED);
    for (guint i = 0; rebuild && i < rebuild->report->words->len; i++)
        mark_word(document, rebuild, i);
    if (rebuild) {
        mark_notes(document, rebuild->blockers);
        mark_notes(document, rebuild->assumptions);
    }
}

static void
mark_tabs(AceNativeNotices *self)
{
    for (int i = 0; ace_tabs_nth_document(self->tabs, i); i++)
        mark_document(self, ace_tabs_nth_document(self->tabs, i));
    self->marked = ace_emulator_get_rebuild(self->emulator) != NULL;
}

static void
on_editor_added(AceNativeNotices *self, AceEditor *editor)
{
    if (self->marked)
        mark_document(self, ace_editor_get_document(editor));
}

/* The bar */

static void
on_rebuilt(AceNativeNotices *self)
{
    const GPtrArray *warnings = ace_emulator_get_rebuild(self->emulator)->warnings;
    g_autoptr(GString) detail = g_string_new(NULL);

    mark_tabs(self);
    for (guint i = 0; i < warnings->len; i++)
        g_string_append_printf(detail, "%s%s", i > 0 ? "; " : "",
                               ((const AceDiagnostic *) warnings->pdata[i])->message);
    if (warnings->len > 0)
        ace_notice_show(ace_runner_use_warning(self->runner), GTK_MESSAGE_WARNING, detail->str,
                        "%s", _("The optimiser has a warning"));
}

static void
on_noted(AceNativeNotices *self, const char *message)
{
    ace_notice_show(ace_runner_use_warning(self->runner), GTK_MESSAGE_INFO, message, "%s",
                    _("Running threaded"));
}

static void
on_kept_threads(AceNativeNotices *self)
{
    on_noted(self, ace_debugger_needs_threads(ace_emulator_get_debugger(self->emulator))
                       ? _("breakpoints and steps need threads, so @native and @shrink are set "
                           "aside for this run.")
                       : _("@native and @shrink are set aside for this run."));
}

static void
on_sampled(AceNativeNotices *self)
{
    const AceRebuild *rebuild = ace_emulator_get_rebuild(self->emulator);
    AceDebugger *debugger = ace_emulator_get_debugger(self->emulator);
    guint count = ace_breakpoints_list(ace_debugger_get_breakpoints(debugger))->len;

    if (self->marked && !rebuild)
        mark_tabs(self);
    if (rebuild && rebuild->report->native_bytes > 0 && count > self->breakpoints) {
        ace_notice_show(self->notice, GTK_MESSAGE_INFO,
                        _("a breakpoint holds only in its threads. While one is set, the next run "
                          "is all threaded."),
                        "%s", _("The program in the Ace is native"));
        ace_notice_offer(self->notice, _("Run Threaded"), "win.run-threaded", NULL);
    }
    self->breakpoints = count;
}

/* The object */

AceNativeNotices *
ace_native_notices_new(AceShell *shell, AceTabs *tabs, AceRunner *runner, AceProbe *probe)
{
    AceNativeNotices *self = g_object_new(ACE_TYPE_NATIVE_NOTICES, NULL);
    AceEmulator *emulator = ace_probe_get_emulator(probe);

    self->notice = ace_shell_get_notice(shell);
    self->tabs = tabs;
    self->runner = runner;
    self->emulator = emulator;
    ace_connect(tabs, "added", on_editor_added, self);
    ace_connect(emulator, "rebuilt", on_rebuilt, self);
    ace_connect(emulator, "noted", on_noted, self);
    ace_connect(emulator, "kept-threads", on_kept_threads, self);
    ace_connect(probe, "sampled", on_sampled, self);
    return self;
}
