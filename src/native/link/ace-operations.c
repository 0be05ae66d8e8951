#include "native/link/ace-operations.h"

#include "dictionary/ace-contract.h"

#include <glib/gi18n.h>

#define FIRST_OFFSET 0xFF00 /* from here up a number is taken to be a little below 0 */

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
ace_operations_init(AceOperations *self, AceMarks *marks, AceWeb *web)
{
    const AceDictionary *dictionary = marks->dictionary;

    *self = (AceOperations){marks, web, .roles = g_new0(guint8, dictionary->first_user_word)};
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

/* Arithmetic */

static bool
is_number(AceTerm term)
{
    return term.known && !term.word;
}

/* A new node, with what a link of this @kind makes of @term. */
static AceTerm
derive(AceOperations *self, AceTerm term, AceLinkKind kind)
{
    AceNode from = ace_term_node(self->web, term);
    AceNode node = from == ACE_NO_NODE ? ACE_NO_NODE : ace_web_add_node(self->web);

    ace_web_link(self->web, from, kind, 0, node);
    return ace_term_of(node);
}

static void
use(AceOperations *self, AceTerm term, AceUse how)
{
    ace_web_use(self->web, ace_term_node(self->web, term), how);
}

/* Tables of one size, one after another, are sometimes indexed as one. */
static void
check_reach(AceOperations *self, AceTerm address, guint reach)
{
    const AceWord *word = ace_dictionary_word(self->marks->dictionary, address.word);

    if (reach < G_MAXINT16 && address.number + reach > word->end + ACE_HEADER_FIELDS)
        ace_marks_pin_row(self->marks, word, 1);
}

/* Either may be the address, unless one plainly is. */
static AceTerm
combine(AceOperations *self, AceTerm one, AceTerm other)
{
    AceTerm terms[] = {one, other};
    AceNode sum = ace_web_add_node(self->web);

    for (guint i = 0; i < 2; i++) {
        AceTerm rival = terms[1 - i];
        bool beaten =
            !terms[i].known && rival.known && (rival.word || rival.number >= ACE_ROM_SIZE);

        if (beaten && rival.word)
            check_reach(self, rival, terms[i].reach);
        else
            ace_web_link(self->web, ace_term_node(self->web, terms[i]),
                         beaten ? ACE_LINK_INDEX_WORDS : ACE_LINK_INDEX, 0, sum);
    }
    return ace_term_of(sum);
}

static AceTerm
add(AceOperations *self, AceTerm one, AceTerm other)
{
    AceTerm amount = is_number(other) ? other : one;
    AceTerm base = is_number(other) ? one : other;

    if (!is_number(amount) ||
        (!base.known && amount.number >= ACE_ROM_SIZE && amount.number < FIRST_OFFSET))
        return combine(self, one, other);
    base.number += amount.number;
    return base;
}

/* The distance between two words must stay as it is. */
static AceTerm
subtract(AceOperations *self, AceTerm one, AceTerm other)
{
    if (is_number(other)) {
        one.number -= other.number;
        return one;
    }
    if (!one.known || !other.known)
        return other.known ? ace_term_of(ACE_NO_NODE) : derive(self, one, ACE_LINK_INDEX);
    if (one.word && one.word != other.word)
        ace_marks_add_span(
            self->marks, ace_dictionary_word(self->marks->dictionary, one.word)->start,
            ace_dictionary_word(self->marks->dictionary, other.word)->start, ACE_MARK_PINNED);
    return one.word ? ace_term_number(one.number - other.number) : ace_term_of(ACE_NO_NODE);
}

static AceTerm
multiply(AceOperations *self, AceTerm term, AceTerm by)
{
    if (!is_number(by))
        return ace_term_of(ACE_NO_NODE);
    if (is_number(term))
        return ace_term_number((guint) term.number * by.number);

    AceTerm product =
        by.number == 256 ? derive(self, term, ACE_LINK_ASSEMBLE) : ace_term_of(ACE_NO_NODE);
    product.reach = MIN(MAX(term.reach, 1U) * by.number, G_MAXUINT16);
    return product;
}

/* Each word between the limits is touched if the counter is an address. */
AceTerm
ace_operations_count(AceOperations *self, AceTerm limit, AceTerm start)
{
    const AceDictionary *dictionary = self->marks->dictionary;
    AceTerm counter = derive(self, start, ACE_LINK_INDEX);
    const AceWord *first = start.known ? ace_marks_owner(self->marks, start.number) : NULL;

    if (is_number(limit) && is_number(start) && (gint16) limit.number > 0)
        counter.reach = MAX(limit.number - 1, (gint16) start.number);
    if (!first || !limit.known || (!start.word != !limit.word))
        return counter;
    for (guint i = first->index + 1; i < dictionary->words->len; i++) {
        const AceWord *word = ace_dictionary_word(dictionary, i);

        if (word->code_field < limit.number)
            ace_term_send(self->web,
                          (AceTerm){.number = word->parameters, .word = start.word, .known = true},
                          counter.node);
    }
    return counter;
}

/* @in is from the top down. */
static AceTerm
calculate(AceOperations *self, Role role, const char *name, const AceTerm *in)
{
    bool plain = is_number(in[0]) && is_number(in[1]);

    if (role == ROLE_AND || role == ROLE_BITS || role == ROLE_DIVIDE) {
        for (guint i = 0; i < 3; i++)
            use(self, in[i], ACE_USE_SCRAMBLE);
    }
    switch (role) {
    case ROLE_ADD: return add(self, in[1], in[0]);
    case ROLE_SUBTRACT: return subtract(self, in[1], in[0]);
    case ROLE_STEP:
        return add(self, in[0], ace_term_number((name[0] - '0') * (name[1] == '+' ? 1 : -1)));
    case ROLE_MULTIPLY:
        return is_number(in[0]) ? multiply(self, in[1], in[0]) : multiply(self, in[0], in[1]);
    case ROLE_AND:
        if (is_number(in[0]) && (plain || in[0].number < ACE_ADDRESS_RAM))
            return plain ? ace_term_number(in[0].number & in[1].number) : ace_term_of(ACE_NO_NODE);
        return is_number(in[0]) ? derive(self, in[1], ACE_LINK_INDEX) : combine(self, in[1], in[0]);
    case ROLE_BITS:
        if (plain)
            return ace_term_number(name[0] == 'O' ? in[0].number | in[1].number
                                                  : in[0].number ^ in[1].number);
        return combine(self, in[1], in[0]);
    case ROLE_CHOOSE: {
        AceNode either = ace_web_add_node(self->web);

        ace_term_send(self->web, in[0], either);
        ace_term_send(self->web, in[1], either);
        return ace_term_of(either);
    }
    case ROLE_NEGATE:
        return is_number(in[0]) ? ace_term_number(-in[0].number) : ace_term_of(ACE_NO_NODE);
    default: return ace_term_of(ACE_NO_NODE);
    }
}

/* The system */

static AceTerm
make_term(AceOperations *self, AceFrom from)
{
    AceNode node = ace_web_add_node(self->web);

    ace_web_add(self->web, node, (AceProvenance){.from = from});
    return ace_term_of(node);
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
    case ROLE_PAD: return make_term(self, ACE_FROM_ELSEWHERE);
    case ROLE_HERE: return make_term(self, ACE_FROM_HERE);
    case ROLE_CONTEXT: return ace_term_number(ACE_SYSVAR_CONTEXT);
    case ROLE_CURRENT: return ace_term_number(ACE_SYSVAR_CURRENT);
    case ROLE_FIND: sight(self, &self->finds); return make_term(self, ACE_FROM_FIND);
    case ROLE_READ: {
        AceTerm text = derive(self, in[name[0] == 'C' ? 0 : 1], ACE_LINK_INDEX);

        use(self, text, ACE_USE_READ);
        return text;
    }
    case ROLE_BLOAD:
        self->loads_bytes = true;
        use(self, derive(self, in[1], ACE_LINK_INDEX), ACE_USE_LOAD);
        /* A tape's autorun line loads the blocks that are known. */
        if (is_number(in[1]) && in[1].number == 0 &&
            (self->user.word || !self->marks->blocks || self->marks->blocks->len == 0))
            blame(self, &limits->why_fixed, _("BLOAD with no address"));
        break;
    case ROLE_COMMA:
    case ROLE_DEFINE:
        use(self, in[0], ACE_USE_ESCAPE);
        if (!self->user.word) /* the words that such text makes are not followed */
            ace_term_pile(self->web, in[0]);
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

    if (!is_number(count) || count.number == 0 || count.number >= ACE_SHAPE_CELLS) {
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
    case ACE_OP_FETCH:
        ace_shape_push(
            shape, frame,
            derive(self, ace_shape_pop(shape, frame), byte ? ACE_LINK_FETCH_BYTE : ACE_LINK_FETCH));
        return true;
    case ACE_OP_STORE: {
        AceNode address = ace_term_node(self->web, ace_shape_pop(shape, frame));

        ace_web_link(self->web, address, byte ? ACE_LINK_STORE_BYTE : ACE_LINK_STORE, 0,
                     ace_term_node(self->web, ace_shape_pop(shape, frame)));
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
                       copied >= 0 ? in[copied]
                       : i == 0    ? result
                                   : ace_term_of(ACE_NO_NODE));
    }
    return effect->count > 0;
}
