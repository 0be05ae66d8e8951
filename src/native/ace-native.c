#include "native/ace-native.h"

#include "base/ace-charset.h"
#include "base/ace-error.h"
#include "base/ace-standard-mark.h"
#include "base/ace-text.h"
#include "dictionary/ace-contract.h"
#include "dictionary/ace-load-check.h"
#include "dictionary/ace-uses.h"
#include "native/ace-blockers.h"
#include "native/ace-plan.h"
#include "native/ace-tools.h"
#include "native/flow/ace-defining.h"
#include "native/link/ace-rewrite.h"
#include "native/link/ace-spent-halves.h"

#include <glib/gi18n.h>

/* Padding before pinned words gets a warning only above 1/20 of the bytes that are left out. */
#define SMALL_SHARE 20

#define MOST_NAMES 8 /* in one warning */

/* Names */

static bool
is_number(const AceMachine *machine, const char *text)
{
    guint base = CLAMP(ace_machine_peek(machine, ACE_SYSVAR_BASE), 2, 36);
    char *end = NULL;

    g_ascii_strtoll(text, &end, base);
    if (*end == '.')
        g_ascii_strtod(text, &end);
    return end > text && !*end;
}

/* Adds the word of each name in every vocabulary. What is to run may have numbers in it. */
static gboolean
find_words(const AceDictionary *dictionary, const char *const *names, bool to_keep,
           GPtrArray *words, GError **error)
{
    for (; names && *names; names++) {
        guint before = words->len;

        for (guint i = 0; i < dictionary->words->len; i++) {
            const AceWord *word = ace_dictionary_word(dictionary, i);

            if (!word->shadowed && g_ascii_strcasecmp(word->name, *names) == 0)
                g_ptr_array_add(words, (gpointer) word);
        }
        if (words->len == before && !(to_keep && is_number(&dictionary->machine, *names))) {
            g_autofree char *label = ace_charset_to_label(*names);

            return ace_fail(error, G_IO_ERROR_NOT_FOUND,
                            to_keep ? _("there is no word “%s” to keep")
                                    : _("there is no word “%s” to make native"),
                            label);
        }
    }
    return TRUE;
}

/* The report */

static void
clear_word_report(gpointer data)
{
    AceWordReport *report = data;

    g_free(report->label);
    g_free(report->reason);
    g_free(report->listing);
    g_clear_pointer(&report->links, g_array_unref);
}

/* It says that nothing has changed. */
static AceNativeReport *
report_new(const AceDictionary *dictionary)
{
    AceNativeReport *report = g_new0(AceNativeReport, 1);

    report->words = g_array_new(FALSE, FALSE, sizeof(AceWordReport));
    g_array_set_clear_func(report->words, clear_word_report);
    report->warnings = g_ptr_array_new_with_free_func(g_free);
    report->assumptions = ace_assumption_notes_new();
    report->blockers = ace_assumption_notes_new();
    report->bytes_before = report->bytes_after = dictionary->end - ACE_USER_WORDS;
    for (guint i = dictionary->first_user_word; i < dictionary->words->len; i++) {
        const AceWord *word = ace_dictionary_word(dictionary, i);
        AceWordReport entry = {.label = g_strdup(word->label),
                               .old_code_field = word->code_field,
                               .code_field = word->code_field};

        g_array_append_val(report->words, entry);
    }
    return report;
}

void
ace_native_report_free(AceNativeReport *report)
{
    g_array_unref(report->words);
    g_clear_pointer(&report->routines, g_array_unref);
    g_ptr_array_unref(report->warnings);
    g_array_unref(report->assumptions);
    g_array_unref(report->blockers);
    g_free(report);
}

static void
take_earlier(AceNativeReport *report, AceNativeReport *earlier)
{
    GArray *later = report->words;

    for (guint i = 0, next = 0; i < earlier->words->len; i++) {
        AceWordReport *word = &g_array_index(earlier->words, AceWordReport, i);

        while (!word->left_out &&
               g_array_index(later, AceWordReport, next).old_code_field != word->code_field)
            next++;
        if (word->left_out)
            continue;

        AceWordReport first = *word;
        *word = g_array_index(later, AceWordReport, next);
        word->old_code_field = first.old_code_field;
        g_array_index(later, AceWordReport, next++) = first;
    }
    report->words = earlier->words;
    earlier->words = later;
    report->bytes_before = earlier->bytes_before;
    report->has_moved |= earlier->has_moved;
}

