#include "support/case-player.h"

#include "machine/ace-keys.h"
#include "machine/ace-video.h"
#include "media/ace-tap.h"

#define DEFAULT_RAM_KB 19
#define NO_ERROR (-1)

struct CasePlayer {
    const AceRom *rom;
    AceSession *session;
    AceTape *tape;
    AceKeys held;
    GString *out;
    int error;
    bool waiting;
    guint64 entered_at, finished_at;
    GArray *rises; /* when the speaker rose, since the last line went in */
};

static void
on_print(gpointer data, guint8 character)
{
    if (character != 0)
        g_string_append_c(((CasePlayer *) data)->out, (char) character);
}

static void
on_speaker(gpointer data, guint64 clock, bool level)
{
    if (level)
        g_array_append_val(((CasePlayer *) data)->rises, clock);
}

static void
switch_on(CasePlayer *player, guint ram_kb)
{
    g_autoptr(GError) error = NULL;

    g_clear_pointer(&player->session, ace_session_free);
    player->session = ace_session_new(player->rom, ACE_MODEL_WITH_RAM(ram_kb), &error);
    if (!player->session)
        g_error("The ROM is no use: %s", error->message);
    player->session->machine.wait_states = false;
    player->session->tape = player->tape;
    player->session->winding = ACE_WINDING_BY_HAND;
    player->session->print = on_print;
    player->session->print_data = player;
    player->session->wiring.speaker = on_speaker;
    player->session->wiring.listener = player;
    player->tape->position = 0;
    player->waiting = true;
}

CasePlayer *
case_player_new(const AceRom *rom)
{
    CasePlayer *player = g_new0(CasePlayer, 1);

    player->rom = rom;
    player->tape = ace_tape_new();
    player->out = g_string_new(NULL);
    player->rises = g_array_new(FALSE, FALSE, sizeof(guint64));
    player->error = NO_ERROR;
    switch_on(player, DEFAULT_RAM_KB);
    return player;
}

void
case_player_free(CasePlayer *player)
{
    ace_session_free(player->session);
    ace_tape_free(player->tape);
    g_string_free(player->out, TRUE);
    g_array_unref(player->rises);
    g_free(player);
}

const AceMachine *
case_player_machine(const CasePlayer *player)
{
    return &player->session->machine;
}

/* Actions */

GString *
case_unquote(const char *line)
{
    GString *text = g_string_new(NULL);

    for (const char *p = strchr(line, '"') + 1; *p != '"'; p++) {
        if (*p != '\\') {
            g_string_append_c(text, *p);
        } else if (*++p == 'x') {
            g_string_append_c(
                text, (char) (g_ascii_xdigit_value(p[1]) << 4 | g_ascii_xdigit_value(p[2])));
            p += 2;
        } else {
            g_string_append_c(text, *p == 'r' ? '\r' : *p);
        }
    }
    return text;
}

static void
run(CasePlayer *player, guint64 tstates, bool until_waiting)
{
    AceSession *session = player->session;
    guint64 until = session->machine.cpu.clock + tstates;
    AceEvent event = ACE_EVENT_TIME;

    do {
        event = ace_session_run(session, until);
        if (event == ACE_EVENT_ERROR && session->error_number < ACE_ERROR_SILENT)
            player->error = session->error_number;
    } while (event != ACE_EVENT_TIME &&
             !(until_waiting && (event == ACE_EVENT_WAITING || event == ACE_EVENT_NEEDS_TAPE)));
    player->waiting = event == ACE_EVENT_WAITING;
    player->finished_at = session->machine.cpu.clock;
}

static void
enter_line(CasePlayer *player, const char *line, guint seconds)
{
    g_autoptr(GString) text = case_unquote(line);

    if (!player->waiting || !ace_session_feed(player->session, (guint8 *) text->str, text->len)) {
        player->waiting = false;
        return;
    }
    ace_session_enter(player->session);
    player->entered_at = player->session->machine.cpu.clock;
    g_array_set_size(player->rises, 0);
    run(player, (guint64) seconds * ACE_CLOCK_HZ, true);
}

