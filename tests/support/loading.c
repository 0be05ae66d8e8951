#include "support/loading.h"

#include "images/ace-export.h"
#include "images/ace-rom-load.h"

char *
load_from_tape(AceSession *session, const AceMachine *built)
{
    const AceExport export = {.format = ACE_FORMAT_TAP, .name = "t"};
    g_autoptr(GBytes) file = ace_export_file(built, NULL, &export, NULL);
    g_autoptr(AceTape) tape = ace_tape_parse(file, NULL);
    gsize size = 0;
    const guint8 *saved = g_bytes_get_data(ace_tape_block(tape, 1)->payload, &size);

    ace_session_reset(session);
    if (!ace_rom_load(session, tape, export.name))
        return g_strdup("LOAD does not finish");
    if (ace_dictionary_bytes_used(&session->machine) != size)
        return g_strdup("LOAD leaves a dictionary of another size");
    for (guint at = ACE_USER_WORDS; at < ACE_USER_WORDS + size; at++) {
        if (ace_machine_peek(&session->machine, at) != saved[at - ACE_USER_WORDS])
            return g_strdup_printf("LOAD changes the byte at %04X", at);
    }
    return NULL;
}
