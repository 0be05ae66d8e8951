#include "serial/ace-typescript.h"

#include "base/ace-charset.h"
#include "compile/ace-expand.h"

#include <glib/gi18n.h>

/* The real machine may have more words to search, and an adapter has delays of its own. */
#define PAUSE_FACTOR 1.5
#define LEAST_PAUSE 0.1

static void
clear_line(gpointer line)
{
    g_free(((AceTypedLine *) line)->text);
}

/* In the Ace's characters; or NULL, if one of them has no key. */
static char *
to_keys(const char *line)
{
    g_autoptr(GString) keys = g_string_new(NULL);

    for (const char *p = line; *p; p = g_utf8_next_char(p)) {
        int character = ace_charset_from_unicode(g_utf8_get_char(p));

        if (character < ' ' || character >= ACE_INVERSE)
            return NULL;
        g_string_append_c(keys, (char) character);
    }
    return g_string_free(g_steal_pointer(&keys), FALSE);
}

/* The seconds until it waits for the next line, or -1 if it does not take this one. */
static double
time_line(AceSession *session, const char *keys, double max_seconds, GCancellable *cancellable)
{
    if (!ace_session_feed(session, (const guint8 *) keys, strlen(keys)))
        return -1;
    ace_session_enter(session);

    guint64 start = session->machine.cpu.clock;
    for (double seconds = 0; seconds < max_seconds && !g_cancellable_is_cancelled(cancellable);) {
        AceEvent event = ace_session_run(session, session->machine.cpu.clock + ACE_CLOCK_HZ);

        seconds = (double) (session->machine.cpu.clock - start) / ACE_CLOCK_HZ;
        if (event == ACE_EVENT_WAITING)
            return ace_session_wait(session) == ACE_WAIT_PROMPT ? seconds : -1;
        if (event == ACE_EVENT_ERROR && session->error_number < ACE_ERROR_SILENT)
            break;
    }
    return -1;
}

static GArray *
rehearse(AceSession *session, const AceSource *source, const char *text, double max_seconds,
         GCancellable *cancellable, AceDiagnostic **problem)
{
    g_autoptr(GArray) lines = g_array_new(FALSE, FALSE, sizeof(AceTypedLine));
    g_auto(GStrv) texts = g_strsplit(text, "\n", -1);

    g_array_set_clear_func(lines, clear_line);
    for (char **line = texts; *line && **line; line++) {
        g_autofree char *keys = to_keys(*line);
        double seconds = keys ? time_line(session, keys, max_seconds, cancellable) : -1;

        if (seconds < 0 && !g_cancellable_is_cancelled(cancellable))
            *problem = ace_diagnostic_new(
                ACE_SEVERITY_ERROR, (AceLocation){.file = source->file},
                keys ? _("this line fails when it is typed, so nothing was sent: %s")
                     : _("this line has a graphic or inverse character, which no key types, so "
                         "nothing was sent: %s"),
                g_strchug(*line));
        if (seconds < 0)
            return NULL;

        AceTypedLine typed = {g_strconcat(keys, "\r", NULL), LEAST_PAUSE + PAUSE_FACTOR * seconds};
        g_array_append_val(lines, typed);
    }
    return g_steal_pointer(&lines);
}

GArray *
ace_typescript_new(const AceRom *rom, AceSource *source, double max_seconds,
                   GCancellable *cancellable, AceFeedState *state, AceDiagnostic **problem)
{
    AceModel slowest = ace_model_settle((AceModel){.speed = 1}, source->model);
    g_autoptr(GError) error = NULL;
    g_autoptr(AceSession) session = ace_session_new(rom, slowest, &error);

    *state = ACE_FEED_FAILED;
    if (!session) {
        *problem = ace_diagnostic_new(ACE_SEVERITY_ERROR, (AceLocation){.file = source->file},
                                      _("cannot use this as a ROM: %s"), error->message);
        return NULL;
    }
    source->keep_comments = false;

    g_autofree char *text = ace_expand(session, source, max_seconds, cancellable, state, problem);
    if (!text)
        return NULL;

    g_autoptr(AceSession) typed = ace_session_new(rom, slowest, NULL);
    GArray *lines = rehearse(typed, source, text, max_seconds, cancellable, problem);
    *state = lines ? ACE_FEED_DONE : ACE_FEED_FAILED;
    return lines;
}

double
ace_typescript_seconds(const GArray *lines, guint first, guint pace)
{
    double seconds = 0;

    for (guint i = first; i < lines->len; i++) {
        const AceTypedLine *line = &g_array_index(lines, AceTypedLine, i);

        seconds += (double) strlen(line->text) / pace + line->pause;
    }
    return seconds;
}
