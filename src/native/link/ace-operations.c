/* The transfer functions of the points-to analysis. Each of the ROM's words takes terms from an
 * abstract stack, adds constraints to the graph, and leaves terms for its results. A word whose
 * effect is not fixed makes the whole stack untracked, so that no address is lost sight of. */
#include "native/link/ace-operations.h"

#include "analysis/ace-code-effect.h"
#include "dictionary/ace-thread.h"
#include "native/link/ace-arithmetic.h"

#include <glib/gi18n.h>

#define MAX_CODE_WORK 400000 /* on the stack effects of machine code: 50,000 instructions */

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
                      ace_targets_is_font(term.number) && term.range.span == 0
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

static void
scramble(AceOperations *self, const AceTerm *in)
{
    for (guint i = 0; i < 3; i++)
        use(self, in[i], ACE_USE_SCRAMBLE);
}

/* Of a word that has a formula. @in is from the top down. */
static AceTerm
calculate(AceOperations *self, AceRomId id, const AceTerm *in)
{
    const AceRomWord *word = &ace_rom_words[id];
    AcePointsTo *graph = self->graph;
    guint16 number = 0;

    switch (id) {
    case ACE_ROM_PLUS: return ace_arithmetic_add(graph, in[1], in[0]);
    case ACE_ROM_MINUS: return ace_arithmetic_subtract(self->marks, graph, in[1], in[0]);
    case ACE_ROM_STAR: return ace_arithmetic_multiply(graph, in[1], in[0]);
    case ACE_ROM_NEGATE: return ace_arithmetic_multiply(graph, in[0], ace_term_number(G_MAXUINT16));
    case ACE_ROM_MAX:
    case ACE_ROM_MIN:
    case ACE_ROM_ABS: return ace_term_join(graph, in[0], in[1]);
    case ACE_ROM_AND: scramble(self, in); return ace_arithmetic_and(graph, in[1], in[0]);
    case ACE_ROM_OR:
    case ACE_ROM_XOR:
        scramble(self, in);
        if (ace_term_is_number(in[0]) && ace_term_is_number(in[1]) &&
            ace_operator_fold(word->formula[2], in[1].number, in[0].number, &number))
            return ace_term_number(number);
        return ace_arithmetic_mix(graph, in[1], in[0]);
    case ACE_ROM_SLASH:
    case ACE_ROM_MOD:
    case ACE_ROM_SLASH_MOD:
    case ACE_ROM_U_SLASH_MOD:
    case ACE_ROM_U_STAR: scramble(self, in); break;
    default: break;
    }
    return word->adds ? ace_arithmetic_add(graph, in[0], ace_term_number(word->adds))
                      : ace_term_of(ACE_NO_NODE);
}

/* The system */

static AceTerm
make_term(AceOperations *self, AceProvenance value)
{
    AceNode node = ace_points_to_add_node(self->graph);

    ace_points_to_add(self->graph, node, value);
    return ace_term_of(node);
}

