/* A write-ahead journal. It is written first, atomically, and lists each file with the SHA-256 of
 * its old and new contents. Both contents are then staged beside each file, so a full disk is met
 * before any file has changed. Only then is each file replaced. The folder is locked throughout.
 *
 * Recovery goes by what it finds, so it can itself be cut off. It never replaces a file that has
 * neither digest, since that has been edited: it finishes or undoes, whichever agrees with it.
 *
 * A journal may have come with somebody else's project. It holds no contents, and a file is only
 * ever replaced by one that is staged in the same real folder. So it can change nothing in a folder
 * that its maker could not write to. */
#include "media/ace-journal.h"

#include "media/ace-files.h"

#include <errno.h>
#include <glib/gi18n.h>

/* The journal's lines are the heading, a UUID, and "OLD NEW PATH" for each file. */
#define HEADING "Acewright rename 1"
#define DRAFT_NAME ACE_JOURNAL_NAME ".new"
#define MOST_FILES 8192
#define MOST_READ (16 * ((gsize) ACE_FILE_LIMIT_MB << 20)) /* by one recovery */

typedef enum {
    OLD,
    NEW,
    SIDES,
    UNKNOWN = SIDES
} Side;

typedef struct {
    char *path; /* with no symbolic link in it */
    char *digests[SIDES], *staged[SIDES];
    Side side;
    bool can_go_to[SIDES];
} Entry;

typedef struct {
    char *folder, *path, *id;
    int lock;
    GArray *entries;
    gsize bytes_read;
} Journal;

static void
entry_clear(gpointer data)
{
    Entry *entry = data;

    g_free(entry->path);
    for (Side side = OLD; side < SIDES; side++) {
        g_free(entry->digests[side]);
        g_free(entry->staged[side]);
    }
}

static void
journal_free(Journal *journal)
{
    ace_file_unlock(&journal->lock);
    g_free(journal->folder);
    g_free(journal->path);
    g_free(journal->id);
    g_array_unref(journal->entries);
    g_free(journal);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Journal, journal_free)

/* It waits for any other process that is at work in @folder. */
static Journal *
journal_new(const char *folder)
{
    Journal *journal = g_new(Journal, 1);

    *journal = (Journal){g_strdup(folder), g_build_filename(folder, ACE_JOURNAL_NAME, NULL),
                         .lock = ace_file_lock_folder(folder),
                         .entries = g_array_new(FALSE, FALSE, sizeof(Entry))};
    g_array_set_clear_func(journal->entries, entry_clear);
    return journal;
}

static char *
folder_of(const char *file)
{
    g_autofree char *folder = g_path_get_dirname(file);

    return ace_file_resolve(folder);
}

static Entry *
entry_at(const Journal *journal, guint index)
{
    return &g_array_index(journal->entries, Entry, index);
}

static void
add_entry(Journal *journal, const char *path, const char *old_digest, const char *new_digest)
{
    Entry entry = {
        ace_file_resolve(path), {g_strdup(old_digest), g_strdup(new_digest)}, .side = OLD};
    g_autofree char *folder = g_path_get_dirname(entry.path);

    for (Side side = OLD; side < SIDES; side++)
        entry.staged[side] = g_strdup_printf("%s/.acewright-%s-%u.%s", folder, journal->id,
                                             journal->entries->len, side == OLD ? "old" : "new");
    g_array_append_val(journal->entries, entry);
}

/* The old copy goes first, because an old copy alone means that the file has been replaced. */
static void
remove_journal(const Journal *journal)
{
    for (guint i = 0; i < journal->entries->len; i++) {
        g_unlink(entry_at(journal, i)->staged[OLD]);
        g_unlink(entry_at(journal, i)->staged[NEW]);
    }
    g_unlink(journal->path);
}

/* Its text */

/* Paths are relative where they can be, so that a project can be moved or copied with it. */
static GBytes *
format_journal(const Journal *journal)
{
    g_autofree char *prefix = g_strconcat(journal->folder, "/", NULL);
    GString *text = g_string_new(NULL);

    g_string_printf(text, HEADING "\n%s\n", journal->id);
    for (guint i = 0; i < journal->entries->len; i++) {
        const Entry *entry = entry_at(journal, i);
        gsize skipped = g_str_has_prefix(entry->path, prefix) ? strlen(prefix) : 0;
        g_autofree char *path = g_uri_escape_string(entry->path + skipped, "/", FALSE);

        g_string_append_printf(text, "%s %s %s\n", entry->digests[OLD], entry->digests[NEW], path);
    }
    return g_string_free_to_bytes(text);
}

static bool
parse_journal(Journal *journal, GBytes *file)
{
    g_autofree char *text = g_strndup(g_bytes_get_data(file, NULL), g_bytes_get_size(file));
    g_auto(GStrv) lines = g_strsplit(text, "\n", MOST_FILES + 3);
    guint count = g_strv_length(lines);

    if (count < 3 || !g_str_equal(lines[0], HEADING) || !g_uuid_string_is_valid(lines[1]) ||
        *lines[count - 1])
        return false;
    journal->id = g_strdup(lines[1]);
    for (guint i = 2; i < count - 1; i++) {
        g_auto(GStrv) fields = g_strsplit(lines[i], " ", 3);
        g_autofree char *name =
            g_strv_length(fields) == 3 ? g_uri_unescape_string(fields[2], NULL) : NULL;

        if (!name)
            return false;

        g_autofree char *path = g_canonicalize_filename(name, journal->folder);
        add_entry(journal, path, fields[0], fields[1]);
    }
    return true;
}

