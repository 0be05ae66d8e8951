/* Every sync must come again in its order, but for reads of the interrupt's variables. Those are
 * plain fetches, so a right optimisation may read a cell by halves, or leave out a read whose value
 * is not used. */
#include "verify/ace-sync-log.h"

#define MOST_ENTRIES 2000000
#define MOST_SKIPPED 64
#define MOST_SUSPECTS 4

AceSyncLog *
ace_sync_log_new(void)
{
    AceSyncLog *log = g_new0(AceSyncLog, 1);

    log->entries = g_array_new(FALSE, FALSE, sizeof(AceLogEntry));
    log->text = g_byte_array_new();
    return log;
}

void
ace_sync_log_free(AceSyncLog *log)
{
    g_array_unref(log->entries);
    g_byte_array_unref(log->text);
    g_free(log);
}

/* Recording */

static bool
repeats(const AceSync *earlier, const AceSync *sync)
{
    return earlier->kind == sync->kind && earlier->value == sync->value &&
           earlier->view == sync->view && earlier->site == sync->site &&
           earlier->typed == sync->typed && (earlier->detail & sync->detail) == sync->detail &&
           (sync->kind == ACE_SYNC_VARIABLE || earlier->detail == sync->detail);
}

/* The first of a row keeps an entry of its own, with the time that it took to get there. */
void
ace_sync_log_add(AceSyncLog *log, const AceSync *sync, const AceTimesheet *sheet)
{
    guint length = log->entries->len;

    if (length < 2 || !repeats(&ace_sync_log_entry(log, length - 2)->sync, sync) ||
        !repeats(&ace_sync_log_entry(log, length - 1)->sync, sync) ||
        ace_sync_log_entry(log, length - 1)->count == G_MAXUINT32) {
        AceLogEntry added = {
            .sync = *sync, .printed = log->text->len, .place = sheet->place, .cell = sheet->cell};

        g_array_append_val(log->entries, added);
    }

    AceLogEntry *entry = ace_sync_log_entry(log, log->entries->len - 1);
    entry->count++;
    entry->time[ACE_THREADED] = sheet->total;
    entry->work += sheet->work - log->work;
    log->delays = sheet->kinds[ACE_TIME_DELAY];
    entry->has_halted |= sheet->kinds[ACE_TIME_WAITING] > log->waiting;
    log->work = sheet->work;
    log->waiting = sheet->kinds[ACE_TIME_WAITING];
}

void
ace_sync_log_widen(AceSyncLog *log, guint8 bytes)
{
    ace_sync_log_entry(log, log->entries->len - 1)->sync.detail |= bytes;
}

bool
ace_sync_log_is_full(const AceSyncLog *log)
{
    return log->entries->len >= MOST_ENTRIES;
}

/* Following */

/* Whether a read of the keyboard's port is part of a sound depends on how long ago the last was. */
static bool
is_same_read(const AceSync *recorded, const AceSync *sync)
{
    guint8 kinds[] = {recorded->kind, sync->kind};

    for (guint i = 0; i < G_N_ELEMENTS(kinds); i++)
        kinds[i] = kinds[i] == ACE_SYNC_SPEAKER ? ACE_SYNC_KEY_PORT : kinds[i];
    if (kinds[0] != kinds[1])
        return false;
    if (sync->kind == ACE_SYNC_VARIABLE)
        return recorded->detail & sync->detail;
    return recorded->detail == sync->detail &&
           (sync->kind < ACE_SYNC_ERROR || recorded->value == sync->value);
}

static bool
is_variable(const AceSyncLog *log, guint index)
{
    return index < log->entries->len &&
           ace_sync_log_entry(log, index)->sync.kind == ACE_SYNC_VARIABLE;
}

static void
pass_entry(AceSyncLog *log, const AceTimesheet *sheet)
{
    const AceLogEntry *entry = ace_sync_log_entry(log, log->next);

    log->clock_has_moved = is_variable(log, log->next) && is_variable(log, log->next + 1) &&
                           (log->clock_has_moved || entry[0].sync.value != entry[1].sync.value);
    ace_sync_log_entry(log, log->next++)->time[ACE_OPTIMISED] = sheet->total;
    log->done = 0;
}

static bool
is_glimpse(const AceSyncLog *log, guint index)
{
    return index < log->entries->len &&
           ace_sync_log_entry(log, index)->sync.kind == ACE_SYNC_GLIMPSE;
}

bool
ace_sync_log_wants_glimpse(const AceSyncLog *log)
{
    return is_glimpse(log, log->next);
}

