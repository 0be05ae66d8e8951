#include "support/feeding.h"

#include "source/ace-source-read.h"

#define MAX_SECONDS 10

static void
on_print(gpointer printed, guint8 character)
{
    g_string_append_c((GString *) printed, (char) character);
}

static void
run_source(Fed *fed)
{
    g_autoptr(AceFeeder) feeder =
        ace_feeder_new(fed->session, fed->source, ACE_FEED_FOR_RUN, on_print, fed->printed);

    fed->state = ace_feeder_complete(feeder, MAX_SECONDS, NULL);

    const AceDiagnostic *problem = ace_feeder_problem(feeder);
    g_free(fed->problem);
    fed->problem = problem ? g_strdup_printf("%u:%u: %s", problem->where.line,
                                             problem->where.column, problem->message)
                           : g_strdup("");
}

Fed *
feed(const AceRom *rom, const char *text)
{
    Fed *fed = g_new0(Fed, 1);

    fed->source = ace_source_read("test.fs", text, NULL);
    fed->session = ace_session_new(rom, fed->source->model, NULL);
    fed->printed = g_string_new(NULL);
    run_source(fed);
    return fed;
}

void
feed_more(Fed *fed, const char *text)
{
    ace_source_free(fed->source);
    fed->source = ace_source_read("more.fs", text, NULL);
    g_string_truncate(fed->printed, 0);
    run_source(fed);
}

void
fed_free(Fed *fed)
{
    ace_source_free(fed->source);
    ace_session_free(fed->session);
    g_string_free(fed->printed, TRUE);
    g_free(fed->problem);
    g_free(fed);
}
