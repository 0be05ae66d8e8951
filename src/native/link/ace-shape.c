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

bool
ace_term_bounds(AceTerm term, AceTerm *bounds)
{
    *bounds = (AceTerm){.number = term.number, .range = term.range};
    if (term.known)
        bounds->range.tight = true;
    if (term.byte)
        bounds->range = (AceRange){.span = MIN(term.range.span + G_MAXUINT8, G_MAXUINT16)};
    return term.known ? !term.word : term.byte || (term.node == ACE_NO_NODE && term.range.span > 0);
}

/* A range is of addresses only if all of it is. */
static bool
is_nothing(const AcePointsTo *graph, AceTerm term)
{
    if (term.known)
        return !term.word && !ace_points_to_may_be_address(graph, term.number);
    return term.node == ACE_NO_NODE && (term.range.span == 0 || term.number < ACE_ROM_SIZE ||
                                        term.number + term.range.span > G_MAXUINT16);
}

static bool
is_same(AceTerm one, AceTerm other)
{
    return one.node == other.node && one.number == other.number && one.word == other.word &&
           one.known == other.known && one.range.span == other.range.span &&
           one.range.stride == other.range.stride;
}

void
ace_term_send(AcePointsTo *graph, AceTerm term, AceNode node)
{
    if (is_nothing(graph, term))
        return;
    if (term.node != ACE_NO_NODE)
        ace_points_to_link_shift(graph, term.node, term.number, term.range, node);
    else if (!term.known)
        ace_points_to_add_numbers(graph, node, term.number, term.range);
    else if (term.word)
        ace_points_to_add_address(graph, node, term.word, term.number);
    else
        ace_points_to_add_number(graph, node, term.number, ACE_SURE);
}

AceNode
ace_term_node(AcePointsTo *graph, AceTerm term)
{
    if (is_nothing(graph, term) || (!term.known && term.number == 0 && term.range.span == 0))
        return term.node;

    AceNode node = term.range.span > 0 ? ace_points_to_add_node(graph) : ACE_NO_NODE;
    if (node != ACE_NO_NODE ||
        ace_points_to_share_node(graph, term.node, term.word, term.number, &node))
        ace_term_send(graph, term, node);
    return node;
}

AceTerm
ace_term_join(AcePointsTo *graph, AceTerm one, AceTerm other)
{
    if (is_same(one, other))
        return one;
    if (!is_nothing(graph, one) || !is_nothing(graph, other)) {
        AceNode node = ace_points_to_add_node(graph);

        ace_term_send(graph, one, node);
        ace_term_send(graph, other, node);
        return ace_term_of(node);
    }
    if (!ace_term_bounds(one, &one) || !ace_term_bounds(other, &other))
        return ace_term_of(ACE_NO_NODE);

    int low = MIN((gint16) one.number, (gint16) other.number);
    int high = MAX((gint16) one.number + one.range.span, (gint16) other.number + other.range.span);
    return (AceTerm){.number = low, .range.span = high - low > G_MAXUINT16 ? 0 : high - low};
}

void
ace_term_untrack(AcePointsTo *graph, AceTerm term)
{
    ace_points_to_link(graph, ace_term_node(graph, term), ACE_LINK_DOUBT, 0,
                       ace_points_to_untracked(graph));
}

/* The data stack */

static void
untrack_bottom(AceShape *shape, AceFrame *frame, guint count)
{
    for (guint i = 0; i < count; i++)
        ace_term_untrack(frame->graph, shape->data[i]);
    shape->depth -= count;
    memmove(shape->data, shape->data + count, shape->depth * sizeof(AceTerm));
    if (!shape->lost)
        frame->first_untracked = MIN(frame->first_untracked, shape->taken);
    shape->lost = true;
}

void
ace_shape_lose(AceShape *shape, AceFrame *frame)
{
    untrack_bottom(shape, frame, shape->depth);
}

/* Brings one more cell into view. Returns false if there is no room, or it is not known. */
static bool
deepen(AceShape *shape, AceFrame *frame)
{
    if (shape->lost || shape->taken == ACE_SHAPE_CELLS || shape->depth == ACE_SHAPE_CELLS)
        return false;
    if (frame->inputs[shape->taken] == ACE_NO_NODE)
        frame->inputs[shape->taken] = ace_points_to_add_node(frame->graph);
    memmove(shape->data + 1, shape->data, shape->depth++ * sizeof(AceTerm));
    shape->data[0] = ace_term_of(frame->inputs[shape->taken++]);
    return true;
}

