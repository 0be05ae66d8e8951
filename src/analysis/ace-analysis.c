#include "analysis/ace-analysis-private.h"

#include "analysis/ace-call-order.h"
#include "analysis/ace-patches.h"
#include "analysis/ace-standard-flow.h"
#include "base/ace-charset.h"

#define MAX_MARKING_ROUNDS 4 /* after which all memory is marked */

/* Setting up */

static void
add_call(const AceAnalysis *self, GArray *calls, const AceWord *word, AcePart part)
{
    guint number = ace_routine_number(word, part);

    if (self->routines[number])
        g_array_append_val(calls, number);
}

static GArray *
list_calls(const AceAnalysis *self, const Routine *routine)
{
    GArray *calls = g_array_new(FALSE, FALSE, sizeof(guint));

    if (routine->word->definer)
        add_call(self, calls, routine->word->definer, ACE_PART_LATER);
    if (routine->word->kind == ACE_KIND_DEFINER && routine->part == ACE_PART_OWN)
        add_call(self, calls, routine->word, ACE_PART_LATER);
    for (guint i = 0; routine->flow && i < routine->flow->steps->len; i++) {
        const AceStep *step = ace_flow_step(routine->flow, i);

        if (step->word)
            add_call(self, calls, step->word, step->part);
    }
    return calls;
}

static void
solve_all(AceAnalysis *self)
{
    g_autofree GArray **calls = (GArray **) g_new0(gpointer, self->count);

    for (guint i = 0; i < self->count; i++) {
        Routine *routine = self->routines[i];

        if (routine && !routine->kept)
            calls[i] = routine->calls = list_calls(self, routine);
    }

    g_autoptr(GPtrArray) groups = ace_call_order_find(calls, self->count);
    for (guint i = 0; i < groups->len; i++) {
        if (calls[g_array_index((GArray *) groups->pdata[i], guint, 0)])
            ace_routines_solve(self, groups->pdata[i]);
    }
}

/* The comments that were compiled at its start. */
static char *
read_comments(const AceMachine *machine, const AceFlow *flow)
{
    GString *text = g_string_new(NULL);

    for (guint i = 0; flow && ace_flow_step(flow, i)->rom == ACE_ROM_PAREN; i++) {
        const AceStep *step = ace_flow_step(flow, i);
        g_autofree char *line = ace_charset_to_utf8(
            (const char *) machine->memory + step->operand + 2, step->end - step->operand - 2U);

        g_string_append_printf(text, "%s\n", line);
    }
    return g_string_free(text, FALSE);
}

static Routine *
make_routine(const AceDictionary *dictionary, const AceWord *word, AcePart part,
             const AceWordNotes *notes)
{
    AceFlow *flow = (notes ? ace_standard_flow_read : ace_flow_read)(dictionary, word, part);

    if (!flow && part == ACE_PART_LATER)
        return NULL;

    Routine *routine = g_new0(Routine, 1);
    g_autofree char *compiled = read_comments(&dictionary->machine, flow);

    routine->word = word;
    routine->part = part;
    routine->flow = flow;
    routine->effects = g_atomic_rc_box_alloc0(VIEWS * sizeof(AceEffect));
    routine->addresses = flow ? ace_patches_note(dictionary, flow) : NULL;
    routine->comment_text = g_strdup(notes ? notes->comments[part] : NULL);
    routine->comment =
        ace_stack_comment_parse(routine->comment_text ? routine->comment_text : compiled);
    routine->has_source = notes && notes->has_source;
    routine->reads_code = !routine->comment && !routine->has_source;
    if (flow && routine->reads_code)
        flow->code = dictionary;
    if (notes && notes->uncompiled)
        routine->doubt = ACE_DOUBT_UNCOMPILED;
    return routine;
}

/* Keeping what an earlier analysis found */

