#include "ide/ace-help.h"

#include "advice/ace-misspelling.h"
#include "base/ace-charset.h"
#include "base/ace-reference.h"
#include "ide/ace-context.h"
#include "ide/ace-help-comment.h"
#include "ide/ace-insertion.h"
#include "source/ace-dialect.h"
#include "source/ace-outline.h"
#include "source/ace-source-read.h"

#include <gio/gio.h>
#include <glib/gi18n.h>

#define MOST_NEAR 5

/* Some parts of the layer come only when they are named. */
#define WHOLE_LAYER "\\ @dialect standard\nTHROW ALLOCATE\n"

/* Entries */

static void
help_clear(gpointer data)
{
    AceHelp *help = data;

    g_free(help->name);
    g_free(help->effect);
    g_free(help->meaning);
    g_free(help->example);
    g_free(help->prints);
    g_free(help->group);
}

AceHelp *
ace_help_ref(const AceHelp *help)
{
    return g_atomic_rc_box_acquire((gpointer) help);
}

void
ace_help_unref(AceHelp *help)
{
    g_atomic_rc_box_release_full(help, help_clear);
}

static GPtrArray *
new_list(void)
{
    return g_ptr_array_new_with_free_func((GDestroyNotify) ace_help_unref);
}

static AceHelp *
new_from_row(AceHelpKind kind, const AceReference *row, const char *group)
{
    g_auto(GStrv) lines = g_strsplit(row->example, "¶", -1);
    AceHelp help = {.kind = kind,
                    .name = g_strdup(row->name),
                    .effect = g_strdup(row->stack),
                    .meaning = g_strdup(*row->meaning ? _(row->meaning) : ""),
                    .example = g_strjoinv("\n", lines),
                    .prints = g_strdup(row->prints),
                    .group = g_strdup(group),
                    .needs_file = g_str_equal(row->group, "file")};

    return g_atomic_rc_box_dup(sizeof help, &help);
}

static const char *
name_group(const char *group)
{
    static const char *const headings[][2] = {
        {"stack", N_("The stacks")},
        {"arithmetic", N_("Arithmetic")},
        {"logic", N_("Comparisons and bits")},
        {"float", N_("Floating point")},
        {"memory", N_("Reading and writing memory")},
        {"output", N_("Screen and sound")},
        {"input", N_("Keyboard and input")},
        {"control", N_("Decisions and loops")},
        {"loop", N_("Loop counters")},
        {"defining", N_("Defining words")},
        {"compiling", N_("While compiling")},
        {"dictionary", N_("The dictionary")},
        {"tape", N_("Saving and loading")},
        {"system", N_("The system")},
    };

    for (guint i = 0; i < G_N_ELEMENTS(headings); i++) {
        if (g_str_equal(group, headings[i][0]))
            return _(headings[i][1]);
    }
    g_return_val_if_reached(group);
}

static bool
is_in_library(const AceDefinition *definition)
{
    g_autoptr(GBytes) text = ace_source_library_file(definition->where.file);

    return text != NULL;
}

/* A name in brackets is for the library's own use. */
static bool
is_public(const AceDefinition *definition)
{
    return definition->name[0] != '(';
}

static AceHelp *
new_from_definition(const AceSource *source, const AceComments *comments,
                    const AceDefinition *definition)
{
    AceHelpComment comment = ace_help_comment_read(source, comments, definition);
    bool is_standard = ace_dialect_is_layer(definition->where.file);
    AceHelp help = {.kind = is_standard                 ? ACE_HELP_STANDARD
                            : is_in_library(definition) ? ACE_HELP_LIBRARY
                                                        : ACE_HELP_USER,
                    .name = ace_charset_to_label(
                        is_standard ? ace_dialect_unmarked(definition->name) : definition->name),
                    .effect = comment.effect,
                    .meaning = comment.meaning,
                    .example = comment.example,
                    .prints = comment.prints,
                    .group = g_filename_display_basename(definition->where.file),
                    .where = definition->where};

    if (help.kind != ACE_HELP_USER) {
        g_autofree char *english = help.meaning;

        help.library = is_standard ? NULL : definition->where.file;
        help.meaning = g_strdup(*english ? _(english) : "");
    }
    return g_atomic_rc_box_dup(sizeof help, &help);
}

AceHelp *
ace_help_of_definition(const AceSource *source, const AceDefinition *definition)
{
    AceComments *comments = ace_comments_new(source);
    AceHelp *help = new_from_definition(source, comments, definition);

    ace_comments_free(comments);
    return help;
}

/* All that is built in */

static void
add_library_file(GPtrArray *all, const char *file)
{
    g_autoptr(GBytes) text = ace_source_library_file(file);
    g_autoptr(AceSource) source = ace_source_read(file, g_bytes_get_data(text, NULL), NULL);
    AceComments *comments = ace_comments_new(source);

    for (guint i = 0; i < source->definitions->len; i++) {
        const AceDefinition *definition = &g_array_index(source->definitions, AceDefinition, i);

        if (definition->where.file == source->file && is_public(definition))
            g_ptr_array_add(all, new_from_definition(source, comments, definition));
    }
    ace_comments_free(comments);
}

