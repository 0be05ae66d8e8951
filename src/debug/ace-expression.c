#include "debug/ace-expression.h"

#include "base/ace-charset.h"
#include "debug/ace-inspection.h"
#include "debug/ace-trace.h"
#include "dictionary/ace-contract.h"
#include "images/ace-image-lexicon.h"
#include "source/ace-source-read.h"

#include <glib/gi18n.h>

#define SECONDS 1

struct AceExpression {
    char *text;
    char **names;      /* its words, in the Ace's characters */
    guint16 *meanings; /* the code field of each as it was compiled, or 0 */
    GBytes *thread;    /* or NULL */
};

static bool
look_up_names(AceExpression *expression, const AceMachine *machine)
{
    guint16 context = ace_machine_peek16(machine, ACE_SYSVAR_CONTEXT);
    bool same = true;

    for (guint i = 0; expression->names[i]; i++) {
        guint16 meaning = ace_dictionary_find(machine, context, expression->names[i]);

        same &= meaning == expression->meanings[i];
        expression->meanings[i] = meaning;
    }
    return same;
}

char *
ace_expression_check(AceExpression *expression, AceSandbox *sandbox, const AceMachine *machine)
{
    if (look_up_names(expression, machine) && expression->thread)
        return NULL;
    g_clear_pointer(&expression->thread, g_bytes_unref);

    g_autoptr(AceSource) source =
        ace_source_read_after(ace_image_lexicon_new(machine), "", expression->text, NULL);
    const AcePhrase *phrase = ace_sandbox_find_uncompilable(source, machine);
    if (phrase) {
        g_autofree char *text = ace_charset_to_utf8(phrase->text, strlen(phrase->text));
        return g_strdup_printf(_("“%s” works only at the prompt"), text);
    }
    ace_machine_poke(ace_sandbox_load(sandbox, machine), ACE_SYSVAR_BASE, 10);
    return ace_sandbox_compile(sandbox, expression->text, &expression->thread);
}

/* Sets @copy to the machine that it has run on. */
static char *
run(AceExpression *expression, AceSandbox *sandbox, const AceMachine *machine,
    const AceMachine **copy)
{
    char *problem = ace_expression_check(expression, sandbox, machine);

    *copy = ace_sandbox_load(sandbox, machine);
    if (!problem)
        problem = ace_sandbox_execute(sandbox, expression->thread, SECONDS, false);
    if (!problem && !ace_inspect_keeps_stack(machine, *copy))
        problem = g_strdup(_("it takes from the program’s stack: use DUP or OVER to copy a cell"));
    return problem;
}

char *
ace_expression_test(AceExpression *expression, AceSandbox *sandbox, const AceMachine *machine,
                    bool *holds)
{
    const AceMachine *copy = NULL;
    char *problem = run(expression, sandbox, machine, &copy);
    int left = ace_trace_stack_depth(copy) - ace_trace_stack_depth(machine);

    *holds = ace_machine_peek16(copy, ace_trace_stack_address(copy, 0)) != 0;
    if (!problem && left != 1)
        problem = g_strdup_printf(_("it must add one flag to the stack, but adds %d cells"), left);
    return problem;
}

char *
ace_expression_show(AceExpression *expression, AceSandbox *sandbox, const AceDictionary *dictionary,
                    const AceMachine *machine, char **value)
{
    const AceMachine *copy = NULL;
    char *problem = run(expression, sandbox, machine, &copy);

    *value = NULL;
    if (problem)
        return problem;

    g_autofree char *left =
        ace_inspect_cells(dictionary, copy, ace_machine_peek16(machine, ACE_SYSVAR_SPARE));
    const char *printed = ace_sandbox_get_footprint(sandbox)->printed->str;
    if (!*left && !*printed)
        return g_strdup(_("it leaves nothing, and prints nothing"));
    *value = g_strchomp(g_strdelimit(g_strconcat(printed, left, NULL), "\n", ' '));
    return NULL;
}

const char *
ace_expression_get_text(const AceExpression *expression)
{
    return expression->text;
}

AceExpression *
ace_expression_new(const char *text)
{
    AceExpression *expression = g_new0(AceExpression, 1);

    expression->text = g_strstrip(g_strdelimit(g_strdup(text), "\t\r\n", ' '));

    g_autofree char *spelt = ace_source_spell(expression->text);
    expression->names = g_strsplit(spelt, " ", -1);
    expression->meanings = g_new0(guint16, g_strv_length(expression->names));
    return expression;
}

void
ace_expression_free(AceExpression *expression)
{
    g_free(expression->text);
    g_strfreev(expression->names);
    g_free(expression->meanings);
    g_clear_pointer(&expression->thread, g_bytes_unref);
    g_free(expression);
}
