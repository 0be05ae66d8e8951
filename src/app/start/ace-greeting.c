#include "app/start/ace-greeting.h"

#include "base/ace-charset.h"
#include "compile/ace-feeder.h"
#include "source/ace-source-read.h"

#include <glib/gi18n.h>

#define FIRST_FREE_ROW 21

static const char picture[] = "   .                  .\n"
                              "              .             +\n"
                              " .   ▗▄▄▄▖         .\n"
                              "   ▗▟█████▙▖\n"
                              "  ▗▄▄▄▄▄▄▄▄▄▖   J u p i t e r\n"
                              "  ▟█████████▙\n"
                              "                ▗██▖ ▗███ ████\n"
                              " ▐███████████▌  █▘▝█ █▘   █    .\n"
                              " ▐███████████▌  █▄▄█ █    ███\n"
                              " ▗▄▄▄▄▄▄▄▄▄▄▄▖  █▀▀█ █▖   █\n"
                              " ▝██████▘▄▝██▘  █  █ ▝███ ████\n"
                              "  ▜█████▖▀▗█▛\n"
                              "  ▝▀▀▀▀▀▀▀▀▀▘   ▀▀▀▀▀▀▀▀▀▀▀▀▀▀\n"
                              "   ▝▜█████▛▘  . ▀▀▀▀▀▀▀▀▀▀▀▀▀▀\n"
                              " .   ▝▀▀▀▘      ▀▀▀▀▀▀▀▀▀▀▀▀▀▀\n"
                              "             .\n";

static void
put_rows(AceMachine *machine, const char *text)
{
    g_auto(GStrv) rows = g_strsplit(text, "\n", -1);

    for (guint row = 0; rows[row] && row < FIRST_FREE_ROW; row++) {
        const char *next = rows[row];

        for (guint column = 0; *next && column < ACE_COLUMNS; column++) {
            int character = ace_charset_from_unicode(g_utf8_get_char(next));

            ace_machine_poke(machine, ACE_ADDRESS_VIDEO + row * ACE_COLUMNS + column,
                             character < 0 ? '?' : character);
            next = g_utf8_next_char(next);
        }
    }
}

static bool
print_beneath(AceSession *session)
{
    g_autoptr(AceSource) source =
        ace_source_read("<greeting>", G_STRINGIFY(FIRST_FREE_ROW) " 0 AT", NULL);
    g_autoptr(AceFeeder) feeder = ace_feeder_new(session, source, ACE_FEED_FOR_PASTE, NULL, NULL);

    return ace_feeder_complete(feeder, 1, NULL) == ACE_FEED_DONE;
}

void
ace_greeting_show(AceEmulator *emulator)
{
    /* Translators: these are shown on the Ace, which has only ASCII, and 31 letters to a line. */
    const char *hints = _("F5 runs your first program.\nF6 lets you type here: 2 3 + .");
    g_autoptr(GString) indented = g_string_new(hints);
    AceImage image = {.session = ace_session_new(ace_emulator_get_rom(emulator),
                                                 ace_emulator_get_machine(emulator)->model, NULL)};

    g_string_replace(indented, "\n", "\n\n ", 0);

    g_autofree char *text = g_strconcat(picture, "\n ", indented->str, NULL);
    if (image.session && print_beneath(image.session)) {
        put_rows(&image.session->machine, text);
        ace_emulator_take(emulator, &image);
    }
    g_clear_pointer(&image.session, ace_session_free);
}
