#include "check/ace-check.h"

#include "art/ace-art-text.h"
#include "characters/ace-character-problems.h"
#include "check/ace-cascade.h"
#include "check/ace-code-check.h"
#include "compile/ace-run-lines.h"
#include "dictionary/ace-dictionary.h"
#include "pruning/ace-pruning.h"
#include "source/ace-source-read.h"

#define MAX_CHECKPOINTS 48 /* of about 115K each */
#define MAX_PROBLEMS 100
#define MAX_REPAIRS 50 /* each of which costs a pass */

typedef struct {
    AceCheck *check;
    AceSession *session;
    AceFeeder *feeder;
    AceCascade *cascade;
    bool clean; /* so far, so checkpoints are worth keeping */
} Checker;

/* Checkpoints */

/* How many of @check's checkpoints hold. The last line is left to run, for the user to watch. */
static guint
count_valid(const AceCheck *check, const AceRom *rom, const AceSource *source)
{
    guint count = 0;

    if (!check || memcmp(&check->rom, rom, sizeof *rom) != 0)
        return 0;

    guint same = ace_checkpoint_count_alike(check->source, source);
    while (count < check->checkpoints->len &&
           ace_checkpoint_holds(check->checkpoints->pdata[count], source, same))
        count++;
    return count;
}

const AceCheckpoint *
ace_check_find_checkpoint(const AceCheck *check, const AceRom *rom, const AceSource *source)
{
    guint count = count_valid(check, rom, source);
    guint last = ace_source_is_optimised(source) ? ace_run_lines_find(source) : G_MAXUINT;

    /* The check has run the last lines threaded. */
    while (count > 0 && ((AceCheckpoint *) check->checkpoints->pdata[count - 1])->phrase > last)
        count--;
    return count > 0 ? check->checkpoints->pdata[count - 1] : NULL;
}

static bool
follows_layer(const AceSource *source, guint phrase)
{
    return phrase > 0 &&
           ace_pruning_covers(source, ace_source_phrase(source, phrase - 1)->where.file);
}

/* No edit can be there. Before its last line is a checkpoint for a source that is still empty. */
static bool
is_inside_layer(const AceSource *source, guint phrase)
{
    guint next = phrase + 1;

    while (next < source->program_phrases &&
           (!ace_source_starts_line(source, next) ||
            (ace_source_phrase(source, next)->definition >= 0 &&
             ace_source_phrase(source, next)->definition < (int) next)))
        next++;
    return follows_layer(source, phrase) && next < source->program_phrases &&
           follows_layer(source, next + 1);
}

/* The one to go is that whose neighbours are closest, so they stay evenly spread. That which
 * follows the layer stays, so that no edit after it has the layer compiled again. */
static void
thin_checkpoints(const AceSource *source, GPtrArray *checkpoints)
{
    AceCheckpoint *const *all = (AceCheckpoint *const *) checkpoints->pdata;
    guint least = 1, least_gap = G_MAXUINT;

    for (guint i = 1; i + 2 < checkpoints->len; i++) {
        guint gap = all[i + 1]->phrase - all[i - 1]->phrase;

        if (gap < least_gap && !follows_layer(source, all[i]->phrase)) {
            least = i;
            least_gap = gap;
        }
    }
    g_ptr_array_remove_index(checkpoints, least);
}

static void
on_line(gpointer data)
{
    Checker *self = data;
    GPtrArray *checkpoints = self->check->checkpoints;
    AceCheckpoint *checkpoint = self->clean ? g_atomic_rc_box_new(AceCheckpoint) : NULL;

    if (!checkpoint)
        return;
    self->clean = ace_feeder_take_checkpoint(self->feeder, checkpoint);
    if (!self->clean || checkpoint->phrase == self->check->first_fed ||
        is_inside_layer(self->check->source, checkpoint->phrase)) {
        g_atomic_rc_box_release(checkpoint);
        return;
    }
    g_ptr_array_add(checkpoints, checkpoint);
    if (checkpoints->len > MAX_CHECKPOINTS)
        thin_checkpoints(self->check->source, checkpoints);
}

/* One pass */

