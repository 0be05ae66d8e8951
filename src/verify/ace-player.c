#include "verify/ace-player.h"

#define IDLE_SECONDS 10
#define IDLE_READS 100
#define PATIENCE                                                                                   \
    4 /* a follower may take so many times as long as its leader, and a second more                \
       */
#define THOUSAND 1000

const AceMachine *
ace_player_machine(const AcePlayer *self)
{
    return &self->observer->session->machine;
}

guint64
ace_player_time(const AcePlayer *self)
{
    return self->observer->sheet->total - self->lag;
}

static guint64
hertz(const AcePlayer *self)
{
    return ace_model_hertz(ace_player_machine(self)->model);
}

static void
stop(AcePlayer *self, AcePlayed played)
{
    if (self->has_stopped)
        return;
    self->has_stopped = self->observer->session->held = true;
    self->played = played;
    self->view = *ace_observer_get_view(self->observer);
    self->place = self->observer->sheet->place;
}

/* The feeder does this too, but only once it has noticed, which may be after ENTER. */
static void
start_typing(AcePlayer *self)
{
    ace_session_set_flag(self->observer->session, ACE_FLAG_INVISIBLE,
                         ace_feeder_is_invisible(self->feeder));
}

/* Recording */

static bool
is_idle(const AcePlayer *self)
{
    return self->quiet_reads >= IDLE_READS &&
           self->observer->sheet->total > self->changed + IDLE_SECONDS * hertz(self);
}

/* Gives whether the guide has ended. Once the program strays from it, that is a difference for the
 * follower to find, and the script takes over. */
static bool
follow_guide(AcePlayer *self, AceSync *sync)
{
    const AceTimesheet *sheet = self->observer->sheet;

    if (!self->guide || sync->kind == ACE_SYNC_GLIMPSE)
        return false;

    AceFollowing following = ace_sync_log_follow(self->guide, sync, sheet);
    guint next = ace_sync_log_position(self->guide);
    if (following == ACE_FOLLOW_IN_STEP) {
        guint64 time = ace_sync_log_entry(self->guide, MAX(next, 1) - 1)->time[ACE_THREADED];

        self->lag = sheet->total - MIN(time, sheet->total);
    } else if (sync->kind != ACE_SYNC_VARIABLE) {
        self->guide = NULL;
    }
    return following == ACE_FOLLOW_BEYOND;
}

static void
record_sync(gpointer data, AceSync *sync)
{
    AcePlayer *self = data;
    const AceTimesheet *sheet = self->observer->sheet;
    bool is_past_guide = follow_guide(self, sync);

    self->synced = sheet->total;
    self->picture = ace_observer_hash_picture(self->observer);
    if (sync->kind == ACE_SYNC_TYPING)
        start_typing(self);
    if (sync->view != self->sync.view || self->goes_on || self->guide) {
        self->changed = sheet->total;
        self->quiet_reads = 0;
    }
    self->quiet_reads += ace_sync_reads_keys(sync);
    self->sync = *sync;
    ace_sync_log_add(self->log, sync, sheet);
    if (self->log->entries->len > self->goal.entry)
        stop(self, ACE_PLAYED_TO_GOAL);
    else if (sync->kind >= ACE_SYNC_ERROR)
        stop(self, ACE_PLAYED_TO_END);
    else if (ace_sync_log_is_full(self->log))
        stop(self, ACE_PLAYED_TO_LIMIT);
    else if (is_past_guide)
        stop(self, self->play->guide->played == ACE_PLAYED_TO_IDLE ? ACE_PLAYED_TO_IDLE
                                                                   : ACE_PLAYED_TO_LIMIT);
    else if (is_idle(self))
        stop(self, ACE_PLAYED_TO_IDLE);
}

static void
record_wider(gpointer data, guint8 bytes)
{
    AcePlayer *self = data;

    if (!self->has_stopped)
        ace_sync_log_widen(self->log, bytes);
    if (self->guide)
        ace_sync_log_follow_wider(self->guide, bytes);
}

static void
record_character(gpointer data, guint8 character)
{
    AcePlayer *self = data;

    self->character = character;
    if (self->log->text->len == self->goal.character)
        stop(self, ACE_PLAYED_TO_GOAL);
    g_byte_array_append(self->log->text, &character, 1);
}

