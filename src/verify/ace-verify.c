#include "verify/ace-verify-private.h"

#include "verify/ace-pacing.h"
#include "verify/ace-random-keys.h"

#include <glib/gi18n.h>

#define MOST_RANDOM_FRAMES (3600 * 60)
#define MOST_AVOIDED 3
#define MOST_TSTATES 1e15

/* What its files share */

void
ace_verifier_say(AceVerifier *self, AceSeverity severity, AceLocation where, const char *format,
                 ...)
{
    va_list arguments;

    va_start(arguments, format);
    g_ptr_array_add(self->result->diagnostics,
                    ace_diagnostic_newv(severity, where, format, arguments));
    va_end(arguments);
}

AceLocation
ace_verifier_file(const AceVerifier *self)
{
    return ace_twins_locate(self->play.twins, 0);
}

const char *
ace_verifier_name(const AcePlayer *player, guint16 address)
{
    const AceWord *word = ace_timesheet_owner(player->observer->sheet, address);

    return word ? word->label : _("(no word)");
}

double
ace_verifier_seconds(const AceVerifier *self, guint64 tstates)
{
    return (double) tstates / ace_model_hertz(self->play.twins->rebuild->threaded.model);
}

/* The result */

static void
clear_share(gpointer data)
{
    AceTimeShare *share = data;

    g_free(share->name);
    g_free(share->detail);
}

static AceVerification *
verification_new(void)
{
    AceVerification *result = g_new0(AceVerification, 1);

    result->diagnostics = g_ptr_array_new_with_free_func((GDestroyNotify) ace_diagnostic_free);
    result->sentences = g_ptr_array_new_with_free_func(g_free);
    result->kinds = g_array_new(FALSE, FALSE, sizeof(AceTimeShare));
    result->words = g_array_new(FALSE, FALSE, sizeof(AceTimeShare));
    g_array_set_clear_func(result->kinds, clear_share);
    g_array_set_clear_func(result->words, clear_share);
    return result;
}

void
ace_verification_free(AceVerification *verification)
{
    g_ptr_array_unref(verification->diagnostics);
    g_ptr_array_unref(verification->sentences);
    g_array_unref(verification->kinds);
    g_array_unref(verification->words);
    g_free(verification);
}

/* Verifying */

static bool
load(AceVerifier *self)
{
    bool threaded_loads = ace_twins_load(self->play.twins, ACE_THREADED);
    bool optimised_loads = ace_twins_load(self->play.twins, ACE_OPTIMISED);

    if (optimised_loads && !threaded_loads) {
        ace_verifier_say(self, ACE_SEVERITY_NOTE, ace_verifier_file(self), "%s",
                         _("LOAD fails on the threaded tape, so its words were put in memory "
                           "without it"));
    } else if (!optimised_loads) {
        self->result->verdict = threaded_loads ? ACE_VERIFIED_DIFFERENT : ACE_VERIFIED_FAULTY;
        ace_verifier_say(self, ACE_SEVERITY_ERROR, ace_verifier_file(self), "%s",
                         threaded_loads
                             ? _("LOAD fails on the optimised tape, and not on the threaded one")
                             : _("LOAD fails on both tapes, with this ROM and this much RAM"));
    }
    return optimised_loads;
}

static bool
has_followed(const AceVerifier *self)
{
    const AcePlayer *follower = self->follower;

    if (follower->played != ACE_PLAYED_TO_END)
        return follower->played == ACE_PLAYED_TO_LIMIT;
    return follower->sync.kind != ACE_SYNC_END ||
           ace_twins_compare_stacks(self->play.twins, ace_player_machine(self->leader),
                                    ace_player_machine(follower)) < 0;
}

static void
follow(AceVerifier *self)
{
    g_clear_pointer(&self->follower, ace_player_free);
    self->follower = ace_player_follow(&self->play, self->leader);
}

/* A fetch whose value is not used may rightly have been left out, and then each later one has been
 * given the value of the one before. Gives whether the follower gets further if that is so. */
