/* Drives the compiler over the call graph, one strongly connected component at a time, callees
 * first. A first pass builds each unit to learn its delays, signature and size. A second chooses
 * what to inline and generates code. When a unit is refused, whatever was built to call it is built
 * again, so native code never calls code that does not exist. */
#include "native/ace-codegen-private.h"

#include "analysis/ace-analysis.h"
#include "dictionary/ace-contract.h"
#include "native/ace-data.h"
#include "native/ace-delays.h"
#include "native/ace-fields.h"
#include "native/ace-hazards.h"
#include "native/ace-inlining.h"
#include "native/ace-main-loops.h"
#include "native/ace-weighing.h"
#include "native/passes/ir-passes.h"
#include "native/z80/z80-generate.h"

#define GROWTH 1.5        /* of the words that are compiled, headers and all */
#define SEARCH_WORK 50000 /* the effort, times the bytes of the threads */
#define FIRST_MARGIN 2048
#define LEAST_EFFORT 3
#define MOST_EFFORT 192
#define MOST_TRIES 3       /* to come within the growth */
#define RETRIED_BYTES 4000 /* of threads, above which one is all that there is time for */

/* How the words of a ring are taken to be called. Each is tried in turn. */
typedef enum {
    GUESS_CHECKS, /* they take all their inputs on every path, and may run the ROM's words */
    GUESS_PASSES, /* they may pass over an input, such as a sum, and run none */
    GUESS_DEEP,   /* everything is on the Ace's stack */
    GUESSES
} Guess;

typedef struct {
    AceUnits *units;
    const IrData *data;
    AceAnalysis *analysis; /* once it is needed */
    AceWordNotes *notes;   /* empty, but with them it follows the standard PICK and ROLL */
    guint8 *destroys;
    guint effort;
    guint most_bytes; /* of the units' code */
    guint margin;     /* of bytes to leave, if the code comes to be too large */
    AceThrift thrift;
} Work;

/* Choosing */

/* Of a word that has two parts, only what follows DOES> is. */
static bool
may_be_compiled(const AceUnits *units, const AceUnit *unit)
{
    bool has_later = ace_unit_of(units, unit->word, ACE_PART_LATER)->flow != NULL;

    return unit->flow &&
           (unit->part == ACE_PART_OWN ? unit->word->kind == ACE_KIND_COLON && !has_later
                                       : unit->word->kind != ACE_KIND_COMPILER);
}

static void
select_units(AceUnits *units, const AceWish *wishes)
{
    g_autoptr(GPtrArray) waiting = g_ptr_array_new();

    for (guint i = units->dictionary->first_user_word; i < units->dictionary->words->len; i++) {
        const AceWord *word = ace_dictionary_word(units->dictionary, i);
        AceUnit *unit = ace_unit_of(units, word, ACE_PART_OWN);

        unit->named = wishes[i] == ACE_WISH_NAMED;
        for (guint part = 0; wishes[i] == ACE_WISH_THREAD && part < ACE_PARTS; part++)
            ace_unit_refuse(unit + part, ACE_REFUSAL_ASKED, NULL);
        if (wishes[i] >= ACE_WISH_PROGRAM && word->kind == ACE_KIND_COLON)
            g_ptr_array_add(waiting, unit);
    }
    while (waiting->len > 0) {
        AceUnit *unit = g_ptr_array_steal_index(waiting, waiting->len - 1);

        if (unit->selected || !may_be_compiled(units, unit))
            continue;
        unit->selected = true;
        for (guint i = 0; i < unit->calls->len; i++)
            g_ptr_array_add(waiting, ace_unit_in(units, unit->calls, i));
    }
}

/* Building */

/* Recursive words need a signature before they are built. It comes from the stack checker. */
static void
guess_signature(Work *work, AceUnit *unit, Guess guess)
{
    IrSignature *signature = &unit->signature;
    int gives = 0;

    if (!work->analysis) {
        work->notes = g_new0(AceWordNotes, work->units->dictionary->words->len);
        work->analysis = ace_analysis_new(work->units->dictionary, work->notes);
    }

    const AceEffect *effect = ace_analysis_effect(work->analysis, unit->word, unit->part);
    bool deep = guess == GUESS_DEEP || !effect || !ace_effect_is_fixed(effect, &gives) ||
                MAX(effect->takes, gives) > IR_MAX_CELLS;
    *signature = (IrSignature){.word = unit->word,
                               .number = signature->number,
                               .deep = deep,
                               .checks = guess != GUESS_PASSES};
    if (!deep) {
        signature->takes = effect->takes;
        signature->surely_takes = signature->checks ? effect->takes : 0;
        signature->gives = gives;
    }
}