/* What a word of data holds is nothing to its effect. */
static bool
is_same_word(const AceAnalysis *self, const AceWord *word, const AceAnalysis *earlier,
             const AceWord *old)
{
    bool has_body = ace_word_is_threaded(word) || word->kind == ACE_KIND_CONSTANT;

    return word->address == old->address && word->end == old->end && word->kind == old->kind &&
           memcmp(self->dictionary->machine.memory + word->address,
                  earlier->dictionary->machine.memory + word->address,
                  (has_body ? word->end : word->parameters) - word->address) == 0;
}

/* Only an effect that was proved, of words that have all been kept. So it points at no word. */
static Routine *
keep_routine(const AceAnalysis *self, const AceAnalysis *earlier, const AceWord *word, AcePart part,
             const AceWordNotes *notes)
{
    guint number = ace_routine_number(word, part);
    const Routine *old =
        earlier && notes && number < earlier->count ? earlier->routines[number] : NULL;
    const AceEffect *effect = old ? &old->effects[AS_IT_IS] : NULL;

    if (!old || old->spoilt || effect->doubt || effect->trusted || effect->read ||
        notes->uncompiled || g_strcmp0(old->comment_text, notes->comments[part]) != 0 ||
        !is_same_word(self, word, earlier, old->word) ||
        !ace_aliases_agree(self->aliases, earlier->aliases, &effect->writes))
        return NULL;
    for (guint i = 0; i < old->calls->len; i++) {
        guint called = g_array_index(old->calls, guint, i);

        if (called != number &&
            !(called < number && self->routines[called] && self->routines[called]->kept))
            return NULL;
    }

    Routine *routine = g_new0(Routine, 1);
    routine->word = word;
    routine->part = part;
    routine->kept = true;
    routine->calls = g_array_ref(old->calls);
    routine->addresses = old->addresses ? g_array_ref(old->addresses) : NULL;
    routine->comment_text = g_strdup(old->comment_text);
    routine->comment = old->comment ? ace_stack_comment_ref(old->comment) : NULL;
    routine->effects = g_atomic_rc_box_acquire(old->effects);
    return routine;
}

static bool
has_kept_too_much(const AceAnalysis *self, const AceAnalysis *earlier)
{
    for (guint i = 0; i < self->count; i++) {
        if (self->routines[i] && self->routines[i]->kept &&
            self->patches[i / ACE_PARTS] != earlier->patches[i / ACE_PARTS])
            return true;
    }
    return false;
}

/* The whole */

/* Takes @aliases. */
static AceAnalysis *
set_up(const AceDictionary *dictionary, const AceWordNotes *notes, const AceAnalysis *earlier,
       AceAliases *aliases)
{
    AceAnalysis *self = g_new0(AceAnalysis, 1);
    g_autoptr(GPtrArray) addresses = g_ptr_array_new();

    self->dictionary = dictionary;
    self->count = dictionary->words->len * ACE_PARTS;
    self->routines = (Routine **) g_new0(gpointer, self->count);
    self->aliases = aliases;
    self->spare_work = SPARE_WORK;
    for (guint i = (dictionary->first_user_word - 1) * ACE_PARTS; i < self->count; i++) {
        const AceWord *word = ace_dictionary_word(dictionary, i / ACE_PARTS);
        const AceWordNotes *its = notes ? &notes[word->index] : NULL;
        Routine *kept = keep_routine(self, earlier, word, i % ACE_PARTS, its);

        self->routines[i] = kept ? kept : make_routine(dictionary, word, i % ACE_PARTS, its);
        if (self->routines[i] && self->routines[i]->addresses)
            g_ptr_array_add(addresses, self->routines[i]->addresses);
    }
    self->patches = ace_patches_find(dictionary, addresses);
    return self;
}

/* Frees @self, and keeps only its marks. */
static AceAnalysis *
set_up_again(AceAnalysis *self, const AceWordNotes *notes)
{
    AceAnalysis *fresh = set_up(self->dictionary, notes, NULL, g_steal_pointer(&self->aliases));

    ace_analysis_free(self);
    return fresh;
}

