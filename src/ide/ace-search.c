#include "ide/ace-search.h"

#include "source/ace-project.h"

char *
ace_search_pattern(const AceSearch *search)
{
    g_autofree char *plain =
        search->is_regex ? g_strdup(search->text) : g_regex_escape_string(search->text, -1);

    return search->whole_word && *plain ? g_strconcat("(?<!\\S)(?:", plain, ")(?!\\S)", NULL)
                                        : g_steal_pointer(&plain);
}

char *
ace_search_quote_replacement(const AceSearch *search, const char *replacement)
{
    GString *quoted = g_string_new(replacement);

    if (!search->is_regex)
        g_string_replace(quoted, "\\", "\\\\", 0);
    return g_string_free(quoted, FALSE);
}

static void
search_line(const GRegex *regex, const char *line, AceLocation where, const char *replacement,
            GArray *edits)
{
    g_autoptr(GMatchInfo) match = NULL;

    for (g_regex_match(regex, line, G_REGEX_MATCH_NOTEMPTY, &match); g_match_info_matches(match);
         g_match_info_next(match, NULL)) {
        int start = 0;
        int end = 0;

        g_match_info_fetch_pos(match, 0, &start, &end);
        where = ace_location_new(where.file, where.line, 1 + g_utf8_strlen(line, start),
                                 g_utf8_strlen(line + start, end - start));
        g_array_append_val(
            edits, ((AceEdit){where, g_match_info_expand_references(match, replacement, NULL)}));
    }
}

GArray *
ace_search_files(const AceSearch *search, const AceSource *source, const char *replacement,
                 GError **error)
{
    g_autofree char *pattern = ace_search_pattern(search);
    g_autofree char *quoted = ace_search_quote_replacement(search, replacement);
    g_autoptr(GRegex) regex =
        g_regex_new(pattern, search->match_case ? 0 : G_REGEX_CASELESS, 0, error);
    g_autoptr(GPtrArray) files = ace_project_list_files(source);

    if (!regex || !g_regex_check_replacement(quoted, NULL, error))
        return NULL;

    GArray *edits = ace_edits_new();
    for (guint i = 0; i < files->len; i++) {
        const char *file = files->pdata[i];
        g_autofree char *text = *file == '<' ? NULL : ace_project_get_text(source, file);
        g_auto(GStrv) lines = g_strsplit(text ? text : "", "\n", -1);

        for (guint n = 0; lines[n]; n++)
            search_line(regex, lines[n], ace_location_new(file, n + 1, 1, 0), quoted, edits);
    }
    return edits;
}
