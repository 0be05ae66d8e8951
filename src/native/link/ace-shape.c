#include "native/link/ace-shape.h"

/* Terms */

AceTerm
ace_term_number(guint16 number)
{
    return (AceTerm){.number = number, .known = true};
}

AceTerm
ace_term_of(AceNode node)
{
    return (AceTerm){.node = node};
}

static bool
is_nothing(AceTerm term)
{
    return term.known ? term.number < ACE_ROM_SIZE && !term.word : term.node == ACE_NO_NODE;
}

static bool
is_same(AceTerm one, AceTerm other)
{
    return one.node == other.node && one.number == other.number && one.word == other.word &&
           one.known == other.known;
}

void
ace_term_send(AceWeb *web, AceTerm term, AceNode node)
{
    if (!term.known)
        ace_web_link(web, term.node, term.number ? ACE_LINK_SHIFT : ACE_LINK_COPY, term.number,
                     node);
    else if (term.word)
        ace_web_add_address(web, node, term.word, term.number);
    else
        ace_web_add_number(web, node, term.number, ACE_SURE);
}

AceNode
ace_term_node(AceWeb *web, AceTerm term)
{
    if (is_nothing(term) || (!term.known && term.number == 0))
        return term.node;

    AceNode node = ace_web_add_node(web);
    ace_term_send(web, term, node);
    return node;
}

void
ace_term_pile(AceWeb *web, AceTerm term)
{
    ace_web_link(web, ace_term_node(web, term), ACE_LINK_DOUBT, 0, ace_web_pile(web));
}

/* The data stack */

static void
pile_bottom(AceShape *shape, AceFrame *frame, guint count)
{
    for (guint i = 0; i < count; i++)
        ace_term_pile(frame->web, shape->data[i]);
    shape->depth -= count;
    memmove(shape->data, shape->data + count, shape->depth * sizeof(AceTerm));
    if (!shape->lost)
        frame->first_piled = MIN(frame->first_piled, shape->taken);
    shape->lost = true;
}

void
ace_shape_lose(AceShape *shape, AceFrame *frame)
{
    pile_bottom(shape, frame, shape->depth);
}

/* Brings one more cell into view. Returns false if there is no room, or it is not known. */
static bool
deepen(AceShape *shape, AceFrame *frame)
{
    if (shape->lost || shape->taken == ACE_SHAPE_CELLS || shape->depth == ACE_SHAPE_CELLS)
        return false;
    if (frame->inputs[shape->taken] == ACE_NO_NODE)
        frame->inputs[shape->taken] = ace_web_add_node(frame->web);
    memmove(shape->data + 1, shape->data, shape->depth++ * sizeof(AceTerm));
    shape->data[0] = ace_term_of(frame->inputs[shape->taken++]);
    return true;
}

void
ace_shape_push(AceShape *shape, AceFrame *frame, AceTerm term)
{
    if (shape->depth == ACE_SHAPE_CELLS)
        pile_bottom(shape, frame, 1);
    shape->data[shape->depth++] = term;
}

AceTerm
ace_shape_pop(AceShape *shape, AceFrame *frame)
{
    if (shape->depth > 0 || deepen(shape, frame))
        return shape->data[--shape->depth];
    ace_shape_lose(shape, frame);
    return ace_term_of(ace_web_pile(frame->web));
}

/* The return stack */

void
ace_shape_push_return(AceShape *shape, AceFrame *frame, AceTerm term)
{
    if (shape->return_depth == ACE_SHAPE_CELLS) {
        ace_term_pile(frame->web, shape->returns[0]);
        memmove(shape->returns, shape->returns + 1, --shape->return_depth * sizeof(AceTerm));
    }
    shape->returns[shape->return_depth++] = term;
}