/* Returns false if it has marked memory, which words that were followed before may read. */
static bool
solve_once(AceAnalysis *self)
{
    self->aliases->changed = false;
    for (guint i = 0; i < self->count; i++) {
        if (self->routines[i] && self->patches[i / ACE_PARTS] == ACE_PATCH_CODE)
            self->routines[i]->doubt = ACE_DOUBT_REWRITTEN;
    }
    solve_all(self);
    return !self->aliases->changed;
}

AceAnalysis *
ace_analysis_renew(const AceDictionary *dictionary, const AceWordNotes *notes,
                   const AceAnalysis *earlier)
{
    AceAnalysis *self = set_up(dictionary, notes, earlier, ace_aliases_new(dictionary));

    if (earlier && has_kept_too_much(self, earlier))
        self = set_up_again(self, notes);
    for (guint round = 1; !solve_once(self); round++) {
        if (round == MAX_MARKING_ROUNDS) {
            ace_aliases_mark_all(self->aliases);
            self->aliases->settled = true;
        }
        self = set_up_again(self, notes);
    }
    self->aliases->settled = true;
    return self;
}

AceAnalysis *
ace_analysis_new(const AceDictionary *dictionary, const AceWordNotes *notes)
{
    return ace_analysis_renew(dictionary, notes, NULL);
}

void
ace_analysis_free(AceAnalysis *analysis)
{
    for (guint i = 0; i < analysis->count; i++) {
        Routine *routine = analysis->routines[i];

        if (!routine)
            continue;
        g_clear_pointer(&routine->flow, ace_flow_free);
        g_clear_pointer(&routine->comment, ace_stack_comment_unref);
        g_clear_pointer(&routine->calls, g_array_unref);
        g_clear_pointer(&routine->addresses, g_array_unref);
        g_free(routine->comment_text);
        g_atomic_rc_box_release(routine->effects);
        for (View view = 0; view < VIEWS; view++)
            ace_stack_fault_clear(&routine->faults[view]);
        g_free(routine);
    }
    g_free((gpointer) analysis->routines);
    g_free(analysis->patches);
    g_clear_pointer(&analysis->aliases, ace_aliases_free);
    g_free(analysis);
}

/* Answers */

const AceDictionary *
ace_analysis_get_dictionary(const AceAnalysis *analysis)
{
    return analysis->dictionary;
}

const AceEffect *
ace_analysis_effect(const AceAnalysis *analysis, const AceWord *word, AcePart part)
{
    AceStep step = ace_step_for_word(word, part);

    if (part == ACE_PART_LATER && !ace_routine_of(analysis, word, part))
        return NULL;
    return step.primitive ? step.effect : ace_routine_effect(analysis, word, part, AS_IT_IS);
}

const AceStackComment *
ace_analysis_comment(const AceAnalysis *analysis, const AceWord *word, AcePart part)
{
    const Routine *routine = ace_routine_of(analysis, word, part);
    return routine && routine->comment && routine->comment->text ? routine->comment : NULL;
}

const AceStackFault *
ace_analysis_fault(const AceAnalysis *analysis, const AceWord *word)
{
    for (AcePart part = 0; part < ACE_PARTS; part++) {
        const Routine *routine = ace_routine_of(analysis, word, part);

        if (routine && routine->faults[AS_IT_IS].kind)
            return &routine->faults[AS_IT_IS];
    }
    return NULL;
}

char *
ace_analysis_describe(const AceAnalysis *analysis, const AceWord *word)
{
    const AceEffect *later = ace_analysis_effect(analysis, word, ACE_PART_LATER);
    g_autofree char *own =
        ace_effect_describe(ace_analysis_effect(analysis, word, ACE_PART_OWN), word);
    g_autofree char *then = later ? ace_effect_describe(later, word) : NULL;

    if (!later)
        return g_steal_pointer(&own);
    return g_strdup_printf(
        "%s %s %s", own,
        ace_rom_words[word->kind == ACE_KIND_DEFINER ? ACE_ROM_DOES : ACE_ROM_RUNS].name, then);
}