static bool
find_dropped_read(AceVerifier *self)
{
    AceSyncLog *log = self->leader->log;
    g_autoptr(GArray) suspects = ace_sync_log_list_suspects(log);
    guint64 printed = self->follower->view.printed;
    guint position = ace_sync_log_position(log);

    for (guint i = 0; i < suspects->len; i++) {
        guint suspect = g_array_index(suspects, guint, i);

        ace_sync_log_set_dropped(log, suspect, true);
        follow(self);
        if (has_followed(self) || self->follower->view.printed > printed ||
            ace_sync_log_position(log) > position + suspects->len)
            return true;
        ace_sync_log_set_dropped(log, suspect, false);
    }
    if (suspects->len > 0)
        follow(self);
    return false;
}

/* A play that was cut off counts only if it was compared for most of its time. */
static void
judge_extent(AceVerifier *self)
{
    const AcePlayer *leader = self->leader;
    const GArray *entries = leader->log->entries;
    guint64 total = leader->observer->sheet->total;
    guint64 compared = entries->len > 0
                           ? ace_sync_log_entry(leader->log, entries->len - 1)->time[ACE_THREADED]
                           : 0;

    if (leader->played == ACE_PLAYED_TO_END || (entries->len > 0 && compared >= total / 2))
        return;
    self->result->verdict = ACE_VERIFIED_UNSURE;
    ace_verifier_say(
        self, ACE_SEVERITY_ERROR, ace_twins_locate(self->play.twins, leader->place),
        _("cannot tell: when time ran out, “%s” had worked for %.1f seconds with nothing to show"),
        ace_verifier_name(leader, leader->place), ace_verifier_seconds(self, total - compared));
}

static guint
count_frames(const AcePlay *play)
{
    return MIN(play->limit / ace_model_frame(play->twins->rebuild->threaded.model),
               MOST_RANDOM_FRAMES);
}

static AceKeyScript *
make_random_keys(const AcePlay *play, AceKeys avoided)
{
    return ace_random_keys_play(play->twins->dictionaries[ACE_THREADED], count_frames(play),
                                avoided);
}

/* The last key that was pressed, if the program has come to its end; or else none. */
static AceKeys
find_leaving_key(const AcePlayer *player)
{
    for (guint at = player->log->entries->len; at-- > 0 && player->sync.kind == ACE_SYNC_END;) {
        const AceSync *sync = &ace_sync_log_entry(player->log, at)->sync;

        if ((sync->kind == ACE_SYNC_SCAN || sync->kind == ACE_SYNC_KEY_PORT) && sync->value)
            return sync->value & ~ACE_KEYS_MODIFIERS;
    }
    return 0;
}

/* Random keys soon find the one that leaves a game. The play without it is kept if more words run.
 */
static void
avoid_leaving(AceVerifier *self)
{
    AceKeys avoided = 0;

    for (guint i = 0; i < MOST_AVOIDED && find_leaving_key(self->leader); i++) {
        g_autoptr(AceKeyScript) former = self->play.keys;

        avoided |= find_leaving_key(self->leader);
        self->play.keys = make_random_keys(&self->play, avoided);

        g_autoptr(AcePlayer) player = ace_player_record(&self->play, ACE_THREADED, NULL);
        if (ace_timesheet_count_words(player->observer->sheet) <=
            ace_timesheet_count_words(self->leader->observer->sheet)) {
            ace_key_script_free(self->play.keys);
            self->play.keys = g_steal_pointer(&former);
            return;
        }
        ace_player_free(self->leader);
        self->leader = g_steal_pointer(&player);
    }
}

static void
count_play(AceVerifier *self)
{
    g_atomic_int_set(&self->play.thousandths, 0);
    g_atomic_int_inc(&self->plays);
}

