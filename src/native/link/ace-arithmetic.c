#include "native/link/ace-arithmetic.h"

#include "native/link/ace-rows.h"

#define FIRST_OFFSET 0xFF00 /* from here up a number is taken to be a little below 0 */

/* Ranges */

static guint
stride_of(AceTerm term)
{
    return MAX(term.range.stride, 1);
}

static guint
common_stride(guint one, guint other)
{
    while (other > 0) {
        guint rest = one % other;

        one = other;
        other = rest;
    }
    return one;
}

static bool
is_plain(AceTerm term)
{
    return !term.known && term.node == ACE_NO_NODE;
}

static bool
is_unbounded(AceTerm term)
{
    return is_plain(term) && term.range.span == 0;
}

static AceTerm
any_multiple(guint stride)
{
    return (AceTerm){.range.stride = stride <= G_MAXINT16 ? stride : 1};
}

/* @base is a node or a range, and @index is from ace_term_bounds(). */
static AceTerm
widen(AcePointsTo *graph, AceTerm base, AceTerm index)
{
    guint span = base.range.span + index.range.span;
    bool is_first = base.range.span == 0;

    base.number += index.number;
    if (span > G_MAXINT16)
        return is_plain(base) && base.number < ACE_ROM_SIZE ? any_multiple(1)
                                                            : ace_arithmetic_index(graph, base, 1);
    base.range = (AceRange){span, common_stride(is_first ? 0 : stride_of(base), stride_of(index)),
                            index.range.tight && (is_first || base.range.tight)};
    return base;
}

/* Sums */

AceTerm
ace_arithmetic_index(AcePointsTo *graph, AceTerm term, guint stride)
{
    AceNode from = ace_term_node(graph, term);

    if (from == ACE_NO_NODE)
        return (AceTerm){.number = term.number,
                         .range.stride = common_stride(term.known ? 0 : stride_of(term), stride)};

    AceNode node = ace_points_to_add_node(graph);
    ace_points_to_link(graph, from, ACE_LINK_INDEX, stride, node);
    return ace_term_of(node);
}

static bool
is_surely_address(AceTerm term)
{
    return term.word || ((term.known || term.range.span > 0) && term.node == ACE_NO_NODE &&
                         term.number >= ACE_ROM_SIZE && term.number < FIRST_OFFSET);
}

AceTerm
ace_arithmetic_mix(AcePointsTo *graph, AceTerm one, AceTerm other)
{
    AceTerm terms[] = {one, other};
    AceNode nodes[] = {ace_term_node(graph, one), ace_term_node(graph, other)};

    if (nodes[0] == ACE_NO_NODE && nodes[1] == ACE_NO_NODE)
        return (AceTerm){.number = one.number + other.number};

    AceNode sum = ace_points_to_add_node(graph);
    for (guint i = 0; i < 2; i++) {
        AceTerm rival = terms[1 - i];
        bool beaten = !is_surely_address(terms[i]) && is_surely_address(rival);

        /* What looks like a high address may be a negative offset. */
        if (beaten && !rival.word && rival.number > G_MAXINT16)
            ace_points_to_link_shift(graph, nodes[i], rival.number, rival.range, sum);
        if (!beaten || !rival.word)
            ace_points_to_link(graph, nodes[i], beaten ? ACE_LINK_INDEX_WORDS : ACE_LINK_INDEX,
                               is_plain(rival) ? stride_of(rival) : 1, sum);
    }
    return ace_term_of(sum);
}

/* Gives false unless @index has bounds, and can only be an index to @base. */
static bool
add_bounded(AcePointsTo *graph, AceTerm base, AceTerm index, AceTerm *sum)
{
    AceTerm bounds;

    if (!ace_term_bounds(index, &bounds))
        return false;
    if (base.byte && !(index.known && !is_surely_address(index)))
        ace_term_bounds(base, &base);
    if (!base.known && (base.node != ACE_NO_NODE || is_unbounded(base)) && is_surely_address(index))
        return false;
    if (index.known) {
        base.number += index.number;
    } else if (is_unbounded(base)) {
        base = (AceTerm){.number = base.number + bounds.number,
                         .range.stride = common_stride(stride_of(base), stride_of(bounds))};
    } else if (base.word) {
        const AceTerm whole = {
            .number = ace_points_to_data_of(graph, base.word), .word = base.word, .known = true};

        base = widen(
            graph,
            (AceTerm){.node = ace_term_node(graph, whole), .number = base.number - whole.number},
            bounds);
    } else {
        base.known = false;
        base = widen(graph, base, bounds);
    }
    *sum = base;
    return true;
}

