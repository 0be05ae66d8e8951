/* Adds a number or an index to an address, and works out how far that may take it.
 *
 * An index with known bounds is held against the word that it starts in. One without is taken to
 * stay in that word's row, unless there is a sign that it does not: a stride longer than the word,
 * or a base that is a plain number, which may be biased to suit any table. */
#include "dictionary/ace-contract.h"
#include "native/link/ace-points-to-private.h"
#include "native/link/ace-rows.h"

#define NEAR_END 1024 /* a number no further above the dictionary may be a biased address in it */
#define SCREEN_STEP 0xC00 /* takes an address on the screen, or in the pad, into the RAM */

/* The user's word that @value points into or moves with, or NULL. */
static const AceWord *
find_base(const AcePointsTo *graph, AceProvenance value)
{
    if (value.from == ACE_FROM_WORD)
        return ace_dictionary_word(graph->marks->dictionary, value.word);
    return value.from == ACE_FROM_NUMBER ? ace_marks_owner(graph->marks, value.address) : NULL;
}

static bool
may_be_biased(const AcePointsTo *graph, AceProvenance value)
{
    return value.from == ACE_FROM_NUMBER && value.certainty < ACE_LOOSE &&
           value.address >= ACE_ADDRESS_RAM_MIRRORS &&
           value.address < graph->marks->dictionary->end + NEAR_END &&
           !ace_marks_block(graph->marks, value.address);
}

/* Whether one step of @stride passes over all of its data, and the next header too. */
static bool
is_record_stride(const AceWord *base, guint stride)
{
    return base && ace_word_holds_data(base) &&
           stride > base->end - base->parameters + ACE_HEADER_FIELDS;
}

/* Each record that the stride leads to exactly, either way, is reached across a header. */
static void
cross_records(AceMarks *marks, const AceWord *base, int stride)
{
    for (int step = -stride; step <= stride; step += 2 * stride) {
        const AceWord *last = base;

        for (const AceWord *next; (next = ace_marks_owner(marks, last->parameters + step)) &&
                                  next->parameters == last->parameters + step;)
            last = next;
        ace_rows_cross(marks, base, last);
    }
}

/* The index is some multiple of @stride. */
static void
add_unbounded(AcePointsTo *graph, AceNode to, AceProvenance value, guint stride)
{
    const AceWord *base = find_base(graph, value);

    if (value.extent == ACE_EXTENT_WORD)
        value.extent = ACE_EXTENT_ROW;
    if (may_be_biased(graph, value))
        value.extent = ACE_EXTENT_DATA;
    if (value.certainty < ACE_LOOSE && is_record_stride(base, stride)) {
        value.extent = ACE_EXTENT_DATA;
        cross_records(graph->marks, base, (int) stride);
    }
    value.indexed = true;
    if (value.from == ACE_FROM_WORD) {
        value.address = base->parameters;
        value.shifted = false;
    }
    ace_points_to_add(graph, to, value);
}

/* Adds an address in each word that the numbers from @first to @last reach, other than @base. Of
 * the words that hold no data, only constants are meant, unless the range starts in a thread. Gives
 * the last of them, or NULL. */
static const AceWord *
add_each_word(AcePointsTo *graph, AceNode to, guint first, guint last, const AceWord *base)
{
    const AceMarks *marks = graph->marks;
    const AceWord *word = ace_marks_owner(marks, MAX(first, ACE_USER_WORDS));
    bool in_thread = !base && word && !ace_rows_has_data(marks, word) && first >= word->code_field;
    const AceWord *found = NULL;

    for (; word && word->start <= last; word = ace_marks_owner(marks, word->end)) {
        guint address = MAX(first, word->parameters);

        if (word == base || word->code_field > last ||
            !(in_thread || word->kind == ACE_KIND_CONSTANT || ace_rows_has_data(marks, word)))
            continue;
        found = word;
        ace_points_to_add(graph, to,
                          (AceProvenance){MIN(address, word->end - 1), .indexed = true,
                                          .extent = ACE_EXTENT_WORD});
    }
    return found;
}

static bool
is_inside(const AceWord *word, guint first, guint last)
{
    return word && first >= word->parameters && last < word->end;
}

static void
add_range_from_word(AcePointsTo *graph, AceNode to, AceProvenance value, guint16 first,
                    AceRange range)
{
    AceMarks *marks = graph->marks;
    const AceWord *base = find_base(graph, value);
    guint last = first + range.span;

    if (is_inside(base, first, last)) {
        ace_points_to_add(graph, to,
                          (AceProvenance){base->parameters, value.word, ACE_FROM_WORD,
                                          value.certainty, .indexed = true,
                                          .extent = ACE_EXTENT_WORD});
        return;
    }
    add_unbounded(graph, to, value, range.stride);
    if (!range.tight || value.certainty != ACE_SURE)
        return;

    const AceWord *reached = add_each_word(graph, to, first, last, base);
    const AceWord *lowest = ace_marks_owner(marks, first);
    if (reached) {
        ace_marks_add(marks, base, ACE_MARK_PINNED);
        ace_rows_cross(marks, base, reached);
    }
    if (reached && lowest && first >= lowest->parameters && ace_rows_has_data(marks, lowest))
        ace_rows_cross(marks, base, lowest);
}

