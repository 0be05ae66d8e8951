#include "native/z80/z80-generate.h"

#include "native/z80/z80-search.h"
#include "native/z80/z80-tidy.h"

Z80Code *
z80_generate(const IrFunction *function, const LirSetting *setting)
{
    g_autoptr(LirFunction) lowered = lir_lower(function, setting);

    if (!lowered)
        return NULL;
    lir_settle_variables(lowered);
    z80_search(lowered, setting->effort);

    Z80Code *code = g_steal_pointer(&lowered->code);
    code->variables = lowered->variables->len;
    z80_tidy_jumps(code);
    z80_peephole(code);
    z80_place_slots(code);
    z80_peephole(code);
    z80_tidy_jumps(code);
    z80_unroll(code);
    z80_turn_loops(code);
    z80_drop_idle_jumps(code);
    if (!setting->from_thread)
        z80_test_before_recursing(code, function->signature.number);
    z80_shorten_jumps(code);
    return code;
}

void
z80_fall_into_code(Z80Code *entry)
{
    guint count = entry->instructions->len;

    if (count < 2 || z80_at(entry, count - 2)->op != Z80_CALL ||
        z80_at(entry, count - 1)->op != Z80_NEXT)
        return;
    *z80_at(entry, count - 2) = (Z80Instruction){.op = Z80_PUSH_IY};
    g_array_set_size(entry->instructions, count - 1);
}