/* Carrying out a plan */

/* Of a word that has been cut, code can only name what follows the cut. */
static guint16
find_code_field(gpointer data, const AceWord *word)
{
    const AceLayout *layout = data;

    return ace_layout_map(layout, word->code_field) - layout->places[word->index].cut;
}

static guint16
find_code(gpointer layout, const AceWord *word)
{
    return ((const AceLayout *) layout)->places[word->index].code;
}

static int
find_shift(gconstpointer data, guint16 code_field)
{
    const AceLayout *layout = data;

    return layout->places[ace_dictionary_word_at(layout->dictionary, code_field)->index].kept
               ? ace_layout_map(layout, code_field) - code_field
               : ACE_LEFT_OUT;
}

/* Gives its code, if it has any. */
static GBytes *
link_word(const AcePlan *plan, const AceWord *word, AceNativeReport *report)
{
    const AcePlace *place = &plan->layout->places[word->index];
    AceWordReport *entry = &g_array_index(report->words, AceWordReport,
                                          word->index - plan->dictionary->first_user_word);

    entry->fate = ace_plan_fate(plan, word);
    entry->reason = g_strdup(ace_plan_reason(plan, word));
    entry->left_out = !place->kept;
    entry->code_field = place->kept ? ace_layout_map(plan->layout, word->code_field) : 0;
    entry->pinned = ace_pointers_pin(plan->pointers, word);
    report->has_moved |= entry->code_field != word->code_field;
    report->bytes_left_out += place->kept ? place->cut : word->end - word->start;
    if (place->code_size == 0)
        return NULL;
    entry->links = g_array_new(FALSE, FALSE, sizeof(guint16));
    entry->thread_bytes = word->end - word->parameters;
    entry->native_bytes = place->code_size;
    entry->hooked = ace_codegen_is_hooked(plan->codegen, word);
    report->thread_bytes += entry->thread_bytes;
    report->native_bytes += entry->native_bytes;
    return ace_codegen_link(plan->codegen, word,
                            &(AcePlaces){find_code_field, find_code, plan->layout, entry->links},
                            &entry->listing);
}

static void
carry_out(AceMachine *machine, const AcePlan *plan, AceNativeReport *report)
{
    const AceDictionary *dictionary = plan->dictionary;
    g_autofree GBytes **code = g_new0(GBytes *, dictionary->words->len);

    if (plan->codegen)
        report->routines = ace_codegen_place_routines(
            plan->codegen, &(AcePlaces){find_code_field, find_code, plan->layout, NULL});
    for (guint i = dictionary->first_user_word; i < dictionary->words->len; i++)
        code[i] = link_word(plan, ace_dictionary_word(dictionary, i), report);
    if (report->bytes_left_out > 0 || report->native_bytes > 0) {
        ace_rewrite(machine, plan->layout, plan->relocations, code);
        report->bytes_after = plan->layout->end - ACE_USER_WORDS;
    }
    for (guint i = 0; i < dictionary->words->len; i++)
        g_clear_pointer(&code[i], g_bytes_unref);
}

/* Deciding */

/* Why its words cannot be moved, or NULL. */
static const char *
find_damage(const AceDictionary *dictionary)
{
    const AceMachine *machine = &dictionary->machine;
    guint spare = ace_machine_peek16(machine, ACE_SYSVAR_SPARE);

    if (dictionary->problems->len > 0)
        return dictionary->problems->pdata[0];
    if (ace_machine_peek(machine, ACE_SYSVAR_FLAGS) & ACE_FLAG_DEFINING)
        return _("a definition is still open");
    if (spare < dictionary->end || spare > ace_machine_ram_end(machine))
        return _("its data stack is damaged");
    if (dictionary->end > ACE_USER_WORDS && !ace_dictionary_word_at(dictionary, ACE_USER_WORDS))
        return _("its dictionary does not start with a word");
    return NULL;
}

/* The layer's words are compiled if a native word calls them. The rest of them only compile. */
static bool
is_worth_code(const AcePointers *pointers, const AceWord *word)
{
    return word->standard ? ace_pointers_may_run(pointers, word) : !ace_defining_makes_word(word);
}

