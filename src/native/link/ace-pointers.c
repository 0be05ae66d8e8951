#include "native/link/ace-pointers.h"

#include "dictionary/ace-contract.h"
#include "native/link/ace-constraints.h"
#include "native/link/ace-later.h"
#include "native/link/ace-machine-code.h"
#include "native/link/ace-rows.h"
#include "native/link/ace-suspects.h"

#include <glib/gi18n.h>

struct AcePointers {
    AceMarks marks;
    double effort;
};

/* Finding a pointer may reach a word, which has more of them. */
typedef struct {
    const AceDictionary *dictionary;
    const AceSurroundings *surroundings;
    AceMarks *marks;
    AcePointsTo *graph;
    AceOperations operations;
    AceConstraints *builder;
    AceSuspects *suspects;
    AceLater *later;
    guint16 *served; /* the marks that have been acted on, by index */
    bool *read;      /* as machine code, by address */
    bool served_code;
} Search;

static bool
is_due(Search *self, guint index, AceMark mark)
{
    bool due = self->marks->marks[index] & mark & ~self->served[index];

    self->served[index] |= due ? mark : 0;
    return due;
}

/* Words */

static bool
is_tool(const Search *self, guint index)
{
    return self->surroundings->tools && self->surroundings->tools[index];
}

/* What may befall any word that is typed does not run a tool, since no tool is to be typed. */
static void
mark_unless_run_as_tool(Search *self, const AceWord *word, AceMark mark)
{
    ace_marks_add(self->marks, word, is_tool(self, word->index) ? mark & ~ACE_MARK_RUN : mark);
}

static void
reach_needs(Search *self)
{
    const AceDictionary *dictionary = self->dictionary;
    g_autoptr(GPtrArray) needs = g_ptr_array_new();

    for (guint i = dictionary->first_user_word; i < dictionary->words->len; i++) {
        if (self->marks->marks[i] & ACE_MARK_REACHED & ~self->served[i])
            ace_word_list_needs(dictionary, ace_dictionary_word(dictionary, i), true, needs);
    }
    while (needs->len > 0) {
        const AceWord *word = g_ptr_array_steal_index(needs, needs->len - 1);

        if (!ace_marks_has(self->marks, word, ACE_MARK_REACHED))
            ace_word_list_needs(dictionary, word, true, needs);
        ace_marks_add(self->marks, word, ACE_MARK_REACHED);
    }
}

/* Returns true if there were any new words. */
static bool
add_words(Search *self)
{
    const AceDictionary *dictionary = self->dictionary;
    g_autoptr(GPtrArray) fresh = g_ptr_array_new();

    reach_needs(self);
    for (guint i = dictionary->first_user_word; i < dictionary->words->len; i++) {
        if (is_due(self, i, ACE_MARK_REACHED))
            g_ptr_array_add(fresh, dictionary->words->pdata[i]);
    }
    for (guint i = 0; i < fresh->len; i++) {
        const AceWord *word = fresh->pdata[i];
        bool is_idle = is_tool(self, word->index);

        ace_machine_code_use_relocations(self->marks, word->index);
        if (!is_idle || ace_word_is_threaded(word))
            ace_suspects_add_word(self->suspects, word);
        ace_constraints_add_word(self->builder, word, is_idle ? ACE_PART_LATER : ACE_PART_OWN);
    }
    return fresh->len > 0;
}

/* A child calls its definer's thread for its own callers. */
static void
serve_callers(Search *self)
{
    for (guint i = self->dictionary->first_user_word; i < self->dictionary->words->len; i++) {
        const AceWord *word = ace_dictionary_word(self->dictionary, i);
        AceMark mark = self->marks->for_callers[word->definer ? word->definer->index : i];

        self->marks->culprit = word->definer ? word->definer : word;
        for (guint n = 0; mark && n < word->users->len; n++) {
            const AceWord *user = word->users->pdata[n];

            if (ace_marks_has(self->marks, user, ACE_MARK_REACHED) &&
                !ace_expansion_takes_in(self->marks->expansion, user, word))
                ace_marks_add(self->marks, user, mark);
        }
    }
}