AceTerm
ace_arithmetic_add(AcePointsTo *graph, AceTerm one, AceTerm other)
{
    AceTerm sum;

    if (ace_term_is_number(one)
            ? add_bounded(graph, other, one, &sum)
            : add_bounded(graph, one, other, &sum) || add_bounded(graph, other, one, &sum))
        return sum;
    return ace_arithmetic_mix(graph, one, other);
}

/* Products */

AceTerm
ace_arithmetic_multiply(AcePointsTo *graph, AceTerm one, AceTerm other)
{
    AceTerm term = ace_term_is_number(other) ? one : other;
    AceTerm by = ace_term_is_number(other) ? other : one;
    guint size = ABS((gint16) by.number);
    AceTerm bounds;

    if (!ace_term_is_number(by))
        return any_multiple(1);
    if (ace_term_is_number(term) || size == 0)
        return ace_term_number((guint) term.number * by.number);
    if (ace_term_bounds(term, &bounds) && bounds.range.span * size <= G_MAXINT16) {
        guint low = (gint16) by.number < 0 ? bounds.number + bounds.range.span : bounds.number;

        return (AceTerm){
            .number = low * by.number,
            .range = {bounds.range.span * size, stride_of(bounds) * size, bounds.range.tight}};
    }
    if (by.number != G_MAXUINT8 + 1 || is_plain(term))
        return any_multiple(size);

    AceNode node = ace_points_to_add_node(graph);
    ace_points_to_link(graph, ace_term_node(graph, term), ACE_LINK_ASSEMBLE, 1, node);
    return ace_term_of(node);
}

AceTerm
ace_arithmetic_and(AcePointsTo *graph, AceTerm one, AceTerm other)
{
    AceTerm term = ace_term_is_number(other) ? one : other;
    AceTerm mask = ace_term_is_number(other) ? other : one;

    if (!ace_term_is_number(mask))
        return ace_arithmetic_mix(graph, one, other);
    if (ace_term_is_number(term) || mask.number == 0)
        return ace_term_number(term.number & mask.number);
    if (mask.number >= ACE_ADDRESS_RAM)
        return ace_arithmetic_index(graph, term, 1);
    return (AceTerm){.range = {.span = mask.number, .stride = mask.number & -mask.number}};
}

/* Differences */

/* The user's word that a known @term moves with, points into or points just past; or NULL. */
static const AceWord *
find_word(const AceMarks *marks, AceTerm term)
{
    if (term.word)
        return ace_dictionary_word(marks->dictionary, term.word);
    return term.known ? ace_marks_owner(marks, term.number - 1U) : NULL;
}

/* Returns false unless both are addresses in the dictionary, and at least one moves. */
static bool
keep_distance(AceMarks *marks, AceTerm one, AceTerm other)
{
    const AceWord *first = find_word(marks, one);
    const AceWord *second = find_word(marks, other);

    if (!first || !second || (!one.word && !other.word))
        return false;
    if (one.word && other.word)
        ace_rows_keep_distance(marks, first, second);
    else
        ace_marks_add_span(marks, first->start, second->start, ACE_MARK_PINNED);
    return true;
}

AceTerm
ace_arithmetic_subtract(AceMarks *marks, AcePointsTo *graph, AceTerm one, AceTerm other)
{
    AceTerm bounds;

    if (keep_distance(marks, one, other) && other.word)
        return ace_term_number(one.number - other.number);
    if (ace_term_is_number(other) && !is_unbounded(one)) {
        one.number -= other.number;
        return one;
    }
    if (other.word)
        return any_multiple(1);
    if (!ace_term_bounds(other, &bounds) || (other.known && other.number >= ACE_ROM_SIZE))
        return ace_arithmetic_index(graph, one, is_plain(other) ? stride_of(other) : 1);
    return ace_arithmetic_add(
        graph, one,
        ace_arithmetic_multiply(graph, other.known ? other : bounds, ace_term_number(G_MAXUINT16)));
}

/* Loops */

AceTerm
ace_arithmetic_count(AceMarks *marks, AcePointsTo *graph, AceTerm limit, AceTerm start, int step)
{
    int distance = (gint16) (limit.number - start.number);

    keep_distance(marks, limit, start);
    if (!start.known || !limit.known || distance * step <= 0)
        return ace_arithmetic_index(graph, start, MAX(ABS(step), 1));

    guint span = (ABS(distance) - 1) / ABS(step) * ABS(step);
    AceTerm index = {.number = step < 0 ? -span : 0, .range = {span, ABS(step), true}};
    return span > 0 ? ace_arithmetic_add(graph, start, index) : start;
}
