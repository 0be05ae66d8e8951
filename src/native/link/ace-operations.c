#include "native/link/ace-operations.h"

#include "dictionary/ace-contract.h"
#include "native/link/ace-arithmetic.h"

#include <glib/gi18n.h>

#define FONT_PAGES 0x1C00 /* an index from here up is into the ROM's font */

typedef enum {
    ROLE_NONE,
    ROLE_ADD,
    ROLE_SUBTRACT,
    ROLE_STEP,
    ROLE_MULTIPLY,
    ROLE_AND,
    ROLE_BITS,
    ROLE_DIVIDE,
    ROLE_CHOOSE,
    ROLE_NEGATE,
    ROLE_PAD,
    ROLE_NUMERAL,
    ROLE_BASE,
    ROLE_HERE,
    ROLE_CONTEXT,
    ROLE_CURRENT,
    ROLE_FIND,
    ROLE_READ,
    ROLE_BLOAD,
    ROLE_COMMA,
    ROLE_ALLOT,
    ROLE_DEFINE,
    ROLE_EXECUTE,
    ROLE_QUERY,
    ROLE_LINE,
    ROLE_FORGET,
    ROLE_REDEFINE,
    ROLE_LOAD,
    ROLES
} Role;

static const char *const names_by_role[ROLES] = {
    [ROLE_ADD] = "+",
    [ROLE_SUBTRACT] = "-",
    [ROLE_STEP] = "1+ 1- 2+ 2-",
    [ROLE_MULTIPLY] = "*",
    [ROLE_AND] = "AND",
    [ROLE_BITS] = "OR XOR",
    [ROLE_DIVIDE] = "/ MOD /MOD U/MOD U*",
    [ROLE_CHOOSE] = "MAX MIN ABS",
    [ROLE_NEGATE] = "NEGATE",
    [ROLE_PAD] = "PAD WORD",
    [ROLE_NUMERAL] = "#>",
    [ROLE_BASE] = "BASE",
    [ROLE_HERE] = "HERE",
    [ROLE_CONTEXT] = "CONTEXT",
    [ROLE_CURRENT] = "CURRENT",
    [ROLE_FIND] = "FIND",
    [ROLE_READ] = "TYPE BSAVE BVERIFY CONVERT",
    [ROLE_BLOAD] = "BLOAD",
    [ROLE_COMMA] = ",",
    [ROLE_ALLOT] = "ALLOT C,",
    [ROLE_DEFINE] = ": CREATE VARIABLE CONSTANT DEFINER COMPILER VOCABULARY",
    [ROLE_EXECUTE] = "EXECUTE",
    [ROLE_QUERY] = "QUERY RETYPE",
    [ROLE_LINE] = "LINE",
    [ROLE_FORGET] = "FORGET",
    [ROLE_REDEFINE] = "REDEFINE",
    [ROLE_LOAD] = "LOAD",
};

void
ace_operations_init(AceOperations *self, AceMarks *marks, AcePointsTo *graph)
{
    const AceDictionary *dictionary = marks->dictionary;

    *self = (AceOperations){marks, graph, .roles = g_new0(guint8, dictionary->first_user_word)};
    for (Role role = ROLE_ADD; role < ROLES; role++) {
        g_auto(GStrv) names = g_strsplit(names_by_role[role], " ", -1);

        for (guint i = 0; i < dictionary->first_user_word; i++) {
            if (g_strv_contains((const char *const *) names,
                                ace_dictionary_word(dictionary, i)->name))
                self->roles[i] = role;
        }
    }
}

void
ace_operations_clear(AceOperations *self)
{
    g_free(self->roles);
}

bool
ace_operations_defines(const AceOperations *self, const AceWord *word)
{
    return self->roles[word->index] == ROLE_DEFINE;
}

/* Addresses */

/* A number that started from no address may be any, unless it is known to lie below the RAM. */
static AceNode
find_address(AceOperations *self, AceTerm term)
{
    AceNode node = ace_term_node(self->graph, term);

    if (node != ACE_NO_NODE || term.known ||
        (term.range.span > 0 && term.number + term.range.span < ACE_ADDRESS_RAM_MIRRORS))
        return node;
    node = ace_points_to_add_node(self->graph);
    ace_points_to_add(self->graph, node,
                      term.number >= FONT_PAGES && term.number < ACE_ROM_SIZE &&
                              term.range.span == 0
                          ? (AceProvenance){.from = ACE_FROM_ELSEWHERE, .indexed = true}
                          : (AceProvenance){.from = ACE_FROM_COMPUTED});
    return node;
}

static void
use(AceOperations *self, AceTerm term, AceUse how)
{
    ace_points_to_use(self->graph,
                      how == ACE_USE_RUN || how == ACE_USE_CALL ? find_address(self, term)
                                                                : ace_term_node(self->graph, term),
                      how);
}