static gpointer
read_all(gpointer unused)
{
    GPtrArray *all = new_list();
    g_auto(GStrv) files = ace_source_list_library();
    guint count = 0;
    const AceReference *rows = ace_reference_all(&count);

    for (guint i = 0; i < count; i++)
        g_ptr_array_add(all, new_from_row(ACE_HELP_ROM, &rows[i], name_group(rows[i].group)));
    for (char **file = files; *file; file++)
        add_library_file(all, *file);
    rows = ace_reference_directives(&count);
    for (guint i = 0; i < count; i++) {
        if (g_str_equal(rows[i].group, "test"))
            g_ptr_array_add(all, new_from_row(ACE_HELP_TEST_WORD, &rows[i], _("Words for tests")));
        else
            g_ptr_array_add(all, new_from_row(ACE_HELP_DIRECTIVE, &rows[i], _("Directives")));
    }
    return all;
}

const GPtrArray *
ace_help_all(void)
{
    static GOnce once = G_ONCE_INIT;

    return g_once(&once, read_all, NULL);
}

/* The standard words */

static AceHelp *
find_named(const GPtrArray *list, const char *name)
{
    for (guint i = list->len; i-- > 0;) {
        if (g_ascii_strcasecmp(((AceHelp *) list->pdata[i])->name, name) == 0)
            return list->pdata[i];
    }
    return NULL;
}

static AceHelp *
new_standard(const AceSource *source, const AceComments *comments, const AceDefinition *definition)
{
    const char *name = ace_dialect_unmarked(definition->name);
    const AceHelp *namesake = find_named(ace_help_all(), name);
    guint count = 0;
    const AceReference *row = ace_reference_standard(&count);

    while (count > 0 && !g_str_equal(row->name, name)) {
        row++;
        count--;
    }

    AceHelp *help = count > 0 ? new_from_row(ACE_HELP_STANDARD, row, "")
                              : new_from_definition(source, comments, definition);
    help->where = definition->where;
    g_free(help->group);
    help->group = g_strdup(definition->where.file);
    if (!*help->meaning && namesake) {
        g_free(help->meaning);
        help->meaning = g_strdup(namesake->meaning);
    }
    return help;
}

static gpointer
read_standard(gpointer unused)
{
    GPtrArray *all = new_list();
    g_autoptr(AceSource) source = ace_source_read("", WHOLE_LAYER, NULL);
    AceComments *comments = ace_comments_new(source);

    for (guint i = 0; i < source->definitions->len; i++) {
        const AceDefinition *definition = &g_array_index(source->definitions, AceDefinition, i);
        const char *name = ace_dialect_unmarked(definition->name);

        if (name[0] == '(' && name[1])
            continue;
        g_ptr_array_remove(all, find_named(all, name));
        g_ptr_array_add(all, new_standard(source, comments, definition));
    }
    ace_comments_free(comments);
    return all;
}

const GPtrArray *
ace_help_standard(void)
{
    static GOnce once = G_ONCE_INIT;

    return g_once(&once, read_standard, NULL);
}

bool
ace_help_has_standard(const AceSource *source)
{
    for (guint i = 0; source && i < source->definitions->len; i++) {
        if (ace_dialect_is_layer(g_array_index(source->definitions, AceDefinition, i).where.file))
            return true;
    }
    return false;
}

/* Looking up */

GPtrArray *
ace_help_list_defined(const AceSource *source, const char *start)
{
    GPtrArray *list = new_list();
    AceComments *comments = ace_comments_new(source);
    g_autofree char *spelt = ace_source_spell(start);

    for (guint i = source->definitions->len; i-- > 0;) {
        const AceDefinition *definition = &g_array_index(source->definitions, AceDefinition, i);

        if (g_ascii_strncasecmp(definition->name, spelt, strlen(spelt)) == 0 &&
            !ace_dialect_is_layer(definition->where.file))
            g_ptr_array_add(list, new_from_definition(source, comments, definition));
    }
    ace_comments_free(comments);
    return list;
}

static gpointer
copy_help(gconstpointer help, gpointer unused)
{
    return ace_help_ref(help);
}

/* The user's words that have that @start, then any standard words, and then all that is built in.
 */
static GPtrArray *
list_with(const AceSource *source, const char *start)
{
    const GPtrArray *all = ace_help_all();
    GPtrArray *list = source ? ace_help_list_defined(source, start) : new_list();

    for (guint i = list->len; i-- > 0;) {
        if (((AceHelp *) list->pdata[i])->library)
            g_ptr_array_remove_index(list, i);
    }
    if (ace_help_has_standard(source))
        g_ptr_array_extend(list, (GPtrArray *) ace_help_standard(), copy_help, NULL);
    for (guint i = 0; i < all->len; i++)
        g_ptr_array_add(list, ace_help_ref(all->pdata[i]));
    return list;
}

