#include "patch/ace-change.h"

#include "dictionary/ace-thread.h"
#include "native/link/ace-hook.h"
#include "patch/ace-change-art.h"
#include "patch/ace-matching.h"
#include "patch/ace-moment.h"
#include "patch/ace-notifier.h"

#include <glib/gi18n.h>

#define PATIENT_FRAMES 10 /* for machine code to return, before a table is changed under it */

/* The ways to change a native program, each of which is tried if the last has found no room. */
typedef enum {
    COMPILE_CHANGED,
    COMPILE_ALL,  /* that is not running, which packs the code afresh */
    COMPILE_NONE, /* as a thread is about a third of the size */
} Way;

typedef struct {
    AceChange *change;
    AceMachine *machine;
    AceHeap *heap;
    const AceBuild *before, *after;
    AceMatching *matching;
    bool *differs;        /* for each segment of the second build */
    AcePlacement *former; /* these three are for those of the first */
    bool *stale;          /* it has changed, or has something built in that has */
    bool *touched;        /* it was compiled in the knowledge of something that has */
    bool has_native;
    Way way;
} Work;

AceChange *
ace_change_new(AceRunning *running, const AceSource *edited, const AceLines *chosen, guint count)
{
    AceMerge *merge = ace_merge_new(running->source, edited, chosen, count);

    if (!merge)
        return NULL;

    AceChange *change = g_new0(AceChange, 1);
    change->running = ace_running_ref(running);
    change->merge = merge;
    change->skips_lines = merge->skips_lines;
    change->changed = g_ptr_array_new_with_free_func(g_free);
    change->unfinished = g_ptr_array_new_with_free_func(g_free);
    change->old_versions = g_array_new(FALSE, FALSE, sizeof(AcePlacement));
    change->slowed = g_ptr_array_new_with_free_func(g_free);
    return change;
}

void
ace_change_free(AceChange *change)
{
    g_clear_pointer(&change->before, ace_build_free);
    g_clear_pointer(&change->after, ace_build_free);
    g_clear_pointer(&change->problem, ace_diagnostic_free);
    g_ptr_array_unref(change->changed);
    g_ptr_array_unref(change->unfinished);
    g_ptr_array_unref(change->slowed);
    g_array_unref(change->old_versions);
    g_clear_pointer(&change->awaited_tables, g_array_unref);
    ace_merge_free(change->merge);
    ace_running_unref(change->running);
    g_free(change);
}

void
ace_change_refuse(AceChange *change, const char *message)
{
    g_clear_pointer(&change->problem, ace_diagnostic_free);
    change->problem = ace_diagnostic_new(
        ACE_SEVERITY_ERROR, (AceLocation){.file = change->running->source->file}, "%s", message);
}

static void
lose_program(AceChange *change)
{
    change->is_lost = true;
    ace_change_refuse(change, _("the words in the Ace are not those of the source that was run"));
}

void
ace_change_prepare(AceChange *change, const AceRom *rom, GCancellable *cancellable)
{
    g_autoptr(AceDiagnostic) earlier = NULL;

    change->after = ace_build_new(rom, change->merge->source, change->running->build, cancellable,
                                  &change->problem);
    if (change->problem) {
        change->is_mistake = change->problem->where.line > 0;
        ace_merge_trace(change->merge, &change->problem->where);
        ace_merge_trace(change->merge, &change->problem->mend_at);
    } else if (!change->running->build) {
        change->before =
            ace_build_new(rom, change->running->source, change->after, cancellable, &earlier);
    }
    if (!change->problem && (!change->after || !(change->running->build || change->before)))
        lose_program(change);
}

/* What cannot be done */

static const AceSegment *
predecessor_of(const Work *work, guint index)
{
    int found = work->matching->predecessors[index];

    return found >= 0 ? ace_build_segment(work->before, found) : NULL;
}