static void
play_both(AceVerifier *self)
{
    if (self->is_guided) {
        self->play.guide = ace_player_record(&self->play, ACE_OPTIMISED, NULL);
        count_play(self);
    }
    self->leader = ace_player_record(&self->play, ACE_THREADED, NULL);
    if (self->play.typed_keys)
        avoid_leaving(self);
    if (self->leader->played == ACE_PLAYED_CANCELLED)
        return;
    if (self->leader->problem && ace_feeder_failure(self->leader->feeder).unknown_word) {
        self->result->verdict = ACE_VERIFIED_FAULTY;
        g_ptr_array_add(self->result->diagnostics, g_steal_pointer(&self->leader->problem));
        return;
    }
    count_play(self);
    self->polling = ace_pacing_mark_polling(self->leader->log);
    follow(self);
    count_play(self);
    while (!has_followed(self) && find_dropped_read(self))
        continue;
    if (self->follower->played == ACE_PLAYED_CANCELLED)
        return;
    if (!has_followed(self)) {
        ace_verifier_explain_difference(self);
        return;
    }
    judge_extent(self);
    ace_verifier_describe_extent(self);
    if (self->result->verdict == ACE_VERIFIED_SAME)
        ace_verifier_describe_time(self);
}

static int
compare_severities(gconstpointer first, gconstpointer second)
{
    const AceDiagnostic *one = *(AceDiagnostic *const *) first;
    const AceDiagnostic *other = *(AceDiagnostic *const *) second;

    return (other->severity == ACE_SEVERITY_ERROR) - (one->severity == ACE_SEVERITY_ERROR);
}

AceVerification *
ace_verifier_run(AceVerifier *self, GCancellable *cancellable)
{
    g_autoptr(AceVerification) result = self->result = verification_new();

    self->play.cancellable = cancellable;
    if (load(self))
        play_both(self);
    g_ptr_array_sort(result->diagnostics, compare_severities);
    return g_cancellable_is_cancelled(cancellable) ? NULL : g_steal_pointer(&result);
}

double
ace_verifier_get_progress(AceVerifier *self)
{
    return MIN((g_atomic_int_get(&self->plays) + g_atomic_int_get(&self->play.thousandths) / 1e3) /
                   (ACE_SIDES + self->is_guided),
               1);
}

/* The verifier */

static void
choose_keys(AcePlay *play, const AceKeyScript *keys)
{
    if (keys) {
        play->keys = ace_key_script_new();
        play->keys->has_joystick = keys->has_joystick;
        g_array_append_vals(play->keys->changes, keys->changes->data, keys->changes->len);
    } else {
        play->keys = make_random_keys(play, 0);
        play->typed_keys = ace_random_keys_type(count_frames(play));
    }
}

AceVerifier *
ace_verifier_new(const AceVerifyRequest *request)
{
    AceVerifier *self = g_new0(AceVerifier, 1);
    AcePlay *play = &self->play;
    AceModel model = request->rebuild->threaded.model;

    play->twins = ace_twins_new(request->rom, request->rebuild, request->source);
    play->lines = request->lines;
    play->first_phrase = request->first_phrase;
    play->limit = (guint64) MIN(request->max_seconds * ace_model_hertz(model), MOST_TSTATES);
    if (request->tape) {
        play->tape = ace_tape_new();
        ace_tape_append_part(play->tape, request->tape, 0, request->tape->blocks->len);
        play->tape->position = request->tape->position;
    }
    self->is_guided = request->keys && request->keys_are_for_optimised;
    choose_keys(play, request->keys);
    return self;
}

void
ace_verifier_free(AceVerifier *self)
{
    g_clear_pointer(&self->follower, ace_player_free);
    g_clear_pointer(&self->leader, ace_player_free);
    g_clear_pointer(&self->play.guide, ace_player_free);
    g_clear_pointer(&self->play.tape, ace_tape_free);
    g_clear_pointer(&self->play.typed_keys, ace_key_script_free);
    ace_key_script_free(self->play.keys);
    ace_twins_free(self->play.twins);
    g_free(self);
}