/* Returns true if anything was due. */
static bool
serve_marks(Search *self)
{
    bool any = false;

    for (guint i = 0; i < self->dictionary->first_user_word; i++) {
        if (is_due(self, i, ACE_MARK_REACHED)) { /* by EXECUTE */
            ace_constraints_open_word(self->builder, ace_dictionary_word(self->dictionary, i),
                                      false);
            any = true;
        }
    }
    for (guint i = self->dictionary->first_user_word; i < self->dictionary->words->len; i++) {
        const AceWord *word = ace_dictionary_word(self->dictionary, i);

        if (!(self->served[i] & ACE_MARK_REACHED))
            continue;
        if (is_due(self, i, ACE_MARK_RUN)) {
            ace_constraints_open_word(self->builder, word, false);
            any = true;
        }
        if (is_due(self, i, ACE_MARK_EXPOSED | ACE_MARK_SHOWN)) {
            self->marks->culprit = word;
            ace_machine_code_scan(self->marks, self->read, word->parameters, word->end);
            ace_points_to_use(self->graph, ace_points_to_contents(self->graph, i), ACE_USE_ESCAPE);
            any = true;
        }
    }
    return any;
}

/* The whole program */

/* Machine code may take anything from the stack, or from memory outside the dictionary. */
static bool
serve_code(Search *self)
{
    const GArray *blocks = self->marks->blocks;

    if (!(self->marks->runs_code || self->marks->unseen_code) || self->served_code)
        return false;
    self->served_code = true;
    ace_points_to_use(self->graph, ace_points_to_untracked(self->graph), ACE_USE_ESCAPE);
    ace_points_to_use(self->graph, ace_points_to_contents(self->graph, 0), ACE_USE_ESCAPE);
    for (guint i = 0; blocks && i < blocks->len; i++) {
        const AceBlock *block = &g_array_index(blocks, AceBlock, i);

        if (block->start >= ACE_ADDRESS_RAM_MIRRORS ||
            memchr(self->read + block->start, true,
                   MIN(block->length, (guint) ACE_Z80_ADDRESSES - block->start)))
            ace_machine_code_scan(self->marks, self->read, block->start,
                                  block->start + block->length);
    }
    return true;
}

/* Machine code may index whatever data it can come by. */
static void
serve_exposed_rows(Search *self)
{
    const AceDictionary *dictionary = self->dictionary;
    AceMarks *marks = self->marks;

    for (guint i = dictionary->first_user_word; marks->runs_code && i < dictionary->words->len;
         i++) {
        const AceWord *word = ace_dictionary_word(dictionary, i);

        if (marks->rows[i] && ace_word_holds_data(word) &&
            ace_marks_has(marks, word, ACE_MARK_EXPOSED) &&
            !ace_marks_has(marks, word, ACE_MARK_CALLED)) {
            ace_rows_keep(marks, word);
            ace_marks_assume(marks, (AceAssumption){ACE_ASSUMES_CODE, word, NULL, 0});
        }
    }
}

static void
serve_unseen_code(Search *self)
{
    const AceDictionary *dictionary = self->dictionary;

    if (!self->marks->unseen_code && !(self->marks->runs_code && self->operations.loads_bytes))
        return;
    ace_marks_explain(&self->marks->limits.why_whole, "%s",
                      _("it runs machine code that is not there to be read"));
    for (guint i = dictionary->first_user_word; i < dictionary->words->len; i++) {
        const AceWord *word = ace_dictionary_word(dictionary, i);

        if (!ace_marks_in_layer(self->marks, word))
            mark_unless_run_as_tool(self, word,
                                    ACE_MARK_PINNED | ACE_MARK_RUN |
                                        (ace_word_holds_data(word) ? ACE_MARK_EXPOSED : 0));
    }
}