static AceDiagnostic *
find_obstacle(const Work *work, guint index)
{
    const AceSegment *is = ace_build_segment(work->after, index);
    const AceSegment *was = predecessor_of(work, index);
    bool is_there = was && work->former[work->matching->predecessors[index]].place;

    if (is->kind == ACE_SEGMENT_BLOCK)
        return ace_diagnostic_new(ACE_SEVERITY_ERROR, is->where, "%s",
                                  _("bytes outside the dictionary have changed"));
    if (is->kind == ACE_SEGMENT_VOCABULARY || (was && was->kind == ACE_SEGMENT_VOCABULARY))
        return ace_diagnostic_new(ACE_SEVERITY_ERROR, is->where,
                                  _("the vocabulary “%s” has come or gone"), is->word->label);
    if (!is_there || was->kind != ACE_SEGMENT_DATA || (was->is_movable && is->is_movable))
        return NULL;
    if (is->kind != ACE_SEGMENT_DATA)
        return ace_diagnostic_new(
            ACE_SEVERITY_ERROR, is->where,
            _("“%s” holds the program’s data, and has become another kind of word"),
            is->word->label);
    if (is->size != was->size || is->is_elastic)
        return ace_diagnostic_new(ACE_SEVERITY_ERROR, is->where,
                                  _("the table “%s” has changed size, from %u bytes to %u"),
                                  is->word->label, was->size - 2 * was->has_header,
                                  is->size - 2 * is->has_header);
    if (work->machine->cpu.pc - (guint) work->former[work->matching->predecessors[index]].place <
        is->size)
        return ace_diagnostic_new(ACE_SEVERITY_ERROR, is->where,
                                  _("the Ace is in the middle of the code in “%s”: send it again"),
                                  is->word->label);
    for (guint i = 0; i < is->size && !is->allots; i++) {
        if (work->after->roles[is->start + i] == ACE_BYTE_OPAQUE &&
            work->before->roles[was->start + i] != ACE_BYTE_OPAQUE)
            return ace_diagnostic_new(
                ACE_SEVERITY_ERROR, is->where,
                _("“%s” holds a number that is worked out from an address, so "
                  "it cannot be moved"),
                is->word->label);
    }
    return NULL;
}

static AceDiagnostic *
compare(Work *work)
{
    for (guint i = 0; i < work->after->segments->len; i++) {
        const AceSegment *is = ace_build_segment(work->after, i);
        const AceSegment *was = predecessor_of(work, i);

        work->differs[i] = !was || !ace_matching_is_same(work->matching, i) ||
                           (is->kind != ACE_SEGMENT_DATA && !g_str_equal(is->key, was->key));

        AceDiagnostic *problem = work->differs[i] ? find_obstacle(work, i) : NULL;
        if (problem)
            return problem;
        if (work->differs[i] && was && is->kind != ACE_SEGMENT_DATA)
            work->stale[work->matching->predecessors[i]] = true;
        if (work->differs[i] && (is->has_header || (is->is_movable && !work->differs[i - 1])))
            g_ptr_array_add(work->change->changed, g_strdup(is->word->label));
    }
    return NULL;
}

static bool
may_change_tables(const AceChange *change, const AceMachine *machine)
{
    return ace_notifier_may_change(change->awaited_tables, machine,
                                   change->is_hurried || machine->cpu.clock >= change->patience);
}

static AceDiagnostic *
await_tables(const Work *work)
{
    AceChange *change = work->change;

    change->awaited_tables = ace_notifier_list_tables(work->matching, work->differs, work->former);
    if (!change->patience)
        change->patience = work->machine->cpu.clock +
                           (guint64) PATIENT_FRAMES * ace_model_frame(work->machine->model);
    if (!may_change_tables(change, work->machine))
        return ace_diagnostic_new(
            ACE_SEVERITY_ERROR, (AceLocation){.file = work->after->source->file}, "%s",
            _("the program is in the middle of reading a table that is to change"));
    g_clear_pointer(&change->awaited_tables, g_array_unref);
    return NULL;
}

/* Native code */

static bool
spread_to(Work *work, guint user)
{
    const AceSegment *segment = ace_build_segment(work->before, user);
    bool was_stale = work->stale[user];
    bool was_touched = work->touched[user];

    for (guint at = segment->start; at < segment->start + segment->size; at++) {
        int offset = 0;
        int used = ace_build_follow(work->before, at, &offset);

        if (used >= 0 && work->former[used].embedded)
            work->touched[user] |= work->touched[used];
        if (used < 0 || !work->stale[used])
            continue;

        int successor = work->matching->successors[used];
        work->stale[user] |= work->former[used].embedded;
        work->touched[user] |=
            work->former[used].embedded || successor < 0 || work->differs[successor];
    }
    return work->stale[user] != was_stale || work->touched[user] != was_touched;
}

