#include "support/debugging.h"

#include "debug/ace-inspection.h"
#include "source/ace-source-read.h"
#include "support/roms.h"

#define PATIENCE 3000 /* frames */

AceEmulator *
debug_new(const AceRom *rom)
{
    AceEmulator *emulator = ace_emulator_new();

    if (rom != builtin_rom())
        g_assert_true(ace_emulator_load_rom(emulator, original_rom_path(), NULL));
    g_object_set(emulator, "debugging", TRUE, NULL);
    return emulator;
}

void
debug_start(AceEmulator *emulator, const char *text)
{
    AceDebugger *debugger = ace_emulator_get_debugger(emulator);
    g_autoptr(GPtrArray) sources = g_ptr_array_new_with_free_func((GDestroyNotify) ace_source_free);
    g_autoptr(GArray) places = g_array_new(FALSE, FALSE, sizeof(AceLocation));
    g_auto(GStrv) lines = g_strsplit(text, "\n", 0);

    for (guint i = 0; lines[i]; i++) {
        AceLocation place = ace_location_new(g_intern_string("test.fs"), i + 1, 1, 0);

        if (g_str_has_suffix(lines[i], "\\ break"))
            g_array_append_val(places, place);
    }
    g_ptr_array_add(sources, ace_source_read("test.fs", text, NULL));
    ace_source_map_set_sources(ace_debugger_get_map(debugger), sources);
    ace_breakpoints_set_lines(ace_debugger_get_breakpoints(debugger), places);
    ace_emulator_run(emulator, ace_source_read("test.fs", text, NULL), NULL);
}

void
debug_settle(AceEmulator *emulator, guint frames)
{
    ace_emulator_announce(emulator);
    for (guint i = 0; i < frames && emulator->busy && !emulator->paused; i++) {
        ace_emulator_run_frame(emulator);
        ace_emulator_announce(emulator);
    }
}

AceEmulator *
debug_run(const AceRom *rom, const char *text)
{
    AceEmulator *emulator = debug_new(rom);

    debug_start(emulator, text);
    debug_settle(emulator, PATIENCE);
    return emulator;
}

void
debug_move(AceEmulator *emulator, AceMove move)
{
    ace_emulator_debug(emulator, move);
    debug_settle(emulator, PATIENCE);
}

const char *
debug_place(AceEmulator *emulator)
{
    const AceMachine *machine = ace_emulator_get_machine(emulator);

    if (!emulator->paused)
        return emulator->busy ? "running" : "at the prompt";

    g_autoptr(GArray) frames = ace_debugger_read_frames(emulator->debugger);
    const AceFrame *frame = frames->len > 0 ? &g_array_index(frames, AceFrame, 0) : NULL;
    g_autofree char *stack = ace_inspect_stack(machine);
    g_autofree char *place = g_strdup_printf("%s in %s: %s", frame ? frame->doing : "?",
                                             frame ? frame->name : "?", stack);
    return g_intern_string(g_strchomp(place));
}