static AceKeys
parse_chord(const char *chord)
{
    g_auto(GStrv) names = g_strsplit(chord, "+", -1);
    AceKeys keys = 0;

    for (char **name = names; *name; name++) {
        keys |= g_str_equal(*name, "SHIFT")   ? ACE_KEY_SHIFT
                : g_str_equal(*name, "SYM")   ? ACE_KEY_SYMBOL
                : g_str_equal(*name, "SPACE") ? ACE_KEY_SPACE
                : g_str_equal(*name, "ENTER") ? ACE_KEY_ENTER
                                              : ace_keys_for_character(**name);
    }
    return keys;
}

static void
press_keys(CasePlayer *player, const char *list)
{
    g_auto(GStrv) chords = g_strsplit(list, " ", -1);

    for (char **chord = chords; *chord; chord++) {
        player->session->machine.keys = player->held | parse_chord(*chord);
        run(player, 4 * (guint64) ACE_FRAME_TSTATES, false);
        player->session->machine.keys = player->held;
        run(player, 3 * (guint64) ACE_FRAME_TSTATES, false);
    }
    run(player, 2 * (guint64) ACE_CLOCK_HZ, true);
}

bool
case_player_act(CasePlayer *player, const char *line)
{
    if (g_str_has_prefix(line, "in "))
        enter_line(player, line, 120);
    else if (g_str_has_prefix(line, "start "))
        enter_line(player, line, 1);
    else if (g_str_has_prefix(line, "keys "))
        press_keys(player, line + strlen("keys "));
    else if (g_str_has_prefix(line, "hold "))
        player->session->machine.keys = player->held = parse_chord(line + strlen("hold "));
    else if (g_str_has_prefix(line, "ram "))
        switch_on(player, g_ascii_strtoull(line + strlen("ram "), NULL, 10));
    else if (g_str_equal(line, "reset"))
        switch_on(player, player->session->machine.model.ram_kb);
    else if (g_str_equal(line, "rewind"))
        player->tape->position = 0;
    else
        return false;
    return true;
}

/* Checks */

static void
append_quoted(GString *to, const char *text, gsize length)
{
    g_string_append_c(to, '"');
    for (gsize i = 0; i < length; i++) {
        if (text[i] == '\r')
            g_string_append(to, "\\r");
        else if (text[i] == '"' || text[i] == '\\')
            g_string_append_printf(to, "\\%c", text[i]);
        else if (g_ascii_isprint(text[i]))
            g_string_append_c(to, text[i]);
        else
            g_string_append_printf(to, "\\x%02X", (guint8) text[i]);
    }
    g_string_append_c(to, '"');
}

/* Takes @bytes. */
static void
append_hex(GString *to, GBytes *bytes)
{
    gsize size = 0;
    const guint8 *data = g_bytes_get_data(bytes, &size);

    for (gsize i = 0; i < size; i++)
        g_string_append_printf(to, "%02X", data[i]);
    g_bytes_unref(bytes);
}

static void
observe_state(CasePlayer *player, GString *to)
{
    const AceMachine *machine = &player->session->machine;
    guint16 cursor = ace_machine_peek16(machine, ACE_SYSVAR_CURSOR);
    guint bottom = ace_machine_peek16(machine, ACE_SYSVAR_STKBOT) + ACE_STACK_GAP;
    guint top = ace_machine_peek16(machine, ACE_SYSVAR_SPARE);
    bool retype = ace_machine_peek(machine, cursor) == ACE_CURSOR_RETYPE;

    if (player->error != NO_ERROR)
        g_string_append_printf(to, "state error %d", player->error);
    else
        g_string_append_printf(to, "state %s",
                               !player->waiting ? "running"
                               : retype         ? "retype"
                                                : "ready");
    if (player->waiting) {
        g_string_append(to, "\nout ");
        append_quoted(to, player->out->str, player->out->len);
    }
    for (guint at = bottom; player->waiting && !retype && at < top; at += 2)
        g_string_append_printf(to, "%s %04X", at == bottom ? "\nstack" : "",
                               ace_machine_peek16(machine, at));
    g_string_truncate(player->out, 0);
    player->error = NO_ERROR;
}