/* Marks as stale each word whose native code has a stale word built into it, and as touched each
 * that has a touched one. A child counts, as it may have its definer's code; other data only holds
 * addresses. */
static void
spread_staleness(Work *work)
{
    for (bool more = true; more;) {
        more = false;
        for (guint i = 0; i < work->before->segments->len; i++) {
            const AceSegment *segment = ace_build_segment(work->before, i);

            if (segment->has_header && (work->former[i].code || work->former[i].embedded) &&
                (ace_word_is_threaded(segment->word) || segment->word->definer))
                more |= spread_to(work, i);
        }
    }
}

static bool
is_running(const Work *work, guint index)
{
    return ace_placement_is_running(&work->former[index], work->machine);
}

/* A word that was inlined and left out is compiled for a thread that is to call it. */
static void
want_inlined_callees(const Work *work, const AceBuild *build, const AcePlacement *placements,
                     AcePatchAction *wanted)
{
    for (guint i = 0; work->way != COMPILE_NONE && i < build->segments->len; i++) {
        const AceSegment *segment = ace_build_segment(build, i);

        for (guint at = 0; wanted[i] == ACE_PATCH_AS_BUILT && at < segment->size; at++) {
            int offset = 0;
            int used = ace_build_follow(build, segment->start + at, &offset);

            if (used >= 0 && offset == 0 && !placements[used].place && placements[used].embedded &&
                ace_build_segment(build, used)->has_header &&
                ace_build_segment(build, used)->word->kind == ACE_KIND_COLON)
                wanted[used] = ACE_PATCH_NATIVE;
        }
    }
}

/* A native main loop would never call the new words. It goes on in a copy of its old thread. */
static AceDiagnostic *
thaw_main_loops(Work *work)
{
    guint count = work->before->segments->len;
    g_autofree AcePatchAction *wanted = g_new0(AcePatchAction, count + 1);
    g_autofree bool *unfinished = g_new0(bool, count + 1);
    g_autofree AcePlacement *frozen = g_memdup2(work->former, (count + 1) * sizeof *frozen);

    for (guint i = 0; i < count; i++) {
        const AceSegment *segment = ace_build_segment(work->before, i);
        int successor = work->matching->successors[i];

        if (!work->stale[i] || segment->kind != ACE_SEGMENT_CODE || !is_running(work, i))
            continue;
        if (frozen[i].hooked) {
            wanted[i] = ACE_PATCH_AS_BUILT;
            g_ptr_array_add(work->change->slowed, g_strdup(segment->word->label));
        }
        if ((frozen[i].code && !frozen[i].hooked) || successor < 0 || work->differs[successor]) {
            g_ptr_array_add(work->change->unfinished, g_strdup(segment->word->label));
            g_array_append_val(work->change->old_versions, frozen[i]);
            unfinished[i] = true;
        }
    }

    want_inlined_callees(work, work->before, work->former, wanted);

    AceDiagnostic *problem =
        ace_patcher_apply(work->machine, work->heap, work->before, work->former, wanted);
    for (guint i = 0; i < count && !problem; i++) {
        if (!frozen[i].hooked || wanted[i] != ACE_PATCH_AS_BUILT)
            continue;
        ace_hook_divert(work->machine, work->before->dictionary, frozen[i].code,
                        frozen[i].code_size, work->former[i].place);
        ace_heap_link(work->heap, frozen[i].code, work->former[i].place);
        work->former[i].is_diverted_to = work->former[i].is_thawed = true;
        if (unfinished[i])
            g_array_append_val(work->change->old_versions, work->former[i]);
    }
    if (problem)
        problem->where = (AceLocation){.file = work->after->source->file};
    return problem;
}

static bool
is_to_be_native(const Work *work, const AceSegment *segment)
{
    const AceOptimising *optimising = &work->after->source->optimising;

    for (guint i = 0; i < optimising->native->len; i++) {
        if (g_ascii_strcasecmp(g_array_index(optimising->native, AceMention, i).name,
                               segment->word->name) == 0)
            return true;
    }
    return optimising->all_native;
}

/* Making it */