GPtrArray *
ace_help_find(const AceSource *source, const char *name)
{
    g_autoptr(GPtrArray) list = list_with(source, name);
    GPtrArray *found = new_list();

    for (guint i = 0; i < list->len; i++) {
        if (g_ascii_strcasecmp(((AceHelp *) list->pdata[i])->name, name) == 0)
            g_ptr_array_add(found, ace_help_ref(list->pdata[i]));
    }
    return found;
}

typedef enum {
    MATCH_NAME,
    MATCH_START,
    MATCH_PART,
    MATCH_PROSE,
    MATCH_NONE
} Match;

/* @wanted has been case-folded. */
static Match
match(const AceHelp *help, const char *wanted)
{
    g_autofree char *name = g_utf8_casefold(help->name, -1);

    if (g_str_has_prefix(name, wanted))
        return g_str_equal(name, wanted) ? MATCH_NAME : MATCH_START;
    if (strstr(name, wanted))
        return MATCH_PART;

    g_autofree char *all = g_strjoin(" ", help->name, help->group, help->meaning, NULL);
    g_auto(GStrv) words = g_str_tokenize_and_fold(wanted, NULL, NULL);
    return *words && g_str_match_string(wanted, all, TRUE) ? MATCH_PROSE : MATCH_NONE;
}

GPtrArray *
ace_help_search(const AceSource *source, const char *query)
{
    g_autoptr(GPtrArray) list = list_with(source, "");
    g_autofree char *wanted = g_strstrip(g_utf8_casefold(query, -1));
    g_autofree Match *matches = g_new(Match, list->len);
    GPtrArray *found = new_list();

    for (guint i = 0; i < list->len; i++)
        matches[i] = match(list->pdata[i], wanted);
    for (Match rank = MATCH_NAME; rank < MATCH_NONE; rank++) {
        for (guint i = 0; i < list->len; i++) {
            if (matches[i] == rank)
                g_ptr_array_add(found, ace_help_ref(list->pdata[i]));
        }
    }
    return found;
}

GPtrArray *
ace_help_find_near(const AceSource *source, const char *name)
{
    g_autoptr(GPtrArray) list = list_with(source, "");
    g_autofree char *typed = g_ascii_strup(name, -1);
    g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    GPtrArray *found = new_list();

    for (guint slips = 1; slips <= 2 && found->len == 0; slips++) {
        for (guint i = 0; i < list->len && found->len < MOST_NEAR; i++) {
            g_autofree char *other = g_ascii_strup(((AceHelp *) list->pdata[i])->name, -1);

            if (strlen(typed) > slips * slips && ace_misspelling_distance(typed, other) == slips &&
                g_hash_table_add(seen, g_steal_pointer(&other)))
                g_ptr_array_add(found, ace_help_ref(list->pdata[i]));
        }
    }
    return found;
}

AceHelp *
ace_help_resolve(const AceSource *source, const char *name, AceLocation position)
{
    g_autofree char *spelt = ace_source_spell(name);
    const AceHelp *standard = source && ace_context_is_standard(source, position)
                                  ? find_named(ace_help_standard(), name)
                                  : NULL;
    const AceSource *part = source ? ace_source_part_at(source, position) : NULL;

    /* In a test, its own words come first, and T{ is never the program's. */
    if (part != source && (ace_mark_named(spelt) || ace_outline_definition(part, spelt, position)))
        source = part;

    const AceDefinition *definition =
        source ? ace_outline_definition(source, spelt, position) : NULL;

    if (standard && (!definition || is_in_library(definition)))
        return ace_help_ref(standard);
    if (definition)
        return ace_help_of_definition(source, definition);

    g_autoptr(GPtrArray) found = ace_help_find(NULL, name);
    return found->len > 0 ? ace_help_ref(found->pdata[0]) : NULL;
}

AceHelp *
ace_help_at(const AceSource *source, AceLocation position)
{
    AceOpenFile open = {.file = position.file,
                        .text = g_hash_table_lookup(source->texts, position.file)};
    g_autofree char *name = open.text ? ace_context_word_at(&open, position, NULL) : NULL;

    return name && *name ? ace_help_resolve(source, name, position) : NULL;
}

/* Using */

char *
ace_help_example_source(const AceHelp *help)
{
    if (!*help->example || help->needs_file)
        return NULL;
    if (help->kind == ACE_HELP_STANDARD)
        return g_strdup_printf("\\ @dialect standard\n%s\n", help->example);
    return help->library ? g_strdup_printf("\\ @include %s\n%s\n", help->library, help->example)
                         : g_strconcat(help->example, "\n", NULL);
}

bool
ace_help_find_include(const AceHelp *help, const AceSource *source, AceLocation position,
                      AceEdit *edit)
{
    const char *text = g_hash_table_lookup(source->texts, position.file);

    if (!help->library || !text || ace_source_is_assembly(position.file) ||
        ace_source_has_library(source, help->library, position))
        return false;

    guint line = ace_insertion_find_head(position.file, text, position.line, true);
    *edit = (AceEdit){ace_location_new(position.file, line, 1, 0),
                      g_strdup_printf("\\ @include %s\n", help->library)};
    return true;
}