/* What is typed to the program may be any name. Otherwise FIND is given those that are offered. */
static void
serve_find(Search *self)
{
    const AceOperations *operations = &self->operations;
    bool typed = operations->queries.seen && operations->finds.seen;
    const AceWord *by =
        operations->interprets.seen ? operations->interprets.by : operations->finds.by;
    AceMark found = self->marks->found | (operations->interprets.seen ? ACE_MARK_RUN : 0);

    self->marks->culprit = operations->finds.by;
    if (typed || operations->interprets.seen) {
        if (by)
            ace_marks_explain(&self->marks->limits.why_whole,
                              _("“%s” looks up words by name as it runs"), by->label);
        ace_marks_explain(&self->marks->limits.why_whole, "%s",
                          _("it looks up words by name as it runs"));
        ace_marks_add_all(self->marks, ACE_MARK_HELD);
    }
    for (guint i = self->dictionary->first_user_word; found && i < self->dictionary->words->len;
         i++) {
        const AceWord *word = ace_dictionary_word(self->dictionary, i);
        bool changes =
            typed || word->kind == ACE_KIND_CONSTANT || ace_later_may_find(self->later, word);

        if (ace_marks_has(self->marks, word, ACE_MARK_HELD))
            mark_unless_run_as_tool(self, word, changes ? found : found & ACE_MARK_RUN);
    }
}

/* Native code has its addresses built in, in forms that cannot all be told. */
static void
freeze_native(Search *self)
{
    const AceDictionary *dictionary = self->dictionary;
    guint last = 0;

    for (guint i = dictionary->first_user_word; i < dictionary->words->len; i++) {
        const AceWord *word = ace_dictionary_word(dictionary, i);

        if (ace_word_is_native(word))
            last = MAX(MAX(last, word->start),
                       ace_machine_peek16(&dictionary->machine, word->code_field));
    }
    if (last == 0)
        return;
    self->marks->runs_code = true;
    ace_marks_add_span(self->marks, ACE_USER_WORDS, last, ACE_MARK_FROZEN | ACE_MARK_EXPOSED);
    ace_marks_explain(&self->marks->limits.why_threaded, "%s", _("it has native words already"));
}

static void
add_system(Search *self)
{
    const AceMachine *machine = &self->dictionary->machine;
    const GArray *blocks = self->marks->blocks;
    AceMarks *marks = self->marks;

    ace_marks_add(marks, ace_marks_owner(marks, ace_machine_peek16(machine, ACE_SYSVAR_CURRENT)),
                  ACE_MARK_HELD);
    ace_marks_add(marks, ace_marks_owner(marks, ace_machine_peek16(machine, ACE_SYSVAR_CONTEXT)),
                  ACE_MARK_HELD);
    if (ace_machine_peek16(machine, ACE_SYSVAR_EXWRCH) != 0)
        ace_targets_use_number(marks, ace_machine_peek16(machine, ACE_SYSVAR_EXWRCH), ACE_SURE,
                               ACE_USE_CALL, (AceUser){0});
    marks->unseen_code |= machine->cpu.im == 2;
    for (guint at = self->dictionary->end + ACE_STACK_GAP;
         at + 2 <= ace_machine_peek16(machine, ACE_SYSVAR_SPARE); at += 2) {
        guint16 number = ace_machine_peek16(machine, at);

        ace_points_to_add_number(self->graph, ace_points_to_untracked(self->graph), number,
                                 ACE_DOUBTFUL);
        if (ace_marks_owner(marks, number))
            ace_targets_use_number(marks, number, ACE_DOUBTFUL, ACE_USE_ESCAPE, (AceUser){0});
    }
    for (guint i = 0; blocks && i < blocks->len; i++) {
        const AceBlock *block = &g_array_index(blocks, AceBlock, i);
        guint end = block->start + block->length;

        if (block->length > 0 && end > ACE_USER_WORDS)
            ace_marks_add_span(marks, block->start, end - 1, ACE_MARK_FROZEN);
        if (end > self->dictionary->end)
            ace_marks_lower_ceiling(marks, MAX(block->start, self->dictionary->end));
    }
}

