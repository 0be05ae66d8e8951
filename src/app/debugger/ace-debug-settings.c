#include "app/debugger/ace-debug-settings.h"

#include "app/debugger/ace-debug-marks.h"
#include "app/widgets/ace-data.h"

/* Saving */

static void
save_lines(AceTabs *tabs)
{
    GVariantBuilder conditions = G_VARIANT_BUILDER_INIT(G_VARIANT_TYPE("a(ayus)"));

    for (int i = 0; ace_tabs_nth_document(tabs, i); i++) {
        AceDocument *document = ace_tabs_nth_document(tabs, i);
        g_autoptr(GArray) lines = g_array_new(FALSE, FALSE, sizeof(AceLocation));

        ace_debug_marks_list(document, lines);
        for (guint n = 0; ace_document_get_path(document) && n < lines->len; n++) {
            AceLocation line = g_array_index(lines, AceLocation, n);
            const char *condition = ace_debug_marks_get_condition(document, line.line);

            if (condition)
                g_variant_builder_add(&conditions, "(^ayus)", line.file, line.line, condition);
        }
    }
    g_settings_set_value(ace_data_get_settings(), "line-conditions",
                         g_variant_builder_end(&conditions));
}

static void
save_named(const GArray *breakpoints)
{
    GVariantBuilder named = G_VARIANT_BUILDER_INIT(G_VARIANT_TYPE("a(sb)"));
    GVariantBuilder conditions = G_VARIANT_BUILDER_INIT(G_VARIANT_TYPE("a(sbs)"));

    for (guint i = 0; i < breakpoints->len; i++) {
        const AceBreakpoint *each = &g_array_index(breakpoints, AceBreakpoint, i);
        gboolean on_change = each->kind == ACE_BREAK_ON_CHANGE;

        if (each->kind == ACE_BREAK_AT_LINE)
            continue;
        g_variant_builder_add(&named, "(sb)", each->name, on_change);
        if (each->condition)
            g_variant_builder_add(&conditions, "(sbs)", each->name, on_change,
                                  ace_expression_get_text(each->condition));
    }
    g_settings_set_value(ace_data_get_settings(), "named-breakpoints",
                         g_variant_builder_end(&named));
    g_settings_set_value(ace_data_get_settings(), "named-conditions",
                         g_variant_builder_end(&conditions));
}

void
ace_debug_settings_save(AceTabs *tabs, AceDebugger *debugger)
{
    const GPtrArray *watches = ace_debugger_get_watches(debugger);
    g_autofree const char **texts = g_new0(const char *, watches->len + 1);

    for (guint i = 0; i < watches->len; i++)
        texts[i] = ace_expression_get_text(watches->pdata[i]);
    g_settings_set_strv(ace_data_get_settings(), "watches", texts);
    save_lines(tabs);
    save_named(ace_breakpoints_list(ace_debugger_get_breakpoints(debugger)));
}

/* Restoring */

static void
restore_lines(AceTabs *tabs)
{
    g_autoptr(GVariantIter) conditions = NULL;
    const char *file = NULL;
    const char *condition = NULL;
    guint line = 0;

    g_settings_get(ace_data_get_settings(), "line-conditions", "a(ayus)", &conditions);
    while (g_variant_iter_next(conditions, "(^&ayu&s)", &file, &line, &condition)) {
        AceEditor *editor = ace_tabs_find_editor(tabs, file);
        g_autoptr(GArray) lines = g_array_new(FALSE, FALSE, sizeof(AceLocation));

        if (editor)
            ace_debug_marks_list(ace_editor_get_document(editor), lines);
        for (guint i = 0; i < lines->len; i++) {
            if (g_array_index(lines, AceLocation, i).line == line)
                ace_debug_marks_set(ace_editor_get_document(editor), line, condition);
        }
    }
}

static AceBreakKind
kind_of(gboolean on_change)
{
    return on_change ? ACE_BREAK_ON_CHANGE : ACE_BREAK_AT_WORD;
}

static void
restore_named(AceBreakpoints *breakpoints)
{
    g_autoptr(GVariantIter) named = NULL;
    g_autoptr(GVariantIter) conditions = NULL;
    const char *name = NULL;
    const char *condition = NULL;
    gboolean on_change = FALSE;

    g_settings_get(ace_data_get_settings(), "named-breakpoints", "a(sb)", &named);
    while (g_variant_iter_next(named, "(&sb)", &name, &on_change))
        ace_breakpoints_set(breakpoints, kind_of(on_change), name, true);
    g_settings_get(ace_data_get_settings(), "named-conditions", "a(sbs)", &conditions);
    while (g_variant_iter_next(conditions, "(&sb&s)", &name, &on_change, &condition)) {
        int index = ace_breakpoints_find(breakpoints, kind_of(on_change), name);

        if (index >= 0)
            ace_breakpoints_set_condition(breakpoints, index, condition);
    }
}

void
ace_debug_settings_restore(AceTabs *tabs, AceDebugger *debugger)
{
    g_auto(GStrv) watches = g_settings_get_strv(ace_data_get_settings(), "watches");

    for (guint i = 0; watches[i]; i++)
        g_ptr_array_add(ace_debugger_get_watches(debugger), ace_expression_new(watches[i]));
    restore_lines(tabs);
    restore_named(ace_debugger_get_breakpoints(debugger));
}
