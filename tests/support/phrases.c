#include "support/phrases.h"

#include "source/ace-source-read.h"

/* A word may read the spaces between itself and the next on its line. */
static void
describe(GString *description, const AceSource *source)
{
    for (guint i = 0; i < source->phrases->len; i++) {
        const AcePhrase *phrase = ace_source_phrase(source, i);
        bool shares_line = i > 0 && phrase[-1].line_serial == phrase->line_serial &&
                           phrase[-1].where.line == phrase->where.line;

        g_string_append_printf(
            description, "%d %u+%u %s\n%s", i > 0 && phrase[-1].line_serial == phrase->line_serial,
            phrase->where.line, shares_line ? phrase->where.column - phrase[-1].where.column : 0,
            phrase->text, phrase->code && phrase->code->text ? phrase->code->text : "");
    }
    for (guint i = 0; i < source->diagnostics->len; i++)
        g_string_append(description, ((AceDiagnostic *) source->diagnostics->pdata[i])->message);
    g_string_append(description, source->tape_name ? source->tape_name : "");
}

char *
phrases_describe(const char *file, const char *text)
{
    g_autoptr(AceSource) source = ace_source_read(file, text, NULL);
    GString *description = g_string_new(NULL);

    describe(description, source);
    for (guint i = 0; i < source->tests->len; i++) {
        g_autoptr(AceSource) test = ace_source_read_test(source, i);

        describe(description, test);
    }
    return g_string_free(description, FALSE);
}