/* Whether @word adds to the dictionary, so that its HERE may be the address of what it adds. */
static bool
allots(const AceWord *word)
{
    for (guint i = 0; word && i < word->uses->len; i++) {
        const AceRomWord *used = &ace_rom_words[ace_word_rom_id(word->uses->pdata[i])];

        if (used->appends || used->defines)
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
blame(const AceOperations *self, char **sentence, const AceWord **culprit, const char *name)
{
    if (!*sentence)
        *culprit = self->user.word;
    if (self->user.word)
        ace_marks_explain(sentence, _("“%s” uses %s"), self->user.word->label, name);
    ace_marks_explain(sentence, _("it goes on to use %s"), name);
}

static AceTerm
act(AceOperations *self, const AcePrimitive *primitive, const AceTerm *in)
{
    const AceRomWord *word = &ace_rom_words[primitive->id];
    AceLimits *limits = &self->marks->limits;
    const AceWord *last = ace_marks_owner(self->marks, self->marks->dictionary->end - 1);

    self->marks->culprit = self->user.word;
    if (word->appends && !ace_user_makes_words(self->user) && last && ace_word_holds_data(last))
        ace_marks_extend_last(self->marks);
    if (word->defines || primitive->id == ACE_ROM_COMMA) {
        use(self, in[0], ACE_USE_ESCAPE);
        if (!self->user.word) /* the words that such text makes are not followed */
            ace_term_untrack(self->graph, in[0]);
    }
    switch (primitive->id) {
    case ACE_ROM_BASE:
    case ACE_ROM_CONTEXT:
    case ACE_ROM_CURRENT: return ace_term_number(primitive->effect.outcomes[0].top[0].number);
    case ACE_ROM_SHARP_GREATER:
    case ACE_ROM_WORD:
    case ACE_ROM_PAD: return make_term(self, (AceProvenance){.from = ACE_FROM_ELSEWHERE});
    case ACE_ROM_HERE:
        return make_term(self, (AceProvenance){.from = ACE_FROM_HERE,
                                               .word = allots(self->user.holder),
                                               .compiled = ace_user_makes_words(self->user)});
    case ACE_ROM_FIND:
        sight(self, &self->finds);
        return make_term(self, (AceProvenance){.from = ACE_FROM_FIND});
    case ACE_ROM_TYPE:
    case ACE_ROM_BSAVE:
    case ACE_ROM_BVERIFY:
    case ACE_ROM_CONVERT: {
        AceTerm text = primitive->id == ACE_ROM_CONVERT
                           ? ace_arithmetic_index(self->graph, in[0], 1)
                           : find_bytes(self, in[1], in[0]);

        use(self, text, ACE_USE_READ);
        return text;
    }
    case ACE_ROM_BLOAD:
        self->loads_bytes = true;
        use(self, find_bytes(self, in[1], in[0]), ACE_USE_LOAD);
        /* A tape's autorun line loads the blocks that are known. */
        if (ace_term_is_number(in[1]) && in[1].number == 0 &&
            (self->user.word || !self->marks->blocks || self->marks->blocks->len == 0))
            blame(self, &limits->why_fixed, &limits->fixed_by, _("BLOAD with no address"));
        break;
    case ACE_ROM_EXECUTE: use(self, in[0], ACE_USE_RUN); break;
    case ACE_ROM_QUERY:
    case ACE_ROM_RETYPE: sight(self, &self->queries); break;
    case ACE_ROM_LINE: sight(self, &self->interprets); break;
    case ACE_ROM_FORGET:
        limits->extended_by = self->user.word;
        limits->forgets = true;
        break;
    case ACE_ROM_REDEFINE:
        blame(self, &limits->why_threaded, &limits->threaded_by, word->name);
        break;
    case ACE_ROM_LOAD: blame(self, &limits->why_fixed, &limits->fixed_by, word->name); break;
    default: break;
    }
    return ace_term_of(ACE_NO_NODE);
}

/* @takes is as for ace_primitive_shuffle(). */
static void
shuffle(const AcePrimitive *primitive, guint takes, AceShape *shape, AceFrame *frame)
{
    AceTerm cells[ACE_SHAPE_CELLS];

    for (guint i = takes; i-- > 0;)
        cells[i] = ace_shape_pop(shape, frame);

    guint gives = ace_primitive_shuffle(primitive, cells, sizeof *cells, takes);
    for (guint i = 0; i < gives; i++)
        ace_shape_push(shape, frame, cells[i]);
}

/* The cells that it takes and gives are untracked. Those beneath stay as they are, if every path
 * through the code has one effect. */
void
ace_operations_run_code(AceOperations *self, guint16 address, AceShape *shape, AceFrame *frame)
{
    AceEffect effect;
    gint64 work = MAX_CODE_WORK - self->code_work;
    bool is_known = ace_code_effect_read(self->marks->dictionary, address, &effect, &work);

    self->code_work = MAX_CODE_WORK - work;
    if (!is_known) {
        ace_shape_lose(shape, frame);
        return;
    }
    for (int i = 0; i < effect.outcomes[0].takes; i++)
        ace_term_untrack(self->graph, ace_shape_pop(shape, frame));
    for (int i = 0; i < effect.outcomes[0].gives; i++)
        ace_shape_push(shape, frame, ace_term_of(ace_points_to_untracked(self->graph)));
}

/* Runs a word that has an AceOp of its own. Returns false for any other. */
static bool
run_special(AceOperations *self, const AcePrimitive *primitive, AceShape *shape, AceFrame *frame)
{
    const AceRomWord *word = &ace_rom_words[primitive->id];
    bool byte = word->number == 1;

    switch (word->op) {
    case ACE_OP_PICK:
    case ACE_OP_ROLL: {
        AceTerm place = ace_shape_pop(shape, frame);

        if (ace_term_is_number(place) && place.number > 0 && place.number < ACE_SHAPE_CELLS)
            shuffle(primitive, place.number, shape, frame);
        else
            ace_shape_lose(shape, frame);
        return true;
    }
    case ACE_OP_TO_RETURN:
        ace_shape_push_return(shape, frame, ace_shape_pop(shape, frame));
        return true;
    case ACE_OP_FROM_RETURN:
    case ACE_OP_COPY_RETURN:
        ace_shape_push(shape, frame, ace_shape_peek_return(shape, frame, word->number));
        shape->return_depth -= word->op == ACE_OP_FROM_RETURN && shape->return_depth > 0;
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
    case ACE_OP_CODE: {
        AceTerm code = ace_shape_pop(shape, frame);

        use(self, code, ACE_USE_CALL);
        if (code.known)
            ace_operations_run_code(self, code.number, shape, frame);
        else
            ace_shape_lose(shape, frame);
        return true;
    }
    default: return false;
    }
}

bool
ace_operations_run(AceOperations *self, const AcePrimitive *primitive, AceShape *shape,
                   AceFrame *frame)
{
    const AceEffect *effect = &primitive->effect;
    int result_at = primitive->id == ACE_ROM_SHARP_GREATER; /* whose address is under a length */
    AceTerm in[ACE_FOLLOWED_CELLS] = {{0}};

    if (run_special(self, primitive, shape, frame))
        return true;
    if (primitive->moves && effect->count == 1) {
        shuffle(primitive, effect->takes, shape, frame);
        return true;
    }
    for (int i = 0; i < effect->takes; i++)
        in[i] = ace_shape_pop(shape, frame);

    AceTerm result = ace_rom_words[primitive->id].formula ? calculate(self, primitive->id, in)
                                                          : act(self, primitive, in);

    if (primitive->id == ACE_ROM_QUESTION_DUP) /* with no test straight after it */
        ace_shape_push(shape, frame, in[0]);
    if (effect->count > 1 || effect->doubt != ACE_DOUBT_NONE) {
        ace_shape_lose(shape, frame);
        return true;
    }
    for (int i = effect->outcomes[0].gives; effect->count > 0 && i-- > 0;)
        ace_shape_push(shape, frame, i == result_at ? result : ace_term_of(ACE_NO_NODE));
    return effect->count > 0;
}
