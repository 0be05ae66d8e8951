#include "analysis/ace-primitives.h"

#include "base/ace-reference.h"
#include "dictionary/ace-contract.h"

static const struct {
    const char *name;
    AceOp op;
    guint16 number;
} specials[] = {
    {"LEAVE", ACE_OP_LEAVE, 0},   {"EXIT", ACE_OP_EXIT, 0},      {"PICK", ACE_OP_PICK, 0},
    {"ROLL", ACE_OP_ROLL, 0},     {">R", ACE_OP_TO_RETURN, 0},   {"R>", ACE_OP_FROM_RETURN, 0},
    {"I", ACE_OP_COPY_RETURN, 0}, {"I'", ACE_OP_COPY_RETURN, 1}, {"J", ACE_OP_COPY_RETURN, 2},
    {"@", ACE_OP_FETCH, 2},       {"C@", ACE_OP_FETCH, 1},       {"!", ACE_OP_STORE, 2},
    {"C!", ACE_OP_STORE, 1},      {"CALL", ACE_OP_CODE, 0},
};

static const struct {
    const char *name;
    AceValue value;
} addresses[] = {
    {"HERE", {.kind = ACE_VALUE_HERE, .taint.is = ACE_TAINT_POINTER}},
    {"BASE", {.kind = ACE_VALUE_NUMBER, .number = ACE_SYSVAR_BASE}},
    {"CONTEXT", {.kind = ACE_VALUE_NUMBER, .number = ACE_SYSVAR_CONTEXT}},
    {"CURRENT", {.kind = ACE_VALUE_NUMBER, .number = ACE_SYSVAR_CURRENT}},
    {"PAD", {.kind = ACE_VALUE_NUMBER, .number = ACE_PAD}},
};

/* These run anything, leave a mark for the compiler, or change the words that are running. */
static const char *const unsettling[] = {":",        "DEFINER", "COMPILER", "FORGET",
                                         "REDEFINE", "EDIT",    "LOAD",     "EXECUTE",
                                         "CALL",     "LINE",    NULL};
static const char *const endless[] = {"QUIT", "ABORT", NULL};

/* In "( a b -- b a )", a name that is given back is the same cell. */
static void
tie_outputs(AcePrimitive *primitive)
{
    const AceStackForm *form = &g_array_index(primitive->comment->forms, AceStackForm, 0);
    const AceStackItem *inputs = (const AceStackItem *) form->inputs->data;
    const AceStackItem *outputs = (const AceStackItem *) form->outputs->data;

    for (guint out = 0; out < form->outputs->len; out++) {
        for (guint in = 0; in < form->inputs->len; in++) {
            if (g_str_equal(outputs[out].name, inputs[in].name))
                primitive->effect.outcomes[0].top[form->outputs->len - 1 - out] =
                    ace_value_input(form->inputs->len - 1 - in);
        }
    }
}

static void
refine(AcePrimitive *primitive)
{
    AceEffect *effect = &primitive->effect;

    if (primitive->moves)
        tie_outputs(primitive);
    if (g_str_equal(primitive->name, "?DUP")) {
        effect->outcomes[0].true_inputs = 1;
        effect->outcomes[1].zero_inputs = 1;
        effect->outcomes[1].top[0] = ace_value_input(0);
    }
    if (strspn(primitive->name, "12") == 1 && strspn(primitive->name + 1, "+-") == 1)
        effect->outcomes[0].top[0] = ace_value_add(
            ace_value_input(0), (primitive->name[0] - '0') * (primitive->name[1] == '+' ? 1 : -1));
    if (g_str_equal(primitive->name, "0="))
        effect->outcomes[0].top[0] = ace_value_negate(ace_value_input(0));
    for (guint i = 0; i < G_N_ELEMENTS(addresses); i++) {
        if (g_str_equal(primitive->name, addresses[i].name))
            effect->outcomes[0].top[0] = addresses[i].value;
    }
    if (g_str_equal(primitive->name, "BLOAD"))
        effect->writes.stores_near = ace_value_input(1).taint;
    effect->writes.lowers_here = g_str_equal(primitive->name, "ALLOT");
    if (g_strv_contains(endless, primitive->name))
        effect->count = 0;
    if (g_strv_contains(unsettling, primitive->name))
        effect->doubt = ACE_DOUBT_CODE;
}

