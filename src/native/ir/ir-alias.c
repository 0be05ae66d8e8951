#include "native/ir/ir-alias.h"

#include "dictionary/ace-contract.h"
#include "dictionary/ace-thread.h"
#include "native/ir/ir-infer.h"

#define MIRROR 0x400 /* two addresses this far apart may be one byte */
#define LEAST_HEADER (ACE_HEADER_FIELDS + 1)
#define UNSEEN G_MAXUINT16

/* Spans */

IrSpan
ir_span_of(const IrNode *access)
{
    IrFact here = ir_fact_in(ir_input(access, 0), access->block);

    return (IrSpan){ir_fact_both(access->span.address, here), access->number, access->span.row};
}

static bool
is_inside(IrSpan span)
{
    return ir_fact_is_inside(span.address, span.size);
}

static bool
is_below_ram(IrSpan span)
{
    return ir_fact_within(span.address, 0, ACE_ADDRESS_RAM_MIRRORS - span.size);
}

/* It gets into the mirrors of the RAM neither from above nor by wrapping round. */
static bool
shuns_mirrors(IrSpan span)
{
    IrFact fact = span.address;

    return is_inside(span) || (fact.low >= ACE_ADDRESS_RAM - ACE_USER_WORDS &&
                               fact.base->parameters + IR_HEADROOM + fact.high + span.size <=
                                   ACE_Z80_ADDRESSES + ACE_ADDRESS_RAM_MIRRORS);
}

/* Words keep their order and their data, but those between them may be left out. */
static bool
stops_short(IrSpan first, IrSpan second)
{
    const AceWord *word = first.address.base;
    int data = ace_word_is_threaded(word) ? 0 : (int) (word->end - word->parameters);

    return (is_inside(first) && is_inside(second)) ||
           first.address.high + first.size <= data + LEAST_HEADER + second.address.low;
}

bool
ir_spans_meet(IrSpan one, IrSpan other)
{
    IrFact a = one.address;
    IrFact b = other.address;

    if (ir_fact_is_none(a) || ir_fact_is_none(b) || (one.row && other.row && one.row != other.row))
        return false;
    if (!a.base || !b.base)
        return !(is_inside(one) && is_below_ram(other)) && !(is_inside(other) && is_below_ram(one));
    if (!shuns_mirrors(one) || !shuns_mirrors(other))
        return true;
    if (a.base == b.base)
        return a.low < b.high + other.size && b.low < a.high + one.size;
    return a.base->index < b.base->index ? !stops_short(one, other) : !stops_short(other, one);
}

bool
ir_reads_system(const IrNode *load)
{
    return ir_fact_within(ir_input(load, 0)->fact, ACE_ADDRESS_RAM_MIRRORS, ACE_DICTIONARY);
}

bool
ir_span_is_steady(const IrFunction *function, IrSpan span)
{
    return function->data && is_inside(span) &&
           function->data->words[span.address.base->index].steady;
}

/* Effects */

static bool
may_store(const IrSummary *summary, IrSpan span)
{
    for (guint i = 0; summary->stores_known && i < summary->store_count; i++) {
        if (ir_spans_meet(summary->stores[i], span))
            return true;
    }
    return !summary->stores_known || !is_inside(span);
}

bool
ir_may_write(const IrNode *node, IrSpan span)
{
    switch (node->op) {
    case IR_STORE: return ir_spans_meet(ir_span_of(node), span);
    case IR_CALL: return may_store(&node->callee->summary, span);
    case IR_PUSH:
    case IR_POP: return !is_inside(span);
    case IR_ROUTINE:
        return ace_routine_info(node->number)->effect >=
               (is_inside(span) ? ACE_ROUTINE_ANYTHING : ACE_ROUTINE_SYSTEM);
    default: return ir_has_effect(node) && node->op < IR_JUMP;
    }
}

bool
ir_may_read(const IrNode *node, IrSpan span)
{
    if (node->op == IR_LOAD)
        return ir_spans_meet(ir_span_of(node), span);
    return ir_has_effect(node) && node->op != IR_STORE && node->op < IR_JUMP;
}

bool
ir_may_clobber(const IrNode *store, const IrNode *load)
{
    gint16 distance = 0;

    if (!ir_has_effect(store))
        return false;
    if (store->op == IR_STORE && ir_distance(ir_input(store, 0), ir_input(load, 0), &distance) &&
        ABS(distance) < MIRROR - 1)
        return distance < load->number && -distance < store->number;
    return ir_may_write(store, ir_span_of(load));
}

static void
add_store(IrSummary *summary, IrSpan span)
{
    for (guint i = 0; i < summary->store_count; i++) {
        IrSpan *older = &summary->stores[i];

        if (older->address.base == span.address.base && older->row == span.row) {
            older->address = ir_fact_either(older->address, span.address);
            older->size = MAX(older->size, span.size);
            return;
        }
    }
    if (summary->store_count == IR_MAX_STORES)
        summary->stores_known = false;
    else
        summary->stores[summary->store_count++] = span;
}

