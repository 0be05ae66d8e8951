#include "verify/ace-pacing.h"

#define LONGEST_ROUND 32 /* syncs */
#define FEWEST_TURNS 8

/* Busy waits */

static guint64
value_read(const AceSync *sync)
{
    guint64 mask = 0;

    for (guint byte = 0; byte < CHAR_BIT; byte++)
        mask |= (guint64) (sync->kind != ACE_SYNC_VARIABLE || sync->detail >> byte & 1 ? 0xFF : 0)
                << CHAR_BIT * byte;
    return sync->value & mask;
}

/* The entry at which the loop that has come round to @index was last there, or else @index. */
static guint
find_round(const AceSyncLog *log, guint index)
{
    const AceLogEntry *entry = ace_sync_log_entry(log, index);
    guint64 work = 0;

    for (guint at = index; at > 0 && at + LONGEST_ROUND > index; at--) {
        const AceLogEntry *later = ace_sync_log_entry(log, at);
        const AceSync *earlier = &later[-1].sync;

        work += later->work / later->count;
        if (earlier->view != entry->sync.view || work > ACE_FRAME_TSTATES)
            break;
        if (earlier->site == entry->sync.site && earlier->kind == entry->sync.kind)
            return at - 1;
    }
    return index;
}

/* A frame is waited for whatever is read. */
static bool
has_changed(const AceSyncLog *log, guint earlier, guint later)
{
    const AceSync *sync = &ace_sync_log_entry(log, later)->sync;

    return sync->kind == ACE_SYNC_FRAME ||
           value_read(sync) != value_read(&ace_sync_log_entry(log, earlier)->sync);
}

static guint64
mark(AceSyncLog *log, guint after, guint last)
{
    guint64 work = 0;

    for (guint at = after + 1; at <= last; at++) {
        AceLogEntry *entry = ace_sync_log_entry(log, at);

        work += entry->is_polling ? 0 : entry->work;
        entry->is_polling = true;
    }
    return work;
}

/* A loop that ends with no change in what it reads has counted its way out, and that is work. */
guint64
ace_pacing_mark_polling(AceSyncLog *log)
{
    guint length = log->entries->len;
    guint first = 0, last = 0, last_round = 0, changed = 0;
    guint64 work = 0;

    for (guint at = 0; at <= length; at++) {
        guint round = at < length ? find_round(log, at) : at;

        if (round == at && at < length)
            continue;
        if (round > last || at == length) {
            bool is_cut_off = at == length && last + 1 == length;

            if (last > first && (is_cut_off || changed > last_round))
                work += mark(log, first, last);
            first = round;
        }
        if (at < length && has_changed(log, round, at))
            changed = at;
        last = at;
        last_round = round;
    }
    return work;
}

/* Turns */

static bool
starts_turn(const AceLogEntry *entry)
{
    return ace_sync_reads_keys(&entry->sync) && entry->sync.kind != ACE_SYNC_TYPING;
}

static int
compare_times(gconstpointer first, gconstpointer second)
{
    guint64 one = *(const guint64 *) first, other = *(const guint64 *) second;

    return one < other ? -1 : one > other;
}

static AceTurns
count_turns_at(const AceSyncLog *log, guint16 place)
{
    AceTurns turns = {.place = place};
    GArray *times[ACE_SIDES];
    const AceLogEntry *start = NULL;
    bool waits = false, reads_clock = false;

    for (guint side = 0; side < ACE_SIDES; side++)
        times[side] = g_array_new(FALSE, FALSE, sizeof(guint64));
    for (guint at = 0; at < log->entries->len; at++) {
        const AceLogEntry *entry = ace_sync_log_entry(log, at);

        waits |= entry->is_polling || entry->has_halted;
        reads_clock |=
            entry->sync.kind == ACE_SYNC_VARIABLE && entry->sync.detail & ~ACE_SYNC_KEY_BYTES;
        if (!starts_turn(entry) || entry->place != place ||
            (start && start->sync.view == entry->sync.view))
            continue;
        turns.turns += start != NULL;
        for (guint side = 0; side < ACE_SIDES && start && !waits; side++)
            g_array_append_vals(times[side], &(guint64){entry->time[side] - start->time[side]}, 1);
        turns.clock_turns += start && !waits && reads_clock;
        start = entry;
        waits = reads_clock = false;
    }
    turns.free_turns = times[ACE_THREADED]->len;
    for (guint side = 0; side < ACE_SIDES; side++) {
        g_array_sort(times[side], compare_times);
        if (turns.free_turns > 0)
            turns.median[side] = g_array_index(times[side], guint64, turns.free_turns / 2);
        g_array_unref(times[side]);
    }
    return turns;
}

AceTurns
ace_pacing_count_turns(const AceSyncLog *log)
{
    g_autofree bool *tried = g_new0(bool, ACE_Z80_ADDRESSES);
    AceTurns best = {0};

    for (guint at = 0; at < log->entries->len; at++) {
        const AceLogEntry *entry = ace_sync_log_entry(log, at);

        if (!starts_turn(entry) || tried[entry->place])
            continue;
        tried[entry->place] = true;

        AceTurns turns = count_turns_at(log, entry->place);
        if (turns.free_turns > best.free_turns)
            best = turns;
    }
    return best;
}

bool
ace_turns_are_unpaced(const AceTurns *turns)
{
    return turns->free_turns >= FEWEST_TURNS && turns->free_turns > turns->turns / 2;
}
