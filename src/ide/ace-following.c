#include "ide/ace-following.h"

#include "media/ace-files.h"
#include "source/ace-project.h"

#define LOOKS_TO_SETTLE 2
#define JUDGED (ACE_FOLLOWING_PATIENCE + 1)

struct AceFollowing {
    char *stamp; /* or NULL, if there is no file */
    guint looks; /* that have found it so, or JUDGED */
};

AceFollowing *
ace_following_new(void)
{
    return g_new0(AceFollowing, 1);
}

void
ace_following_free(AceFollowing *following)
{
    g_free(following->stamp);
    g_free(following);
}

bool
ace_following_look(AceFollowing *following, const char *path)
{
    char *stamp = ace_file_stamp(path);

    if (g_strcmp0(stamp, following->stamp) != 0)
        following->looks = 0;
    g_free(following->stamp);
    following->stamp = stamp;
    following->looks = MIN(following->looks + 1, JUDGED);
    return following->looks == LOOKS_TO_SETTLE || following->looks == ACE_FOLLOWING_PATIENCE;
}

static char *
last_line(const char *text)
{
    g_autofree char *trimmed = g_strchomp(g_strdup(text));
    const char *end = strrchr(trimmed, '\n');

    return g_strchug(g_strdup(end ? end + 1 : trimmed));
}

static bool
seems_cut_short(const char *text, const char *known)
{
    g_autofree char *last = last_line(text);
    g_autofree char *known_last = last_line(known);

    return strlen(text) < strlen(known) &&
           (g_str_has_prefix(known, text) || !g_str_equal(last, known_last));
}

AceDiskState
ace_following_judge(AceFollowing *following, const char *path, const char *known, GError **error)
{
    bool has_waited = following->looks >= ACE_FOLLOWING_PATIENCE;
    g_autofree char *text =
        following->stamp ? ace_file_read_source(path, has_waited ? error : NULL) : NULL;

    if (!has_waited && (!text || seems_cut_short(text, known)))
        return ACE_DISK_UNSETTLED;
    following->looks = JUDGED;
    if (!text)
        return following->stamp ? ACE_DISK_UNREADABLE : ACE_DISK_DELETED;
    return !*text && *known ? ACE_DISK_EMPTIED : ACE_DISK_TEXT;
}

/* Projects */

struct AceProjectFollowing {
    const char *main;  /* interned */
    GHashTable *files; /* an AceFollowing for each interned path */
};

AceProjectFollowing *
ace_project_following_new(void)
{
    AceProjectFollowing *project = g_new0(AceProjectFollowing, 1);

    project->files = g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify) ace_following_free);
    return project;
}

void
ace_project_following_free(AceProjectFollowing *project)
{
    g_hash_table_unref(project->files);
    g_free(project);
}

static void
follow(AceProjectFollowing *project, const char *path)
{
    if (g_path_is_absolute(path) && !g_hash_table_contains(project->files, path))
        g_hash_table_insert(project->files, (gpointer) path, ace_following_new());
}

static bool
has_gap(const AceSource *source)
{
    return source->first_gap != G_MAXUINT;
}

/* A file that has never been there has no known name, but its folder changes when it is made. */
void
ace_project_following_set_source(AceProjectFollowing *project, const AceSource *source)
{
    g_autoptr(GPtrArray) files = ace_project_list_files(source);

    if (project->main != source->file)
        g_hash_table_remove_all(project->files);
    project->main = source->file;
    for (guint i = 0; i < files->len; i++) {
        g_autofree char *folder = g_path_get_dirname(files->pdata[i]);

        follow(project, files->pdata[i]);
        if (has_gap(source))
            follow(project, g_intern_string(folder));
    }
}

bool
ace_project_following_look(AceProjectFollowing *project, const AceSource *source,
                           AceIsOpenFunc is_open, gpointer data)
{
    bool differs = false;
    GHashTableIter each;
    gpointer path = NULL;
    gpointer following = NULL;

    g_hash_table_iter_init(&each, project->files);
    while (g_hash_table_iter_next(&each, &path, &following)) {
        if (!ace_following_look(following, path))
            continue;
        ((AceFollowing *) following)->looks = JUDGED;
        if (is_open(data, path))
            continue;

        g_autofree char *known = ace_project_get_text(source, path);
        g_autofree char *text = known ? ace_file_read_source(path, NULL) : NULL;
        differs |= known ? g_strcmp0(text, known) != 0 : has_gap(source);
    }
    return differs;
}
