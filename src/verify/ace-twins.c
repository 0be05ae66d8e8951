#include "verify/ace-twins.h"

#include "compile/ace-source-map.h"
#include "compile/ace-survivors.h"
#include "debug/ace-trace.h"
#include "images/ace-export.h"
#include "images/ace-rom-load.h"

#define TAPE_NAME "t"

static void
add_place(AceTwins *twins, guint address, AceLocation where)
{
    if (where.line > 0)
        g_hash_table_insert(twins->places, GUINT_TO_POINTER(address),
                            g_memdup2(&where, sizeof where));
}

static void
find_places(AceTwins *twins, const AceSource *source)
{
    const AceDictionary *dictionary = twins->dictionaries[ACE_THREADED];
    g_autofree const AceDefinition **definitions = ace_survivors_match(source, dictionary);

    for (guint i = dictionary->first_user_word; i < dictionary->words->len; i++) {
        const AceWord *word = ace_dictionary_word(dictionary, i);

        if (!definitions[i])
            continue;
        if (ace_source_is_from_library(source, definitions[i]->where.file))
            g_hash_table_add(twins->library, GUINT_TO_POINTER(word->code_field));
        add_place(twins, word->code_field, definitions[i]->where);

        g_autoptr(AceMappedWord) mapped =
            ace_mapped_word_new(dictionary, word, source, definitions[i]);
        for (guint at = 0; at < mapped->cells->len; at++)
            add_place(twins, g_array_index(mapped->cells, AceCell, at).address, mapped->places[at]);
    }
}

AceTwins *
ace_twins_new(const AceRom *rom, AceRebuild *rebuild, const AceSource *source)
{
    AceTwins *twins = g_new0(AceTwins, 1);

    twins->rom = *rom;
    twins->rebuild = ace_rebuild_ref(rebuild);
    twins->dictionaries[ACE_THREADED] = ace_dictionary_list(&rebuild->threaded);
    twins->dictionaries[ACE_OPTIMISED] = ace_dictionary_list(&rebuild->machine);
    twins->file = source->file;
    twins->places = g_hash_table_new_full(NULL, NULL, NULL, g_free);
    twins->library = g_hash_table_new(NULL, NULL);
    find_places(twins, source);
    return twins;
}

void
ace_twins_free(AceTwins *twins)
{
    for (guint side = 0; side < ACE_SIDES; side++)
        ace_dictionary_free(twins->dictionaries[side]);
    ace_rebuild_unref(twins->rebuild);
    g_hash_table_unref(twins->places);
    g_hash_table_unref(twins->library);
    g_free(twins);
}

/* Loading */

bool
ace_twins_load(AceTwins *twins, AceSide side)
{
    AceDictionary *dictionary = twins->dictionaries[side];
    AceMachine *machine = &dictionary->machine;
    guint size = dictionary->end - ACE_USER_WORDS;

    if (size == 0)
        return true;

    g_autoptr(AceSession) session = ace_session_new(&twins->rom, machine->model, NULL);
    g_autoptr(AceTape) tape = ace_export_tape(machine, NULL, &(AceExport){.name = TAPE_NAME}, NULL);
    if (!tape || !ace_rom_load(session, tape, TAPE_NAME) ||
        ace_machine_peek16(&session->machine, ACE_SYSVAR_STKBOT) != dictionary->end)
        return false;

    /* An open length field would be taken for one that LOAD has changed. */
    guint16 unfilled = ace_machine_peek16(machine, ACE_SYSVAR_DICT);
    guint16 length = ace_machine_peek16(machine, unfilled);
    memcpy(machine->memory + ACE_USER_WORDS, session->machine.memory + ACE_USER_WORDS, size);
    if (unfilled != 0)
        ace_machine_poke16(machine, unfilled, length);
    return true;
}

/* QUIT tells the session where the return stack starts, which a program may have changed. */
AceSession *
ace_twins_start(const AceTwins *twins, AceSide side)
{
    const AceMachine *machine = &twins->dictionaries[side]->machine;
    AceSession *session = ace_session_new(&twins->rom, machine->model, NULL);

    session->winding = ACE_WINDING_NEVER_WAITS;
    ace_machine_copy(&session->machine, machine);
    ace_machine_poke(&session->machine, ACE_SYSVAR_STATIN, 0);
    ace_z80_jump(&session->machine.cpu, ACE_ENTRY_QUIT);
    session->machine.cpu.iff1 = session->machine.cpu.iff2 = true;
    ace_session_run_until_waiting(session, ACE_CLOCK_HZ);
    return session;
}

/* From one to the other */

static const AceWordReport *
report_of(const AceTwins *twins, const AceWord *word)
{
    guint first = twins->dictionaries[ACE_THREADED]->first_user_word;

    return word && word->index >= first ? ace_rebuild_word(twins->rebuild, word->index - first)
                                        : NULL;
}

const AceWord *
ace_twins_counterpart(const AceTwins *twins, const AceWord *word)
{
    const AceWordReport *report = report_of(twins, word);

    return report && !report->left_out
               ? ace_dictionary_word_at(twins->dictionaries[ACE_OPTIMISED], report->code_field)
               : NULL;
}

/* The end of a table is an address of that table too, and the end of the last word is HERE. */
guint16
ace_twins_map(const AceTwins *twins, guint16 address)
{
    const AceDictionary *threaded = twins->dictionaries[ACE_THREADED];
    const AceWord *word = ace_dictionary_word_at(threaded, address);

    if (!word || address == word->start)
        word = ace_dictionary_word_at(threaded, address - 1U);

    const AceWordReport *report = report_of(twins, word);
    return report && !report->left_out ? address + report->code_field - report->old_code_field
                                       : address;
}

bool
ace_twins_cells_agree(const AceTwins *twins, guint16 threaded, guint16 optimised)
{
    guint old_end = twins->dictionaries[ACE_THREADED]->end;
    guint new_end = twins->dictionaries[ACE_OPTIMISED]->end;

    return threaded == optimised || ace_twins_map(twins, threaded) == optimised ||
           (threaded >= old_end && threaded - old_end + new_end == optimised);
}

int
ace_twins_compare_stacks(const AceTwins *twins, const AceMachine *threaded,
                         const AceMachine *optimised)
{
    int depth = ace_trace_stack_depth(threaded);

    if (depth != ace_trace_stack_depth(optimised))
        return 0;
    for (int i = 0; i < depth; i++) {
        if (!ace_twins_cells_agree(
                twins, ace_machine_peek16(threaded, ace_trace_stack_address(threaded, i)),
                ace_machine_peek16(optimised, ace_trace_stack_address(optimised, i))))
            return i;
    }
    return -1;
}

bool
ace_twins_is_library(const AceTwins *twins, AceSide side, const AceWord *word)
{
    guint16 code_field = word->code_field;

    for (guint i = 0; side == ACE_OPTIMISED && i < twins->rebuild->report->words->len; i++) {
        if (ace_rebuild_word(twins->rebuild, i)->code_field == word->code_field)
            code_field = ace_rebuild_word(twins->rebuild, i)->old_code_field;
    }
    return g_hash_table_contains(twins->library, GUINT_TO_POINTER(code_field));
}

AceLocation
ace_twins_locate(const AceTwins *twins, guint16 address)
{
    const AceWord *word = ace_dictionary_word_at(twins->dictionaries[ACE_THREADED], address);
    const AceLocation *place = g_hash_table_lookup(twins->places, GUINT_TO_POINTER(address));

    if (!place && word)
        place = g_hash_table_lookup(twins->places, GUINT_TO_POINTER(word->code_field));
    return place ? *place : (AceLocation){.file = twins->file};
}
