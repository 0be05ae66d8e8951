#include "base/ace-diff.h"

#include <stdbool.h>

#define MOST_DIFFERENCES 1000 /* lines put in or taken out: the search takes their square */

typedef struct {
    const char *start, *end;
} Range;

typedef struct {
    Range whole; /* less its "\n" */
    Range words; /* less the spaces at its ends */
} Line;

typedef struct {
    int old, new;
} Pair;

typedef struct {
    const Line *old, *new;
    Pair count;
    GArray *splices;
    const char *counted; /* the place in the old text that has this offset: */
    guint offset;
} Diff;

static GArray *
split_lines(const char *text)
{
    GArray *lines = g_array_new(FALSE, FALSE, sizeof(Line));

    while (text) {
        const char *end = text + strcspn(text, "\n");
        Line line = {{text, end}, {text + strspn(text, " \t"), end}};

        while (line.words.end > line.words.start && strchr(" \t", line.words.end[-1]))
            line.words.end--;
        g_array_append_val(lines, line);
        text = *end ? end + 1 : NULL;
    }
    return lines;
}

static bool
is_pair(const Diff *diff, int old, int new)
{
    Range one = diff->old[old].words;
    Range other = diff->new[new].words;

    return one.end - one.start == other.end - other.start &&
           memcmp(one.start, other.start, one.end - one.start) == 0;
}

/* Pairing */

/* The furthest old line that @edits differences reach on a @diagonal, which is old less new. */
static int *
reach(const GArray *trace, int edits, int diagonal)
{
    return &g_array_index(trace, int, edits *(edits + 1) / 2 + (diagonal + edits) / 2);
}

static bool
comes_by_insertion(const GArray *trace, int edits, int diagonal)
{
    return diagonal == -edits || (diagonal != edits && *reach(trace, edits - 1, diagonal - 1) <
                                                           *reach(trace, edits - 1, diagonal + 1));
}

static int
start_of_run(const GArray *trace, int edits, int diagonal)
{
    if (edits == 0)
        return 0;
    return comes_by_insertion(trace, edits, diagonal) ? *reach(trace, edits - 1, diagonal + 1)
                                                      : *reach(trace, edits - 1, diagonal - 1) + 1;
}

static void
trace_back(const GArray *trace, int edits, int diagonal, GArray *pairs)
{
    for (; edits >= 0; edits--) {
        for (int old = *reach(trace, edits, diagonal);
             old-- > start_of_run(trace, edits, diagonal);)
            g_array_append_vals(pairs, &(Pair){old, old - diagonal}, 1);
        if (edits > 0)
            diagonal += comes_by_insertion(trace, edits, diagonal) ? 1 : -1;
    }
}

/* The last pair comes first. There are none if the texts differ in too many lines. */
static GArray *
find_pairs(const Diff *diff)
{
    g_autoptr(GArray) trace = g_array_new(FALSE, FALSE, sizeof(int));
    GArray *pairs = g_array_new(FALSE, FALSE, sizeof(Pair));

    for (int edits = 0; edits <= MOST_DIFFERENCES; edits++) {
        for (int diagonal = -edits; diagonal <= edits; diagonal += 2) {
            int old = start_of_run(trace, edits, diagonal);

            while (old < diff->count.old &&
                   old - diagonal < diff->count.new &&is_pair(diff, old, old - diagonal))
                old++;
            g_array_append_val(trace, old);
            if (old == diff->count.old && old - diagonal == diff->count.new) {
                trace_back(trace, edits, diagonal, pairs);
                return pairs;
            }
        }
    }
    return pairs;
}

/* Splices */

static bool
is_inside_character(const char *at)
{
    return (*at & 0xC0) == 0x80;
}

/* Takes what the two have in common from both ends of each. */
static void
narrow(Range *old, Range *new)
{
    while (old->start < old->end && new->start < new->end && * old->start == *new->start)
        old->start++, new->start++;
    while (is_inside_character(old->start))
        old->start--, new->start--;
    while (old->start < old->end && new->start < new->end && old->end[-1] == new->end[-1])
        old->end--, new->end--;
    while (is_inside_character(old->end))
        old->end++, new->end++;
}

static void
add_splice(Diff *diff, Range old, Range new)
{
    if (old.start == old.end && new.start == new.end)
        return;
    diff->offset += g_utf8_pointer_to_offset(diff->counted, old.start);
    diff->counted = old.start;

    AceSplice splice = {diff->offset, g_utf8_pointer_to_offset(old.start, old.end), new.start,
                        new.end - new.start};
    g_array_append_val(diff->splices, splice);
}

static void
change_range(Diff *diff, Range old, Range new)
{
    narrow(&old, &new);
    add_splice(diff, old, new);
}

static void
change_line(Diff *diff, const Line *old, const Line *new)
{
    change_range(diff, (Range){old->whole.start, old->words.start},
                 (Range){new->whole.start, new->words.start});
    change_range(diff, old->words, new->words);
    change_range(diff, (Range){old->words.end, old->whole.end},
                 (Range){new->words.end, new->whole.end});
}

/* The bytes that would be kept of the @count old lines from @first, if they became the new ones. */
static gsize
measure_likeness(const Diff *diff, Pair first, int count)
{
    gsize kept = 0;

    for (int i = 0; i < count; i++) {
        Range words = diff->old[first.old + i].words;
        Range old = words;
        Range new = diff->new[first.new + i].words;

        narrow(&old, &new);
        kept += (words.end - words.start) - (old.end - old.start);
    }
    return kept;
}

/* The lines from @from up to @to have no pairs. Those that one text has more of go in or out at the
 * top or at the bottom, whichever leaves the rest more alike. */
static void
change_lines(Diff *diff, Pair from, Pair to)
{
    int count = MIN(to.old - from.old, to.new - from.new);
    Pair lower = {to.old - count, to.new - count};
    Pair first = measure_likeness(diff, lower, count) > measure_likeness(diff, from, count) ||
                         (count == 0 && to.old < diff->count.old)
                     ? lower
                     : from;

    if (first.old != from.old || first.new != from.new)
        add_splice(diff, (Range){diff->old[from.old].whole.start, diff->old[first.old].whole.start},
                   (Range){diff->new[from.new].whole.start, diff->new[first.new].whole.start});
    for (int i = 0; i < count; i++)
        change_line(diff, &diff->old[first.old + i], &diff->new[first.new + i]);
    if (first.old != lower.old || first.new != lower.new)
        add_splice(
            diff,
            (Range){diff->old[first.old + count - 1].whole.end, diff->old[to.old - 1].whole.end},
            (Range){diff->new[first.new + count - 1].whole.end, diff->new[to.new - 1].whole.end});
}

GArray *
ace_diff(const char *old, const char *new)
{
    g_autoptr(GArray) old_lines = split_lines(old);
    g_autoptr(GArray) new_lines = split_lines(new);
    Diff diff = {(const Line *) old_lines->data,
                 (const Line *) new_lines->data,
                 {(int) old_lines->len, (int) new_lines->len},
                 g_array_new(FALSE, FALSE, sizeof(AceSplice)),
                 .counted = old};
    g_autoptr(GArray) pairs = find_pairs(&diff);
    Pair from = {0, 0};

    for (guint i = pairs->len; i-- > 0;) {
        Pair pair = g_array_index(pairs, Pair, i);

        change_lines(&diff, from, pair);
        change_line(&diff, &diff.old[pair.old], &diff.new[pair.new]);
        from = (Pair){pair.old + 1, pair.new + 1};
    }
    change_lines(&diff, from, diff.count);
    return diff.splices;
}