/* The @count bytes from @start. */
static AceTerm
find_bytes(AceOperations *self, AceTerm start, AceTerm count)
{
    return ace_arithmetic_add(
        self->graph, start,
        ace_arithmetic_count(self->marks, self->graph, count, ace_term_number(0), 1));
}

/* @in is from the top down. */
static AceTerm
calculate(AceOperations *self, Role role, const char *name, const AceTerm *in)
{
    AcePointsTo *graph = self->graph;

    if (role == ROLE_AND || role == ROLE_BITS || role == ROLE_DIVIDE) {
        for (guint i = 0; i < 3; i++)
            use(self, in[i], ACE_USE_SCRAMBLE);
    }
    switch (role) {
    case ROLE_ADD: return ace_arithmetic_add(graph, in[1], in[0]);
    case ROLE_SUBTRACT: return ace_arithmetic_subtract(self->marks, graph, in[1], in[0]);
    case ROLE_STEP:
        return ace_arithmetic_add(graph, in[0],
                                  ace_term_number((name[0] - '0') * (name[1] == '+' ? 1 : -1)));
    case ROLE_MULTIPLY: return ace_arithmetic_multiply(graph, in[1], in[0]);
    case ROLE_AND: return ace_arithmetic_and(graph, in[1], in[0]);
    case ROLE_BITS:
        if (ace_term_is_number(in[0]) && ace_term_is_number(in[1]))
            return ace_term_number(name[0] == 'O' ? in[0].number | in[1].number
                                                  : in[0].number ^ in[1].number);
        return ace_arithmetic_mix(graph, in[1], in[0]);
    case ROLE_CHOOSE: return ace_term_join(graph, in[0], in[1]);
    case ROLE_NEGATE: return ace_arithmetic_multiply(graph, in[0], ace_term_number(G_MAXUINT16));
    default: return ace_term_of(ACE_NO_NODE);
    }
}

/* The system */

static AceTerm
make_term(AceOperations *self, AceProvenance value)
{
    AceNode node = ace_points_to_add_node(self->graph);

    ace_points_to_add(self->graph, node, value);
    return ace_term_of(node);
}

/* Whether the HERE in @word is of memory that it goes on to take for itself. */
static bool
allots(const AceOperations *self, const AceWord *word)
{
    for (guint i = 0; word && i < word->uses->len; i++) {
        const AceWord *used = word->uses->pdata[i];
        Role role = used->kind == ACE_KIND_ROM ? self->roles[used->index] : ROLE_NONE;

        if (role == ROLE_COMMA || role == ROLE_ALLOT || role == ROLE_DEFINE)
            return true;
    }
    return false;
}

static void
sight(const AceOperations *self, AceSighting *sighting)
{
    if (!sighting->seen)
        *sighting = (AceSighting){true, self->user.word};
}

static void
blame(const AceOperations *self, char **sentence, const char *name)
{
    if (self->user.word)
        ace_marks_explain(sentence, _("“%s” uses %s"), self->user.word->label, name);
    ace_marks_explain(sentence, _("it goes on to use %s"), name);
}

static AceTerm
act(AceOperations *self, Role role, const char *name, const AceTerm *in)
{
    AceLimits *limits = &self->marks->limits;
    const AceWord *last = ace_marks_owner(self->marks, self->marks->dictionary->end - 1);

    if (role == ROLE_COMMA || role == ROLE_ALLOT)
        limits->extends_last |= !self->user.compiles && last && ace_word_holds_data(last);
    switch (role) {
    case ROLE_BASE: return ace_term_number(ACE_SYSVAR_BASE);
    case ROLE_NUMERAL:
    case ROLE_PAD: return make_term(self, (AceProvenance){.from = ACE_FROM_ELSEWHERE});
    case ROLE_HERE:
        return make_term(
            self, (AceProvenance){.from = ACE_FROM_HERE, .word = allots(self, self->user.holder)});
    case ROLE_CONTEXT: return ace_term_number(ACE_SYSVAR_CONTEXT);
    case ROLE_CURRENT: return ace_term_number(ACE_SYSVAR_CURRENT);
    case ROLE_FIND:
        sight(self, &self->finds);
        return make_term(self, (AceProvenance){.from = ACE_FROM_FIND});
    case ROLE_READ: {
        AceTerm text = name[0] == 'C' ? ace_arithmetic_index(self->graph, in[0], 1)
                                      : find_bytes(self, in[1], in[0]);

        use(self, text, ACE_USE_READ);
        return text;
    }
    case ROLE_BLOAD:
        self->loads_bytes = true;
        use(self, find_bytes(self, in[1], in[0]), ACE_USE_LOAD);
        /* A tape's autorun line loads the blocks that are known. */
        if (ace_term_is_number(in[1]) && in[1].number == 0 &&
            (self->user.word || !self->marks->blocks || self->marks->blocks->len == 0))
            blame(self, &limits->why_fixed, _("BLOAD with no address"));
        break;
    case ROLE_COMMA:
    case ROLE_DEFINE:
        use(self, in[0], ACE_USE_ESCAPE);
        if (!self->user.word) /* the words that such text makes are not followed */
            ace_term_untrack(self->graph, in[0]);
        break;
    case ROLE_EXECUTE: use(self, in[0], ACE_USE_RUN); break;
    case ROLE_QUERY: sight(self, &self->queries); break;
    case ROLE_LINE: sight(self, &self->interprets); break;
    case ROLE_FORGET: limits->forgets = true; break;
    case ROLE_REDEFINE: blame(self, &limits->why_threaded, name); break;
    case ROLE_LOAD: blame(self, &limits->why_fixed, name); break;
    default: break;
    }
    return ace_term_of(ACE_NO_NODE);
}