static AceWish *
make_wishes(const AceDictionary *dictionary, const AcePointers *pointers, const AceTools *tools,
            bool all, const GPtrArray *named)
{
    AceWish *wishes = g_new0(AceWish, dictionary->words->len);

    for (guint i = 0; i < named->len; i++)
        wishes[((const AceWord *) named->pdata[i])->index] = ACE_WISH_NAMED;
    for (guint i = 0; i < dictionary->words->len; i++) {
        const AceWord *word = ace_dictionary_word(dictionary, i);

        if (word->kind == ACE_KIND_ROM || !ace_pointers_reach(pointers, word) ||
            (tools && tools->harm[i]))
            wishes[i] = ACE_WISH_NONE;
        else if (all && wishes[i] == ACE_WISH_NONE && is_worth_code(pointers, word))
            wishes[i] = ACE_WISH_PROGRAM;
    }
    return wishes;
}

static bool *
find_library(const AceDictionary *dictionary, const GArray *code_fields)
{
    bool *is_library = g_new0(bool, dictionary->words->len);

    for (guint i = 0; code_fields && i < code_fields->len; i++)
        is_library[ace_dictionary_word_at(dictionary, g_array_index(code_fields, guint16, i))
                       ->index] = true;
    return is_library;
}

/* An earlier build may have left out all of the helpers by which the layer is recognised. */
static void
note_layer(AceDictionary *dictionary, const GArray *code_fields)
{
    g_autofree bool *is_layer = find_library(dictionary, code_fields);

    for (guint i = dictionary->first_user_word; i < dictionary->words->len; i++) {
        AceWord *word = dictionary->words->pdata[i];

        word->standard |= is_layer[i] && ace_dialect_unmarked(word->name) != word->name;
    }
}

/* What machine code that is kept has to do with the place of @word, or NULL. */
static char *
explain_pin(const AcePlan *plan, const AceWord *word)
{
    for (guint i = 0; i < plan->relocations->all->len; i++) {
        const AceRelocation *anchor = ace_relocation_at(plan->relocations, i);

        if (ace_relocation_is_anchor(anchor) && anchor->target == word->index &&
            (anchor->holder == 0 || plan->layout->places[anchor->holder].kept))
            return ace_relocation_explain(anchor, plan->dictionary);
    }
    return NULL;
}

/* Nothing that the user does can save the bytes before a pinned word of the library's. */
static void
warn_of_padding(const AcePlan *plan, const bool *is_library, AceNativeReport *report)
{
    const AceLayout *layout = plan->layout;
    const AceWord *pin = NULL;
    guint padding = 0;

    for (guint i = layout->dictionary->first_user_word; i < layout->dictionary->words->len; i++) {
        if (layout->places[i].padding > 0)
            pin = ace_dictionary_word(layout->dictionary, i);
        padding =
            is_library[i] && layout->places[i].pinned ? 0 : padding + layout->places[i].padding;
    }
    if (report->bytes_left_out == 0 || !pin || padding <= report->bytes_left_out / SMALL_SHARE)
        return;

    g_autofree char *reason = explain_pin(plan, pin);
    g_autofree char *fact = g_strdup_printf(
        ngettext("%u byte cannot be saved, as “%s” must stay at its address",
                 "%u bytes cannot be saved, as “%s” must stay at its address", padding),
        padding, pin->label);
    g_ptr_array_add(report->warnings, g_strjoin(": ", fact, reason, NULL));
}

/* The layout obeys the rule of LOAD, but the program's own data after a thread may have passed it
 * only at its old address. Gives the reason, if some Ace could load the program before and now
 * cannot. */
static char *
check_loading(const AceDictionary *before, const AceMachine *machine)
{
    g_autoptr(AceDictionary) after = ace_dictionary_list(machine);
    AceLoadForecast forecast;

    for (guint kb = 1; kb <= ACE_DEFAULT_RAM_KB; kb++) {
        g_autofree char *fault =
            ace_model_is_ram_size(kb) ? ace_load_explain(after, kb, &forecast) : NULL;
        g_autofree char *old_fault = fault ? ace_load_explain(before, kb, &forecast) : NULL;

        if (fault && !old_fault)
            return g_strdup_printf(_("if it were changed, %s"), fault);
    }
    return NULL;
}

