/* Describes a play in which no difference was found: how much it covered, and its times. */
#include "verify/ace-verify-private.h"

#include "base/ace-text.h"
#include "verify/ace-pacing.h"

#include <glib/gi18n.h>

#define MOST_NAMES 8
#define MOST_WORDS 10
#define LEAST_SHARE 0.005
#define LEAST_WORK 1000 /* T-states, for a gain to be told */
#define TOO_FAST 1.5    /* times the speed of a turn */
#define FREE_SECONDS 30
#define MILLI 1000

/* How much was compared */

static void
count_syncs(AceVerifier *self)
{
    const AceSyncLog *log = self->leader->log;

    for (guint i = 0; i < log->entries->len; i++) {
        const AceLogEntry *entry = ace_sync_log_entry(log, i);

        if (ace_sync_reads_keys(&entry->sync))
            self->result->key_reads += entry->count;
        else if (entry->sync.kind == ACE_SYNC_FRAME || entry->sync.kind == ACE_SYNC_VARIABLE)
            self->result->frames += entry->count;
    }
    self->result->characters = log->text->len;
}

static guint
count_views(const AceSyncLog *log)
{
    guint views = 0;

    for (guint i = 0; i < log->entries->len; i++)
        views += i == 0 ||
                 ace_sync_log_entry(log, i)->sync.view != ace_sync_log_entry(log, i - 1)->sync.view;
    return views;
}

static void
describe_ending(AceVerifier *self)
{
    const AcePlayer *leader = self->leader;
    GPtrArray *sentences = self->result->sentences;
    double seconds = ace_verifier_seconds(self, ace_player_time(leader));

    if (leader->played == ACE_PLAYED_TO_IDLE)
        ace_text_add(sentences,
                     _("It was played for %.1f seconds, until it only waited for more keys."),
                     seconds);
    else if (leader->played != ACE_PLAYED_TO_END)
        ace_text_add(sentences, _("It was played for %.1f seconds, and had not ended."), seconds);
    else if (leader->sync.kind == ACE_SYNC_ERROR)
        ace_text_add(sentences, _("Both stop with ERROR %u, after %.1f seconds."),
                     (guint) leader->sync.value, seconds);
    else if (leader->sync.kind == ACE_SYNC_CRASH || leader->sync.value)
        ace_text_add(sentences, _("Both fail, after %.1f seconds."), seconds);
    else
        ace_text_add(sentences,
                     _("It was played to its end, after %.1f seconds, and the stacks agree."),
                     seconds);
    if (self->play.typed_keys && self->result->key_reads > 0)
        ace_text_add(sentences, "%s", _("With no script, keys were pressed at random."));
}

static void
describe_coverage(AceVerifier *self)
{
    const AceTwins *twins = self->play.twins;
    const AceTimesheet *sheet = self->leader->observer->sheet;
    g_autoptr(GPtrArray) missed = g_ptr_array_new();
    guint compiled = 0;

    for (guint i = 0; i < twins->rebuild->report->words->len; i++) {
        const AceWordReport *word = ace_rebuild_word(twins->rebuild, i);

        if (word->fate != ACE_FATE_NATIVE && word->fate != ACE_FATE_INLINED)
            continue;
        compiled++;
        if (!ace_timesheet_has_run(sheet, sheet->dictionary->first_user_word + i))
            g_ptr_array_add(missed, word->label);
    }

    g_autofree char *names = ace_text_join(missed, " ", MOST_NAMES);
    if (compiled == 0)
        ace_text_add(self->result->sentences, "%s", _("No word is native."));
    else if (missed->len == 0)
        ace_text_add(self->result->sentences, "%s", _("Every native word has run."));
    else
        ace_text_add(self->result->sentences,
                     _("Native words that have run: %u of %u. Not tried: %s"),
                     compiled - missed->len, compiled, names);
}

void
ace_verifier_describe_extent(AceVerifier *self)
{
    const AceVerification *result = self->result;

    count_syncs(self);
    describe_ending(self);
    ace_text_add(result->sentences,
                 _("Compared: reads of the keyboard %.0f, of the clock %.0f; screens %u; "
                   "characters printed %.0f."),
                 (double) result->key_reads, (double) result->frames,
                 count_views(self->leader->log), (double) result->characters);
    describe_coverage(self);
}

/* Times */

static const char *
name_kind(AceTimeKind kind)
{
    static const char *const names[ACE_TIME_KINDS] = {
        [ACE_TIME_NATIVE] = N_("native code"), [ACE_TIME_RUNTIME] = N_("runtime routines"),
        [ACE_TIME_THREAD] = N_("threads"),     [ACE_TIME_CODE] = N_("machine code"),
        [ACE_TIME_ROM] = N_("the ROM"),        [ACE_TIME_DELAY] = N_("delays"),
        [ACE_TIME_SOUND] = N_("sound"),        [ACE_TIME_WAITING] = N_("waiting"),
    };

    return _(names[kind]);
}

static int
compare_shares(gconstpointer first, gconstpointer second)
{
    const AceTimeShare *one = first, *other = second;

    return one->share > other->share ? -1 : one->share < other->share;
}

