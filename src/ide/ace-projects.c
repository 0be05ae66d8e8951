#include "ide/ace-projects.h"

#include "ide/ace-following.h"
#include "media/ace-files.h"
#include "source/ace-project.h"
#include "source/ace-source-read.h"

#define LOOK_MS 250

struct _AceProjects {
    GObject parent;
    AceSetup setup;
    GArray *texts; /* of AceOpenFile */
    GPtrArray *projects;
    guint timer;
};

G_DEFINE_FINAL_TYPE(AceProjects, ace_projects, G_TYPE_OBJECT)

typedef struct {
    AceProjects *owner;
    const char *main;
    AceSource *source; /* as it is now, if that has been read and no check has taken it */
    GHashTable *names; /* its own for each of its files, by identify() */
    AceLiveCheck *check;
    AceProjectFollowing *following;
} Project;

static const char *
identify(const char *file)
{
    g_autofree char *real = g_path_is_absolute(file) ? ace_file_resolve(file) : NULL;

    return g_intern_string(real ? real : file);
}

static AceOpenFile *
find_text(AceProjects *self, const char *file)
{
    for (guint i = 0; i < self->texts->len; i++) {
        if (g_array_index(self->texts, AceOpenFile, i).file == file)
            return &g_array_index(self->texts, AceOpenFile, i);
    }
    return NULL;
}

/* One project */

static const char *
name_in(const Project *project, const char *file)
{
    return g_hash_table_lookup(project->names, identify(file));
}

static AceSource *
adopt(Project *project, AceSource *source)
{
    g_autoptr(GPtrArray) files = ace_project_list_files(source);

    source->model = ace_model_settle(project->owner->setup.model, source->asked);
    g_hash_table_remove_all(project->names);
    g_hash_table_insert(project->names, (gpointer) identify(project->main),
                        (gpointer) source->file);
    for (guint i = files->len; i-- > 0;)
        g_hash_table_insert(project->names, (gpointer) identify(files->pdata[i]), files->pdata[i]);
    ace_project_following_set_source(project->following, source);
    return source;
}

/* A main source that has gone is empty, and so loses its parts to projects of their own. */
static AceSource *
read_project(Project *project)
{
    AceSource *source = ace_open_files_read(project->owner->texts, project->main);

    return adopt(project, source ? source : ace_source_read(project->main, "", NULL));
}

static AceSource *
take_source(Project *project)
{
    return project->source ? g_steal_pointer(&project->source) : read_project(project);
}

static AceSource *
read_for_check(gpointer data, AceRom *rom)
{
    Project *project = data;

    *rom = project->owner->setup.rom;
    return take_source(project);
}

static const AceSource *
get_source(Project *project)
{
    const AceCheck *check = ace_live_check_get_fresh_result(project->check);

    if (!check && !project->source)
        project->source = read_project(project);
    return check ? check->source : project->source;
}

static void
outdate(Project *project)
{
    g_clear_pointer(&project->source, ace_source_free);
    ace_live_check_queue(project->check);
}

static void
project_free(gpointer data)
{
    Project *project = data;

    g_object_run_dispose(G_OBJECT(project->check));
    g_object_unref(project->check);
    g_clear_pointer(&project->source, ace_source_free);
    g_hash_table_unref(project->names);
    ace_project_following_free(project->following);
    g_free(project);
}

/* Which texts belong together */

static void on_checked(AceProjects *self);

static void
report(AceProjects *self)
{
    g_signal_emit_by_name(self, "reported");
}

static Project *
find_project(AceProjects *self, const char *file, const Project *other_than)
{
    for (guint i = 0; i < self->projects->len; i++) {
        if (self->projects->pdata[i] != other_than && name_in(self->projects->pdata[i], file))
            return self->projects->pdata[i];
    }
    return NULL;
}

static Project *
get_project(AceProjects *self, const char *file)
{
    Project *project = find_project(self, file, NULL);

    if (project)
        return project;

    AceSource *source = ace_open_files_read_main(self->texts, file, &(AceMainSearch){0});
    project = g_new(Project, 1);
    *project = (Project){self,
                         source->file,
                         source,
                         g_hash_table_new(NULL, NULL),
                         ace_live_check_new(read_for_check, project, 0),
                         ace_project_following_new()};
    adopt(project, source);
    if (!name_in(project, file)) { /* what includes it has a hard link, and not its text */
        project->main = file;
        g_clear_pointer(&project->source, ace_source_free);
        project->source = read_project(project);
    }
    g_object_set_data_full(G_OBJECT(project->check), "ace-projects", g_object_ref(self),
                           g_object_unref);
    g_signal_connect_swapped(project->check, "checked", G_CALLBACK(on_checked), self);
    g_signal_connect_swapped(project->check, "tested", G_CALLBACK(report), self);
    ace_live_check_queue(project->check);
    g_ptr_array_add(self->projects, project);
    return project;
}