bool
ace_sync_log_follow_glimpse(AceSyncLog *log, guint64 picture, const AceTimesheet *sheet)
{
    bool is_same = ace_sync_log_entry(log, log->next)->sync.value == picture;

    if (is_same) {
        pass_entry(log, sheet);
        log->unread = 0;
    }
    return is_same;
}

/* A sync compares more than any glimpse before it would have. */
static void
pass_glimpses(AceSyncLog *log, const AceTimesheet *sheet)
{
    guint end = log->next;

    while (is_glimpse(log, end))
        end++;
    while (end < log->entries->len && log->next < end)
        pass_entry(log, sheet);
}

/* The first entry for @sync that only reads of the variables come before, or else the next. */
static guint
find_entry(const AceSyncLog *log, const AceSync *sync)
{
    guint index = log->next;

    for (; index < log->entries->len && index < log->next + MOST_SKIPPED; index++) {
        const AceSync *recorded = &ace_sync_log_entry(log, index)->sync;

        if (is_same_read(recorded, sync) && recorded->view == sync->view)
            return index;
        if (!is_variable(log, index) && !is_glimpse(log, index))
            return is_same_read(recorded, sync) ? index : log->next;
    }
    return log->next;
}

AceFollowing
ace_sync_log_follow(AceSyncLog *log, AceSync *sync, const AceTimesheet *sheet)
{
    if (sync->kind == ACE_SYNC_VARIABLE && log->unread & sync->detail) {
        const AceSync *last = &ace_sync_log_entry(log, log->next - (log->done == 0))->sync;

        if (last->view == sync->view) {
            log->unread &= ~sync->detail;
            sync->value = last->value;
            return ACE_FOLLOW_IN_STEP;
        }
    }
    while (log->next < log->entries->len && ace_sync_log_entry(log, log->next)->is_dropped)
        pass_entry(log, sheet);
    if (log->next == log->entries->len)
        return ACE_FOLLOW_BEYOND;
    pass_glimpses(log, sheet);
    for (guint index = find_entry(log, sync); log->next < index;) {
        log->has_slipped |= log->clock_has_moved;
        pass_entry(log, sheet);
    }

    const AceLogEntry *entry = ace_sync_log_entry(log, log->next);
    if (!is_same_read(&entry->sync, sync))
        return ACE_FOLLOW_OTHER_SYNC;
    if (entry->sync.view != sync->view)
        return ACE_FOLLOW_OTHER_VIEW;
    sync->value = entry->sync.value;
    sync->typed = entry->sync.typed;
    log->unread = sync->kind == ACE_SYNC_VARIABLE ? entry->sync.detail & ~sync->detail : 0;
    if (++log->done == entry->count)
        pass_entry(log, sheet);
    return ACE_FOLLOW_IN_STEP;
}

void
ace_sync_log_follow_wider(AceSyncLog *log, guint8 bytes)
{
    log->unread &= ~bytes;
}

static bool
is_same_cell(const AceLogEntry *one, const AceLogEntry *other)
{
    return one->sync.kind == other->sync.kind && one->cell == other->cell &&
           one->place == other->place;
}

GArray *
ace_sync_log_list_suspects(const AceSyncLog *log)
{
    GArray *suspects = g_array_new(FALSE, FALSE, sizeof(guint));
    guint end = log->next + is_variable(log, log->next);
    bool has_changed = false;

    for (guint at = end; at-- > 0 && (is_variable(log, at) || is_glimpse(log, at));) {
        const AceLogEntry *entry = ace_sync_log_entry(log, at);
        bool is_new = is_variable(log, at) && !entry->is_dropped && suspects->len < MOST_SUSPECTS;

        for (guint i = 0; i < suspects->len; i++)
            is_new &=
                !is_same_cell(entry, ace_sync_log_entry(log, g_array_index(suspects, guint, i)));
        if (is_new)
            g_array_append_val(suspects, at);
        has_changed |= entry->sync.value != ace_sync_log_entry(log, end - 1)->sync.value;
    }
    return g_array_set_size(suspects, has_changed ? suspects->len : 0);
}

void
ace_sync_log_set_dropped(AceSyncLog *log, guint index, bool is_dropped)
{
    for (guint at = 0; at < log->entries->len; at++) {
        if (is_same_cell(ace_sync_log_entry(log, at), ace_sync_log_entry(log, index)))
            ace_sync_log_entry(log, at)->is_dropped = is_dropped;
    }
}

void
ace_sync_log_rewind(AceSyncLog *log)
{
    log->clock_has_moved = log->has_slipped = false;
    log->next = log->done = log->unread = 0;
}

guint
ace_sync_log_position(const AceSyncLog *log)
{
    return log->next;
}

bool
ace_sync_log_has_slipped(const AceSyncLog *log)
{
    return log->has_slipped;
}