/* Gives a function, or NULL, for each of @group. */
static GPtrArray *
build_group(Work *work, const GArray *group)
{
    GPtrArray *functions = g_ptr_array_new();

    for (guint guess = 0, failed = 1; guess < GUESSES && failed > 0; guess++) {
        for (guint i = 0; i < functions->len; i++)
            g_clear_pointer(&functions->pdata[i], ir_function_free);
        g_ptr_array_set_size(functions, (int) group->len);
        for (guint i = 0; i < group->len; i++) {
            AceUnit *unit = ace_unit_in(work->units, group, i);

            if (ace_unit_is_compiled(unit) && unit->recursive)
                guess_signature(work, unit, guess);
        }
        failed = 0;
        for (guint i = 0; i < group->len; i++) {
            AceUnit *unit = ace_unit_in(work->units, group, i);
            g_autoptr(GArray) steps =
                ace_unit_is_compiled(unit) ? ace_unit_spell(work->units, unit) : NULL;

            if (steps)
                functions->pdata[i] = unit->recursive ? ir_build_as(steps, &unit->signature)
                                                      : ir_build(steps, &unit->signature);
            failed += steps && !functions->pdata[i] && unit->recursive;
        }
    }
    return functions;
}

/* An address that is worked out from the start of the system variables may be any of them. */
static bool
finds_pointer(const IrFunction *function)
{
    for (guint i = 0; i < function->all_nodes->len; i++) {
        const IrNode *node = function->all_nodes->pdata[i];

        if (ir_is(node, ACE_SYSVAR_SPARE) ||
            (node->op == IR_ADD && node->uses > 0 && ir_is(ir_input(node, 1), ACE_SYSVARS)))
            return true;
    }
    return false;
}

static void
outline_delays(Work *work, const GArray *group)
{
    g_autoptr(GPtrArray) functions = build_group(work, group);

    for (guint i = 0; i < group->len; i++) {
        AceUnit *unit = ace_unit_in(work->units, group, i);
        g_autoptr(IrFunction) function = functions->pdata[i];
        g_autoptr(GArray) steps = function ? ace_unit_spell(work->units, unit) : NULL;

        if (!function)
            continue;
        ir_simplify(function);
        unit->signature.idle = !unit->recursive && ir_is_idle(function);
        ace_delays_outline(work->units, unit, steps, function);
    }
}

/* Returns false if some unit has been refused, since the others have been built to call it. */
static bool
survey_group(Work *work, const GArray *group)
{
    g_autoptr(GPtrArray) functions = build_group(work, group);
    bool settled = true;

    for (guint i = 0; i < group->len; i++) {
        AceUnit *unit = ace_unit_in(work->units, group, i);
        g_autoptr(IrFunction) function = functions->pdata[i];

        if (!ace_unit_is_compiled(unit))
            continue;
        if (function)
            ir_simplify(function);
        if (!function || finds_pointer(function)) {
            ace_unit_refuse(unit, function ? ACE_REFUSAL_POINTER : ACE_REFUSAL_TANGLED, NULL);
            settled = false;
            continue;
        }
        function->data = work->data;
        ir_optimise(function);
        unit->signature.summary = function->signature.summary;
        ace_inlining_survey(unit, function);
        ace_weighing_survey(unit, function);
    }
    return settled;
}

/* Code */

static Z80Code *
generate(const Work *work, IrFunction *function, bool from_thread)
{
    LirSetting setting = {&work->units->dictionary->machine, work->destroys, from_thread,
                          work->effort, work->thrift.sparing};

    ir_optimise(function);
    if (g_getenv("ACEWRIGHT_PRINT_IR")) {
        g_autofree char *text = ir_function_print(function);
        g_printerr("%s:\n%s", function->signature.word->label, text);
    }
    return z80_generate(function, &setting);
}

static Z80Code *
generate_entry(const Work *work, const AceUnit *unit)
{
    g_autoptr(GArray) steps = g_array_new(FALSE, FALSE, sizeof(IrStep));
    IrSignature signature = unit->signature;

    g_array_append_val(steps, ((IrStep){.callee = &unit->signature}));

    g_autoptr(IrFunction) function = ir_build_as(steps, &signature);
    Z80Code *entry = generate(work, function, true);

    z80_fall_into_code(entry);
    return entry;
}