static void
add_roots(Search *self)
{
    const GPtrArray *offered = self->surroundings->offered;

    if (!offered)
        ace_marks_add_all(self->marks, ACE_MARK_HELD);
    for (guint i = 0; offered && i < offered->len; i++)
        ace_marks_add(self->marks, offered->pdata[i], ACE_MARK_HELD);
    freeze_native(self);
    add_system(self);
    ace_machine_code_use_relocations(self->marks, 0);
    add_words(self);
    for (guint i = 0; offered && !self->surroundings->trims && i < offered->len; i++)
        ace_constraints_open_word(self->builder, offered->pdata[i], true);
    ace_constraints_add_text(self->builder, ace_later_flow(self->later));
}

/* A variable that the program sets from HERE holds what an earlier run left in it. */
static void
serve_held_ceilings(const Search *self)
{
    for (guint i = self->dictionary->first_user_word; i < self->dictionary->words->len; i++) {
        self->marks->culprit = ace_dictionary_word(self->dictionary, i);
        if (!ace_points_to_has(self->graph, ace_points_to_contents(self->graph, i), ACE_FROM_HERE))
            ace_marks_lower_ceiling(self->marks, self->marks->held_ceilings[i]);
        else if (self->marks->held_ceilings[i])
            ace_marks_assume(self->marks,
                             (AceAssumption){.kind = ACE_ASSUMES_SET_FIRST,
                                             .subject = ace_dictionary_word(self->dictionary, i)});
    }
}

/* Any other anchored word is pinned only if it turns out to keep its thread. */
static void
pin_tied_anchors(const Search *self)
{
    for (guint i = self->dictionary->first_user_word; i < self->dictionary->words->len; i++) {
        const AceWord *word = ace_dictionary_word(self->dictionary, i);
        const AceWord *next = ace_marks_owner(self->marks, word->end);

        if (ace_expansion_is_anchored(self->marks->expansion, word) &&
            (ace_marks_has(self->marks, word, ACE_MARK_TIED) ||
             (next && ace_marks_has(self->marks, next, ACE_MARK_TIED))))
            ace_marks_add(self->marks, word, ACE_MARK_PINNED);
    }
}

/* Code is read before the bytes around it are scanned, as that tells more. */
static void
search(Search *self)
{
    add_roots(self);
    for (bool more = true; more;) {
        if (!ace_points_to_solve(self->graph)) {
            ace_marks_explain(&self->marks->limits.why_fixed, "%s",
                              _("it has too many addresses to follow"));
            return;
        }
        ace_machine_code_follow(self->marks, self->read);
        serve_callers(self);
        serve_find(self);
        serve_exposed_rows(self);
        serve_unseen_code(self);
        more = add_words(self) || self->marks->entries->len > 0 || serve_code(self) ||
               serve_marks(self) || ace_points_to_find_computed(self->graph);
    }
    serve_held_ceilings(self);
    ace_suspects_conclude(self->suspects);
    pin_tied_anchors(self);
    ace_rows_conclude(self->marks);
}

AcePointers *
ace_pointers_new(const AceDictionary *dictionary, const AceSurroundings *surroundings)
{
    AcePointers *pointers = g_new0(AcePointers, 1);
    AceMarks *marks = &pointers->marks;

    ace_marks_init(marks, dictionary, surroundings->blocks);
    marks->relocations = surroundings->relocations;
    marks->layer = surroundings->layer;
    ace_rows_find(marks);

    g_autoptr(AcePointsTo) graph = ace_points_to_new(marks);
    g_autoptr(AceSuspects) suspects = ace_suspects_new(marks, surroundings);
    g_autoptr(AceLater) later = ace_later_new(marks, surroundings->later);
    g_autofree guint16 *served = g_new0(guint16, dictionary->words->len);
    g_autofree bool *read = g_new0(bool, ACE_Z80_ADDRESSES);
    Search self = {dictionary,     surroundings,     marks,       graph, .suspects = suspects,
                   .later = later, .served = served, .read = read};

    self.operations = (AceOperations){.marks = marks, .graph = graph};
    self.builder = ace_constraints_new(&self.operations);
    search(&self);
    pointers->effort = ace_points_to_effort(graph);
    ace_constraints_free(self.builder);
    return pointers;
}

