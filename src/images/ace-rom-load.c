#include "images/ace-rom-load.h"

#include "compile/ace-survivors.h"
#include "dictionary/ace-load-check.h"
#include "images/ace-export.h"

#include <glib/gi18n.h>

#define PATIENCE (30 * (guint64) ACE_CLOCK_HZ) /* a full dictionary takes a few seconds */

bool
ace_rom_load(AceSession *session, const AceTape *tape, const char *name)
{
    g_autofree char *line = g_strconcat("LOAD ", name, NULL);
    AceTape *copy = ace_tape_new();

    ace_tape_append_part(copy, tape, 0, tape->blocks->len);
    ace_tape_free(ace_session_swap_tape(session, copy));
    if (!ace_session_feed(session, (const guint8 *) line, strlen(line)))
        return false;
    ace_session_enter(session);
    return ace_session_run(session, session->machine.cpu.clock + PATIENCE) == ACE_EVENT_WAITING;
}

/* The ROM is asked only where the walk may go astray, since a damaged tape is still worth opening.
 */
void
ace_rom_load_apply(AceImage *image, const AceRom *rom)
{
    AceMachine *machine = &image->session->machine;
    g_autoptr(AceDictionary) dictionary = ace_dictionary_list(machine);

    if (image->end_block == 0 || dictionary->problems->len > 0 ||
        ace_load_forecast(dictionary, machine->model.ram_kb).outcome == ACE_LOAD_UNCHANGED)
        return;

    g_autoptr(AceSession) session = ace_session_new(rom, machine->model, NULL);
    g_autoptr(AceTape) tape = ace_export_tape(machine, NULL, &(AceExport){.name = "t"}, NULL);
    guint8 *words = machine->memory + ACE_USER_WORDS;
    const guint8 *loaded = session->machine.memory + ACE_USER_WORDS;

    if (!ace_rom_load(session, tape, "t")) {
        g_ptr_array_add(image->warnings, g_strdup(_("this ROM’s LOAD does not finish, so the words "
                                                    "have been put in memory without it")));
    } else if (memcmp(words, loaded, dictionary->end - ACE_USER_WORDS) != 0) {
        memcpy(words, loaded, dictionary->end - ACE_USER_WORDS);
        g_ptr_array_add(image->warnings,
                        g_strdup(_("this ROM’s LOAD has changed some of its bytes")));
    }
}

AceDiagnostic *
ace_rom_load_warn(const AceMachine *machine, const AceSource *source, guint ram_kb)
{
    g_autoptr(AceDictionary) dictionary = ace_dictionary_list(machine);
    AceLoadForecast forecast;
    g_autofree char *fault = ace_load_explain(
        dictionary, source && ram_kb == 0 ? source->asked.ram_kb : ram_kb, &forecast);

    if (!fault)
        return NULL;

    g_autofree const AceDefinition **definitions =
        source ? ace_survivors_match(source, dictionary) : NULL;
    const AceDefinition *definition = source ? definitions[forecast.culprit->index] : NULL;
    return ace_diagnostic_new(ACE_SEVERITY_WARNING,
                              definition ? definition->where
                                         : (AceLocation){.file = source ? source->file : ""},
                              "%s", fault);
}