static AcePatchAction
choose_action(const Work *work, guint index)
{
    const AceSegment *segment = ace_build_segment(work->after, index);
    int earlier = work->matching->predecessors[index];

    if (earlier < 0)
        return work->has_native && segment->has_header && is_to_be_native(work, segment)
                   ? ACE_PATCH_NATIVE
                   : ACE_PATCH_AS_BUILT;
    if (work->former[earlier].code)
        return work->differs[index] || work->touched[earlier] ||
                       (work->way == COMPILE_ALL && !is_running(work, earlier))
                   ? ACE_PATCH_NATIVE
                   : ACE_PATCH_KEEP;
    if (work->former[earlier].is_crowded_out && (work->differs[index] || work->way == COMPILE_ALL))
        return ACE_PATCH_NATIVE;
    return work->differs[index] && work->former[earlier].place &&
                   (predecessor_of(work, index)->kind != ACE_SEGMENT_DATA || segment->is_movable)
               ? ACE_PATCH_AS_BUILT
               : ACE_PATCH_KEEP;
}

/* Only the bytes that the source has changed are written, so the rest keep what the program put
 * there. With @wanted, this only notes what they will need. */
static void
edit_data(const Work *work, guint index, const AcePlacement *placements, AcePatchAction *wanted)
{
    const AceSegment *segment = ace_build_segment(work->after, index);
    const AceSegment *was = predecessor_of(work, index);

    if (!work->differs[index] || !was || segment->is_movable || was->kind != ACE_SEGMENT_DATA ||
        !work->former[work->matching->predecessors[index]].place)
        return;

    /* A value changes as a whole. */
    guint value_end = segment->has_header ? 2 + ace_word_value_size(segment->word) : 0;
    bool has_new_value = false;

    for (guint i = 2; i < MIN(value_end, segment->size); i++)
        has_new_value |= !ace_matching_is_same_at(work->matching, index, i);
    for (guint i = 0; i < segment->size; i++) {
        guint at = segment->start + i;
        bool is_new_value = has_new_value && i >= 2 && i < value_end;

        if (work->after->roles[at] == ACE_BYTE_OPAQUE ||
            (ace_matching_is_same_at(work->matching, index, i) && !is_new_value))
            continue;
        if (wanted)
            ace_patcher_need(work->after, placements, at, wanted);
        else
            ace_machine_poke(work->machine, placements[index].place + i,
                             ace_patcher_byte(work->after, placements, at));
    }
}

static AceDiagnostic *
put_in(Work *work, AcePlacement *placements)
{
    guint count = work->after->segments->len;
    g_autofree AcePatchAction *wanted = g_new0(AcePatchAction, count + 1);
    g_autofree bool *crowded_out = g_new0(bool, count + 1);

    for (guint i = 0; i < count; i++) {
        if (work->matching->predecessors[i] >= 0)
            placements[i] = work->former[work->matching->predecessors[i]];
        wanted[i] = choose_action(work, i);
        if (work->way == COMPILE_NONE && wanted[i] == ACE_PATCH_NATIVE) {
            wanted[i] = ACE_PATCH_AS_BUILT;
            crowded_out[i] = true;
        }
    }
    ace_notifier_need(work->after, work->differs, placements, wanted);
    want_inlined_callees(work, work->after, placements, wanted);
    for (guint i = 0; i < count; i++)
        edit_data(work, i, placements, wanted);

    AceDiagnostic *problem =
        ace_patcher_apply(work->machine, work->heap, work->after, placements, wanted);
    guint16 entering = ace_moment_entering(work->machine);
    for (guint i = 0; i < count && !problem; i++) {
        int earlier = work->matching->predecessors[i];

        edit_data(work, i, placements, NULL);
        placements[i].is_crowded_out |= crowded_out[i];
        if (earlier >= 0 && work->former[earlier].code && !placements[i].code &&
            !placements[i].is_inlined)
            g_ptr_array_add(work->change->slowed,
                            g_strdup(ace_build_segment(work->after, i)->word->label));
    }
    if (entering >= ACE_USER_WORDS) /* a child may have been given another definer */
        ace_moment_enter(work->machine, entering);
    if (problem)
        return problem;
    ace_change_art(work->machine, work->before, work->after, placements);
    return ace_notifier_tell(work->machine, work->matching, work->differs, work->former,
                             placements);
}

