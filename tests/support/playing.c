#include "support/playing.h"

#include "source/ace-source-read.h"

#define PATIENCE 3000 /* frames */

void
play_frames(AceEmulator *emulator, guint frames)
{
    for (guint i = 0; i < frames; i++) {
        ace_emulator_run_frame(emulator);
        ace_emulator_announce(emulator);
    }
}

AceEmulator *
play_start(const AceRom *rom, const char *text)
{
    AceEmulator *emulator = debug_new(rom);

    debug_start(emulator, text);
    while (emulator->feeder && !emulator->paused && !ace_feeder_wants_real_speed(emulator->feeder))
        play_frames(emulator, 1);
    play_frames(emulator, 10);
    return emulator;
}

static void
append_names(GString *text, const char *heading, const GPtrArray *names)
{
    for (guint i = 0; i < names->len; i++)
        g_string_append_printf(text, "%s%s", i == 0 ? heading : " ", (char *) names->pdata[i]);
}

static void
on_changed(GString *outcome, const AceChange *change)
{
    g_string_truncate(outcome, 0);
    if (change->problem) {
        g_string_printf(outcome, "%u: %s", change->problem->where.line, change->problem->message);
        return;
    }
    append_names(outcome, "", change->changed);
    append_names(outcome, "; unfinished ", change->unfinished);
    append_names(outcome, "; slowed ", change->slowed);
}

static const char *
send_line(AceEmulator *emulator, const AceSource *source, guint line)
{
    g_autoptr(GString) outcome = g_string_new("no answer");
    AceLines lines = {source->file, line, line};
    AceChange *change =
        ace_change_new(ace_emulator_get_running(emulator), source, line ? &lines : NULL, 1);

    if (!change)
        return "no definition";

    gulong handler = g_signal_connect_swapped(emulator, "changed", G_CALLBACK(on_changed), outcome);
    ace_change_prepare(change, ace_emulator_get_rom(emulator), NULL);
    ace_emulator_change(emulator, change);
    for (guint i = 0; emulator->change && i < PATIENCE; i++)
        play_frames(emulator, 1);
    g_signal_handler_disconnect(emulator, handler);
    return g_intern_string(outcome->str);
}

const char *
play_send(AceEmulator *emulator, const char *text, guint line)
{
    g_autoptr(AceSource) source = ace_source_read("test.fs", text, NULL);

    return send_line(emulator, source, line);
}

const char *
play_send_source(AceEmulator *emulator, const AceSource *source)
{
    return send_line(emulator, source, 0);
}

guint16
play_address(AceEmulator *emulator, const char *name)
{
    guint16 word = ace_dictionary_find(ace_emulator_get_machine(emulator), ACE_FORTH_NEWEST, name);

    g_assert_cmpuint(word, >, 0);
    return word + 2;
}

int
play_value(AceEmulator *emulator, const char *name)
{
    return (gint16) ace_machine_peek16(ace_emulator_get_machine(emulator),
                                       play_address(emulator, name));
}

const char *
edited(const char *text, const char *old, const char *replacement)
{
    g_autoptr(GString) copy = g_string_new(text);

    g_assert_cmpuint(g_string_replace(copy, old, replacement, 0), >, 0);
    return g_intern_string(copy->str);
}