static void
record_step(gpointer data, AcePoint point)
{
    AcePlayer *self = data;
    AceObserver *observer = self->observer;

    if (point.word >= ACE_USER_WORDS && self->goal.enter &&
        !self->goal.enter(self->goal.data, observer, point.word))
        stop(self, ACE_PLAYED_TO_GOAL);
    if (observer->sheet->total > self->synced + hertz(self) &&
        ace_observer_hash_picture(observer) != self->picture)
        ace_observer_sync(observer, ACE_SYNC_GLIMPSE, ace_observer_hash_picture(observer));
}

static bool
on_frame(gpointer data, guint frame, AceMachine *machine, AceKeys *keys)
{
    AcePlayer *self = data;
    const AcePlay *play = self->play;

    if (!self->follows) {
        self->observer->keys = ace_key_script_get(
            play->typed_keys && ace_is_editing(machine) ? play->typed_keys : play->keys, frame);
        self->goes_on = ace_key_script_goes_on(play->keys, frame);
    }
    return true;
}

/* Following */

static const AceLogEntry *
next_entry(const AcePlayer *self)
{
    guint next = ace_sync_log_position(self->log);

    return next < self->log->entries->len ? ace_sync_log_entry(self->log, next) : NULL;
}

static bool
has_printed_all(const AcePlayer *self, guint64 printed)
{
    return !next_entry(self) && printed >= self->log->text->len;
}

static void
keep_step(AcePlayer *self)
{
    AceTimesheet *sheet = self->observer->sheet;

    self->synced = sheet->total;
    self->work = sheet->work;
    self->delays = sheet->kinds[ACE_TIME_DELAY];
    sheet->is_polling = next_entry(self) && next_entry(self)->is_polling;
}

static void
follow_step(gpointer data, AcePoint point)
{
    AcePlayer *self = data;
    AceObserver *observer = self->observer;

    if (!ace_sync_log_wants_glimpse(self->log) ||
        !ace_sync_log_follow_glimpse(self->log, ace_observer_hash_picture(observer),
                                     observer->sheet))
        return;
    keep_step(self);
    if (has_printed_all(self, observer->view.printed))
        stop(self, ACE_PLAYED_TO_LIMIT);
}

static void
follow_sync(gpointer data, AceSync *sync)
{
    AcePlayer *self = data;
    AceTimesheet *sheet = self->observer->sheet;
    AceFollowing following = ace_sync_log_follow(self->log, sync, sheet);

    if (sync->kind == ACE_SYNC_TYPING)
        start_typing(self);
    self->sync = *sync;
    if (following == ACE_FOLLOW_IN_STEP)
        keep_step(self);
    if (following != ACE_FOLLOW_IN_STEP && following != ACE_FOLLOW_BEYOND)
        stop(self,
             following == ACE_FOLLOW_OTHER_VIEW ? ACE_PLAYED_OTHER_VIEW : ACE_PLAYED_OTHER_SYNC);
    else if (following == ACE_FOLLOW_IN_STEP && sync->kind >= ACE_SYNC_ERROR)
        stop(self, ACE_PLAYED_TO_END);
    else if (has_printed_all(self, self->observer->view.printed))
        stop(self, ACE_PLAYED_TO_LIMIT);
    else if (following == ACE_FOLLOW_BEYOND)
        stop(self, ACE_PLAYED_OTHER_SYNC);
}

static void
follow_wider(gpointer data, guint8 bytes)
{
    ace_sync_log_follow_wider(((AcePlayer *) data)->log, bytes);
}

static void
follow_character(gpointer data, guint8 character)
{
    AcePlayer *self = data;
    const GByteArray *text = self->log->text;
    guint64 printed = self->observer->view.printed;

    self->character = character;
    if (printed >= text->len && ace_sync_log_wants_glimpse(self->log))
        stop(self, ACE_PLAYED_STUCK);
    else if (printed >= text->len || text->data[printed] != character)
        stop(self, ACE_PLAYED_OTHER_TEXT);
    else if (has_printed_all(self, printed + 1))
        stop(self, ACE_PLAYED_TO_LIMIT);
}

static bool
is_overdue(const AcePlayer *self, const AcePlayer *leader)
{
    guint next = ace_sync_log_position(self->log);
    guint64 start = next > 0 ? ace_sync_log_entry(self->log, next - 1)->time[ACE_THREADED] : 0;
    guint64 end =
        next_entry(self) ? next_entry(self)->time[ACE_THREADED] : leader->observer->sheet->total;

    return self->observer->sheet->total - self->synced > PATIENCE * (end - start) + hertz(self);
}