static AceNativeReport *
leave_alone(const AceDictionary *dictionary, const char *reason)
{
    AceNativeReport *report = report_new(dictionary);

    ace_text_add(report->warnings, _("the program is left as it is: %s"), reason);
    return report;
}

/* Neither stops it from running here, but each may on the Ace that it is meant for. */
static void
warn_of_growth(const AceMachine *machine, const AcePlan *plan, AceNativeReport *report)
{
    guint before = ace_dictionary_smallest_ace(&plan->dictionary->machine);
    guint after = ace_dictionary_smallest_ace(machine);
    guint growth = report->bytes_after - MIN(report->bytes_before, report->bytes_after);

    if (after > before)
        ace_text_add(
            report->warnings,
            _("it now needs an Ace of %uK: to keep it to %uK, build it with that much RAM"), after,
            before);
    if (growth > 0 && ace_pointers_limits(plan->pointers)->writes_above)
        ace_text_add(
            report->warnings,
            ngettext("it uses the free memory above HERE, of which there is now %u byte less",
                     "it uses the free memory above HERE, of which there are now %u bytes less",
                     growth),
            growth);
}

static void
note_stack_room(const AcePlan *plan, AceNativeReport *report)
{
    guint ceiling = ace_pointers_limits(plan->pointers)->ceiling;
    guint end = plan->layout->end;

    if (report->bytes_after <= report->bytes_before || ceiling >= end + ACE_AMPLE_STACK_ROOM)
        return;

    AceAssumptionNote note = {
        .message = g_strdup_printf(_("it is assumed that the %u bytes which are left are enough "
                                     "for the stacks: there were %u"),
                                   ceiling - end, ceiling - plan->dictionary->end)};
    g_array_append_val(report->assumptions, note);
}

/* A word that is hidden by a newer one, or left out, cannot be typed in any case. The library's
 * tools serve its compiler, and are not named. */
static void
warn_of_tools(const AceDictionary *dictionary, const AceTools *tools, const bool *is_library,
              AceNativeReport *report)
{
    g_autoptr(GString) names = g_string_new(NULL);
    guint count = 0;

    for (guint i = 0; i < report->words->len; i++) {
        const AceWord *word = ace_dictionary_word(dictionary, dictionary->first_user_word + i);
        AceWordReport *entry = &g_array_index(report->words, AceWordReport, i);
        guint harm = tools->harm[word->index];

        if (harm == 0 || entry->left_out)
            continue;
        entry->is_tool = true;
        entry->fate = ACE_FATE_REFUSED;
        entry->reason = g_strdup_printf(
            ngettext(
                "it must not be typed: the program does not run it, and it would block %u word",
                "it must not be typed: the program does not run it, and it would block %u words",
                harm),
            harm);
        if (!word->shadowed && !is_library[word->index] && count++ <= MOST_NAMES)
            g_string_append_printf(names, "%s%s", count > 1 ? ", " : "",
                                   count > MOST_NAMES ? "…" : word->label);
    }
    if (count > 0)
        ace_text_add(report->warnings,
                     ngettext("do not type %s: it is set aside so that other words can be native. "
                              "To go on using it, name it with @keep or --keep",
                              "do not type %s: they are set aside so that other words can be "
                              "native. To go on using one, name it with @keep or --keep",
                              count),
                     names->str);
    if (count > 0 && tools->guessed_start) {
        AceAssumptionNote note = {
            g_strdup_printf(_("it is assumed that the program starts from “%s”"),
                            tools->guessed_start->label),
            tools->guessed_start->code_field, 0};

        g_array_append_val(report->assumptions, note);
    }
}

