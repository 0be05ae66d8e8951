#include "app/debugger/ace-debug-link.h"

#include "app/debugger/ace-debug-marks.h"
#include "app/widgets/ace-data.h"
#include "base/ace-charset.h"
#include "compile/ace-origin.h"
#include "debug/ace-backtrace.h"
#include "source/ace-source-read.h"

#include <glib/gi18n.h>

typedef enum {
    LINE_OUTSIDE, /* any definition */
    LINE_IN_TEST, /* and in a definition there */
    LINE_ELSEWHERE,
    LINE_IN_PROGRAM,
    LINE_REBUILT, /* its word is native, inlined or left out */
} LineStanding;

struct _AceDebugLink {
    GObject parent;
    AceTabs *tabs;
    AceRunner *runner;
    AceEmulator *emulator;

    bool knows_tabs;                /* the debugger does, as they are now */
    guint known_serial, known_size; /* of the Ace, as the debugger was last told of the tabs */
    guint test, test_serial;        /* the test that an Ace was given, and that Ace */
    bool has_source;
    GArray *lines; /* a LineStanding for each breakpoint on a line */
};

G_DEFINE_FINAL_TYPE(AceDebugLink, ace_debug_link, G_TYPE_OBJECT)

static AceDebugger *
debugger_of(AceDebugLink *self)
{
    return ace_emulator_get_debugger(self->emulator);
}

void
ace_debug_link_turn_on(void)
{
    if (!g_settings_get_boolean(ace_data_get_settings(), "debugger"))
        g_settings_set_boolean(ace_data_get_settings(), "debugger", TRUE);
}

/* From the tabs to the debugger */

/* Any tab may have a word of the same name and shape as one in the Ace. So a tab is believed only
 * if it went into this Ace, or has the whole of the program that came from elsewhere. */
static GPtrArray *
list_sources(AceDebugLink *self)
{
    GPtrArray *sources = g_ptr_array_new_with_free_func((GDestroyNotify) ace_source_free);
    const char *main = ace_runner_get_main(self->runner);
    AceSource *unopened = main && !ace_tabs_find_editor(self->tabs, main)
                              ? ace_tabs_read_file(self->tabs, main)
                              : NULL;

    if (unopened)
        g_ptr_array_add(sources, unopened);
    for (int i = 0; ace_tabs_nth_document(self->tabs, i); i++) {
        if (ace_runner_was_fed(self->runner, ace_tabs_nth_document(self->tabs, i)))
            g_ptr_array_add(
                sources, ace_tabs_read_source_of(self->tabs, ace_tabs_nth_document(self->tabs, i)));
    }
    for (guint i = 0;
         i < sources->len && self->test_serial == ace_emulator_get_serial(self->emulator); i++) {
        AceSource *source = sources->pdata[i];

        if (source->file == main) {
            sources->pdata[i] = ace_source_read_test(source, self->test);
            ace_source_free(source);
        }
    }
    for (int i = 0; ace_tabs_nth_document(self->tabs, i) && sources->len == 0; i++) {
        g_autoptr(AceSource) source =
            ace_tabs_read_source_of(self->tabs, ace_tabs_nth_document(self->tabs, i));

        if (ace_origin_is_source_of(source, ace_emulator_get_machine(self->emulator))) {
            ace_runner_note_source(self->runner, ace_tabs_nth_document(self->tabs, i));
            g_ptr_array_add(sources, g_steal_pointer(&source));
        }
    }
    return sources;
}

static bool
has_file(const GPtrArray *sources, AceDocument *document)
{
    const char *file = NULL;

    for (guint i = 0; i < sources->len; i++) {
        const AceSource *source = sources->pdata[i];

        for (guint phrase = 0; phrase < source->program_phrases; phrase++) {
            const char *last = file;
            const AceCode *code = ace_source_phrase(source, phrase)->code;

            file = ace_source_phrase(source, phrase)->where.file;
            if (code && ace_document_is_file(document, code->start.file))
                return true;
            if (file != last && ace_document_is_file(document, file))
                return true;
        }
    }
    return false;
}

static bool
is_in_definition(const AceSource *source, AceLocation line)
{
    for (guint i = 0; i < source->program_phrases; i++) {
        const AcePhrase *phrase = ace_source_phrase(source, i);

        if (phrase->code && ace_code_has_line(phrase->code, line))
            return true;
        if (phrase->definition >= 0 && phrase->where.file == line.file &&
            phrase->where.line >= line.line &&
            ace_source_phrase(source, phrase->definition)->where.line <= line.line)
            return true;
    }
    return false;
}

