#include "native/ace-fields.h"

#include "native/flow/ace-defining.h"
#include "native/ir/ir-alias.h"
#include "native/link/ace-marks.h"
#include "native/passes/ir-passes.h"

#define MOST_STEPS 1200  /* of a unit with all that it takes in */
#define MOST_WORK 100000 /* steps in all, after which the proof is given up */
#define ANALYSIS_WORK 6  /* for each step whose ranges are learnt */

typedef struct {
    AceUnits *units;
    IrData *data;
    guint32 *fields; /* by the index of a definer: those that are still taken to be fixed */
    bool *written;   /* by row */
    bool *called;    /* by unit: the program itself may run it */
    bool *helps;     /* by unit: it is called to make a child */
    bool *is_root;   /* by unit: it is judged with unknown inputs */
    GPtrArray *roots;
    guint work;
    bool lost; /* a field has been given up, so the proof must start again */
} Proof;

/* Building */

/* Has each unit take in all its callees, as far as MOST_STEPS allows. */
static void
inline_freely(const AceUnits *units)
{
    g_autofree guint *sizes = g_new0(guint, units->count);

    for (guint g = 0; g < units->groups->len; g++) {
        const GArray *group = units->groups->pdata[g];

        for (guint n = 0; n < group->len; n++) {
            AceUnit *unit = ace_unit_in(units, group, n);
            guint *size = &sizes[unit->signature.number];

            if (!ace_unit_is_compiled(unit))
                continue;
            *size = unit->flow->steps->len;
            g_free(unit->inlines);
            unit->inlines = g_new0(bool, *size);
            for (guint i = 0; i < unit->flow->steps->len; i++) {
                const AceUnit *callee = ace_unit_called_by(units, ace_flow_step(unit->flow, i));

                unit->inlines[i] = callee && !callee->recursive &&
                                   *size + sizes[callee->signature.number] <= MOST_STEPS;
                *size += unit->inlines[i] ? sizes[callee->signature.number] : 0;
            }
        }
    }
}

static IrFunction *
build(Proof *proof, const AceUnit *unit, guint effort)
{
    g_autoptr(GArray) steps = ace_unit_spell(proof->units, unit);
    IrSignature signature = unit->signature;

    proof->work += effort * steps->len;

    IrFunction *function = proof->work > MOST_WORK ? NULL : ir_build(steps, &signature);
    if (function) {
        function->data = proof->data;
        ir_simplify(function);
    }
    return function;
}

/* Fields */

/* The offset that @node has from the child, which is the top input; or else -1. */
static int
offset_in_child(IrNode *node)
{
    IrSum sum = ir_split(node);

    if (!sum.root || sum.root->op != IR_PARAM || sum.root->number != 0 ||
        (sum.constant && !ir_is_number(sum.constant)))
        return -1;
    return sum.constant ? MAX((gint16) sum.constant->number, 0) : 0;
}

/* Where the DOES> part stores, or gives out an address, its fields have ended. */
static guint32
find_fields(const IrFunction *function)
{
    guint32 fields = 0;
    int end = IR_FIELD_BYTES;

    for (guint b = 0; b < function->blocks->len; b++) {
        for (guint i = 0; i <= ir_block(function, b)->nodes->len; i++) {
            const IrNode *node = ir_node(ir_block(function, b), i);

            for (guint n = 0; node->op != IR_ADD && n < node->count; n++) {
                int offset = offset_in_child(ir_input(node, n));

                if (offset >= 0 && node->op == IR_LOAD)
                    fields |= ir_field_bits(offset, node->number);
                else if (offset >= 0)
                    end = MIN(end, offset);
            }
        }
    }
    return fields & ir_field_bits(0, end);
}

/* Returns true if any child still has a field. */
static bool
assume_fields(const Proof *proof)
{
    const AceDictionary *dictionary = proof->units->dictionary;
    bool any = false;

    for (guint i = dictionary->first_user_word; i < dictionary->words->len; i++) {
        const AceWord *word = ace_dictionary_word(dictionary, i);
        IrDatum *datum = &proof->data->words[i];

        if (word->kind == ACE_KIND_CHILD && datum->steady &&
            ace_pointers_reach(proof->units->pointers, word))
            datum->fixed = proof->fields[word->definer->index];
        any |= datum->fixed != 0;
    }
    return any;
}

/* Stores */

/* With @followed, the address is the program's own, and the points-to analysis has seen it. A field
 * that is stored to in one child may be in any, by what is typed. */