/* Gives NULL if some machine code cannot go where it was to go. That is then anchored. */
static AceNativeReport *
try_build(AceMachine *machine, AceDictionary *dictionary, const AceNativeOptions *options,
          const GPtrArray *named, const GPtrArray *kept, AceRelocations *relocations)
{
    g_autofree bool *layer = find_library(dictionary, options->layer);
    AceSurroundings surroundings = {options->blocks,
                                    options->later,
                                    options->shrink ? kept : NULL,
                                    .relocations = relocations,
                                    .layer = layer,
                                    .trims = options->trims};
    g_autofree guint *cuts = g_new0(guint, dictionary->words->len);
    g_autofree bool *is_library = find_library(dictionary, options->library);
    g_autoptr(AcePointers) pointers =
        options->shrink ? ace_spent_halves_blank(dictionary, &surroundings,
                                                 options->is_live ? is_library : NULL,
                                                 options->is_live ? NULL : cuts)
                        : ace_pointers_new(dictionary, &surroundings);
    bool native = options->all_native || named->len > 0;
    g_autoptr(AceTools) tools =
        native ? ace_tools_find(dictionary, &surroundings, kept, named, &pointers) : NULL;
    const AceLimits *limits = ace_pointers_limits(pointers);
    g_autoptr(AceNativeReport) report =
        limits->why_fixed ? leave_alone(dictionary, limits->why_fixed) : report_new(dictionary);

    if (native && limits->why_fixed)
        ace_blockers_explain(dictionary, pointers, NULL, report->blockers);
    if (limits->why_fixed)
        return g_steal_pointer(&report);
    if (native && limits->why_threaded)
        ace_text_add(report->warnings, _("no word is made native: %s"), limits->why_threaded);
    if (options->shrink && limits->why_whole)
        ace_text_add(report->warnings, _("no word is left out: %s"), limits->why_whole);

    g_autofree AceWish *wishes =
        native && !limits->why_threaded
            ? make_wishes(dictionary, pointers, tools, options->all_native, named)
            : NULL;
    g_autoptr(AcePlan) plan = ace_plan_new(dictionary, pointers, relocations, cuts, wishes,
                                           options->hooks, options->shrink);

    if (options->addresses)
        ace_plan_slide(plan, options->addresses);
    if (!ace_relocations_confirm(relocations, dictionary, find_shift, plan->layout))
        return NULL;

    g_autofree AceMachine *original = g_memdup2(machine, sizeof *machine);
    carry_out(machine, plan, report);

    g_autofree char *fault = check_loading(dictionary, machine);
    if (fault) {
        ace_machine_copy(machine, original);
        return leave_alone(dictionary, fault);
    }

    if (tools && (report->has_moved || report->native_bytes > 0))
        warn_of_tools(dictionary, tools, is_library, report);
    if (native)
        ace_blockers_explain(dictionary, pointers, plan, report->blockers);
    if (report->has_moved || report->native_bytes > 0)
        ace_assumptions_explain(pointers, is_library, report->has_moved, report->assumptions);
    note_stack_room(plan, report);
    report->bytes_left_out += options->earlier ? options->earlier->bytes_left_out : 0;
    warn_of_padding(plan, is_library, report);
    if (!options->earlier)
        warn_of_growth(machine, plan, report);
    return g_steal_pointer(&report);
}

AceNativeReport *
ace_native_build(AceMachine *machine, const AceNativeOptions *options, GError **error)
{
    g_autoptr(AceDictionary) dictionary = ace_dictionary_read(machine);
    g_autoptr(GPtrArray) named = g_ptr_array_new();
    g_autoptr(GPtrArray) kept = g_ptr_array_new();
    const char *damage = find_damage(dictionary);

    if (options->shrink && !(options->kept && *options->kept))
        return ace_fail_null(error, G_IO_ERROR_INVALID_ARGUMENT, "%s",
                             _("shrinking would leave nothing: say what to run with “\\ @run WORD” "
                               "or “--autorun WORD”, or what to keep with “\\ @keep WORD”"));
    if (!damage && (!find_words(dictionary, options->native, false, named, error) ||
                    !find_words(dictionary, options->kept, true, kept, error)))
        return NULL;

    if (damage)
        return leave_alone(dictionary, damage);

    g_autoptr(AceRelocations) relocations =
        ace_relocations_new(dictionary, options->objects, options->plain);
    AceNativeReport *report = NULL;

    note_layer(dictionary, options->layer);
    ace_defining_adopt_children(dictionary);
    while (!(report = try_build(machine, dictionary, options, named, kept, relocations)))
        ace_spent_halves_restore(dictionary, machine);
    if (options->earlier)
        take_earlier(report, options->earlier);
    return report;
}