static void
reach_down(bool rolls, AceShape *shape, AceFrame *frame)
{
    AceTerm count = ace_shape_pop(shape, frame);
    AceTerm cells[ACE_SHAPE_CELLS];

    if (!ace_term_is_number(count) || count.number == 0 || count.number >= ACE_SHAPE_CELLS) {
        ace_shape_lose(shape, frame);
        return;
    }
    for (guint i = 0; i < count.number; i++)
        cells[i] = ace_shape_pop(shape, frame);
    for (guint i = count.number - rolls; i-- > 0;)
        ace_shape_push(shape, frame, cells[i]);
    ace_shape_push(shape, frame, cells[count.number - 1]);
}

/* Returns false if it is none of those with a step of their own. */
static bool
run_special(AceOperations *self, const AcePrimitive *primitive, AceShape *shape, AceFrame *frame)
{
    bool byte = primitive->number == 1;

    switch (primitive->op) {
    case ACE_OP_PICK:
    case ACE_OP_ROLL: reach_down(primitive->op == ACE_OP_ROLL, shape, frame); return true;
    case ACE_OP_TO_RETURN:
        ace_shape_push_return(shape, frame, ace_shape_pop(shape, frame));
        return true;
    case ACE_OP_FROM_RETURN:
    case ACE_OP_COPY_RETURN:
        ace_shape_push(shape, frame, ace_shape_peek_return(shape, frame, primitive->number));
        shape->return_depth -= primitive->op == ACE_OP_FROM_RETURN && shape->return_depth > 0;
        return true;
    case ACE_OP_FETCH: {
        AceNode address = find_address(self, ace_shape_pop(shape, frame));
        AceNode value =
            ace_points_to_access(self->graph, address, byte ? ACE_LINK_FETCH_BYTE : ACE_LINK_FETCH);

        ace_shape_push(shape, frame, (AceTerm){.node = value, .byte = byte});
        return true;
    }
    case ACE_OP_STORE: {
        AceNode address = find_address(self, ace_shape_pop(shape, frame));

        ace_term_send(self->graph, ace_shape_pop(shape, frame),
                      ace_points_to_access(self->graph, address,
                                           byte ? ACE_LINK_STORE_BYTE : ACE_LINK_STORE));
        return true;
    }
    case ACE_OP_CODE:
        use(self, ace_shape_pop(shape, frame), ACE_USE_CALL);
        ace_shape_lose(shape, frame);
        return true;
    default: return false;
    }
}

bool
ace_operations_run(AceOperations *self, const AceWord *word, const AcePrimitive *primitive,
                   AceShape *shape, AceFrame *frame)
{
    const AceEffect *effect = &primitive->effect;
    const AceOutcome *outcome = &effect->outcomes[0];
    Role role = self->roles[word->index];
    AceTerm in[ACE_FOLLOWED_CELLS] = {{0}};

    if (run_special(self, primitive, shape, frame))
        return true;
    for (int i = 0; i < effect->takes; i++)
        in[i] = ace_shape_pop(shape, frame);

    AceTerm result = role < ROLE_PAD ? calculate(self, role, primitive->name, in)
                                     : act(self, role, primitive->name, in);

    if (effect->count > 1 && primitive->moves) /* ?DUP, with no test straight after it */
        ace_shape_push(shape, frame, in[0]);
    if (effect->count > 1 || effect->doubt != ACE_DOUBT_NONE) {
        ace_shape_lose(shape, frame);
        return true;
    }
    for (int i = outcome->gives; effect->count > 0 && i-- > 0;) {
        int copied = primitive->moves ? ace_value_find_copied(outcome->top[i]) : -1;

        ace_shape_push(shape, frame,
                       copied >= 0                   ? in[copied]
                       : i == (role == ROLE_NUMERAL) ? result
                                                     : ace_term_of(ACE_NO_NODE));
    }
    return effect->count > 0;
}