/* The newest, which is likely to be the last to return. */
static AcePlacement
find_word_in_the_way(const Work *work)
{
    for (guint i = work->after->segments->len; i-- > 0;) {
        int earlier = work->matching->predecessors[i];

        if (earlier >= 0 &&
            (work->differs[i] || (work->touched[earlier] && work->former[earlier].code)) &&
            is_running(work, earlier))
            return work->former[earlier];
    }
    return (AcePlacement){0};
}

bool
ace_change_may_fit_later(const AceChange *change)
{
    return change->problem && (change->awaited.place || change->awaited_tables);
}

bool
ace_change_must_wait(const AceChange *change, const AceMachine *machine)
{
    if (change->awaited_tables)
        return !may_change_tables(change, machine);
    return change->problem && ace_placement_is_running(&change->awaited, machine);
}

void
ace_change_hurry(AceChange *change)
{
    if (change->waits_to_be_native)
        change->awaited = (AcePlacement){0};
    change->waits_to_be_native = false;
    change->is_hurried = true;
}

static void
forget_attempt(AceChange *change)
{
    g_clear_pointer(&change->problem, ace_diagnostic_free);
    g_ptr_array_set_size(change->changed, 0);
    g_ptr_array_set_size(change->unfinished, 0);
    g_ptr_array_set_size(change->slowed, 0);
    g_array_set_size(change->old_versions, 0);
    g_clear_pointer(&change->awaited_tables, g_array_unref);
    change->awaited = (AcePlacement){0};
}

static bool
has_native(const AceRebuild *rebuild)
{
    return rebuild && rebuild->report->native_bytes > 0;
}

static AceRunning *
attempt(AceChange *change, AceMachine *machine, const AceRebuild *rebuild, Way way)
{
    const AceBuild *before = change->before ? change->before : change->running->build;
    g_autofree AcePlacement *former =
        ace_running_find_placements(change->running, before, machine, rebuild);

    forget_attempt(change);
    if (!former || ace_machine_peek(machine, ACE_SYSVAR_FLAGS) & ACE_FLAG_DEFINING) {
        lose_program(change);
        return NULL;
    }

    g_autofree AceMachine *copy = g_memdup2(machine, sizeof *machine);
    g_autoptr(AceMatching) matching = ace_matching_new(before, change->after);
    g_autofree bool *differs = g_new0(bool, change->after->segments->len + 1);
    g_autofree bool *stale = g_new0(bool, before->segments->len + 1);
    g_autofree bool *touched = g_new0(bool, before->segments->len + 1);
    g_autofree AcePlacement *placements = g_new0(AcePlacement, change->after->segments->len + 1);
    g_autoptr(AceHeap) heap = ace_running_copy_heap(change->running, rebuild);
    Work work = {change,  copy,   heap,  before,  change->after,       matching,
                 differs, former, stale, touched, has_native(rebuild), way};

    change->problem = compare(&work);
    if (!change->problem)
        change->problem = await_tables(&work);
    if (!change->problem) {
        spread_staleness(&work);
        change->problem = thaw_main_loops(&work);
    }
    if (!change->problem) {
        change->awaited = find_word_in_the_way(&work);
        change->problem = put_in(&work, placements);
    }
    if (change->problem) {
        ace_merge_trace(change->merge, &change->problem->where);
        return NULL;
    }

    AceRunning *running = ace_running_new(g_steal_pointer(&change->merge->source));
    running->build = g_steal_pointer(&change->after);
    running->placements = g_steal_pointer(&placements);
    running->heap = g_steal_pointer(&heap);
    running->clock = machine->cpu.clock;
    *machine = *copy;
    machine->poked = true;
    return running;
}

AceRunning *
ace_change_make(AceChange *change, AceMachine *machine, const AceRebuild *rebuild)
{
    AceRunning *running = attempt(change, machine, rebuild, COMPILE_CHANGED);

    if (running || !has_native(rebuild) || change->awaited_tables)
        return running;
    change->waits_to_be_native = change->awaited.place && !change->is_hurried;
    if (change->waits_to_be_native)
        return NULL;
    running = attempt(change, machine, rebuild, COMPILE_ALL);
    return running ? running : attempt(change, machine, rebuild, COMPILE_NONE);
}