/* Playing */

static AcePlayer *
player_new(AcePlay *play, AceSide side, const AceObserverFuncs *funcs)
{
    AcePlayer *self = g_new0(AcePlayer, 1);
    g_autofree AceCheckpoint *start = g_new(AceCheckpoint, 1);

    self->play = play;
    self->goal = (AceGoal){.entry = G_MAXUINT, .character = G_MAXUINT};
    self->observer = ace_observer_new(play->twins, side, funcs, self);

    AceSession *session = self->observer->session;
    session->machine.add_ons.joystick |= play->keys->has_joystick;
    if (play->tape) {
        ace_tape_append_part(session->tape, play->tape, 0, play->tape->blocks->len);
        session->tape->position = play->tape->position;
    }
    self->feeder =
        ace_feeder_new(session, play->lines, ACE_FEED_FOR_RUN, ace_observer_print, self->observer);
    ace_feeder_watch_frames(self->feeder, on_frame, self);
    ace_feeder_skip_rebuild(self->feeder);
    start->phrase = play->first_phrase;
    start->machine = session->machine;
    start->stack_base = ace_machine_peek16(&session->machine, ACE_SYSVAR_RAMTOP);
    ace_feeder_resume(self->feeder, start);
    return self;
}

/* Runs it for a frame. */
static void
advance(AcePlayer *self, guint64 done, guint64 whole)
{
    AceFeedState state = ace_feeder_advance(self->feeder, ACE_FRAME_TSTATES);

    ace_timesheet_charge(self->observer->sheet, ace_player_machine(self));
    if (state != ACE_FEED_BUSY && !self->has_stopped) {
        if (ace_feeder_problem(self->feeder))
            self->problem = ace_diagnostic_copy(ace_feeder_problem(self->feeder));
        ace_observer_sync(self->observer, ACE_SYNC_END, state != ACE_FEED_DONE);
    }
    if (g_cancellable_is_cancelled(self->play->cancellable))
        stop(self, ACE_PLAYED_CANCELLED);
    g_atomic_int_set(&self->play->thousandths, (int) (MIN(done, whole) * THOUSAND / MAX(whole, 1)));
}

AcePlayer *
ace_player_record(AcePlay *play, AceSide side, const AceGoal *goal)
{
    static const AceObserverFuncs funcs = {record_sync, record_wider, record_character,
                                           record_step};
    AcePlayer *self = player_new(play, side, &funcs);
    guint64 start = ace_player_machine(self)->cpu.clock;

    self->log = ace_sync_log_new();
    self->picture = ace_observer_hash_picture(self->observer);
    if (side == ACE_THREADED && play->guide) {
        self->guide = play->guide->log;
        ace_sync_log_rewind(self->guide);
    }
    if (goal)
        self->goal = *goal;
    while (!self->has_stopped) {
        guint64 taken = ace_player_machine(self)->cpu.clock - start - self->lag;

        if (taken >= play->limit)
            stop(self, ACE_PLAYED_TO_LIMIT);
        else
            advance(self, taken, play->limit);
    }
    return self;
}

AcePlayer *
ace_player_follow(AcePlay *play, const AcePlayer *leader)
{
    static const AceObserverFuncs funcs = {follow_sync, follow_wider, follow_character,
                                           follow_step};
    AcePlayer *self = player_new(play, ACE_OPTIMISED, &funcs);
    guint64 start = ace_player_machine(self)->cpu.clock;

    self->follows = true;
    self->log = leader->log;
    ace_sync_log_rewind(self->log);
    if (has_printed_all(self, 0))
        stop(self, ACE_PLAYED_TO_LIMIT);
    while (!self->has_stopped) {
        /* The second is for a program that has lost its way in the ROM. */
        if (is_overdue(self, leader) ||
            ace_player_machine(self)->cpu.clock - start - self->observer->sheet->total >
                play->limit + hertz(self))
            stop(self, ACE_PLAYED_STUCK);
        else
            advance(self, ace_sync_log_position(self->log), self->log->entries->len);
    }
    return self;
}

void
ace_player_free(AcePlayer *self)
{
    if (!self->follows)
        ace_sync_log_free(self->log);
    g_clear_pointer(&self->problem, ace_diagnostic_free);
    ace_feeder_free(self->feeder);
    ace_observer_free(self->observer);
    g_free(self);
}