static void
add_range_from_number(AcePointsTo *graph, AceNode to, AceProvenance value, guint16 first,
                      AceRange range)
{
    const AceMarks *marks = graph->marks;
    guint last = first + range.span;
    const AceWord *word = ace_marks_owner(marks, first);
    bool outside =
        last < ACE_DICTIONARY || (first >= marks->dictionary->end && last <= G_MAXUINT16);
    AceProvenance bounded = value;

    bounded.address = first;
    bounded.indexed = true;
    bounded.extent = ACE_EXTENT_WORD;
    if (outside || is_inside(word, first, last)) {
        ace_points_to_add(graph, to, bounded);
    } else if (range.tight && value.certainty == ACE_SURE) {
        const AceWord *reached = add_each_word(graph, to, first, last, NULL);

        ace_points_to_add(graph, to, bounded);
        if (word && reached)
            ace_rows_cross(graph->marks, word, reached);
    } else {
        value.address = first;
        add_unbounded(graph, to, value, range.stride);
    }
}

void
ace_points_to_add_numbers(AcePointsTo *graph, AceNode node, guint16 first, AceRange range)
{
    if (first + range.span < ACE_ADDRESS_CHARACTERS)
        ace_points_to_add_number(graph, node, ACE_ADDRESS_VIDEO, ACE_SURE);
    else
        add_range_from_number(graph, node, (AceProvenance){0}, first, range);
}

/* A second shift may be a loop's, which has no end. */
static void
add_again(AcePointsTo *graph, AceNode to, AceProvenance value, gint16 amount)
{
    const AceWord *base = find_base(graph, value);
    bool has_left = !value.indexed && value.shifted && value.from == ACE_FROM_WORD &&
                    !is_inside(base, value.address, value.address);

    /* A number that has had one step may have left a record by it. */
    if (value.from == ACE_FROM_NUMBER && value.shifted && !value.indexed) {
        AceProvenance before = value;

        before.address -= amount;
        if (is_record_stride(find_base(graph, before), ABS(amount)))
            add_unbounded(graph, to, before, ABS(amount));
    }
    add_unbounded(graph, to, value, has_left ? ABS(amount) : 1);
}

static void
add_shifted(AcePointsTo *graph, const Link *link, AceProvenance value)
{
    guint16 first = value.address + link->amount;

    if (value.from == ACE_FROM_ELSEWHERE && (gint16) link->amount >= SCREEN_STEP) {
        ace_points_to_add(graph, link->other,
                          (AceProvenance){.from = ACE_FROM_COMPUTED, .certainty = value.certainty});
    } else if (value.shifted || value.indexed || value.certainty >= ACE_LOOSE ||
               (value.certainty == ACE_DOUBTFUL && value.from == ACE_FROM_WORD &&
                link->range.span == 0)) {
        add_again(graph, link->other, value, (gint16) link->amount);
    } else if (link->range.span > 0 && value.from == ACE_FROM_WORD) {
        add_range_from_word(graph, link->other, value, first, link->range);
    } else if (link->range.span > 0 && value.from == ACE_FROM_NUMBER) {
        add_range_from_number(graph, link->other, value, first, link->range);
    } else {
        if (value.from <= ACE_FROM_HERE)
            value.address = first;
        value.shifted = true;
        value.indexed = link->range.span > (value.from == ACE_FROM_ELSEWHERE ? SCREEN_STEP : 0);
        ace_points_to_add(graph, link->other, value);
    }
}

static void
add_to_fetched(AcePointsTo *graph, const Link *link, AceProvenance value)
{
    if (link->kind == ACE_LINK_SHIFT && ace_targets_is_font(link->amount))
        ace_points_to_add_number(graph, link->other, ACE_ADDRESS_VIDEO, ACE_LOOSE);
    else
        ace_points_to_add(
            graph, link->other,
            (AceProvenance){.from = ACE_FROM_MEMORY,
                            .indexed = value.indexed || link->kind != ACE_LINK_SHIFT});
}

void
ace_points_to_transfer_offset(AcePointsTo *graph, const Link *link, AceProvenance value)
{
    bool is_plain = value.from == ACE_FROM_NUMBER || value.from == ACE_FROM_COMPUTED;

    if (value.from == ACE_FROM_ROM_WORDS || (is_plain && link->kind == ACE_LINK_INDEX_WORDS) ||
        (value.from == ACE_FROM_NUMBER && value.address < ACE_ROM_SIZE))
        return;
    if (value.from == ACE_FROM_BYTE || value.from == ACE_FROM_MEMORY) {
        add_to_fetched(graph, link, value);
        return;
    }
    if (link->kind == ACE_LINK_SHIFT)
        add_shifted(graph, link, value);
    else
        add_unbounded(graph, link->other, value, link->amount);
}