static void
add_stores_of(IrSummary *summary, const IrNode *node)
{
    if (node->op == IR_STORE) {
        add_store(summary, ir_span_of(node));
    } else if (node->op == IR_CALL) {
        summary->stores_known &= node->callee->summary.stores_known;
        for (guint i = 0; i < node->callee->summary.store_count; i++)
            add_store(summary, node->callee->summary.stores[i]);
    } else if (node->op == IR_ROUTINE) {
        summary->stores_known &= ace_routine_info(node->number)->effect != ACE_ROUTINE_ANYTHING;
    } else if (ir_has_effect(node) && node->op != IR_PUSH && node->op != IR_POP) {
        summary->stores_known = false;
    }
}

static void
add_results(IrSummary *summary, const IrBlock *block)
{
    for (guint i = 0; i < block->end->count; i++) {
        IrFact fact = ir_fact_in(ir_input(block->end, i), block);

        if (i < summary->result_count)
            fact = ir_fact_either(fact, summary->results[i]);
        summary->results[i] = ir_fact_is_none(fact) ? ir_fact_any() : fact;
    }
    summary->result_count = block->end->count;
}

void
ir_summarise(IrFunction *function)
{
    IrSummary summary = {.stores_known = true};

    for (guint b = 0; b < function->blocks->len; b++) {
        const IrBlock *block = ir_block(function, b);

        for (guint i = 0; i < block->nodes->len; i++)
            add_stores_of(&summary, ir_node(block, i));
        if (block->end->op == IR_RETURN)
            add_results(&summary, block);
    }
    function->signature.summary = summary;
}

void
ir_bound_results(IrFunction *function)
{
    const IrSummary *summary = NULL;

    for (guint b = 0; b < function->blocks->len; b++) {
        for (guint i = 0; i < ir_block(function, b)->nodes->len; i++) {
            IrNode *node = ir_node(ir_block(function, b), i);

            if (ir_has_effect(node))
                summary = node->op == IR_CALL ? &node->callee->summary : NULL;
            else if (node->op == IR_RESULT && node->count == 0 && summary &&
                     node->number < summary->result_count)
                node->fact = summary->results[node->number];
        }
    }
}

/* Fields */

guint16
ir_first_contents(const IrFunction *function, const IrNode *load)
{
    const IrNode *address = ir_input(load, 0);
    guint16 cell =
        ace_machine_peek16(function->data->machine, address->word->parameters + address->number);

    return load->number == 1 ? cell & G_MAXUINT8 : cell;
}

guint32
ir_field_bits(guint16 offset, guint size)
{
    return offset + size <= IR_FIELD_BYTES ? ((1U << size) - 1) << offset : 0;
}

bool
ir_loads_fixed_field(const IrFunction *function, const IrNode *load)
{
    const IrNode *address = ir_input(load, 0);

    if (!function->data || address->op != IR_CONST ||
        !ir_fact_is_inside(address->fact, load->number))
        return false;

    guint32 bits = ir_field_bits(address->number, load->number);
    return bits != 0 && (function->data->words[address->word->index].fixed & bits) == bits;
}

/* Rows */

static guint
row_of(const IrData *data, const guint16 *rows, const IrNode *node)
{
    if (node->op != IR_CONST)
        return rows[node->id];
    return node->word ? data->words[node->word->index].row : 0;
}

/* A phi is taken to agree with its first input, until another proves that wrong. */
static guint
find_row(const IrData *data, const guint16 *rows, const IrNode *node)
{
    if (node->op != IR_ADD && node->op != IR_SUB && (node->op != IR_PHI || rows[node->id] == 0))
        return 0;

    guint row = row_of(data, rows, ir_input(node, 0));
    for (guint i = 1; i < node->count; i++) {
        guint other = row_of(data, rows, ir_input(node, i));

        if (node->op == IR_PHI)
            row = other == row || other == UNSEEN ? row : 0;
        else if (other != 0)
            row = node->op == IR_ADD && row == 0 ? other : 0;
    }
    return rows[node->id] == UNSEEN || node->op != IR_PHI || row == rows[node->id] ? row : 0;
}

void
ir_find_rows(IrFunction *function)
{
    g_autofree guint16 *rows = g_new(guint16, function->all_nodes->len);

    for (guint i = 0; i < function->all_nodes->len; i++)
        rows[i] = UNSEEN;
    for (bool changed = function->data != NULL; changed;) {
        changed = false;
        for (guint b = 0; b < function->blocks->len; b++) {
            for (guint i = 0; i < ir_block(function, b)->nodes->len; i++) {
                IrNode *node = ir_node(ir_block(function, b), i);
                guint row = find_row(function->data, rows, node);

                changed |= row != rows[node->id];
                rows[node->id] = row;
                if (node->op == IR_LOAD || node->op == IR_STORE || node->op == IR_PUSH)
                    node->span.row = row_of(function->data, rows, ir_input(node, 0));
            }
        }
    }
}