void
ace_pointers_free(AcePointers *pointers)
{
    ace_marks_clear(&pointers->marks);
    g_free(pointers);
}

const AceLimits *
ace_pointers_limits(const AcePointers *pointers)
{
    return &pointers->marks.limits;
}

double
ace_pointers_effort(const AcePointers *pointers)
{
    return pointers->effort;
}

const AceExpansion *
ace_pointers_expansion(const AcePointers *pointers)
{
    return pointers->marks.expansion;
}

bool
ace_pointers_reach(const AcePointers *pointers, const AceWord *word)
{
    return ace_marks_has(&pointers->marks, word, ACE_MARK_REACHED);
}

bool
ace_pointers_hold(const AcePointers *pointers, const AceWord *word)
{
    return ace_marks_has(&pointers->marks, word, ACE_MARK_HELD);
}

bool
ace_pointers_pin(const AcePointers *pointers, const AceWord *word)
{
    return ace_marks_has(&pointers->marks, word, ACE_MARK_PINNED);
}

bool
ace_pointers_may_run(const AcePointers *pointers, const AceWord *word)
{
    return ace_marks_has(&pointers->marks, word, ACE_MARK_RUN) ||
           (word->kind == ACE_KIND_ROM && pointers->marks.runs_anything);
}

bool
ace_pointers_may_change(const AcePointers *pointers, const AceWord *word)
{
    return ace_marks_has(&pointers->marks, word, ACE_MARK_CHANGED);
}

const AceWord *
ace_pointers_changer(const AcePointers *pointers, const AceWord *word)
{
    return pointers->marks.changed_by[word->index];
}

bool
ace_pointers_may_rebind(const AcePointers *pointers, const AceWord *word)
{
    return ace_marks_has(&pointers->marks, word, ACE_MARK_REBOUND);
}

bool
ace_pointers_may_overwrite(const AcePointers *pointers, const AceWord *word)
{
    return ace_marks_has(&pointers->marks, word, ACE_MARK_OVERWRITTEN);
}

bool
ace_pointers_tie(const AcePointers *pointers, const AceWord *word)
{
    return ace_marks_has(&pointers->marks, word, ACE_MARK_TIED);
}

bool
ace_pointers_cross(const AcePointers *pointers, const AceWord *word)
{
    return ace_marks_has(&pointers->marks, word, ACE_MARK_CROSSED);
}

/* If the program writes nothing above HERE, all that it can read there is the stack. */
bool
ace_pointers_see_stack(const AcePointers *pointers, const AceWord *word)
{
    return ace_marks_has(&pointers->marks, word,
                         ACE_MARK_SEES_STACK |
                             (pointers->marks.limits.writes_above ? 0 : ACE_MARK_ABOVE_HERE));
}

const GArray *
ace_pointers_assumptions(const AcePointers *pointers)
{
    return pointers->marks.assumptions;
}

bool
ace_pointers_pin_all_data(const AcePointers *pointers)
{
    return pointers->marks.data_pinned;
}

guint
ace_pointers_row(const AcePointers *pointers, const AceWord *word)
{
    const AceMarks *marks = &pointers->marks;

    return marks->data_pinned || marks->limits.leaves_rows ? 0 : marks->rows[word->index];
}

bool
ace_pointers_may_write(const AcePointers *pointers, const AceWord *word)
{
    return ace_marks_has(&pointers->marks, word, ACE_MARK_WRITTEN);
}

bool
ace_pointers_expose(const AcePointers *pointers, const AceWord *word)
{
    return ace_marks_has(&pointers->marks, word, ACE_MARK_EXPOSED | ACE_MARK_SHOWN);
}

bool
ace_pointers_name_later(const AcePointers *pointers, const AceWord *word)
{
    return ace_marks_has(&pointers->marks, word, ACE_MARK_NAMED);
}
