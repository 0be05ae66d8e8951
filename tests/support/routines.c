#include "support/routines.h"

#include "asm/ace-assembler.h"

static bool
resolve(const char *name, gint32 *value, gpointer unused)
{
    AceRoutine routine = ACE_ROUTINES;

    return ace_routine_find_name(name, &routine, value) && routine == ACE_ROUTINES;
}

guint16
load_routine(AceMachine *machine, AceRoutine routine, guint16 origin)
{
    g_autoptr(GString) text = g_string_new(NULL);
    AceRoutine order[ACE_ROUTINES] = {routine};
    bool listed[ACE_ROUTINES] = {false};

    listed[routine] = true;
    for (guint i = 0, count = 1; i < count; i++) {
        const AceRoutineCode *code = ace_routine_code(order[i]);

        g_string_append(text, code->text);
        for (guint n = 0; n < code->needs->len; n++) {
            AceRoutine need = g_array_index(code->needs, AceRoutine, n);

            if (!listed[need])
                order[count++] = need;
            listed[need] = true;
        }
    }
    g_string_append(text, ACE_ROUTINE_CELLS ": dw 0\n");

    g_autoptr(AceAssembly) assembly = ace_assemble(
        text->str, &(AceAsmOptions){.file = "routines", .origin = origin, .resolve = resolve});
    gsize size = g_bytes_get_size(assembly->bytes);

    g_assert_cmpuint(assembly->diagnostics->len, ==, 0);
    memcpy(machine->memory + origin, g_bytes_get_data(assembly->bytes, NULL), size);
    return origin + size - 2;
}