static void
judge_store(Proof *proof, IrSpan store, bool followed)
{
    const AceDictionary *dictionary = proof->units->dictionary;

    for (guint i = dictionary->first_user_word; i < dictionary->words->len; i++) {
        const AceWord *word = ace_dictionary_word(dictionary, i);
        guint row = proof->data->words[i].row;

        if (word->kind != ACE_KIND_CHILD || (followed && row != 0 && !proof->written[row]))
            continue;

        guint32 *fields = &proof->fields[word->definer->index];
        for (int at = 0; *fields >> at != 0; at++) {
            if (*fields >> at & 1 &&
                ir_spans_meet(store, (IrSpan){{word, at, at, G_MAXUINT16}, 1, row})) {
                *fields &= ~(1U << at);
                proof->lost = true;
            }
        }
    }
}

static void
judge_wild_store(Proof *proof, guint row, bool followed)
{
    judge_store(proof, (IrSpan){ir_fact_any(), 2, row}, followed);
}

static void
add_root(Proof *proof, AceUnit *unit)
{
    if (!proof->is_root[unit->signature.number])
        g_ptr_array_add(proof->roots, unit);
    proof->is_root[unit->signature.number] = true;
}

/* What an address is the sum of. */
typedef struct {
    bool input, fetched;
    bool back; /* a term is taken away */
} Terms;

static Terms
find_terms(IrNode *address)
{
    g_autoptr(GPtrArray) nodes = g_ptr_array_new();
    Terms terms = {0};

    g_ptr_array_add(nodes, address);
    for (guint i = 0; i < nodes->len; i++) {
        const IrNode *node = nodes->pdata[i];

        terms.input |= node->op == IR_PARAM || node->op == IR_POP;
        terms.fetched |= node->op == IR_LOAD || node->op == IR_RESULT;
        terms.back |= node->op == IR_SUB || (ir_is_number(node) && node->number > G_MAXINT16);
        for (guint n = 0; (node->op == IR_ADD || node->op == IR_PHI) && n < node->count; n++) {
            if (!g_ptr_array_find(nodes, ir_input(node, n), NULL))
                g_ptr_array_add(nodes, ir_input(node, n));
        }
    }
    return terms;
}

/* A word that is only typed, and stores from where it is told to onwards, as FILL does, is no worse
 * than ! at the prompt. One that steps back may be meant for the count before a string. */
static void
judge_access(Proof *proof, const AceUnit *unit, const IrNode *store)
{
    IrSpan span = ir_span_of(store);
    Terms terms = span.row == 0 && !span.address.base ? find_terms(ir_input(store, 0)) : (Terms){0};

    if (proof->called[unit->signature.number] || !terms.input || terms.fetched || terms.back)
        judge_store(proof, span, !terms.back);
}

/* Any word may be typed, so even one that is no root must not store where a field plainly is. */
static void
judge_unit(Proof *proof, const AceUnit *unit, bool as_root)
{
    g_autoptr(IrFunction) function = build(proof, unit, as_root ? ANALYSIS_WORK : 1);

    if (!function) {
        judge_wild_store(proof, 0, false);
        return;
    }
    if (as_root)
        ir_learn(function);
    for (guint b = 0; b < function->blocks->len; b++) {
        for (guint i = 0; i < ir_block(function, b)->nodes->len; i++) {
            const IrNode *node = ir_node(ir_block(function, b), i);

            if (as_root && node->op == IR_CALL)
                add_root(proof, &proof->units->all[node->callee->number]);
            if (node->op == IR_STORE &&
                (as_root || ir_fact_is_inside(ir_span_of(node).address, node->number)))
                judge_access(proof, unit, node);
        }
    }
}

/* Threads */

/* Whether it runs only to make another child. */
static bool
makes_children(const Proof *proof, const AceUnit *unit)
{
    return !proof->called[unit->signature.number] &&
           (proof->helps[unit->signature.number] ||
            (unit->part == ACE_PART_OWN &&
             (unit->word->kind == ACE_KIND_DEFINER || ace_defining_makes_word(unit->word))));
}

static bool
names_variable(const AceStep *step)
{
    return step->word && step->word->kind == ACE_KIND_VARIABLE;
}

/* FIND may give the address of any child. Of what a thread stores, only a variable is plain. */
static void
judge_steps(Proof *proof, const AceUnit *unit)
{
    for (guint i = 0; i < unit->flow->steps->len; i++) {
        const AceStep *step = ace_flow_step(unit->flow, i);
        AceUnit *callee = ace_unit_run_by(proof->units, step);
        bool threaded = !ace_unit_is_compiled(unit);

        if (step->rom == ACE_ROM_FIND || (threaded && step->op == ACE_OP_STORE &&
                                          (i == 0 || step->joins || !names_variable(step - 1))))
            judge_wild_store(proof, 0, false);
        if (callee && ace_unit_is_compiled(callee) &&
            (threaded || !ace_unit_called_by(proof->units, step)))
            add_root(proof, callee);
    }
}

