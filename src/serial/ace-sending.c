#include "serial/ace-sending.h"

#include <glib/gi18n.h>

#define BITS_IN_BYTE 10.0 /* with the start and stop bits */
#define PATIENCE_SECONDS 20
#define RETRY_SECONDS 0.01

typedef enum {
    GOING,
    CANCELLED,
    GONE,
    STUCK
} Outcome;

/* Whatever the machine says meanwhile is dropped. */
static Outcome
rest(const AceSending *sending, double seconds)
{
    gint64 end = g_get_monotonic_time() + (gint64) (seconds * G_USEC_PER_SEC);
    GPollFD watched[2] = {{sending->fd, G_IO_IN, 0}};
    bool cancels = g_cancellable_make_pollfd(sending->cancellable, &watched[1]);
    Outcome outcome = GOING;
    char dropped[256];

    for (gint64 left; outcome == GOING && (left = end - g_get_monotonic_time()) > 0;) {
        g_poll(watched, 1 + cancels, (int) MIN((left + 999) / 1000, G_MAXINT));
        if (g_cancellable_is_cancelled(sending->cancellable))
            outcome = CANCELLED;
        else if (watched[0].revents & (G_IO_HUP | G_IO_ERR | G_IO_NVAL) ||
                 (watched[0].revents & G_IO_IN &&
                  ace_tty_read(sending->fd, dropped, sizeof dropped) < 0))
            outcome = GONE;
    }
    if (cancels)
        g_cancellable_release_fd(sending->cancellable);
    return outcome;
}

/* It waits until the byte has left, so that pauses cannot pile up behind a device that says stop.
 */
static Outcome
put(const AceSending *sending, char byte)
{
    Outcome outcome = rest(sending, MAX(1.0 / sending->pace, BITS_IN_BYTE / sending->baud));
    gssize written = 0;

    for (guint tries = 0; outcome == GOING; tries++) {
        if (written == 0)
            written = ace_tty_write(sending->fd, &byte, 1);
        if (written < 0)
            return GONE;
        if (written > 0 && ace_tty_count_unsent(sending->fd) <= 1)
            break;
        outcome = tries * RETRY_SECONDS < PATIENCE_SECONDS ? rest(sending, RETRY_SECONDS) : STUCK;
    }
    return outcome;
}

static Outcome
send_line(const AceSending *sending, guint index)
{
    const AceTypedLine *line = &g_array_index(sending->lines, AceTypedLine, index);
    Outcome outcome = GOING;

    for (const char *p = line->text; *p && outcome == GOING; p++)
        outcome = put(sending, *p);
    return outcome == GOING ? rest(sending, line->pause) : outcome;
}

gboolean
ace_sending_run(const AceSending *sending, GError **error)
{
    guint count = sending->lines->len;

    for (guint i = 0; i < count; i++) {
        sending->progress(sending->data, i);

        Outcome outcome = send_line(sending, i);
        if (outcome == GOING)
            continue;
        ace_tty_discard(sending->fd, outcome == STUCK);
        g_set_error(error, G_IO_ERROR,
                    outcome == CANCELLED ? G_IO_ERROR_CANCELLED : G_IO_ERROR_BROKEN_PIPE,
                    _("%s at line %u of %u: reset the machine before you send again"),
                    outcome == CANCELLED ? _("sending was cancelled")
                    : outcome == GONE    ? _("the device was unplugged")
                                         : _("the device stopped taking characters"),
                    i + 1, count);
        return FALSE;
    }
    sending->progress(sending->data, count);
    return TRUE;
}

char *
ace_sending_describe(const GArray *lines, guint sent, guint pace)
{
    guint seconds = (guint) (ace_typescript_seconds(lines, sent, pace) + 0.5);

    if (sent == lines->len)
        return g_strdup_printf(ngettext("Sent %u line", "Sent %u lines", sent), sent);
    return g_strdup_printf(_("Line %u of %u, %u:%02u left"), sent + 1, lines->len, seconds / 60,
                           seconds % 60);
}
