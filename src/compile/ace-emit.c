#include "compile/ace-emit.h"

#include "compile/ace-linker.h"
#include "compile/ace-spelling.h"

#include <glib/gi18n.h>

static AceDiagnostic *
store(const AcePhrase *phrase, AceMachine *machine, GBytes *binary)
{
    guint start = phrase->binary->address;
    gsize size = 0;
    const guint8 *bytes = g_bytes_get_data(binary, &size);

    if (start < ACE_ROM_SIZE || start + size > ace_machine_ram_end(machine))
        return ace_diagnostic_new(ACE_SEVERITY_ERROR, phrase->where,
                                  _("these bytes would lie from %u to %zu, and the RAM of a "
                                    "%uK Ace goes from %u to %u"),
                                  start, start + size - 1, machine->model.ram_kb, ACE_ROM_SIZE,
                                  ace_machine_ram_end(machine) - 1);
    if (ace_model_is_minstrel(machine->model) && start < ACE_ADDRESS_RAM &&
        start + size > ACE_ADDRESS_RAM_MIRRORS)
        return ace_diagnostic_new(
            ACE_SEVERITY_ERROR, phrase->where,
            _("these bytes would lie from %u to %zu, and a Minstrel has ROM from %u to %u"), start,
            start + size - 1, ACE_ADDRESS_RAM_MIRRORS, ACE_ADDRESS_RAM - 1);
    for (gsize i = 0; i < size; i++)
        ace_machine_poke(machine, start + i, bytes[i]);
    return NULL;
}

AceDiagnostic *
ace_emit_phrase(const AcePhrase *phrase, AceMachine *machine, GPtrArray *lines, GPtrArray *problems)
{
    const AceCode *code = phrase->code;

    if (!code)
        return store(phrase, machine, phrase->binary->bytes);

    g_autoptr(AceAssembled) assembled = ace_linker_assemble(phrase, machine);
    bool makes_word = code->kind == ACE_CODE_WORD || code->kind == ACE_CODE_DATA;
    AceDiagnostic *failure = NULL;

    for (guint i = 0; i < assembled->problems->len; i++) {
        AceDiagnostic *problem = ace_diagnostic_copy(assembled->problems->pdata[i]);

        if (!failure && problem->severity == ACE_SEVERITY_ERROR)
            failure = problem;
        else
            g_ptr_array_add(problems, problem);
    }
    if (failure || code->kind == ACE_CODE_FILE)
        return failure || !phrase->binary ? failure : store(phrase, machine, assembled->bytes);
    if (makes_word)
        ace_spelling_create(lines, machine, code->name, code->kind == ACE_CODE_WORD);
    ace_spelling_append(lines, machine, makes_word ? code->name : NULL, assembled->bytes);
    return NULL;
}