/* Callers come first. */
static void
find_roots(Proof *proof)
{
    const AceUnits *units = proof->units;

    for (guint g = units->groups->len; g-- > 0;) {
        const GArray *group = units->groups->pdata[g];

        for (guint n = 0; n < group->len; n++) {
            AceUnit *unit = ace_unit_in(units, group, n);
            bool *called = &proof->called[unit->signature.number];
            bool entered = ace_pointers_may_run(units->pointers, unit->word) ||
                           ace_pointers_name_later(units->pointers, unit->word);

            *called |= entered;
            if (!unit->flow || !ace_pointers_reach(units->pointers, unit->word))
                continue;

            bool idle = makes_children(proof, unit);
            for (guint i = 0; i < unit->calls->len; i++)
                (idle ? proof->helps : proof->called)[g_array_index(unit->calls, guint, i)] = true;
            if (idle)
                continue;
            if (ace_unit_is_compiled(unit) && (entered || !*called || unit->recursive))
                add_root(proof, unit);
            judge_steps(proof, unit);
        }
    }
}

static bool
has_machine_code(const AceUnits *units)
{
    for (guint i = 0; i < units->count; i++) {
        const AceUnit *unit = &units->all[i];

        if (unit->word->kind == ACE_KIND_CODE)
            return true;
        for (guint n = 0; unit->flow && n < unit->flow->steps->len; n++) {
            if (ace_flow_step(unit->flow, n)->op == ACE_OP_CODE ||
                ace_flow_step(unit->flow, n)->rom == ACE_ROM_CALL)
                return true;
        }
    }
    return false;
}

/* The text that is yet to run may store, and so may EXECUTE. */
static bool
stores_unseen(const AceUnits *units)
{
    for (guint i = 0; i < units->dictionary->first_user_word; i++) {
        const AceWord *word = ace_dictionary_word(units->dictionary, i);

        if (ace_pointers_may_run(units->pointers, word) &&
            ace_step_for_word(word, ACE_PART_OWN).op == ACE_OP_STORE)
            return true;
    }
    return ace_pointers_limits(units->pointers)->stores_later;
}

/* Machine code, and the text that is yet to run, may do anything with their data. */
static void
judge_words(Proof *proof)
{
    const AceDictionary *dictionary = proof->units->dictionary;
    const AcePointers *pointers = proof->units->pointers;
    bool has_code = has_machine_code(proof->units);

    for (guint i = dictionary->first_user_word; i < dictionary->words->len; i++) {
        const AceWord *word = ace_dictionary_word(dictionary, i);
        guint row = proof->data->words[i].row;

        proof->written[row] |= proof->data->words[i].written;
        if (ace_word_holds_data(word) && word->kind != ACE_KIND_CODE &&
            (ace_pointers_expose(pointers, word) ||
             (has_code && ace_pointers_pin(pointers, word)) ||
             (ace_pointers_name_later(pointers, word) && word->kind != ACE_KIND_VARIABLE)))
            judge_wild_store(proof, row, false);
    }
    if (stores_unseen(proof->units))
        judge_wild_store(proof, 0, true);
}

static void
find_candidates(Proof *proof)
{
    for (guint i = 0; i < proof->units->count; i++) {
        const AceUnit *unit = &proof->units->all[i];
        g_autoptr(IrFunction) function = unit->part == ACE_PART_LATER && ace_unit_is_compiled(unit)
                                             ? build(proof, unit, 1)
                                             : NULL;

        if (function)
            proof->fields[unit->word->index] = find_fields(function);
    }
}

void
ace_fields_fix(AceUnits *units, IrData *data)
{
    guint words = units->dictionary->words->len;
    g_autofree guint32 *fields = g_new0(guint32, words);
    g_autofree bool *written = g_new0(bool, words);
    g_autofree bool *called = g_new0(bool, units->count);
    g_autofree bool *helps = g_new0(bool, units->count);
    g_autofree bool *is_root = g_new0(bool, units->count);
    g_autoptr(GPtrArray) roots = g_ptr_array_new();
    Proof proof = {units, data, fields, written, called, helps, is_root, roots, 0, true};

    inline_freely(units);
    find_candidates(&proof);
    judge_words(&proof);
    find_roots(&proof);
    while (proof.lost && assume_fields(&proof)) {
        proof.lost = false;
        for (guint i = 0; i < roots->len && !proof.lost; i++)
            judge_unit(&proof, roots->pdata[i], true);
        for (guint i = 0; i < units->count && !proof.lost; i++) {
            if (ace_unit_is_compiled(&units->all[i]) && !is_root[i])
                judge_unit(&proof, &units->all[i], false);
        }
    }
}