/* Recovery */

/* NULL unless it is an ordinary file, and no link to one. */
static GBytes *
read_plain(Journal *journal, const char *path, GStatBuf *status)
{
    if (g_lstat(path, status) != 0 || !S_ISREG(status->st_mode))
        return NULL;
    journal->bytes_read += status->st_size;
    return journal->bytes_read <= MOST_READ ? ace_file_read_small(path, NULL) : NULL;
}

static bool
has_digest(GBytes *contents, const char *digest)
{
    g_autofree char *found =
        contents ? g_compute_checksum_for_bytes(G_CHECKSUM_SHA256, contents) : NULL;

    return g_strcmp0(found, digest) == 0;
}

/* Whether @contents is what is left when one of @versions is partly written over the other. */
static bool
is_torn(GBytes *contents, GBytes *const versions[SIDES])
{
    gsize size = 0;
    gsize old_size = 0;
    gsize new_size = 0;
    const guint8 *bytes = g_bytes_get_data(contents, &size);
    const guint8 *old = g_bytes_get_data(versions[OLD], &old_size);
    const guint8 *new = g_bytes_get_data(versions[NEW], &new_size);

    for (gsize i = 0; i < size; i++) {
        if ((i >= old_size || bytes[i] != old[i]) && (i >= new_size || bytes[i] != new[i]))
            return false;
    }
    return size >= MIN(old_size, new_size);
}

static void
examine(Journal *journal, Entry *entry)
{
    GStatBuf file = {0};
    g_autoptr(GBytes) contents = read_plain(journal, entry->path, &file);
    GBytes *copies[SIDES] = {NULL};
    bool is_in_place = file.st_nlink > 1;

    entry->side = UNKNOWN;
    for (Side side = OLD; side < SIDES; side++) {
        GStatBuf copy = {0};

        copies[side] = read_plain(journal, entry->staged[side], &copy);
        if (!has_digest(copies[side], entry->digests[side]) ||
            (!ace_file_is_ours(&copy) && copy.st_uid != file.st_uid))
            g_clear_pointer(&copies[side], g_bytes_unref);
        if (has_digest(contents, entry->digests[side]))
            entry->side = side;
        is_in_place |= copies[side] && copy.st_uid != file.st_uid;
    }

    bool torn = entry->side == UNKNOWN && is_in_place && contents && copies[OLD] && copies[NEW] &&
                is_torn(contents, copies);
    for (Side side = OLD; side < SIDES; side++)
        entry->can_go_to[side] = copies[side] && (torn || entry->side != UNKNOWN);
    /* An edited file is on the side whose copy has been used up. */
    if (entry->side == UNKNOWN && !torn)
        entry->side = copies[NEW] ? OLD : copies[OLD] ? NEW : UNKNOWN;
    for (Side side = OLD; side < SIDES; side++)
        g_bytes_unref(copies[side]);
}

static bool
is_stuck(const Entry *entry, Side goal)
{
    return entry->side != goal && entry->side != UNKNOWN && !entry->can_go_to[goal];
}

static Side
choose_side(const Journal *journal)
{
    guint stuck[SIDES] = {0};
    bool has_begun = false;

    for (guint i = 0; i < journal->entries->len; i++) {
        has_begun |= entry_at(journal, i)->side == NEW;
        for (Side side = OLD; side < SIDES; side++)
            stuck[side] += is_stuck(entry_at(journal, i), side);
    }
    return has_begun && stuck[NEW] <= stuck[OLD] ? NEW : OLD;
}

static gboolean
move_entry(Entry *entry, Side goal, GError **error)
{
    if (entry->side == goal || !entry->can_go_to[goal])
        return TRUE;
    if (!ace_file_commit(entry->path, entry->staged[goal], error)) {
        g_prefix_error(error, _("cannot write “%s”: "), entry->path);
        return FALSE;
    }
    entry->side = goal;
    return TRUE;
}

static char *
settle(Journal *journal, bool *needs_user)
{
    g_autoptr(GString) stuck = g_string_new(NULL);
    g_autoptr(GError) error = NULL;
    Side goal = choose_side(journal);

    for (guint i = 0; i < journal->entries->len; i++) {
        Entry *entry = entry_at(journal, i);

        if (is_stuck(entry, goal))
            g_string_append_printf(stuck, "%s“%s”", stuck->len > 0 ? ", " : "", entry->path);
        if (!move_entry(entry, goal, &error))
            return g_strdup_printf(_("a rename was cut off, and is still half done: %s"),
                                   error->message);
    }
    remove_journal(journal);
    *needs_user = stuck->len > 0;

    const char *done = goal == NEW ? _("a rename was cut off, and has now been finished")
                                   : _("a rename was cut off, and has now been undone");
    return *needs_user ? g_strdup_printf(_("%s, except in what has been edited since, where you "
                                           "must change the name yourself: %s"),
                                         done, stuck->str)
                       : g_strdup(done);
}

