#include "native/z80/lir.h"

void
lir_function_free(LirFunction *function)
{
    for (guint b = 0; b < function->count; b++) {
        g_array_unref(function->blocks[b].ops);
        g_free(function->blocks[b].live);
    }
    g_clear_pointer(&function->code, z80_code_free);
    g_array_unref(function->variables);
    g_free(function->blocks);
    g_free(function);
}

gsize
lir_live_size(const LirFunction *function)
{
    return function->variables->len / 4 + 1;
}

void
lir_live_at_end(const LirFunction *function, const LirBlock *block, guint8 *live)
{
    gsize size = lir_live_size(function);

    memset(live, 0, size);
    for (guint n = 0; n < 2 && block->source->next[n]; n++) {
        const guint8 *next = function->blocks[block->source->next[n]->index].live;

        for (gsize i = 0; i < size; i++)
            live[i] |= next[i];
    }
}

void
lir_step_back(LirOp *op, guint8 *live)
{
    op->dying = 0;
    for (guint i = 0; i < Z80_REGISTERS; i++) {
        if (z80_is_variable(op->writes[i]))
            live[(op->writes[i] - Z80_VARIABLES) / 8] &= ~(1U << op->writes[i] % 8);
    }
    for (guint i = 0; i < Z80_REGISTERS; i++) {
        if (z80_is_variable(op->reads[i]) && !lir_is_live(live, op->reads[i]))
            op->dying |= 1U << i;
    }
    for (guint i = 0; i < Z80_REGISTERS; i++) {
        if (z80_is_variable(op->reads[i]))
            live[(op->reads[i] - Z80_VARIABLES) / 8] |= 1U << op->reads[i] % 8;
    }
}

void
lir_find_live(LirFunction *function)
{
    gsize size = lir_live_size(function);
    g_autofree guint8 *live = g_malloc(size);

    for (guint b = 0; b < function->count; b++) {
        g_free(function->blocks[b].live);
        function->blocks[b].live = g_malloc0(size);
    }
    for (bool changed = true; changed;) {
        changed = false;
        for (guint b = function->count; b-- > 0;) {
            LirBlock *block = &function->blocks[b];

            lir_live_at_end(function, block, live);
            for (guint i = block->ops->len; i-- > 0;)
                lir_step_back(lir_op(block, i), live);
            changed |= block->source->loop == block->source && memcmp(live, block->live, size) != 0;
            memcpy(block->live, live, size);
        }
    }
}