static AcePrimitive *
read_primitive(const AceReference *reference)
{
    AcePrimitive *primitive = g_new0(AcePrimitive, 1);
    g_autofree char *inside = g_strndup(reference->stack + 1, strlen(reference->stack) - 2);

    primitive->name = reference->name;
    primitive->comment = ace_stack_comment_parse(inside);
    primitive->moves = g_str_equal(reference->group, "stack");
    primitive->effect.uses_floats = g_str_equal(reference->group, "float");
    for (guint i = 0; i < G_N_ELEMENTS(specials); i++) {
        if (g_str_equal(specials[i].name, reference->name)) {
            primitive->op = specials[i].op;
            primitive->number = specials[i].number;
        }
    }
    ace_effect_read_comment(&primitive->effect, primitive->comment, false);
    refine(primitive);
    return primitive;
}

static gpointer
read_all(gpointer unused)
{
    GHashTable *all = g_hash_table_new(g_str_hash, g_str_equal);
    guint count = 0;
    const AceReference *references = ace_reference_all(&count);

    for (guint i = 0; i < count; i++)
        g_hash_table_insert(all, (gpointer) references[i].name, read_primitive(&references[i]));
    return all;
}

const AcePrimitive *
ace_primitive_find(const char *name)
{
    static GOnce once = G_ONCE_INIT;
    return g_hash_table_lookup(g_once(&once, read_all, NULL), name);
}

/* Folding. @b is the top. */

#define PAIR(first, second) ((first) << 8 | (second))

static bool
compute(const char *name, gint16 a, gint16 b, int *result)
{
    bool short_name = !name[1] || !name[2];

    switch (short_name ? PAIR(name[0], name[1]) : 0) {
    case PAIR('*', 0): *result = a * b; return true;
    case PAIR('=', 0): *result = a == b; return true;
    case PAIR('<', 0): *result = a < b; return true;
    case PAIR('>', 0): *result = a > b; return true;
    case PAIR('1', '+'): *result = b + 1; return true;
    case PAIR('1', '-'): *result = b - 1; return true;
    case PAIR('2', '+'): *result = b + 2; return true;
    case PAIR('2', '-'): *result = b - 2; return true;
    case PAIR('0', '<'): *result = b < 0; return true;
    case PAIR('0', '>'): *result = b > 0; return true;
    case PAIR('O', 'R'): *result = a | b; return true;
    default:
        *result = g_str_equal(name, "AND") ? a & b : -b;
        return g_str_equal(name, "AND") || g_str_equal(name, "NEGATE");
    }
}

static AceValue
shift(AceValue value, AceValue by, int sign)
{
    value = ace_value_add(value, sign * by.number);
    value.carried |= by.carried;
    return value;
}

bool
ace_primitive_fold(const AcePrimitive *primitive, const AceValue *inputs, AceValue *result)
{
    int takes = primitive->effect.takes;
    int number = 0;

    if (g_str_equal(primitive->name, "+") && inputs[1].kind == ACE_VALUE_NUMBER) {
        *result = shift(inputs[0], inputs[1], 1);
        return true;
    }
    if (takes == 0 || takes > 2 || inputs[0].kind != ACE_VALUE_NUMBER)
        return false;
    if (g_str_equal(primitive->name, "+") || g_str_equal(primitive->name, "-")) {
        *result = shift(inputs[1], inputs[0], primitive->name[0] == '+' ? 1 : -1);
        return true;
    }
    if (g_str_equal(primitive->name, "=") && inputs[0].number == 0) {
        *result = ace_value_negate(inputs[1]);
        return true;
    }
    if (inputs[takes - 1].kind != ACE_VALUE_NUMBER ||
        !compute(primitive->name, (gint16) inputs[takes - 1].number, (gint16) inputs[0].number,
                 &number))
        return false;
    *result = ace_value_number((guint16) number);
    result->is_flag = primitive->effect.outcomes[0].top[0].is_flag;
    result->carried = inputs[0].carried || inputs[takes - 1].carried;
    return true;
}