/* A draft is left by a rename that was killed before it had changed anything. */
static void
remove_draft(const char *folder)
{
    g_autofree char *draft = g_build_filename(folder, DRAFT_NAME, NULL);
    GStatBuf status;

    if (g_lstat(draft, &status) != 0 || !ace_file_is_ours(&status))
        return;

    int lock = ace_file_lock_folder(folder);
    g_unlink(draft);
    ace_file_unlock(&lock);
}

static char *
recover_in(const char *folder, bool *needs_user)
{
    g_autofree char *path = g_build_filename(folder, ACE_JOURNAL_NAME, NULL);
    GStatBuf status;

    remove_draft(folder);
    if (g_lstat(path, &status) != 0 || !ace_file_is_ours(&status))
        return NULL;

    g_autoptr(Journal) journal = journal_new(folder);
    g_autoptr(GBytes) file = read_plain(journal, path, &status);

    /* Its rename has ended while this waited for the lock. */
    if (g_lstat(path, &status) != 0)
        return NULL;

    bool is_sound = file && g_bytes_get_size(file) > 0 && parse_journal(journal, file);
    for (guint i = 0; is_sound && i < journal->entries->len; i++)
        examine(journal, entry_at(journal, i));
    *needs_user = true;
    if (is_sound && journal->bytes_read <= MOST_READ)
        return settle(journal, needs_user);
    return g_strdup_printf(_("“%s” is not a sound record of a rename, so no file has been changed: "
                             "check the project, and then delete it"),
                           path);
}

char *
ace_journal_recover(const char *file, bool *needs_user)
{
    g_autofree char *folder = folder_of(file);

    for (;;) {
        g_autofree char *said = recover_in(folder, needs_user);
        char *slash = strrchr(folder, '/');

        if (said)
            return ace_text_printable(said);
        if (!slash || slash == folder)
            return NULL;
        *slash = '\0';
    }
}

/* Rewriting */

/* A kill can cut even one write() short, so the journal gets its name only when it is whole. */
static gboolean
write_journal(const Journal *journal, GError **error)
{
    g_autofree char *draft = g_build_filename(journal->folder, DRAFT_NAME, NULL);
    g_autoptr(GBytes) text = format_journal(journal);
    GStatBuf status;

    if (g_lstat(journal->path, &status) == 0)
        return ace_fail_with_errno(EEXIST, error);
    if (!ace_file_stage(NULL, draft, text, error))
        return FALSE;
    if (g_rename(draft, journal->path) == 0)
        return TRUE;
    ace_fail_with_errno(errno, error);
    g_unlink(draft);
    return FALSE;
}

/* The new copy comes first, because an old copy alone means that the file has been replaced. */
static gboolean
stage(Entry *entry, const AceRewrite *rewrite, GError **error)
{
    if (!ace_file_stage(entry->path, entry->staged[NEW], rewrite->after, error) ||
        !ace_file_stage(entry->path, entry->staged[OLD], rewrite->before, error)) {
        g_prefix_error(error, _("cannot write “%s”: "), rewrite->path);
        return FALSE;
    }
    entry->can_go_to[OLD] = entry->can_go_to[NEW] = true;
    return TRUE;
}

gboolean
ace_journal_rewrite(const char *main, const GArray *rewrites, GError **error)
{
    g_autofree char *folder = folder_of(main);
    g_autoptr(Journal) journal = journal_new(folder);
    bool done = true;

    journal->id = g_uuid_string_random();
    for (guint i = 0; i < rewrites->len; i++) {
        const AceRewrite *each = &g_array_index(rewrites, AceRewrite, i);
        g_autofree char *old = g_compute_checksum_for_bytes(G_CHECKSUM_SHA256, each->before);
        g_autofree char *new = g_compute_checksum_for_bytes(G_CHECKSUM_SHA256, each->after);

        add_entry(journal, each->path, old, new);
    }

    if (!write_journal(journal, error)) {
        g_prefix_error(error, _("cannot write “%s”: "), journal->path);
        return FALSE;
    }
    for (guint i = 0; done && i < rewrites->len; i++)
        done = stage(entry_at(journal, i), &g_array_index(rewrites, AceRewrite, i), error);
    (void) g_fsync(journal->lock);
    for (guint i = 0; done && i < rewrites->len; i++)
        done = move_entry(entry_at(journal, i), NEW, error);
    for (guint i = 0; !done && i < rewrites->len; i++) {
        /* The journal stays, so that the next command tries again. */
        if (!move_entry(entry_at(journal, i), OLD, NULL)) {
            g_prefix_error(error, _("“%s” is changed, and cannot be put back; "),
                           entry_at(journal, i)->path);
            return FALSE;
        }
    }
    remove_journal(journal);
    return done;
}