/* It is not if its texts are closed, or another includes it. The library is no reason for one that
 * has other files. */
static bool
is_needed(AceProjects *self, const Project *project)
{
    bool has_text = false;

    for (guint i = 0; i < self->texts->len && !has_text; i++) {
        const char *file = g_array_index(self->texts, AceOpenFile, i).file;

        has_text = name_in(project, file) && (*file != '<' || file == project->main);
    }
    return has_text && !find_project(self, project->main, project);
}

static void
regroup(AceProjects *self)
{
    for (guint i = 0; i < self->texts->len; i++)
        get_project(self, g_array_index(self->texts, AceOpenFile, i).file);
    for (guint i = 0; i < self->projects->len;) {
        if (is_needed(self, self->projects->pdata[i]))
            i++;
        else
            g_ptr_array_remove_index(self->projects, i);
    }
}

static void
on_checked(AceProjects *self)
{
    regroup(self);
    g_signal_emit_by_name(self, "checked");
    report(self);
}

/* Changes */

static bool
has_gap(const Project *project)
{
    const AceCheck *check = ace_live_check_get_result(project->check);

    return check && check->source->first_gap != G_MAXUINT;
}

/* A text that is new may be the file that a project has been missing. */
static void
outdate_users(AceProjects *self, const char *file, bool is_new)
{
    for (guint i = 0; i < self->projects->len; i++) {
        Project *project = self->projects->pdata[i];

        if (name_in(project, file) || (is_new && has_gap(project)))
            outdate(project);
    }
}

void
ace_projects_set_text(AceProjects *self, const char *file, char *text)
{
    AceOpenFile *old = find_text(self, file);
    AceOpenFile open = {file, text, .is_modified = true, .dialect = self->setup.dialect};

    if (old) {
        ace_open_file_clear(old);
        *old = open;
    } else {
        g_array_append_val(self->texts, open);
    }
    outdate_users(self, file, !old);
    get_project(self, file);
}

void
ace_projects_close(AceProjects *self, const char *file)
{
    g_array_remove_index(self->texts, find_text(self, file) - (AceOpenFile *) self->texts->data);
    outdate_users(self, file, false);
    regroup(self);
    report(self);
}

static bool
is_open(gpointer data, const char *path)
{
    const AceProjects *self = data;

    for (guint i = 0; i < self->texts->len; i++) {
        if (ace_open_file_is(g_array_index(self->texts, AceOpenFile, i).file, path))
            return true;
    }
    return false;
}

static gboolean
look_at_disk(gpointer data)
{
    AceProjects *self = data;

    for (guint i = 0; i < self->projects->len; i++) {
        Project *project = self->projects->pdata[i];
        const AceCheck *check = ace_live_check_get_fresh_result(project->check);

        if (check && ace_project_following_look(project->following, check->source, is_open, self))
            outdate(project);
    }
    return G_SOURCE_CONTINUE;
}

/* Questions */

/* Reading a project again may show that it no longer has the file. */
static Project *
get_present_project(AceProjects *self, const char *file)
{
    Project *project = NULL;

    while (!project || !name_in(project, file)) {
        project = get_project(self, file);
        get_source(project);
    }
    return project;
}

AceOpenFile
ace_projects_snapshot(AceProjects *self, const char *file)
{
    Project *project = get_present_project(self, file);
    AceOpenFile open = *find_text(self, file);

    open.file = name_in(project, file);
    open.text = g_strdup(open.text);
    open.project = get_source(project);
    open.check = ace_live_check_get_result(project->check);
    open.is_checked = ace_live_check_get_fresh_result(project->check) != NULL;
    return open;
}

AceSource *
ace_projects_read(AceProjects *self, const char *file)
{
    return take_source(get_present_project(self, file));
}

AceLiveCheck *
ace_projects_get_check(AceProjects *self, const char *file)
{
    return get_project(self, file)->check;
}

static bool
any_has_file(const GPtrArray *sources, const char *file)
{
    for (guint i = 0; i < sources->len; i++) {
        if (ace_project_has_file(sources->pdata[i], file))
            return true;
    }
    return false;
}

GPtrArray *
ace_projects_read_all(AceProjects *self, const char *const *folders)
{
    GPtrArray *sources = g_ptr_array_new_with_free_func((GDestroyNotify) ace_source_free);

    for (guint i = 0; i < self->projects->len; i++)
        g_ptr_array_add(sources, read_project(self->projects->pdata[i]));
    for (const char *const *folder = folders; *folder; folder++) {
        g_autoptr(GPtrArray) paths = ace_project_list_sources_in(*folder);

        for (guint i = 0; i < paths->len; i++) {
            AceSource *source = any_has_file(sources, paths->pdata[i])
                                    ? NULL
                                    : ace_open_files_read(self->texts, paths->pdata[i]);

            if (source)
                g_ptr_array_add(sources, source);
        }
    }
    return sources;
}

