#include "native/link/ace-layout.h"

#include "dictionary/ace-contract.h"
#include "dictionary/ace-thread.h"

#define FIRST_NEGATIVE 0x8000
#define LOOP_MARGIN 32 /* by which the limit of a loop may lie outside its data */

typedef struct {
    guint start, end;
    const AceWord *pin; /* that follows it */
    guint pin_start;
    bool needs_filler; /* before any code can go there */
} Gap;

/* The words from @first, which is pinned or follows a filler, up to @end, which is pinned or
 * past the last. */
typedef struct {
    guint first, end;
    guint start; /* its address */
} Run;

AceLayout *
ace_layout_new(const AceDictionary *dictionary)
{
    AceLayout *layout = g_new0(AceLayout, 1);

    layout->dictionary = dictionary;
    layout->places = g_new0(AcePlace, dictionary->words->len);
    layout->fillers = g_array_new(FALSE, FALSE, sizeof(guint));
    layout->mends = g_array_new(FALSE, FALSE, sizeof(AceMend));
    return layout;
}

void
ace_layout_free(AceLayout *layout)
{
    g_array_unref(layout->fillers);
    g_array_unref(layout->mends);
    g_free(layout->places);
    g_free(layout);
}

guint16
ace_layout_map(const AceLayout *layout, guint16 address)
{
    const AceWord *word =
        address < ACE_USER_WORDS ? NULL : ace_dictionary_word_at(layout->dictionary, address);

    if (!word)
        return address;

    const AcePlace *place = &layout->places[word->index];
    bool follows_cut = address >= word->parameters + ACE_CUT_START + place->cut;
    return address - word->start + place->start - (follows_cut ? place->cut : 0);
}

char
ace_layout_name_filler(const AceDictionary *dictionary)
{
    const char *name = "_~|^&%$?";

    while (name[1] && ace_dictionary_word_named(dictionary, (char[]){*name, '\0'}))
        name++;
    return *name;
}

/* Of the word @index and those that are tied to it, if they were at @start. */
static bool
crosses_sign(const AceLayout *layout, guint index, guint start, guint margin)
{
    const AceDictionary *dictionary = layout->dictionary;
    const AceWord *word = ace_dictionary_word(dictionary, index);

    while (index + 1 < dictionary->words->len && layout->places[index + 1].tied)
        index++;
    return start + (word->parameters - word->start) < FIRST_NEGATIVE + margin &&
           start + (ace_dictionary_word(dictionary, index)->end - word->start) + margin >=
               FIRST_NEGATIVE;
}

/* DO compares signed numbers, so a loop over data cannot pass from 7FFF to 8000. Gives @start or a
 * later address, which is no later than the word's own unless @start is. */
static guint
avoid_sign(const AceLayout *layout, const AceWord *word, guint start)
{
    guint clear = FIRST_NEGATIVE + LOOP_MARGIN - (word->parameters - word->start);

    if (layout->places[word->index].tied ||
        !crosses_sign(layout, word->index, start, LOOP_MARGIN) ||
        crosses_sign(layout, word->index, word->start, 0))
        return start;
    return start <= word->start ? MIN(clear, word->start) : clear;
}

/* Gives the address after the last. */
static guint
place_run(AceLayout *layout, Run run)
{
    guint next = run.start;

    for (guint i = run.first; i < run.end; i++) {
        const AceWord *word = ace_dictionary_word(layout->dictionary, i);
        AcePlace *place = &layout->places[i];
        guint header = word->parameters - word->start + place->data_size;

        if (!place->kept)
            continue;
        if (place->code_size == 0 || place->data_size > 0)
            next = avoid_sign(layout, word, next);
        place->start = next;
        if (place->code_size > 0 && !place->evicted)
            place->code = next + header;
        next += place->code_size == 0 ? word->end - word->start - place->cut
                                      : header + (place->evicted ? 0 : place->code_size);
    }
    return next;
}

/* The smallest code that frees @excess bytes, or else the largest. */
static AcePlace *
choose_eviction(const AceLayout *layout, Run run, guint excess)
{
    AcePlace *best = NULL;

    for (guint i = run.first; i < run.end; i++) {
        AcePlace *place = &layout->places[i];

        if (!place->kept || place->code_size == 0 || place->evicted)
            continue;
        if (!best || (best->code_size < excess
                          ? place->code_size > best->code_size
                          : place->code_size >= excess && place->code_size < best->code_size))
            best = place;
    }
    return best;
}

/* LOAD finds the next header by the length of any other kind of word. */
static bool
ends_with_addresses(const AceLayout *layout, Run run)
{
    for (guint i = run.end; i-- > run.first;) {
        const AceWord *word = ace_dictionary_word(layout->dictionary, i);

        if (layout->places[i].kept)
            return layout->places[i].code_size == 0 &&
                   (ace_word_is_threaded(word) || word->kind == ACE_KIND_VOCABULARY);
    }
    return false;
}

