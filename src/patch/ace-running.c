#include "patch/ace-running.h"

AceRunning *
ace_running_new(AceSource *source)
{
    AceRunning *running = g_atomic_rc_box_new0(AceRunning);

    running->source = source;
    return running;
}

AceRunning *
ace_running_ref(AceRunning *running)
{
    return g_atomic_rc_box_acquire(running);
}

static void
running_clear(gpointer data)
{
    AceRunning *running = data;

    g_free(running->placements);
    g_clear_pointer(&running->heap, g_array_unref);
    g_clear_pointer(&running->build, ace_build_free);
    ace_source_free(running->source);
}

void
ace_running_unref(AceRunning *running)
{
    g_atomic_rc_box_release_full(running, running_clear);
}

static bool
read_report(AcePlacement *placement, const AceSegment *segment, const AceBuild *build,
            const AceRebuild *rebuild)
{
    guint index = segment->word->index - build->dictionary->first_user_word;
    const AceWordReport *report =
        index < rebuild->report->words->len ? ace_rebuild_word(rebuild, index) : NULL;

    if (!report || report->old_code_field != segment->word->code_field)
        return false;
    placement->place =
        report->left_out ? 0 : report->code_field + (segment->start - segment->word->code_field);
    if (!segment->has_header)
        return true;
    placement->is_pinned = report->pinned && rebuild->report->native_bytes > 0;
    placement->hooked = report->hooked;
    placement->embedded =
        rebuild->report->native_bytes > 0 && !report->hooked &&
        (report->fate >= ACE_FATE_INLINED || ace_build_may_embed(build, segment->word));
    placement->code_size = report->native_bytes;
    placement->code =
        report->native_bytes ? ace_machine_peek16(&rebuild->machine, report->code_field) : 0;
    return true;
}

static bool
is_there(const AceDictionary *dictionary, const AceSegment *segment, AcePlacement *placement,
         bool first)
{
    const AceWord *word = ace_dictionary_word_at(dictionary, placement->place);
    guint16 link = ace_machine_peek16(&dictionary->machine, placement->place + ACE_LINK_FIELD);

    if (first)
        placement->link = link;
    return word && word->code_field == placement->place && placement->link == link &&
           (!first || (segment->word && g_str_equal(word->name, segment->word->name))) &&
           (placement->code
                ? ace_machine_peek16(&dictionary->machine, placement->place) == placement->code
                : word->end >= placement->place + placement->room);
}

AcePlacement *
ace_running_find_placements(const AceRunning *running, const AceBuild *build,
                            const AceMachine *machine, const AceRebuild *rebuild)
{
    g_autoptr(AceDictionary) dictionary = ace_dictionary_list(machine);
    g_autofree AcePlacement *placements = g_new0(AcePlacement, build->segments->len + 1);

    for (guint i = 0; i < build->segments->len; i++) {
        const AceSegment *segment = ace_build_segment(build, i);

        placements[i] = running->placements
                            ? running->placements[i]
                            : (AcePlacement){.place = segment->start, .room = segment->size};
        if (!running->placements && rebuild && segment->word &&
            !read_report(&placements[i], segment, build, rebuild))
            return NULL;
        if (segment->has_header && placements[i].place &&
            !is_there(dictionary, segment, &placements[i], !running->placements))
            return NULL;
    }
    if (dictionary->problems->len > 0 ||
        (running->heap && !ace_heap_is_in(running->heap, dictionary)))
        return NULL;
    return g_steal_pointer(&placements);
}

AceHeap *
ace_running_copy_heap(const AceRunning *running, const AceRebuild *rebuild)
{
    if (running->heap)
        return ace_heap_copy(running->heap);

    AceHeap *heap = ace_heap_new();
    for (guint i = 0; rebuild && i < rebuild->report->words->len; i++) {
        const AceWordReport *word = ace_rebuild_word(rebuild, i);

        if (word->native_bytes > 0)
            ace_heap_add_code(heap, &rebuild->machine,
                              ace_machine_peek16(&rebuild->machine, word->code_field),
                              word->native_bytes, word->links, rebuild->report->routines);
    }
    return heap;
}