static guint
count_string_bytes(const AceUnits *units, const Z80Code *code)
{
    guint bytes = 0;

    for (guint i = 0; i < code->symbols->len; i++) {
        const Z80Symbol *symbol = &g_array_index(code->symbols, Z80Symbol, i);

        if (symbol->is_string)
            bytes += ace_machine_peek16(&units->dictionary->machine, symbol->offset);
    }
    return bytes;
}

/* Gives a unit that cannot be compiled after all, or NULL. */
static AceUnit *
generate_group(Work *work, const GArray *group, guint *bytes)
{
    const AceUnit *first = ace_unit_in(work->units, group, 0);

    if (ace_unit_is_compiled(first) && !first->recursive && !first->has_code) {
        *bytes += ace_unit_kept_size(work->units, first);
        return NULL;
    }

    g_autoptr(GPtrArray) functions = build_group(work, group);
    AceUnit *failed = NULL;

    for (guint i = 0; i < group->len; i++) {
        AceUnit *unit = ace_unit_in(work->units, group, i);
        g_autoptr(IrFunction) function = functions->pdata[i];

        if (failed || !ace_unit_is_compiled(unit))
            continue;
        if (function) {
            function->weight = unit->heat;
            function->data = work->data;
            unit->code = generate(work, function, !unit->called);
            unit->signature.summary = function->signature.summary;
        }
        if (unit->code && unit->called && unit->part == ACE_PART_OWN)
            unit->entry = generate_entry(work, unit);
        if (unit->code)
            *bytes += 1 + z80_code_size(unit->code) + count_string_bytes(work->units, unit->code) +
                      (unit->entry ? z80_code_size(unit->entry) : 0);
        if (!unit->code || *bytes > work->most_bytes)
            failed = unit;
        else if (!unit->recursive)
            work->destroys[unit->signature.number] = z80_code_destroys(unit->code);
    }
    return failed;
}

/* Returns false if a unit had to be refused. When the code outgrows memory, all later units are
 * refused, and some earlier ones, since their inlined callees will now need code. Each try doubles
 * that margin. */
static bool
generate_all(Work *work, guint *bytes)
{
    guint last_in = 0;
    AceUnits *units = work->units;

    *bytes = 0;
    memset(work->destroys, Z80_ALL, units->count);
    for (guint i = 0; i < units->count; i++) {
        g_clear_pointer(&units->all[i].code, z80_code_free);
        g_clear_pointer(&units->all[i].entry, z80_code_free);
    }
    for (guint g = 0; g < units->groups->len; g++) {
        AceUnit *failed = generate_group(work, units->groups->pdata[g], bytes);

        last_in = *bytes + work->margin <= work->most_bytes ? g : last_in;
        for (guint i = 0; failed && i < units->count; i++) {
            if (&units->all[i] == failed || (failed->code && units->all[i].group > last_in))
                ace_unit_refuse(&units->all[i], ACE_REFUSAL_TOO_LARGE, NULL);
        }
        if (failed && failed->code)
            work->margin = MIN(2 * work->margin, work->most_bytes);
        if (failed)
            return false;
    }
    return true;
}

/* If the code comes out larger than inlining guessed, its budget is scaled down for another try. */
static void
compile(AceCodegen *self, Work *work)
{
    AceUnits *units = work->units;
    guint threads = 0;
    guint whole = 0;

    for (guint i = 0; i < units->count; i++) {
        const AceUnit *unit = &units->all[i];

        threads += ace_unit_is_compiled(unit) ? ace_unit_thread_size(unit) : 0;
        whole += ace_unit_is_compiled(unit) && unit->part == ACE_PART_OWN
                     ? unit->word->end - unit->word->start
                     : 0;
    }

    guint limit = (guint) (GROWTH * whole) - (whole - threads);
    guint budget = work->thrift.terse ? 0 : limit;
    guint last_guess = 0;

    work->effort = CLAMP(SEARCH_WORK / (threads + 1), LEAST_EFFORT, MOST_EFFORT);
    for (guint tries = 1;;) {
        guint guess = ace_inlining_choose(units, budget);
        guint bytes = 0;

        if (!generate_all(work, &bytes))
            continue;
        bytes += ace_codegen_find_uses(self);
        if (bytes <= limit || budget == 0 || guess == last_guess || threads > RETRIED_BYTES ||
            tries++ == MOST_TRIES)
            break;
        budget = (guint) ((double) guess * limit / bytes);
        last_guess = guess;
    }
}

