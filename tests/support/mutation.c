#include "support/mutation.h"

#include "source/ace-source-read.h"

#define SEED 1982
#define SECONDS 2

static const struct {
    const char *name;
    int change; /* of depth; the return stack counts in hundreds */
} stack_words[] = {{"DUP", 1}, {"DROP", -1}, {"SWAP", 0}, {"OVER", 1},
                   {"ROT", 0}, {"?DUP", 50}, {">R", 99},  {"R>", -99}};

#define PLAIN_WORDS 5 /* the first of those, which are the ones to put in */

typedef struct {
    const AceWord *word;
    AceLocation where;
} Site;

static int
find_stack_word(const char *name)
{
    for (guint i = 0; i < G_N_ELEMENTS(stack_words); i++) {
        if (g_ascii_strcasecmp(stack_words[i].name, name) == 0)
            return (int) i;
    }
    return -1;
}

static GArray *
list_sites(const AceStackCheck *check)
{
    GArray *sites = g_array_new(FALSE, FALSE, sizeof(Site));

    for (guint i = check->dictionary->first_user_word; i < check->dictionary->words->len; i++) {
        const AceWord *word = ace_dictionary_word(check->dictionary, i);
        g_autoptr(AceMappedWord) mapped = ace_stack_check_map_word(check, word);

        if (word->kind != ACE_KIND_COLON || word->immediate ||
            mapped->where.file != check->source->file ||
            ace_analysis_fault(check->analysis, word) ||
            ace_analysis_effect(check->analysis, word, ACE_PART_OWN)->doubt)
            continue;
        for (guint n = 0; n < mapped->cells->len; n++) {
            Site site = {word, mapped->places[n]};

            if (n == 0 || site.where.line != mapped->places[n - 1].line ||
                site.where.column != mapped->places[n - 1].column)
                g_array_append_val(sites, site);
        }
    }
    return sites;
}

/* What to put in place of @old, or NULL if the choice would change no depth. */
static char *
choose_mistake(GRand *rand, const char *old)
{
    int was = find_stack_word(old);
    int other = g_rand_int_range(rand, 0, PLAIN_WORDS);

    switch (was < 0 ? 0 : g_rand_int_range(rand, 0, 3)) {
    case 0:
        return stack_words[other].change ? g_strconcat(stack_words[other].name, " ", old, NULL)
                                         : NULL;
    case 1: return stack_words[was].change ? g_strdup("") : NULL;
    default:
        return stack_words[was].change != stack_words[other].change
                   ? g_strdup(stack_words[other].name)
                   : NULL;
    }
}

static void
count(Mutations *mutations, const AceStackCheck *sound, const AceStackCheck *changed,
      const AceWord *word, const char *mistake)
{
    bool commented = ace_analysis_comment(sound->analysis, word, ACE_PART_OWN);
    MutationCount *counts = commented ? &mutations->commented : &mutations->bare;
    bool caught = false;
    bool echoed = false;

    for (guint i = sound->dictionary->first_user_word; i < sound->dictionary->words->len; i++) {
        bool is_new =
            ace_analysis_fault(changed->analysis, ace_dictionary_word(changed->dictionary, i)) &&
            !ace_analysis_fault(sound->analysis, ace_dictionary_word(sound->dictionary, i));

        *(i == word->index ? &caught : &echoed) |= is_new;
    }
    counts->made++;
    counts->caught += caught;
    counts->echoed += caught && echoed;
    if (commented && (!caught || echoed))
        g_string_append_printf(mutations->missed, "%s in %s: %s\n", caught ? "echoed" : "missed",
                               word->label, mistake);
}

void
mutations_try(Mutations *mutations, const AceRom *rom, const char *file, const char *text,
              guint most)
{
    g_autoptr(AceCheck) sound =
        ace_check_new(rom, ace_source_read(file, text, NULL), NULL, SECONDS, NULL);
    g_autoptr(GArray) sites = list_sites(sound->stacks);
    g_autoptr(GRand) rand = g_rand_new_with_seed(SEED);

    for (guint i = 0; i < MIN(most, 2 * sites->len); i++) {
        Site site = g_array_index(sites, Site, g_rand_int_range(rand, 0, (int) sites->len));
        g_autofree char *line = ace_source_spell_line(sound->stacks->source, site.where);
        g_autofree char *old =
            g_strndup(line + site.where.column - 1, ace_location_length(site.where));
        g_autofree char *mistake = g_str_is_ascii(old) ? choose_mistake(rand, old) : NULL;

        if (!mistake)
            continue;

        g_autoptr(AceCheck) changed =
            ace_check_new(rom, ace_source_amend(sound->stacks->source, site.where, mistake), sound,
                          SECONDS, NULL);
        g_autofree char *told =
            g_strdup_printf("line %u, “%s” for “%s”", site.where.line, mistake, old);
        if (changed->stacks->dictionary->words->len == sound->stacks->dictionary->words->len)
            count(mutations, sound->stacks, changed->stacks, site.word, told);
    }
}
