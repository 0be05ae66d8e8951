#include "characters/ace-character-problems.h"

#include "art/ace-art-overlap.h"
#include "base/ace-text.h"
#include "characters/ace-character-sheet.h"

#include <glib/gi18n.h>

#define ERROR_NO_RUN 90
#define ERROR_KEPT_LATE 91
#define MOST_NAMED 4

/* Running out */

typedef struct {
    const char *name;
    guint count;
} Share;

static int
compare_shares(gconstpointer one, gconstpointer other)
{
    return (int) ((const Share *) other)->count - (int) ((const Share *) one)->count;
}

/* The children of one definer, such as TILE, count together. */
static char *
name_largest_users(const AceCharacterSheet *sheet)
{
    g_autoptr(GArray) shares = g_array_new(FALSE, TRUE, sizeof(Share));
    g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);

    for (guint i = 0; i < sheet->users->len; i++) {
        const AceCharacterUser *user = sheet->users->pdata[i];
        Share share = {user->definer ? user->definer : user->name, 0};
        guint at = 0;

        if (user->borrows || user->count == 0)
            continue;
        while (at < shares->len && !g_str_equal(g_array_index(shares, Share, at).name, share.name))
            at++;
        if (at == shares->len)
            g_array_append_val(shares, share);
        g_array_index(shares, Share, at).count += user->count;
    }
    g_array_sort(shares, compare_shares);
    for (guint i = 0; i < shares->len; i++)
        ace_text_add(names, "%s (%u)", g_array_index(shares, Share, i).name,
                     g_array_index(shares, Share, i).count);
    return ace_text_join(names, ", ", MOST_NAMED);
}

static guint
find_longest_run(const AceCharacterSet *set)
{
    guint longest = 0;

    for (guint code = 0, run = 0; code < ACE_CHARACTERS; code++) {
        run = set->has[code] ? run + 1 : 0;
        longest = MAX(longest, run);
    }
    return longest;
}

static char *
explain_shortage(const AceCharacterSheet *sheet)
{
    guint left = ace_character_set_count(&sheet->left);
    guint longest = find_longest_run(&sheet->left);
    g_autofree char *largest = name_largest_users(sheet);
    GString *text = g_string_new(NULL);

    if (sheet->wanted <= longest)
        return g_string_free(text, TRUE);
    if (left == 0)
        g_string_append(text, _("there are no characters left"));
    else
        g_string_printf(
            text, _("it needs %u characters in a row, and the longest run of the %u left is %u"),
            sheet->wanted, left, longest);
    if (*largest)
        g_string_append_printf(text, _("; the largest users are %s"), largest);
    g_string_append_printf(text, _("; %u are kept, which KEEP\" can change"),
                           ace_character_set_count(&sheet->kept));
    return g_string_free(text, FALSE);
}

char *
ace_characters_explain_error(const AceSource *source, const AceMachine *machine, guint number)
{
    if ((number != ERROR_NO_RUN && number != ERROR_KEPT_LATE) ||
        !g_hash_table_contains(source->texts, g_intern_static_string(ACE_CHARACTERS_LIBRARY)))
        return NULL;
    if (number == ERROR_KEPT_LATE)
        return g_strdup(
            _("one of these characters has been given out already: keep them before any "
              "art, just after the @include of <characters>"));

    g_autoptr(AceDictionary) dictionary = ace_dictionary_list(machine);
    g_autoptr(AceCharacterSheet) sheet = ace_character_sheet_new(source, dictionary);
    return explain_shortage(sheet);
}

/* Sharing */

/* The first character that is in both, or -1. */
static int
find_common(const AceCharacterSet *one, const AceCharacterSet *other)
{
    for (int code = 0; code < ACE_CHARACTERS; code++) {
        if (one->has[code] && other->has[code])
            return code;
    }
    return -1;
}

/* Overlaps of two sprites or scenes are judged by how the program uses them. This is for the rest.
 */
static AceDiagnostic *
find_clash(const AceCharacterSheet *sheet, const AceCharacterUser *fixed)
{
    for (guint i = 0; i < sheet->users->len; i++) {
        const AceCharacterUser *user = sheet->users->pdata[i];
        int code = find_common(&fixed->characters, &user->characters);

        if (code >= 0 && !(user->art && ace_art_is_placed(user->art)))
            return ace_diagnostic_new(
                ACE_SEVERITY_WARNING, ace_location_new(fixed->where.file, fixed->where.line, 1, 1),
                _("“%s” takes character %d, which has been given to “%s”: write AUTO in place of "
                  "its first character, or end this line with “%s” if that is meant"),
                fixed->name, code, user->name, "\\ " ACE_ART_SHARED);
    }
    return NULL;
}

/* A program that has RESTORE-FONT is taken to know that it needs it. */
static AceDiagnostic *
find_kept(const AceSource *source, const AceCharacterSheet *sheet, const AceCharacterUser *scene)
{
    int code = find_common(&scene->characters, &sheet->asked);

    if (code < 0 || ace_source_find_definition(source, "RESTORE-FONT", 0))
        return NULL;
    return ace_diagnostic_new(
        ACE_SEVERITY_WARNING, ace_location_new(scene->where.file, scene->where.line, 1, 1),
        _("“%s” borrows character %d, which is kept: draw on it in Art to lay it out again, or "
          "use RESTORE-FONT after it"),
        scene->name, code);
}

void
ace_characters_warn(const AceSource *source, const AceDictionary *dictionary, GPtrArray *problems)
{
    g_autoptr(AceCharacterSheet) sheet = ace_character_sheet_new(source, dictionary);

    ace_art_warn_of_overlaps(source, sheet->arts, problems);
    for (guint i = 0; i < sheet->users->len; i++) {
        const AceCharacterUser *user = sheet->users->pdata[i];
        AceDiagnostic *warning = NULL;

        if (user->art && !user->art->is_shared)
            warning = user->borrows        ? find_kept(source, sheet, user)
                      : user->art->is_auto ? NULL
                                           : find_clash(sheet, user);
        if (warning)
            g_ptr_array_add(problems, warning);
    }
}
