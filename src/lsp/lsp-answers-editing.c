/* Help, completion, fixes, formatting and hints. */
#include "lsp/lsp-answers.h"

#include "ide/ace-annotations.h"
#include "ide/ace-completion.h"
#include "ide/ace-context.h"
#include "ide/ace-fixes.h"
#include "ide/ace-formatter.h"
#include "ide/ace-hover.h"

#define QUICK_FIX "quickfix"

static gboolean
read_range(const LspQuestion *question, AceLocation *first, AceLocation *last, GError **error)
{
    const LspText *text = question->document->text;

    first->file = last->file = question->open.file;
    return lsp_text_read_position(text, question->params, "range.start", first, error) &&
           lsp_text_read_position(text, question->params, "range.end", last, error);
}

static AceLocation
find_word(const LspQuestion *question)
{
    AceLocation where;

    g_free(ace_context_word_at(&question->open, question->position, &where));
    return where;
}

GVariant *
lsp_answer_hover(const LspQuestion *question, GError **error)
{
    g_autofree char *help = ace_hover(&question->open, question->position, NULL);

    if (!help)
        return NULL;
    return lsp_object("contents",
                      lsp_object("kind", lsp_string("plaintext"), "value", lsp_string(help)),
                      "range", lsp_text_range(question->document->text, find_word(question)));
}

/* Completion */

/* An @include that would touch the word is made a part of the word's own edit. With nothing typed
 * the list is long, and a label alone says what to put in. */
static GVariant *
make_item(const LspQuestion *question, const AceProposal *proposal, guint rank, AceLocation typed,
          const AceEdit *include)
{
    const LspText *text = question->document->text;
    bool is_apart = include->text && ace_location_is_before(include->where, typed);
    g_autofree char *put =
        g_strconcat(include->text && !is_apart ? include->text : "", proposal->text, NULL);
    g_autofree char *order = g_strdup_printf("%05u", rank);
    g_autofree char *detail = g_strjoin("  ", proposal->detail, proposal->include, NULL);
    bool is_plain = ace_location_length(typed) == 0 && !include->text;

    return lsp_object("label", lsp_string(proposal->name), "detail", lsp_string(detail),
                      "documentation", lsp_string(proposal->summary), "sortText", lsp_string(order),
                      "filterText", is_plain ? NULL : lsp_string(proposal->text), "textEdit",
                      is_plain ? NULL : lsp_text_edit(text, typed, put), "additionalTextEdits",
                      is_apart ? lsp_list_of(lsp_text_edit(text, include->where, include->text))
                               : NULL);
}

GVariant *
lsp_answer_completion(const LspQuestion *question, GError **error)
{
    AceLocation typed = ace_location_join(find_word(question), question->position);
    g_autoptr(GArray) proposals =
        ace_complete(&question->open, question->position, ACE_COMPLETE_IN_PLACE);
    g_autoptr(GArray) includes =
        ace_completion_list_includes(&question->open, question->position, proposals);
    GPtrArray *items = lsp_list_new();

    for (guint i = 0; i < proposals->len; i++)
        g_ptr_array_add(items, make_item(question, &g_array_index(proposals, AceProposal, i), i,
                                         typed, &g_array_index(includes, AceEdit, i)));

    /* A client's idea of a word is not Forth's, so it is to ask again at each character. */
    return lsp_object("isIncomplete", lsp_true(), "items", lsp_list_end(items));
}

/* Fixes */

static bool
wants_fixes(GVariant *params)
{
    g_autoptr(GPtrArray) kinds = lsp_find_items(params, "context.only");
    g_autoptr(GVariant) ours = g_variant_ref_sink(lsp_string(QUICK_FIX));

    return kinds->len == 0 || g_ptr_array_find_with_equal_func(kinds, ours, g_variant_equal, NULL);
}

static void
add_fixes(GPtrArray *actions, const LspQuestion *question, const AceDiagnostic *problem)
{
    const AceSource *source = question->open.project;
    g_autoptr(GArray) fixes = ace_fixes_find(source, problem);

    for (guint i = 0; i < fixes->len; i++) {
        const AceFix *fix = &g_array_index(fixes, AceFix, i);
        g_autoptr(GArray) edits = ace_edits_new();

        ace_edits_add(edits, fix->edit.where, fix->edit.text);
        g_ptr_array_add(
            actions,
            lsp_object(
                "title", lsp_string(fix->title), "kind", lsp_string(QUICK_FIX), "diagnostics",
                lsp_list_of(lsp_places_diagnose(question->places, source, problem)), "isPreferred",
                i == 0 ? lsp_true() : NULL, "edit",
                lsp_places_edit(question->places, source, edits,
                                lsp_find_true(question->initialization, LSP_VERSIONED_EDITS))));
    }
}

GVariant *
lsp_answer_code_action(const LspQuestion *question, GError **error)
{
    AceLiveCheck *live = ace_projects_get_check(question->projects, question->document->file);
    const GPtrArray *problems = ace_live_check_get_fresh_tests(live)
                                    ? ace_live_check_get_problems(live)
                                    : question->open.check->problems;
    AceLocation first;
    AceLocation last;

    if (!read_range(question, &first, &last, error))
        return NULL;

    GPtrArray *actions = lsp_list_new();
    for (guint i = 0; i < problems->len && wants_fixes(question->params); i++) {
        const AceDiagnostic *problem = problems->pdata[i];

        if (problem->where.file == first.file && problem->where.line >= first.line &&
            problem->where.line <= last.line)
            add_fixes(actions, question, problem);
    }
    return lsp_list_end(actions);
}

/* Formatting, which keeps each line's number */

GVariant *
lsp_answer_formatting(const LspQuestion *question, GError **error)
{
    const AceOpenFile *open = &question->open;
    g_autoptr(GPtrArray) notes =
        g_ptr_array_new_with_free_func((GDestroyNotify) ace_diagnostic_free);
    g_autofree char *formatted = ace_formatter_run(open->project, open, notes);
    g_auto(GStrv) before = g_strsplit(open->text, "\n", -1);
    g_auto(GStrv) after = g_strsplit(formatted, "\n", -1);
    GPtrArray *edits = lsp_list_new();

    for (guint i = 0; i < notes->len; i++) {
        g_autofree char *note = ace_diagnostic_format(notes->pdata[i]);

        lsp_channel_log(question->channel, note);
    }
    for (guint i = 0; before[i]; i++) {
        AceLocation line = ace_location_new(open->file, i + 1, 1, g_utf8_strlen(before[i], -1));
        const char *new = *after ? after[i] : "";

        if (!g_str_equal(before[i], new))
            g_ptr_array_add(edits, lsp_text_edit(question->document->text, line, new));
    }
    return lsp_list_end(edits);
}

GVariant *
lsp_answer_inlay_hint(const LspQuestion *question, GError **error)
{
    AceLocation first;
    AceLocation last;

    if (!read_range(question, &first, &last, error))
        return NULL;

    g_autoptr(GArray) hints = ace_annotate_words(question->open.check, question->open.file);
    GPtrArray *list = lsp_list_new();
    for (guint i = 0; i < hints->len; i++) {
        const AceEdit *hint = &g_array_index(hints, AceEdit, i);

        if (hint->where.line >= first.line && !ace_location_is_before(last, hint->where))
            g_ptr_array_add(list,
                            lsp_object("position",
                                       lsp_text_position(question->document->text, hint->where),
                                       "label", lsp_string(hint->text), "paddingLeft", lsp_true()));
    }
    return lsp_list_end(list);
}
