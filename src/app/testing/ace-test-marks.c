#include "app/testing/ace-test-marks.h"

#include "app/testing/ace-test-labels.h"
#include "app/widgets/ace-panel.h"

#define PASSED "test-passed"
#define FAILED_TEST "test-failed" /* on its @test */

struct _AceTestMarks {
    GObject parent;
    AceTabs *tabs;
    AceLiveCheck *live_check;
};

ACE_DEFINE_OBJECT(AceTestMarks, ace_test_marks)

static const struct {
    const char *category, *icon;
    int priority;
} kinds[] = {
    {PASSED, "ace-test-passed", 0},
    {FAILED_TEST, "ace-test-failed", 2},
    {ACE_MARK_TEST_FAILURE, "ace-test-failed", 2},
};

static void
show_mark(AceDocument *document, const AceTestMark *mark)
{
    bool is_failure = mark->has_failed && !mark->is_heading;
    GtkTextIter start;
    GtkTextIter end;

    ace_document_mark_line(document, mark->where.line,
                           is_failure         ? ACE_MARK_TEST_FAILURE
                           : mark->has_failed ? FAILED_TEST
                                              : PASSED,
                           mark->message);
    ace_document_get_range(document, mark->where, &start, &end);
    if (is_failure)
        gtk_text_buffer_apply_tag_by_name(GTK_TEXT_BUFFER(document), ACE_MARK_TEST_FAILURE, &start,
                                          &end);
}

static void
on_tested(AceTestMarks *self)
{
    const AceTestReport *report = ace_live_check_get_tests(self->live_check);
    g_autoptr(GArray) marks = ace_test_report_list_marks(report);
    const char *file = NULL;
    AceEditor *editor = NULL;

    for (int i = 0; ace_tabs_nth_document(self->tabs, i); i++) {
        for (guint kind = 0; kind < G_N_ELEMENTS(kinds); kind++)
            ace_document_unmark(ace_tabs_nth_document(self->tabs, i), kinds[kind].category);
        ace_test_labels_set_fresh(ace_editor_get_view(ace_tabs_nth_editor(self->tabs, i)), true);
    }
    for (guint i = 0; i < marks->len; i++) {
        const AceTestMark *mark = &g_array_index(marks, AceTestMark, i);

        if (mark->where.file != file)
            editor = ace_tabs_find_editor(self->tabs, file = mark->where.file);
        if (editor)
            show_mark(ace_editor_get_document(editor), mark);
    }
    for (guint i = 0; i < report->problems->len; i++) {
        const AceDiagnostic *problem = report->problems->pdata[i];

        if (problem->severity == ACE_SEVERITY_WARNING)
            ace_tabs_mark(self->tabs, problem);
    }
}

static void
on_edited(AceTestMarks *self)
{
    for (int i = 0; ace_tabs_nth_editor(self->tabs, i); i++)
        ace_test_labels_set_fresh(ace_editor_get_view(ace_tabs_nth_editor(self->tabs, i)), false);
}

static bool
has_mark(const GtkTextIter *line, const char *category)
{
    g_autoptr(GSList) marks = gtk_source_buffer_get_source_marks_at_line(
        GTK_SOURCE_BUFFER(gtk_text_iter_get_buffer(line)), gtk_text_iter_get_line(line), category);

    return marks;
}

static void
on_mark_activated(GtkSourceView *view, GtkTextIter *line, GdkEvent *event, gpointer data)
{
    if (!has_mark(line, FAILED_TEST) && !has_mark(line, ACE_MARK_TEST_FAILURE))
        return;
    g_signal_stop_emission_by_name(view, "line-mark-activated");
    if (event->type == GDK_BUTTON_PRESS && event->button.button == GDK_BUTTON_PRIMARY)
        ace_test_labels_debug(GTK_TEXT_VIEW(view), line);
}

static char *
on_mark_tooltip(GtkSourceMarkAttributes *attributes, GtkSourceMark *mark, gpointer view)
{
    ace_panel_tip(view, NULL, ace_document_mark_message(mark));
    return g_strdup(ace_document_mark_message(mark));
}

static void
on_editor_added(AceTestMarks *self, AceEditor *editor)
{
    static const GdkRGBA red = {0.9, 0.1, 0.15, 1.0};
    GtkTextView *view = ace_editor_get_view(editor);

    for (guint i = 0; i < G_N_ELEMENTS(kinds); i++) {
        GtkSourceMarkAttributes *attributes = gtk_source_mark_attributes_new();

        gtk_source_mark_attributes_set_icon_name(attributes, kinds[i].icon);
        g_signal_connect(attributes, "query-tooltip-text", G_CALLBACK(on_mark_tooltip), view);
        gtk_source_view_set_mark_attributes(GTK_SOURCE_VIEW(view), kinds[i].category, attributes,
                                            kinds[i].priority);
        g_object_unref(attributes);
    }
    gtk_text_buffer_create_tag(gtk_text_view_get_buffer(view), ACE_MARK_TEST_FAILURE, "underline",
                               PANGO_UNDERLINE_ERROR, "underline-rgba", &red, NULL);
    g_signal_connect(view, "line-mark-activated", G_CALLBACK(on_mark_activated), NULL);
    ace_test_labels_attach(view);
}

AceTestMarks *
ace_test_marks_new(AceTabs *tabs, AceLiveCheck *live_check)
{
    AceTestMarks *self = g_object_new(ACE_TYPE_TEST_MARKS, NULL);

    self->tabs = tabs;
    self->live_check = live_check;
    ace_connect(tabs, "added", on_editor_added, self);
    ace_connect(tabs, "edited", on_edited, self);
    ace_connect(live_check, "tested", on_tested, self);
    return self;
}
