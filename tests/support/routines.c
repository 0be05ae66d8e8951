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

guint16
get_holder(const AceZ80 *cpu, AceHolder holder)
{
    const guint16 pairs[] = {cpu->bc, cpu->de, cpu->hl};

    if (holder <= ACE_IN_A)
        return holder == ACE_IN_A ? cpu->a : pairs[holder];

    guint16 pair = pairs[(holder - ACE_IN_B) / 2];
    return (holder - ACE_IN_B) % 2 ? pair & G_MAXUINT8 : pair >> 8;
}

void
set_holder(AceZ80 *cpu, AceHolder holder, guint16 value)
{
    guint16 *pairs[] = {&cpu->bc, &cpu->de, &cpu->hl};

    if (holder < ACE_IN_A) {
        *pairs[holder] = value;
    } else if (holder == ACE_IN_A) {
        cpu->a = value;
    } else {
        guint16 *pair = pairs[(holder - ACE_IN_B) / 2];
        guint shift = (holder - ACE_IN_B) % 2 ? 0 : 8;

        *pair = (*pair & ~(G_MAXUINT8 << shift)) | (value & G_MAXUINT8) << shift;
    }
}
