#include "ide/ace-completion.h"

#include "base/ace-charset.h"
#include "ide/ace-context.h"
#include "ide/ace-help.h"
#include "ide/ace-stack-hints.h"
#include "source/ace-outline.h"
#include "source/ace-source-read.h"

#include <glib/gi18n.h>

#define SHORTEST_UNASKED 3
#define LONGEST_SUMMARY 48

typedef struct {
    GArray *proposals;
    GHashTable *seen;
    const char *typed;
    bool is_standard;
    bool is_whole; /* what has been typed is a name that needs no @include */
} Offers;

static void
proposal_clear(AceProposal *proposal)
{
    g_free(proposal->name);
    g_free(proposal->detail);
    g_free(proposal->summary);
    g_free(proposal->text);
}

static bool
starts_with(const char *name, const char *typed)
{
    return g_ascii_strncasecmp(name, typed, strlen(typed)) == 0;
}

/* Its first sentence, cut short between words if that is long. */
static char *
summarise(const char *meaning)
{
    const char *stop = strstr(meaning, ". ");
    g_autofree char *sentence =
        g_strndup(meaning, stop ? (gsize) (stop + 1 - meaning) : strlen(meaning));

    if (g_utf8_strlen(sentence, -1) <= LONGEST_SUMMARY)
        return g_steal_pointer(&sentence);
    *g_utf8_offset_to_pointer(sentence, LONGEST_SUMMARY) = '\0';

    char *gap = strrchr(sentence, ' ');
    if (gap)
        gap[gap > sentence && gap[-1] == ',' ? -1 : 0] = '\0';
    return g_strconcat(sentence, "…", NULL);
}

static void
offer(Offers *offers, const char *name, const char *detail, const char *meaning,
      const char *include)
{
    if (!starts_with(name, offers->typed) || !g_hash_table_add(offers->seen, g_strdup(name)))
        return;

    AceProposal proposal = {
        g_strdup(name), g_strdup(detail), summarise(meaning),
        strpbrk(offers->typed, G_CSET_a_2_z) ? g_ascii_strdown(name, -1) : g_strdup(name), include};
    g_array_append_val(offers->proposals, proposal);
    offers->is_whole |= !include && strlen(name) == strlen(offers->typed);
}

static void
offer_built_in(Offers *offers, AceHelpKind kind)
{
    const GPtrArray *all = kind == ACE_HELP_STANDARD ? ace_help_standard() : ace_help_all();

    for (guint i = 0; i < all->len; i++) {
        const AceHelp *help = all->pdata[i];

        if (help->kind == kind)
            offer(offers, help->name, help->effect, help->meaning, help->library);
    }
}

/* What the last check made of a word holds until the word's stack comment is changed. */
static char *
find_effect(const AceStackCheck *stacks, const AceSource *source, const AceDefinition *definition,
            const AceHelp *help)
{
    const AceDefinition *checked =
        stacks && help->kind == ACE_HELP_USER
            ? ace_source_find_definition(stacks->source, definition->name, 0)
            : NULL;
    g_autofree char *then = checked ? ace_outline_stack_effect(stacks->source, checked) : NULL;
    g_autofree char *now = ace_outline_stack_effect(source, definition);

    return g_strcmp0(then, now) == 0 ? ace_stack_hint_summary(stacks, checked)
                                     : g_strdup(help->effect);
}

static void
offer_defined(Offers *offers, const AceSource *source, const AceStackCheck *stacks,
              AceLocation position)
{
    g_autoptr(GPtrArray) helps = ace_help_list_defined(source, offers->typed);

    for (guint i = 0; i < helps->len; i++) {
        const AceHelp *help = helps->pdata[i];

        if (help->library && offers->is_standard)
            continue;

        /* A new word is being named here. */
        if (ace_location_touches(help->where, position)) {
            offers->is_whole = true;
            continue;
        }

        g_autofree char *name = ace_source_spell(help->name);
        const AceDefinition *definition = ace_source_find_definition(source, name, 0);
        g_autofree char *effect =
            definition ? find_effect(stacks, source, definition, help) : g_strdup(help->effect);
        offer(offers, help->name, effect, help->meaning, NULL);
    }
}

static void
offer_words(Offers *offers, const AceSource *source, const AceStackCheck *stacks,
            AceLocation position)
{
    const AceSource *part = ace_source_part_at(source, position);

    offers->is_standard = ace_context_is_standard(source, position);
    if (part != source) {
        offer_defined(offers, part, NULL, position);
        for (AceMark mark = ACE_MARK_OPEN; mark <= ACE_MARK_CLOSE; mark++) {
            g_autoptr(AceHelp) help = ace_help_resolve(NULL, ace_mark_name(mark), position);

            offer(offers, help->name, help->effect, help->meaning, NULL);
        }
    }
    offer_defined(offers, source, stacks, position);

    /* A standard word hides one of the library's, but not one of the user's. */
    if (offers->is_standard) {
        offer_built_in(offers, ACE_HELP_STANDARD);
        offers->is_standard = false;
        offer_defined(offers, source, stacks, position);
    }
    offer_built_in(offers, ACE_HELP_ROM);
    for (guint i = 0; stacks && i < stacks->dictionary->first_user_word; i++)
        offer(offers, ace_dictionary_word(stacks->dictionary, i)->label, _("in this ROM"), "",
              NULL);
}