static void
add_share(GArray *shares, const char *name, const char *detail, double share)
{
    if (share >= LEAST_SHARE)
        g_array_append_vals(shares, &(AceTimeShare){g_strdup(name), g_strdup(detail), share}, 1);
}

/* A follower goes round a busy wait only as often as its leader. By itself it would wait as long.
 */
static void
list_shares(AceVerifier *self)
{
    const AceTimesheet *sheet = self->follower->observer->sheet;
    AceVerification *result = self->result;
    guint64 polling =
        self->play.guide ? ace_pacing_mark_polling(self->play.guide->log) : self->polling;
    guint64 longer = polling - MIN(polling, sheet->polled);
    double total = (double) MAX(sheet->total + longer, 1), work = (double) MAX(sheet->work, 1);

    for (guint kind = 0; kind < ACE_TIME_KINDS; kind++)
        add_share(result->kinds, name_kind(kind), "",
                  (double) (sheet->kinds[kind] + (kind == ACE_TIME_WAITING ? longer : 0)) / total);
    for (guint i = 0; i < sheet->dictionary->words->len; i++) {
        const guint64 *times = sheet->words[i];
        guint most = 0;

        for (guint kind = 0; kind < ACE_TIME_DELAY; kind++)
            most = times[kind] > times[most] ? kind : most;
        add_share(result->words,
                  i > 0 ? ace_dictionary_word(sheet->dictionary, i)->label : _("(no word)"),
                  name_kind(most), (double) ace_time_sum_work(times) / work);
    }
    g_array_sort(result->kinds, compare_shares);
    g_array_sort(result->words, compare_shares);
    g_array_set_size(result->words, MIN(result->words->len, MOST_WORDS));
}

/* A play that was cut off is timed up to the last sync, as the two have done the same by then.
 * A delay takes as long in both, and the optimiser knows more kinds than can be seen in a thread.
 */
static void
describe_gain(AceVerifier *self)
{
    const AceSyncLog *log = self->leader->log;
    const AceTimesheet *sheet = self->follower->observer->sheet;
    guint64 before = 0, after = self->follower->work;

    for (guint i = 0; i < log->entries->len; i++)
        before += ace_sync_log_entry(log, i)->work;
    before += log->delays - self->polling;
    before -= MIN(before, self->follower->delays);
    if (before < LEAST_WORK || after == 0 || sheet->total == 0) {
        ace_text_add(self->result->sentences, "%s", _("It does too little work to be timed."));
        return;
    }
    self->result->gain = (double) before / (double) after;
    ace_text_add(self->result->sentences,
                 _("Its work is %.1f times as fast: %.0f ms in place of %.0f ms. Waiting, delays "
                   "and sound are not counted."),
                 self->result->gain, MILLI * ace_verifier_seconds(self, after),
                 MILLI * ace_verifier_seconds(self, before));
}

/* The pace */

/* A program that was always late for its clock may have begun to wait for it. That shows only when
 * the optimised one is played by its own clock. */
static bool
waits_by_itself(AceVerifier *self)
{
    AcePlay play = self->play;
    guint64 hertz = ace_model_hertz(ace_player_machine(self->leader)->model);

    play.limit = MIN(self->leader->observer->sheet->total, FREE_SECONDS * hertz);

    g_autoptr(AcePlayer) player = ace_player_record(&play, ACE_OPTIMISED, NULL);
    ace_pacing_mark_polling(player->log);

    AceTurns turns = ace_pacing_count_turns(player->log);
    return !ace_turns_are_unpaced(&turns);
}

static void
check_pace(AceVerifier *self)
{
    AceTurns turns = ace_pacing_count_turns(self->leader->log);
    guint64 before = turns.median[ACE_THREADED], after = turns.median[ACE_OPTIMISED];
    guint frame = ace_model_frame(ace_player_machine(self->leader)->model);
    AceLocation where = ace_twins_locate(self->play.twins, turns.place);

    if (!ace_turns_are_unpaced(&turns) || (double) before < TOO_FAST * (double) after ||
        before < frame / 2 || (turns.clock_turns > turns.free_turns / 2 && waits_by_itself(self)))
        return;
    self->result->is_too_fast = true;
    ace_verifier_say(self, ACE_SEVERITY_WARNING, where,
                     _("only its own slowness paced the loop that reads the keyboard in “%s”: a "
                       "turn took %.0f ms and now takes %.1f ms, so a game will be too fast to "
                       "play"),
                     ace_verifier_name(self->leader, turns.place),
                     MILLI * ace_verifier_seconds(self, before),
                     MILLI * ace_verifier_seconds(self, after));
    ace_verifier_say(self, ACE_SEVERITY_NOTE, where,
                     _("to keep its speed, add “\\ @include <frames>”, call START-PACE before that "
                       "loop, and put “%u PACE” in it"),
                     (guint) MAX((before + frame / 2) / frame, 1));
}

void
ace_verifier_describe_time(AceVerifier *self)
{
    describe_gain(self);
    list_shares(self);
    check_pace(self);
}