static bool
is_rebuilt(AceDebugLink *self, const AceSource *source, AceLocation line)
{
    const AceRebuild *rebuild = ace_emulator_get_rebuild(self->emulator);

    for (guint i = source->definitions->len; rebuild && i-- > 0;) {
        const AceDefinition *definition = &g_array_index(source->definitions, AceDefinition, i);

        if (definition->where.file != line.file || definition->where.line > line.line)
            continue;

        g_autofree char *label = ace_charset_to_label(definition->name);
        int index = ace_rebuild_find(rebuild, label);
        return index >= 0 && (ace_rebuild_word(rebuild, index)->left_out ||
                              ace_rebuild_word(rebuild, index)->fate >= ACE_FATE_INLINED);
    }
    return false;
}

/* Adds the tab's breakpoints to @lines, and to self->lines what the sources say of each. */
static void
list_lines(AceDebugLink *self, AceDocument *document, const GPtrArray *sources, GArray *lines)
{
    guint first = lines->len;

    ace_debug_marks_list(document, lines);
    if (lines->len == first)
        return;

    g_autoptr(AceSource) own = ace_tabs_read_source_of(self->tabs, document);
    bool in_program = has_file(sources, document);
    for (guint i = first; i < lines->len; i++) {
        AceLocation line = g_array_index(lines, AceLocation, i);
        const AceSource *part = ace_source_part_at(own, line);
        LineStanding standing = !is_in_definition(part, line) ? LINE_OUTSIDE
                                : part != own                 ? LINE_IN_TEST
                                : !in_program                 ? LINE_ELSEWHERE
                                : is_rebuilt(self, own, line) ? LINE_REBUILT
                                                              : LINE_IN_PROGRAM;

        g_array_append_val(self->lines, standing);
    }
}

/* An Ace with no words is waiting for the next Run, and so are the breakpoints. */
static const char *
why_dead(AceDebugLink *self, const AceBreakpoint *breakpoint, LineStanding standing)
{
    bool feeding = ace_emulator_is_feeding(self->emulator);

    if (!ace_debugger_is_on(debugger_of(self)))
        return _("The debugger is off");
    if (standing == LINE_REBUILT)
        return _("This word is native or left out: run the source again, and it will be threaded");
    if (breakpoint->in_ace)
        return NULL;
    if (standing == LINE_IN_TEST)
        return _("This line is in a test: debug that test, and the Ace can pause here");
    if (standing == LINE_OUTSIDE)
        return _("This line is outside any definition, so the Ace cannot pause there");
    if (!feeding && ace_dictionary_bytes_used(ace_emulator_get_machine(self->emulator)) == 0)
        return NULL;
    if (standing == LINE_ELSEWHERE)
        return _("This source is not part of the program in the Ace");
    return feeding && !ace_runner_is_outdated(self->runner)
               ? NULL
               : _("This line is not in the Ace as it is written: send it, or run the source "
                   "again");
}

static void
judge_breakpoints(AceDebugLink *self, bool afresh)
{
    AceBreakpoints *breakpoints = ace_debugger_get_breakpoints(debugger_of(self));
    const GArray *all = ace_breakpoints_list(breakpoints);

    if (self->lines->len > 0)
        ace_breakpoints_look_up(breakpoints, ace_emulator_get_machine(self->emulator));
    for (guint i = 0; i < self->lines->len; i++)
        ace_breakpoints_explain(breakpoints, i,
                                why_dead(self, &g_array_index(all, AceBreakpoint, i),
                                         g_array_index(self->lines, LineStanding, i)));
    for (int i = 0; ace_tabs_nth_document(self->tabs, i); i++)
        ace_debug_marks_show_dead(ace_tabs_nth_document(self->tabs, i), all, afresh);
}

static void
copy_conditions(AceDebugLink *self, const GArray *lines)
{
    for (guint i = 0; i < lines->len; i++) {
        AceLocation line = g_array_index(lines, AceLocation, i);
        AceDocument *document =
            ace_editor_get_document(ace_tabs_find_editor(self->tabs, line.file));

        ace_breakpoints_set_condition(ace_debugger_get_breakpoints(debugger_of(self)), i,
                                      ace_debug_marks_get_condition(document, line.line));
    }
}

void
ace_debug_link_sync(AceDebugLink *self)
{
    if (self->knows_tabs && self->known_serial == ace_emulator_get_serial(self->emulator))
        return;

    g_autoptr(GPtrArray) sources = list_sources(self);
    g_autoptr(GArray) lines = g_array_new(FALSE, FALSE, sizeof(AceLocation));

    g_array_set_size(self->lines, 0);
    for (int i = 0; ace_tabs_nth_document(self->tabs, i); i++)
        list_lines(self, ace_tabs_nth_document(self->tabs, i), sources, lines);
    ace_source_map_set_sources(ace_debugger_get_map(debugger_of(self)), sources);
    ace_breakpoints_set_lines(ace_debugger_get_breakpoints(debugger_of(self)), lines);
    copy_conditions(self, lines);
    self->has_source = sources->len > 0;
    self->knows_tabs = true;
    self->known_serial = ace_emulator_get_serial(self->emulator);
    judge_breakpoints(self, true);
    g_signal_emit_by_name(self, "synced");
}