AceTerm
ace_shape_peek_return(const AceShape *shape, AceFrame *frame, guint down)
{
    if (down < shape->return_depth)
        return shape->returns[shape->return_depth - 1 - down];

    AceNode node = ace_web_add_node(frame->web);
    if (frame->digs || down > shape->return_depth || !frame->word)
        ace_web_link(frame->web, ace_web_pile(frame->web), ACE_LINK_COPY, 0, node);
    if (frame->word && down == shape->return_depth)
        ace_web_add(frame->web, node,
                    (AceProvenance){.from = ACE_FROM_RETURN, .word = frame->word->index});
    frame->digs = true;
    return ace_term_of(node);
}

/* Where paths meet */

/* Returns false unless they then have the same depth over the same cells. */
static bool
align(AceShape *one, AceShape *other, AceFrame *frame)
{
    while (one->taken < other->taken && deepen(one, frame))
        continue;
    while (other->taken < one->taken && deepen(other, frame))
        continue;
    return one->depth == other->depth && one->lost == other->lost &&
           (one->lost || one->taken == other->taken);
}

static AceTerm
join_terms(AceWeb *web, AceTerm one, AceTerm other)
{
    if (is_same(one, other))
        return one;
    if (is_nothing(one) && is_nothing(other))
        return ace_term_of(ACE_NO_NODE);

    AceNode node = ace_web_add_node(web);
    ace_term_send(web, one, node);
    ace_term_send(web, other, node);
    return ace_term_of(node);
}

static void
pile_returns(AceShape *shape, AceFrame *frame)
{
    while (shape->return_depth > 0)
        ace_term_pile(frame->web, shape->returns[--shape->return_depth]);
    frame->digs = true;
}

void
ace_shape_join(AceShape *shape, AceFrame *frame, const AceShape *other)
{
    AceShape copy = *other;

    if (!align(shape, &copy, frame)) {
        guint common = MIN(shape->depth, copy.depth);

        pile_bottom(shape, frame, shape->depth - common);
        pile_bottom(&copy, frame, copy.depth - common);
    }
    if (shape->return_depth != copy.return_depth) {
        pile_returns(shape, frame);
        pile_returns(&copy, frame);
    }
    for (guint i = 0; i < shape->depth; i++)
        shape->data[i] = join_terms(frame->web, shape->data[i], copy.data[i]);
    for (guint i = 0; i < shape->return_depth; i++)
        shape->returns[i] = join_terms(frame->web, shape->returns[i], copy.returns[i]);
}

static void
open_term(AceWeb *web, AceTerm *term)
{
    AceNode node = ace_web_add_node(web);

    ace_term_send(web, *term, node);
    *term = (AceTerm){.node = node, .reach = term->reach};
}

void
ace_shape_open(AceShape *shape, AceFrame *frame)
{
    for (guint i = 0; i < shape->depth; i++)
        open_term(frame->web, &shape->data[i]);
    for (guint i = 0; i < shape->return_depth; i++)
        open_term(frame->web, &shape->returns[i]);
}

/* An input that the loop is the first to take has its own node stand for what comes round. */
void
ace_shape_close(const AceShape *head, AceFrame *frame, const AceShape *shape)
{
    AceShape start = *head;
    AceShape end = *shape;
    bool level = align(&start, &end, frame);

    frame->tangled |= !level;
    for (guint i = 0; i < start.depth; i++) {
        AceTerm term = level ? end.data[i] : ace_term_of(ace_web_pile(frame->web));

        if (i < start.taken - head->taken && !is_same(term, start.data[i]))
            frame->altered |= 1U << (start.taken - 1 - i);
        ace_term_send(frame->web, term, start.data[i].node);
    }
    if (!level) {
        ace_shape_lose(&start, frame);
        ace_shape_lose(&end, frame);
    }
    for (guint i = 0; i < start.return_depth; i++)
        ace_term_send(frame->web,
                      start.return_depth == end.return_depth
                          ? end.returns[i]
                          : ace_term_of(ace_web_pile(frame->web)),
                      start.returns[i].node);
    if (start.return_depth != end.return_depth)
        pile_returns(&end, frame);
}