static void
note_failure(Checker *self, AceFeedState state)
{
    AceCheck *check = self->check;
    AceFailure failure = ace_feeder_failure(self->feeder);

    self->clean = false;
    if (!ace_cascade_explains(self->cascade, &failure)) {
        g_ptr_array_add(check->problems, ace_diagnostic_copy(ace_feeder_problem(self->feeder)));
        if (check->state != ACE_FEED_FAILED)
            check->state = state;
    }
    ace_cascade_add(self->cascade, &failure, ace_feeder_carry_on(self->feeder));
}

/* It ends early at a mistake that can be repaired, if there is a place for that. */
static void
feed(Checker *self, double max_seconds, GCancellable *cancellable, AceRepair **repair)
{
    while (self->check->problems->len < MAX_PROBLEMS) {
        AceFeedState state = ace_feeder_complete(self->feeder, max_seconds, cancellable);

        for (AceDiagnostic *warning; (warning = ace_feeder_take_warning(self->feeder));)
            g_ptr_array_add(self->check->problems, warning);
        if (state == ACE_FEED_STOPPED)
            self->check->state = state;

        bool ends = state == ACE_FEED_STOPPED || state == ACE_FEED_DONE ||
                    (repair && (*repair = ace_feeder_take_repair(self->feeder)));
        guint before = self->check->problems->len;
        if (!ends)
            note_failure(self, state);

        /* The other errors of a block go the way of its first. */
        bool explained = !ends && self->check->problems->len == before;
        for (AceDiagnostic *remark; (remark = ace_feeder_take_remark(self->feeder));) {
            if (explained && remark->severity == ACE_SEVERITY_ERROR)
                ace_diagnostic_free(remark);
            else
                g_ptr_array_add(self->check->problems, remark);
        }
        if (ends)
            break;
    }
}

static void
measure_words(const AceCheck *check, const AceStackCheck *stacks)
{
    const AceDefinition *first = (const AceDefinition *) check->source->definitions->data;

    for (guint i = 0; i < stacks->dictionary->words->len; i++) {
        const AceWord *word = ace_dictionary_word(stacks->dictionary, i);

        if (stacks->definitions[i])
            check->sizes[stacks->definitions[i] - first] = word->end - word->start;
    }
}

static void
look_up_directives(AceCheck *check)
{
    guint before = check->problems->len;

    if (check->source->first_gap != G_MAXUINT || check->state == ACE_FEED_STOPPED)
        return;
    ace_rebuild_check_names(check->source, check->stacks->dictionary, check->state != ACE_FEED_DONE,
                            check->problems);
    if (check->problems->len > before)
        check->state = ACE_FEED_FAILED;
}

static AceCheck *
check_once(const AceRom *rom, AceSource *source, const AceCheck *earlier, double max_seconds,
           GCancellable *cancellable, AceRepair **repair)
{
    AceCheck *check = g_atomic_rc_box_new0(AceCheck);
    g_autoptr(GError) error = NULL;
    g_autoptr(AceSession) session = ace_session_new(rom, source->model, &error);

    check->source = source;
    check->rom = *rom;
    check->reader_problems = source->diagnostics->len;
    check->sizes = g_new0(guint, source->definitions->len);
    check->problems = g_ptr_array_new_with_free_func((GDestroyNotify) ace_diagnostic_free);
    check->checkpoints = g_ptr_array_new_with_free_func(g_atomic_rc_box_release);
    for (guint i = 0; i < source->diagnostics->len; i++)
        g_ptr_array_add(check->problems, ace_diagnostic_copy(source->diagnostics->pdata[i]));
    for (guint i = 0, count = count_valid(earlier, rom, source); i < count; i++)
        g_ptr_array_add(check->checkpoints,
                        g_atomic_rc_box_acquire(earlier->checkpoints->pdata[i]));
    if (error)
        g_ptr_array_add(check->problems,
                        ace_diagnostic_new(ACE_SEVERITY_ERROR, (AceLocation){.file = source->file},
                                           "%s", error->message));
    check->state = error || ace_source_first_error(source) ? ACE_FEED_FAILED : ACE_FEED_DONE;
    if (error)
        return check;

    session->machine.add_ons = source->add_ons;

    g_autoptr(AceFeeder) feeder = ace_feeder_new(session, source, ACE_FEED_FOR_CHECK, NULL, NULL);
    g_autoptr(AceCascade) cascade = ace_cascade_new(source, &session->machine);
    GPtrArray *kept = check->checkpoints;
    const AceCheckpoint *start = kept->len > 0 ? kept->pdata[kept->len - 1] : NULL;
    Checker checker = {check, session, feeder, cascade, .clean = true};

    if (start) {
        ace_feeder_resume(feeder, start);
        check->first_fed = start->phrase;
    }
    ace_feeder_watch_lines(feeder, on_line, &checker);
    feed(&checker, max_seconds, cancellable, repair);
    check->stacks =
        ace_stack_check_new(source, &session->machine, cascade, earlier ? earlier->stacks : NULL);
    measure_words(check, check->stacks);
    check->code = ace_linker_place(source, check->stacks->dictionary);
    if (!(repair && *repair)) {
        look_up_directives(check);
        ace_art_warn(source, check->problems);
        ace_characters_warn(source, check->stacks->dictionary, check->problems);
        ace_stack_check_warn(check->stacks, check->problems);
        ace_code_check_warn(source, check->code, &check->stacks->dictionary->machine,
                            check->problems);
    }
    return check;
}