void
ace_debug_link_outdate(AceDebugLink *self)
{
    self->knows_tabs = false;
}

void
ace_debug_link_follow_test(AceDebugLink *self, guint index)
{
    self->test = index;
    self->test_serial = ace_emulator_get_serial(self->emulator);
    ace_debug_link_outdate(self);
    ace_debug_link_sync(self);
}

bool
ace_debug_link_has_source(AceDebugLink *self)
{
    return self->has_source;
}

/* From the debugger to the tabs */

AceLocation
ace_debug_link_mark_next_word(AceDebugLink *self, char **name)
{
    g_autoptr(GArray) frames = NULL;
    AceLocation where = {0};

    if (ace_debugger_get_state(debugger_of(self)) == ACE_DEBUG_PAUSED) {
        ace_debug_link_sync(self);
        frames = ace_debugger_read_frames(debugger_of(self));
    }
    if (frames && frames->len > 0) {
        where = g_array_index(frames, AceFrame, 0).where;
        *name = g_strdup(g_array_index(frames, AceFrame, 0).name);
    }
    for (int i = 0; ace_tabs_nth_document(self->tabs, i); i++) {
        AceDocument *document = ace_tabs_nth_document(self->tabs, i);

        ace_debug_marks_show_next(
            document, where.line && ace_document_is_file(document, where.file) ? &where : NULL);
    }
    return where;
}

/* Syncs only if the debugger needs to know. */
static void
follow_edits(AceDebugLink *self)
{
    g_autofree char *name = NULL;

    if (ace_debugger_is_tracing(debugger_of(self)) || self->lines->len > 0)
        ace_debug_link_sync(self);
    ace_debug_link_mark_next_word(self, &name);
}

/* A new Ace must have its sources before it runs a word, and one that has none may have been given
 * words since they were sought. */
static void
on_advanced(AceDebugLink *self)
{
    guint used = ace_dictionary_bytes_used(ace_emulator_get_machine(self->emulator));

    if (self->known_serial != ace_emulator_get_serial(self->emulator) ||
        (!self->has_source && used != self->known_size &&
         !ace_emulator_is_feeding(self->emulator))) {
        self->known_size = used;
        self->knows_tabs = false;
        self->known_serial = ace_emulator_get_serial(self->emulator);
        follow_edits(self);
    }
}

/* Words have moved, and lines that were not in the Ace now are. */
static void
on_changed(AceDebugLink *self)
{
    ace_debug_link_outdate(self);
    follow_edits(self);
}

static void
on_sampled(AceDebugLink *self)
{
    if (self->knows_tabs)
        judge_breakpoints(self, false);
}

static void
on_editor_added(AceDebugLink *self, AceEditor *editor)
{
    ace_debug_marks_attach(GTK_SOURCE_VIEW(ace_editor_get_view(editor)));
}

/* The object */

static void
ace_debug_link_finalize(GObject *object)
{
    g_array_unref(ACE_DEBUG_LINK(object)->lines);
    G_OBJECT_CLASS(ace_debug_link_parent_class)->finalize(object);
}

static void
ace_debug_link_class_init(AceDebugLinkClass *class)
{
    G_OBJECT_CLASS(class)->finalize = ace_debug_link_finalize;
    ace_signal_new(class, "synced", 0);
}

static void
ace_debug_link_init(AceDebugLink *self)
{
    self->lines = g_array_new(FALSE, FALSE, sizeof(LineStanding));
}

AceDebugLink *
ace_debug_link_new(AceTabs *tabs, AceLiveCheck *live_check, AceRunner *runner,
                   AceEmulator *emulator, AceProbe *probe)
{
    AceDebugLink *self = g_object_new(ACE_TYPE_DEBUG_LINK, NULL);

    self->tabs = tabs;
    self->runner = runner;
    self->emulator = emulator;
    ace_connect(tabs, "added", on_editor_added, self);
    ace_connect(live_check, "outdated", ace_debug_link_outdate, self);
    ace_connect(live_check, "checked", follow_edits, self);
    ace_connect(runner, "source-noted", ace_debug_link_outdate, self);
    ace_connect(runner, "ran", follow_edits, self);
    ace_connect(emulator, "advanced", on_advanced, self);
    ace_connect(emulator, "changed", on_changed, self);
    ace_connect(probe, "sampled", on_sampled, self);
    return self;
}