/* Which routines are needed is known only afterwards, so there must be room for all. */
static guint
find_most_bytes(void)
{
    guint bytes = IR_HEADROOM - 2 * IR_MAX_CELLS;

    for (AceRoutine routine = 0; routine < ACE_ROUTINES; routine++)
        bytes -= ace_routine_code(routine)->size;
    return bytes;
}

AceCodegen *
ace_codegen_new(const AceDictionary *dictionary, const AcePointers *pointers, const AceWish *wishes,
                bool hooks, AceThrift thrift)
{
    AceCodegen *self = g_new(AceCodegen, 1);
    AceUnits *units = ace_units_read(dictionary, pointers);
    g_autofree guint8 *destroys = g_malloc(units->count);
    g_autoptr(IrData) data = ace_data_new(dictionary, pointers);
    Work work = {.units = units,
                 .data = data,
                 .destroys = destroys,
                 .most_bytes = find_most_bytes(),
                 .margin = FIRST_MARGIN,
                 .thrift = thrift};
    guint count = dictionary->words->len;

    *self = (AceCodegen){.units = units,
                         .reasons = g_new0(char *, count),
                         .uses = g_new0(GPtrArray *, count),
                         .sizes = g_new0(guint, count)};
    data->has_console = hooks;
    ace_codegen_make_pieces(self);
    ace_hazards_find(units);
    select_units(units, wishes);
    for (guint g = 0; g < units->groups->len; g++) {
        outline_delays(&work, units->groups->pdata[g]);
        do {
            if (hooks)
                ace_main_loops_hook(units, units->groups->pdata[g]);
        } while (!survey_group(&work, units->groups->pdata[g]));
    }
    self->optional_bytes = ace_weighing_choose(units, thrift.room);
    if (!hooks) /* a word that is sent later may store anywhere */
        ace_fields_fix(units, data);
    compile(self, &work);
    g_clear_pointer(&work.analysis, ace_analysis_free);
    g_free(work.notes);
    for (guint i = 0; i < count; i++) {
        const AceUnit *unit = ace_unit_of(units, ace_dictionary_word(dictionary, i), ACE_PART_OWN);

        self->reasons[i] = unit->selected ? ace_unit_explain(unit) : NULL;
    }
    return self;
}

void
ace_codegen_free(AceCodegen *codegen)
{
    for (guint i = 0; i < codegen->units->count / ACE_PARTS; i++) {
        g_free(codegen->reasons[i]);
        g_clear_pointer(&codegen->uses[i], g_ptr_array_unref);
    }
    ace_units_free(codegen->units);
    g_free(codegen->reasons);
    g_free(codegen->uses);
    g_free(codegen->sizes);
    g_free(codegen->pieces);
    g_array_unref(codegen->strings);
    g_free(codegen);
}

AceFate
ace_codegen_fate(const AceCodegen *codegen, const AceWord *word)
{
    const AceUnit *unit = ace_unit_of(codegen->units, word, ACE_PART_OWN);

    if (codegen->reasons[word->index])
        return ACE_FATE_REFUSED;
    if (!ace_unit_is_compiled(unit))
        return ACE_FATE_UNTOUCHED;
    return unit->code ? ACE_FATE_NATIVE : ACE_FATE_INLINED;
}

guint
ace_codegen_optional_bytes(const AceCodegen *codegen)
{
    return codegen->optional_bytes;
}

bool
ace_codegen_may_go_deep(const AceCodegen *codegen)
{
    for (guint i = 0; i < codegen->units->count; i++) {
        const AceUnit *unit = &codegen->units->all[i];

        if (unit->selected && (unit->recursive || unit->signature.deep))
            return true;
    }
    return false;
}

bool
ace_codegen_only_delays(const AceCodegen *codegen, const AceWord *word)
{
    const AceUnit *unit = ace_unit_of(codegen->units, word, ACE_PART_OWN);

    return unit->delays && !unit->loops;
}

bool
ace_codegen_is_too_large(const AceCodegen *codegen, const AceWord *word)
{
    return ace_unit_of(codegen->units, word, ACE_PART_OWN)->refusal == ACE_REFUSAL_TOO_LARGE;
}

bool
ace_codegen_is_hooked(const AceCodegen *codegen, const AceWord *word)
{
    return ace_unit_of(codegen->units, word, ACE_PART_OWN)->hooked;
}

const char *
ace_codegen_reason(const AceCodegen *codegen, const AceWord *word)
{
    return codegen->reasons[word->index];
}

const GPtrArray *
ace_codegen_uses(const AceCodegen *codegen, const AceWord *word)
{
    return codegen->uses[word->index];
}
