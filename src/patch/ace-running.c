#include "patch/ace-running.h"

#define LINK_FIELD (-3) /* from a code field */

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

    g_free(running->footings);
    g_clear_pointer(&running->build, ace_build_free);
    ace_source_free(running->source);
}

void
ace_running_unref(AceRunning *running)
{
    g_atomic_rc_box_release_full(running, running_clear);
}

static bool
read_report(AceFooting *footing, const AceSegment *segment, const AceBuild *build,
            const AceRebuild *rebuild)
{
    guint index = segment->word->index - build->dictionary->first_user_word;
    const AceWordReport *report =
        index < rebuild->report->words->len ? ace_rebuild_word(rebuild, index) : NULL;

    if (!report || report->old_code_field != segment->word->code_field)
        return false;
    footing->place =
        report->left_out ? 0 : report->code_field + (segment->start - segment->word->code_field);
    if (!segment->has_header)
        return true;
    footing->hooked = report->hooked;
    footing->embedded = rebuild->report->native_bytes > 0 && !report->hooked &&
                        (report->fate >= ACE_FATE_INLINED || segment->word->kind != ACE_KIND_COLON);
    footing->code_size = report->native_bytes;
    footing->code =
        report->native_bytes ? ace_machine_peek16(&rebuild->machine, report->code_field) : 0;
    return true;
}

static bool
is_there(const AceDictionary *dictionary, const AceSegment *segment, AceFooting *footing,
         bool first)
{
    const AceWord *word = ace_dictionary_word_at(dictionary, footing->place);
    guint16 link = ace_machine_peek16(&dictionary->machine, footing->place + LINK_FIELD);

    if (first)
        footing->link = link;
    return word && word->code_field == footing->place && footing->link == link &&
           (!first || (segment->word && g_str_equal(word->name, segment->word->name))) &&
           (footing->code || word->end >= footing->place + footing->room);
}

AceFooting *
ace_running_find_footings(const AceRunning *running, const AceBuild *build,
                          const AceMachine *machine, const AceRebuild *rebuild)
{
    g_autoptr(AceDictionary) dictionary = ace_dictionary_list(machine);
    g_autofree AceFooting *footings = g_new0(AceFooting, build->segments->len + 1);

    for (guint i = 0; i < build->segments->len; i++) {
        const AceSegment *segment = ace_build_segment(build, i);

        footings[i] = running->footings
                          ? running->footings[i]
                          : (AceFooting){.place = segment->start, .room = segment->size};
        if (!running->footings && rebuild && segment->word &&
            !read_report(&footings[i], segment, build, rebuild))
            return NULL;
        if (segment->has_header && footings[i].place &&
            !is_there(dictionary, segment, &footings[i], !running->footings))
            return NULL;
    }
    return dictionary->problems->len == 0 ? g_steal_pointer(&footings) : NULL;
}