/* Problems */

static bool
is_settled(const Project *project)
{
    const AceCheck *check = ace_live_check_get_fresh_result(project->check);
    const AceTestReport *last = ace_live_check_get_tests(project->check);

    return check && (check->state != ACE_FEED_DONE || !last || last->problems->len == 0 ||
                     ace_live_check_get_fresh_tests(project->check));
}

bool
ace_projects_is_settled(AceProjects *self, const char *file)
{
    for (guint i = 0; i < self->projects->len; i++) {
        if (name_in(self->projects->pdata[i], file) && !is_settled(self->projects->pdata[i]))
            return false;
    }
    return true;
}

static AceDiagnostic *
place_problem(const Project *project, const AceDiagnostic *problem)
{
    AceLocation where = problem->where;
    AceLocation top = {.file = project->main};

    if (*where.file != '<' && name_in(project, where.file))
        return ace_diagnostic_copy(problem);

    g_autofree char *name = g_filename_display_basename(where.file);
    return where.line > 0 ? ace_diagnostic_new(problem->severity, top, "%s:%u: %s",
                                               *where.file == '<' ? where.file : name, where.line,
                                               problem->message)
                          : ace_diagnostic_new(problem->severity, top, "%s", problem->message);
}

static void
add_problems(GArray *list, GHashTable *seen, Project *project, const GPtrArray *problems)
{
    for (guint i = 0; i < problems->len; i++) {
        g_autoptr(AceDiagnostic) placed = place_problem(project, problems->pdata[i]);
        AceLocation where = placed->where;

        if (g_hash_table_add(seen, g_strdup_printf("%s:%u:%u:%s", identify(where.file), where.line,
                                                   where.column, placed->message)))
            g_array_append_val(
                list, ((AceProjectProblem){get_source(project), g_steal_pointer(&placed)}));
    }
}

static void
problem_clear(gpointer problem)
{
    ace_diagnostic_free(((AceProjectProblem *) problem)->diagnostic);
}

GArray *
ace_projects_list_problems(AceProjects *self)
{
    GArray *list = g_array_new(FALSE, FALSE, sizeof(AceProjectProblem));
    g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);

    g_array_set_clear_func(list, problem_clear);
    for (guint i = 0; i < self->projects->len; i++) {
        Project *project = self->projects->pdata[i];
        const AceTestReport *tests = ace_live_check_get_fresh_tests(project->check);

        if (!is_settled(project) || *project->main == '<')
            continue;
        add_problems(list, seen, project, ace_live_check_get_result(project->check)->problems);
        if (tests)
            add_problems(list, seen, project, tests->problems);
    }
    return list;
}

/* The object */

static void
ace_projects_finalize(GObject *object)
{
    AceProjects *self = ACE_PROJECTS(object);

    g_ptr_array_unref(self->projects);
    g_array_unref(self->texts);
    G_OBJECT_CLASS(ace_projects_parent_class)->finalize(object);
}

void
ace_projects_end(AceProjects *self)
{
    GWeakRef alive;

    g_source_remove(self->timer);
    g_ptr_array_set_size(self->projects, 0);
    g_weak_ref_init(&alive, self);

    /* The last reference may go on another thread, which wakes nothing. */
    while (self) {
        g_object_unref(self);
        if (!g_main_context_iteration(NULL, FALSE))
            g_usleep(G_TIME_SPAN_MILLISECOND);
        self = g_weak_ref_get(&alive);
    }
    g_weak_ref_clear(&alive);
}

static void
ace_projects_class_init(AceProjectsClass *class)
{
    G_OBJECT_CLASS(class)->finalize = ace_projects_finalize;
    g_signal_new("checked", ACE_TYPE_PROJECTS, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                 0);
    g_signal_new("reported", ACE_TYPE_PROJECTS, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                 0);
}

static void
ace_projects_init(AceProjects *self)
{
    self->texts = ace_open_files_new();
    self->projects = g_ptr_array_new_with_free_func(project_free);
    self->timer = g_timeout_add(LOOK_MS, look_at_disk, self);
}

AceProjects *
ace_projects_new(const AceSetup *setup)
{
    AceProjects *self = g_object_new(ACE_TYPE_PROJECTS, NULL);

    self->setup = *setup;
    return self;
}

const AceSetup *
ace_projects_get_setup(AceProjects *self)
{
    return &self->setup;
}