/* With all its code evicted no word is larger than it was, so they always fit. */
static Gap
fit_run(AceLayout *layout, Run run, guint slide)
{
    const AceWord *pin = ace_dictionary_word(layout->dictionary, run.end);
    guint limit = pin->start - slide;
    guint end = 0;

    while ((end = place_run(layout, run)) > limit) {
        AcePlace *place = choose_eviction(layout, run, end - limit);

        place->evicted = true;
        place->code = 0;
    }
    return (Gap){end, limit, pin, limit, ends_with_addresses(layout, run)};
}

/* Gives @gap the code of words from @first on: with @any that of any, and otherwise only what has
 * been evicted. It is filled from the top down, to be clear of a table that is overrun. */
static void
fill_gap(AceLayout *layout, Gap *gap, guint first, bool any)
{
    guint header = gap->needs_filler ? ACE_FILLER_HEADER : 0;

    for (AcePlace *best = layout->places; best && gap->end > gap->start + header;) {
        best = NULL;
        for (guint i = first; i < layout->dictionary->words->len; i++) {
            AcePlace *place = &layout->places[i];

            if ((any || place->evicted) && place->code == 0 &&
                place->code_size <= gap->end - gap->start - header &&
                place->code_size > (best ? best->code_size : 0))
                best = place;
        }
        if (best) {
            gap->end -= best->code_size;
            best->code = gap->end;
            best->evicted = true;
        }
    }
}

/* What is left goes to the words after the last pinned one, which makes the whole smaller. FORGET
 * would take away code that lies after its word. */
static void
fill_gaps(AceLayout *layout, GArray *gaps, guint last_pin, bool forgets)
{
    for (guint i = 0; i < gaps->len; i++) {
        Gap *gap = &g_array_index(gaps, Gap, i);

        fill_gap(layout, gap, forgets ? gap->pin->index : 0, false);
        fill_gap(layout, gap, last_pin, true);
        if (gap->needs_filler && gap->end < gap->pin_start) {
            g_array_append_val(layout->fillers, gap->start);
            gap->start += ACE_FILLER_HEADER;
        }
        layout->places[gap->pin->index].padding = gap->end - gap->start;
    }
}

/* Gives the address after the pool, which is @start if none is needed. */
static guint
fill_pool(AceLayout *layout, guint start)
{
    guint next = start + ACE_FILLER_HEADER;

    for (guint i = 0; i < layout->dictionary->words->len; i++) {
        AcePlace *place = &layout->places[i];

        if (place->evicted && place->code == 0) {
            place->code = next;
            next += place->code_size;
        }
    }
    if (next == start + ACE_FILLER_HEADER)
        return start;
    g_array_append_val(layout->fillers, start);
    return next;
}

static bool
has_homeless_code(const AceLayout *layout)
{
    for (guint i = 0; i < layout->dictionary->words->len; i++) {
        if (layout->places[i].evicted && layout->places[i].code == 0)
            return true;
    }
    return false;
}

/* The first word is at the start unless it is pinned, or is data that must not cross there. */
static bool
needs_first_filler(const AceLayout *layout)
{
    for (guint i = layout->dictionary->first_user_word; i < layout->dictionary->words->len; i++) {
        const AceWord *word = ace_dictionary_word(layout->dictionary, i);

        if (layout->places[i].kept)
            return word->start > ACE_USER_WORDS &&
                   ((layout->places[i].pinned && !layout->places[i].slides) ||
                    avoid_sign(layout, word, ACE_USER_WORDS) != ACE_USER_WORDS);
    }
    return false;
}

/* The pool comes straight after the last pinned word, so that any later word can be forgotten. */
bool
ace_layout_arrange(AceLayout *layout, const AceLimits *limits)
{
    const AceDictionary *dictionary = layout->dictionary;
    g_autoptr(GArray) gaps = g_array_new(FALSE, FALSE, sizeof(Gap));
    Run run = {.first = dictionary->first_user_word, .start = ACE_USER_WORDS};
    guint slide = 0;

    if (needs_first_filler(layout)) {
        g_array_append_val(layout->fillers, run.start);
        run.start += ACE_FILLER_HEADER;
    }
    for (run.end = run.first; run.end < dictionary->words->len; run.end++) {
        if (layout->places[run.end].slides)
            slide = ace_dictionary_word(dictionary, run.end)->start - place_run(layout, run);
        if (layout->places[run.end].pinned) {
            Gap gap = fit_run(layout, run, slide);

            g_array_append_val(gaps, gap);
            run.first = run.end;
            run.start = gap.end;
        }
    }
    fill_gaps(layout, gaps, run.first, limits->forgets);
    if (gaps->len > 0) {
        run.start = place_run(layout, (Run){run.first, run.first + 1, run.start});
        run.first++;
        if (!limits->forgets && (run.first < run.end || !limits->extends_last))
            run.start = fill_pool(layout, run.start);
    }
    layout->end = place_run(layout, run);
    return !has_homeless_code(layout);
}