/* Error recovery */

static guint
count_feeding_problems(const AceCheck *check)
{
    return check->problems->len - check->reader_problems;
}

/* @check has stopped at @repair. It gets the findings of @mended, which is of the source without.
 */
static void
take_findings(AceCheck *check, const AceRepair *repair, AceCheck *mended)
{
    guint place = mended->reader_problems +
                  MIN(count_feeding_problems(check), count_feeding_problems(mended));
    GPtrArray *problems = mended->problems;

    g_array_set_size(check->code, 0);
    ace_stack_check_free(check->stacks);
    check->stacks = mended->stacks;
    check->mended = mended->mended ? g_steal_pointer(&mended->mended) : ace_check_ref(mended);
    mended->stacks = check->mended == mended ? mended->stacks : NULL;
    g_ptr_array_set_size(mended->checkpoints, 0);
    mended->problems = check->problems;
    check->problems = problems;
    check->reader_problems = mended->reader_problems;
    check->state = mended->state == ACE_FEED_STOPPED ? ACE_FEED_STOPPED : ACE_FEED_FAILED;
    for (guint i = 0; i < problems->len; i++) {
        ace_repair_unshift(repair, &((AceDiagnostic *) problems->pdata[i])->where);
        ace_repair_unshift(repair, &((AceDiagnostic *) problems->pdata[i])->mend_at);
    }
    if (repair->problem)
        g_ptr_array_insert(problems, (int) place, ace_diagnostic_copy(repair->problem));
}

AceCheck *
ace_check_new(const AceRom *rom, AceSource *source, const AceCheck *earlier, double max_seconds,
              GCancellable *cancellable)
{
    AceCheck *passes[MAX_REPAIRS + 1];
    AceRepair *repairs[MAX_REPAIRS + 1] = {NULL};
    guint last = 0;

    for (;; last++) {
        passes[last] = check_once(rom, source, last > 0 ? passes[last - 1] : earlier, max_seconds,
                                  cancellable, last < MAX_REPAIRS ? &repairs[last] : NULL);
        if (last > 1)
            g_ptr_array_set_size(passes[last - 1]->checkpoints, 0);
        if (!repairs[last])
            break;
        source = ace_source_amend(source, repairs[last]->where, repairs[last]->replacement);
    }
    while (last-- > 0) {
        take_findings(passes[last], repairs[last], passes[last + 1]);
        ace_check_unref(passes[last + 1]);
        ace_repair_free(repairs[last]);
    }
    return passes[0];
}

AceCheck *
ace_check_ref(AceCheck *check)
{
    return g_atomic_rc_box_acquire(check);
}

static void
check_clear(gpointer data)
{
    AceCheck *check = data;

    g_clear_pointer(&check->code, g_array_unref);
    if (check->mended)
        ace_check_unref(check->mended);
    else
        g_clear_pointer(&check->stacks, ace_stack_check_free);
    ace_source_free(check->source);
    g_free(check->sizes);
    g_ptr_array_unref(check->problems);
    g_ptr_array_unref(check->checkpoints);
}

void
ace_check_unref(AceCheck *check)
{
    g_atomic_rc_box_release_full(check, check_clear);
}