static void
observe_screen(const AceMachine *machine, GString *to)
{
    g_string_append(to, "screen");
    for (guint row = 0; row < ACE_ROWS; row++) {
        char cells[ACE_COLUMNS];
        gsize length = 0;

        for (guint column = 0; column < ACE_COLUMNS; column++) {
            cells[column] = (char) ace_video_cell(machine, row, column);
            if (cells[column] != ' ')
                length = column + 1;
        }
        if (length > 0) {
            g_string_append_printf(to, "\nrow %u ", row);
            append_quoted(to, cells, length);
        }
    }
}

/* The period is the middle one, since keyboard scans and interrupts also move the speaker. */
static void
observe_tone(const GArray *rises, GString *to)
{
    guint middle = rises->len / 2;
    guint64 period = 0;

    if (middle > 0)
        period = g_array_index(rises, guint64, middle) - g_array_index(rises, guint64, middle - 1);
    g_string_append_printf(to, "tone %u %" G_GUINT64_FORMAT, rises->len, period);
}

char *
case_player_observe(CasePlayer *player, const char *line)
{
    const AceMachine *machine = &player->session->machine;
    g_auto(GStrv) words = g_strsplit(line, " ", 4);
    GString *to = g_string_new(NULL);

    if (g_str_equal(words[0], "state")) {
        observe_state(player, to);
    } else if (g_str_equal(words[0], "screen")) {
        observe_screen(machine, to);
    } else if (g_str_equal(words[0], "tone")) {
        observe_tone(player->rises, to);
    } else if (g_str_equal(words[0], "time")) {
        g_string_printf(to, "time %" G_GUINT64_FORMAT, player->finished_at - player->entered_at);
    } else if (g_str_equal(words[0], "dict")) {
        guint16 size = ace_machine_peek16(machine, ACE_SYSVAR_STKBOT) - ACE_DICTIONARY;
        g_string_append(to, "dict ");
        append_hex(to, ace_machine_read(machine, ACE_DICTIONARY, size));
    } else if (g_str_equal(words[0], "mem")) {
        g_string_printf(to, "mem %s %s ", words[1], words[2]);
        append_hex(to, ace_machine_read(machine, g_ascii_strtoull(words[1], NULL, 16),
                                        g_ascii_strtoull(words[2], NULL, 10)));
    } else if (g_str_equal(words[0], "tape")) {
        g_string_append(to, "tape ");
        append_hex(to, ace_tape_write_tap(player->tape, false));
    } else {
        g_error("Neither an action nor a check: %s", line);
    }
    return g_string_free(to, FALSE);
}

static bool
has_any_prefix(const char *line, const char *const *prefixes)
{
    while (*prefixes && !g_str_has_prefix(line, *prefixes))
        prefixes++;
    return *prefixes != NULL;
}

char *
case_player_record(const AceRom *rom, const char *script)
{
    static const char *const derived[] = {"state", "out ", "stack", "row ", NULL};
    static const char *const running[] = {"in ", "start ", "keys ", NULL};
    g_autoptr(CasePlayer) player = case_player_new(rom);
    g_auto(GStrv) lines = g_strsplit(script, "\n", -1);
    GString *recorded = g_string_new(NULL);

    for (char **line = lines; *line; line++) {
        const char *check = g_strstrip(*line);

        if (**line == '\0' || has_any_prefix(*line, derived))
            continue;
        if (case_player_act(player, *line)) {
            g_string_append_printf(recorded, "  %s\n", *line);
            check = has_any_prefix(*line, running) ? "state" : NULL;
        }
        if (check) {
            g_autofree char *found = case_player_observe(player, check);
            g_auto(GStrv) found_lines = g_strsplit(found, "\n", -1);

            for (char **each = found_lines; *each; each++)
                g_string_append_printf(recorded, "  %s\n", *each);
        }
    }
    return g_string_free(recorded, FALSE);
}