void
ace_shape_push(AceShape *shape, AceFrame *frame, AceTerm term)
{
    if (shape->depth == ACE_SHAPE_CELLS)
        untrack_bottom(shape, frame, 1);
    shape->data[shape->depth++] = term;
}

AceTerm
ace_shape_pop(AceShape *shape, AceFrame *frame)
{
    if (shape->depth > 0 || deepen(shape, frame))
        return shape->data[--shape->depth];
    ace_shape_lose(shape, frame);
    return ace_term_of(ace_points_to_untracked(frame->graph));
}

/* The return stack */

void
ace_shape_push_return(AceShape *shape, AceFrame *frame, AceTerm term)
{
    if (shape->return_depth == ACE_SHAPE_CELLS) {
        ace_term_untrack(frame->graph, shape->returns[0]);
        memmove(shape->returns, shape->returns + 1, --shape->return_depth * sizeof(AceTerm));
    }
    shape->returns[shape->return_depth++] = term;
}

AceTerm
ace_shape_peek_return(const AceShape *shape, AceFrame *frame, guint down)
{
    if (down < shape->return_depth)
        return shape->returns[shape->return_depth - 1 - down];

    AceNode node = ace_points_to_add_node(frame->graph);
    if (frame->digs || down > shape->return_depth || !frame->word)
        ace_points_to_link(frame->graph, ace_points_to_untracked(frame->graph), ACE_LINK_COPY, 0,
                           node);
    if (frame->word && down == shape->return_depth)
        ace_points_to_add(frame->graph, node,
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

static void
untrack_returns(AceShape *shape, AceFrame *frame)
{
    while (shape->return_depth > 0)
        ace_term_untrack(frame->graph, shape->returns[--shape->return_depth]);
    frame->digs = true;
}

void
ace_shape_join(AceShape *shape, AceFrame *frame, const AceShape *other)
{
    AceShape copy = *other;

    if (!align(shape, &copy, frame)) {
        guint common = MIN(shape->depth, copy.depth);

        untrack_bottom(shape, frame, shape->depth - common);
        untrack_bottom(&copy, frame, copy.depth - common);
    }
    if (shape->return_depth != copy.return_depth) {
        untrack_returns(shape, frame);
        untrack_returns(&copy, frame);
    }
    for (guint i = 0; i < shape->depth; i++)
        shape->data[i] = ace_term_join(frame->graph, shape->data[i], copy.data[i]);
    for (guint i = 0; i < shape->return_depth; i++)
        shape->returns[i] = ace_term_join(frame->graph, shape->returns[i], copy.returns[i]);
}

static void
open_term(AcePointsTo *graph, AceTerm *term)
{
    AceNode node = ace_points_to_add_node(graph);

    ace_term_send(graph, *term, node);
    *term = ace_term_of(node);
}

void
ace_shape_open(AceShape *shape, AceFrame *frame)
{
    for (guint i = 0; i < shape->depth; i++)
        open_term(frame->graph, &shape->data[i]);
    for (guint i = 0; i < shape->return_depth && !frame->fixed_returns; i++)
        open_term(frame->graph, &shape->returns[i]);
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
        AceTerm term = level ? end.data[i] : ace_term_of(ace_points_to_untracked(frame->graph));

        if (i < start.taken - head->taken && !is_same(term, start.data[i]))
            frame->altered |= 1U << (start.taken - 1 - i);
        ace_term_send(frame->graph, term, start.data[i].node);
    }
    if (!level) {
        ace_shape_lose(&start, frame);
        ace_shape_lose(&end, frame);
    }
    for (guint i = 0; i < start.return_depth && !frame->fixed_returns; i++)
        ace_term_send(frame->graph,
                      start.return_depth == end.return_depth
                          ? end.returns[i]
                          : ace_term_of(ace_points_to_untracked(frame->graph)),
                      start.returns[i].node);
    if (start.return_depth != end.return_depth)
        untrack_returns(&end, frame);
}