static bool
matches(const char *pattern, const char *text)
{
    return g_regex_match_simple(pattern, text, G_REGEX_CASELESS, 0);
}

GArray *
ace_complete(const AceOpenFile *open, AceLocation position, AceCompleteWhen when)
{
    g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    AceLocation where;
    g_autofree char *word = ace_context_word_at(open, position, &where);
    g_autofree char *typed = g_utf8_substring(word, 0, position.column - where.column);
    Offers offers = {g_array_new(FALSE, FALSE, sizeof(AceProposal)), seen, typed, false, false};

    g_array_set_clear_func(offers.proposals, (GDestroyNotify) proposal_clear);
    if (when == ACE_COMPLETE_UNASKED && strlen(typed) < SHORTEST_UNASKED)
        return offers.proposals;

    g_autoptr(AceSource) made = NULL;
    const AceSource *source = ace_open_file_source(open, &made);
    AceSpanKind kind = ace_context_in_source(source, where);
    g_autofree char *line = ace_text_get_line(open->text, where.line);
    g_autofree char *before = g_utf8_substring(line, 0, where.column - 1);
    bool is_in_place = kind != ACE_SPAN_STRING;

    if (matches("(^|\\s)[\\\\;]\\s+@syntax\\s+$", before)) {
        for (AceAsmSyntax each = ACE_ASM_SYNTAX_SJASMPLUS; each < ACE_ASM_SYNTAX_COUNT; each++)
            offer(&offers, ace_asm_syntax_name(each), "", "", NULL);
    } else if (matches("(^|\\s)\\\\\\s+@dialect\\s+$", before)) {
        offer(&offers, "ace", "", "", NULL);
        offer(&offers, "standard", "", "", NULL);
    } else if (matches("(^|\\s)\\\\\\s+@include\\s+$", before)) {
        g_auto(GStrv) files = ace_source_list_library();

        for (char **file = files; *file; file++)
            offer(&offers, *file, "", "", NULL);
    } else if (*typed == '@' && matches("(^|\\s)\\\\\\s+$", before)) {
        offer_built_in(&offers, ACE_HELP_DIRECTIVE);
    } else {
        is_in_place = kind == ACE_SPAN_FORTH ||
                      (kind == ACE_SPAN_COMMENT &&
                       matches("(^|\\s)\\\\\\s+@(native|keep|run)\\s[^\\\\]*$", before));
        if (when == ACE_COMPLETE_ALWAYS || is_in_place)
            offer_words(&offers, source, open->check ? open->check->stacks : NULL, position);
        if (when == ACE_COMPLETE_ALWAYS || (is_in_place && *typed))
            offer_built_in(&offers, ACE_HELP_LIBRARY);
    }
    if ((when != ACE_COMPLETE_ALWAYS && !is_in_place) ||
        (when == ACE_COMPLETE_UNASKED && offers.is_whole))
        g_array_set_size(offers.proposals, 0);
    return offers.proposals;
}

/* Accepting */

/* Finding the place takes a reading of the text, and it is the same for all. */
GArray *
ace_completion_list_includes(const AceOpenFile *open, AceLocation position, const GArray *proposals)
{
    g_autoptr(AceSource) made = NULL;
    const AceSource *source = ace_open_file_source(open, &made);
    GArray *edits = ace_edits_new();
    AceLocation place = {0};

    for (guint i = 0; i < proposals->len; i++) {
        const char *library = g_array_index(proposals, AceProposal, i).include;
        AceEdit edit = {place, NULL};

        if (place.line == 0 &&
            ace_help_find_include(&(AceHelp){.library = library}, source, position, &edit))
            place = edit.where;
        else if (place.line > 0 && library && !ace_source_has_library(source, library, position))
            edit.text = g_strdup_printf("\\ @include %s\n", library);
        g_array_append_val(edits, edit);
    }
    return edits;
}

GArray *
ace_completion_edits(const AceOpenFile *open, AceLocation position, const char *text,
                     AceLocation *cursor)
{
    g_autoptr(AceSource) made = NULL;
    const AceSource *source = ace_open_file_source(open, &made);
    g_autoptr(AceHelp) help = ace_help_resolve(source, text, position);
    AceLocation where;
    g_autofree char *word = ace_context_word_at(open, position, &where);
    g_autofree char *typed = g_utf8_substring(word, 0, position.column - where.column);
    g_autoptr(GString) put = g_string_new(text);
    GArray *edits = ace_edits_new();
    AceEdit include = {0};

    if (!starts_with(text, typed)) {
        where = ace_location_end(where);
        g_string_prepend_c(put, ' ');
    } else if (!starts_with(text, word)) {
        where = ace_location_slice(where, 0, g_utf8_strlen(typed, -1));
        g_string_append_c(put, ' ');
    }
    *cursor = ace_location_end(ace_location_slice(where, 0, g_utf8_strlen(put->str, -1)));

    if (help && ace_help_find_include(help, source, position, &include)) {
        *cursor = ace_location_new(cursor->file, cursor->line + 1, cursor->column, 0);
        if (ace_location_is_before(include.where, where))
            ace_edits_add(edits, include.where, include.text);
        else
            g_string_prepend(put, include.text);
        g_free(include.text);
    }
    ace_edits_add(edits, where, put->str);
    ace_edits_sort(edits);
    return edits;
}
