/* The method is delta debugging, with the points-to analysis as the test, so it needs no list of
 * the ways in which a word can do harm. Every word that the start does not call is set aside. They
 * are then taken back, a half at a time, wherever that costs the others little.
 *
 * Two things hold of every choice that is tried, so the search may stop anywhere. No word that may
 * run calls a tool. And the analysis finds no way to run one by its address. */
#include "native/ace-tools.h"

#include "dictionary/ace-contract.h"
#include "dictionary/ace-thread.h"
#include "dictionary/ace-uses.h"
#include "native/ace-plan.h"

#define LEAST_HARM 3     /* a word that patches one or two others is doing what it is for */
#define MOST_EFFORT .4   /* of all the trials: see ace_pointers_effort() */
#define TRIAL_EFFORT .01 /* the least that one counts for */

typedef struct {
    bool *tools; /* by index */
    AcePointers *pointers;
    guint blocked; /* words */
} Trial;

typedef struct {
    const AceDictionary *dictionary;
    AceSurroundings surroundings;
    GPtrArray *calls; /* by index: the user's words that run when it is named */
    guint colons;     /* how many colon words there are */
    Trial best;
    guint *harm;
    double effort;
} Search;

static const AceWord *
word_at(const Search *self, guint index)
{
    return ace_dictionary_word(self->dictionary, index);
}

static void
trial_clear(Trial *trial)
{
    g_clear_pointer(&trial->tools, g_free);
    g_clear_pointer(&trial->pointers, ace_pointers_free);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Trial, trial_clear)

/* Calls */

/* The children of a definer may run though the definer does not, so what is called after DOES> or
 * RUNS> goes in @always. */
static void
read_calls(Search *self, const AceWord *word, GPtrArray *always)
{
    g_autoptr(GArray) cells = ace_thread_read(self->dictionary, word);
    GPtrArray *calls = self->calls->pdata[word->index];

    for (guint i = 0; i < cells->len; i++) {
        const AceCell *cell = &g_array_index(cells, AceCell, i);

        if (cell->value == ACE_CELL_DOES || cell->value == ACE_CELL_RUNS)
            calls = always;
        else if (cell->word && cell->word->kind != ACE_KIND_ROM &&
                 cell->value == cell->word->code_field)
            g_ptr_array_add(calls, (gpointer) cell->word);
    }
}

static bool *
copy_tools(const Search *self, const bool *tools)
{
    return g_memdup2(tools, self->dictionary->words->len * sizeof *tools);
}

/* Takes @word out of @tools, with all that it calls. Gives how many there were. */
static guint
take_back(const Search *self, bool *tools, const AceWord *word)
{
    g_autoptr(GPtrArray) waiting = g_ptr_array_new();
    guint count = 0;

    for (g_ptr_array_add(waiting, (gpointer) word); waiting->len > 0;) {
        const AceWord *next = g_ptr_array_steal_index(waiting, waiting->len - 1);

        if (tools[next->index])
            g_ptr_array_extend(waiting, self->calls->pdata[next->index], NULL, NULL);
        count += tools[next->index];
        tools[next->index] = false;
    }
    return count;
}

static void
take_back_all(const Search *self, bool *tools, const GPtrArray *words)
{
    for (guint i = 0; i < words->len; i++)
        take_back(self, tools, words->pdata[i]);
}

/* By calls of the words in @tools alone. */
static bool
leads_to(const Search *self, const bool *tools, const AceWord *word, const AceWord *other)
{
    g_autofree bool *without = copy_tools(self, tools);

    take_back(self, without, word);
    return !without[other->index];
}

/* Whether @word calls enough of @tools to rival a program of @size words. */
static bool
is_program(const Search *self, const bool *tools, const AceWord *word, guint size)
{
    g_autofree bool *without = copy_tools(self, tools);
    guint own = take_back(self, without, word);

    return own >= LEAST_HARM && 2 * own > size;
}

/* With no start named, the program is the likeliest word, any word that calls that, and any other
 * that has over half as many words to itself. If none is likely, any may be. */
static const AceWord *
guess_start(const Search *self, bool *tools)
{
    const AceWord *start = ace_dictionary_guess_start(self->dictionary, NULL);
    g_autofree bool *all = copy_tools(self, tools);
    guint size = start ? take_back(self, tools, start) : 0;

    for (guint i = self->dictionary->words->len; i-- > 0;) {
        if (!start || leads_to(self, all, word_at(self, i), start) ||
            is_program(self, tools, word_at(self, i), size))
            take_back(self, tools, word_at(self, i));
    }
    return start;
}

/* Trials */

/* A guess at how many of @count words, whose threads have @bytes, would find no room for code. */
static guint
count_crowded(const Search *self, const AceLimits *limits, guint count, guint bytes)
{
    guint room = limits->ceiling - self->dictionary->end;

    room -= MIN(room, ACE_AMPLE_STACK_ROOM);
    return limits->crowded_by && room < bytes ? count - count * room / bytes : 0;
}

/* Of the colon words, those that @pointers leave no hope for. Code cannot follow the last word if
 * that grows, nor its own word if that may be forgotten; so a word must then be able to move. */
static guint
count_blocked(const Search *self, const AcePointers *pointers)
{
    const AceLimits *limits = ace_pointers_limits(pointers);
    guint length = self->dictionary->words->len;
    guint hopeful = 0;
    guint bytes = 0;

    if (limits->why_fixed || limits->why_threaded)
        return self->colons;
    for (guint i = length; i-- > self->dictionary->first_user_word;) {
        const AceWord *word = word_at(self, i);

        if (ace_pointers_pin(pointers, word) &&
            (limits->forgets || (limits->extends_last && i == length - 1)))
            break;
        if (word->kind == ACE_KIND_COLON && !ace_pointers_may_change(pointers, word)) {
            hopeful++;
            bytes += word->end - word->parameters;
        }
    }
    return self->colons - hopeful + count_crowded(self, limits, hopeful, bytes);
}

/* Analyses the program without the tools of @trial, less those that prove to be run. */
static void
run_trial(Search *self, Trial *trial)
{
    self->surroundings.tools = trial->tools;
    for (bool settled = false; !settled;) {
        g_clear_pointer(&trial->pointers, ace_pointers_free);
        trial->pointers = ace_pointers_new(self->dictionary, &self->surroundings);
        self->effort += MAX(ace_pointers_effort(trial->pointers), TRIAL_EFFORT);
        settled = true;
        for (guint i = 0; i < self->dictionary->words->len; i++) {
            if (trial->tools[i] && (ace_pointers_may_run(trial->pointers, word_at(self, i)) ||
                                    self->effort > 2 * MOST_EFFORT)) {
                take_back(self, trial->tools, word_at(self, i));
                settled = false;
            }
        }
    }
    trial->blocked = count_blocked(self, trial->pointers);
}

/* By how many the words that are @blocked exceed the @other count, or 0 if that does not matter. */
static guint
find_harm(const Search *self, guint blocked, guint other)
{
    guint more = blocked - MIN(blocked, other);

    return more >= LEAST_HARM || blocked == self->colons ? more : 0;
}

/* The harm of a known tool that @word leads to, or 0. */
static guint
find_inherited_harm(const Search *self, const AceWord *word)
{
    g_autofree bool *without = copy_tools(self, self->best.tools);
    guint harm = 0;

    take_back(self, without, word);
    for (guint i = 0; i < self->dictionary->words->len; i++)
        harm = MAX(harm, self->best.tools[i] && !without[i] ? self->harm[i] : 0);
    return harm;
}

/* Takes back the tools from @first up to @end, unless they do harm. Returns false if it has yet to
 * be found which of them do. */
static bool
try_range(Search *self, guint first, guint end)
{
    g_auto(Trial) trial = {.tools = copy_tools(self, self->best.tools)};
    guint count = 0;
    guint last = 0;

    for (guint i = first; i < end; i++) {
        if (!self->best.tools[i] || (self->harm[i] = find_inherited_harm(self, word_at(self, i))))
            continue;
        take_back(self, trial.tools, word_at(self, last = i));
        count++;
    }
    if (count == 0)
        return true;
    run_trial(self, &trial);

    guint harm = find_harm(self, trial.blocked, self->best.blocked);
    if (harm == 0) {
        trial_clear(&self->best);
        self->best = trial;
        trial = (Trial){0};
    } else if (count == 1) {
        self->harm[last] = harm;
    }
    return harm == 0 || count == 1;
}

/* The oldest go first, so that a word is judged before those that call it. */
static void
take_back_harmless(Search *self)
{
    guint length = self->dictionary->words->len;
    guint first = self->dictionary->first_user_word;

    for (guint span = (length - first + 1) / 2; first < length && self->effort < MOST_EFFORT;) {
        if (try_range(self, first, MIN(first + span, length))) {
            first += span;
            span = span > 1 ? span : length;
        } else {
            span = MIN(span, length - first + 1) / 2;
        }
    }
}

static bool
may_be_tool(const AceWord *word)
{
    return ace_word_is_threaded(word) || word->kind == ACE_KIND_CODE;
}

/* Sets aside all that the start does not call. Gives the start, if that had to be guessed. */
static const AceWord *
set_all_aside(Search *self, const GPtrArray *starts, const GPtrArray *wanted)
{
    const AceDictionary *dictionary = self->dictionary;
    g_autoptr(GPtrArray) always = g_ptr_array_new();
    bool *tools = self->best.tools = g_new0(bool, dictionary->words->len);
    bool has_start = false;

    for (guint i = 0; i < dictionary->words->len; i++) {
        g_ptr_array_add(self->calls, g_ptr_array_new());
        tools[i] = i >= dictionary->first_user_word && may_be_tool(word_at(self, i));
        if (tools[i])
            read_calls(self, word_at(self, i), always);
    }
    for (guint i = 0; i < starts->len; i++) {
        const AceWord *start = starts->pdata[i];

        has_start |= tools[start->index] || start->kind == ACE_KIND_CHILD;
    }

    const AceWord *guess = has_start ? NULL : guess_start(self, tools);
    take_back_all(self, tools, starts);
    take_back_all(self, tools, wanted);
    take_back_all(self, tools, always);
    return guess;
}

/* A tool that there was no time to judge is given the harm that they all do together. */
static AceTools *
conclude(Search *self, const AceWord *guess, guint harm)
{
    AceTools tools = {self->harm, guess};
    bool any = false;

    for (guint i = 0; i < self->dictionary->words->len; i++) {
        any |= self->best.tools[i];
        tools.harm[i] = !self->best.tools[i] ? 0 : tools.harm[i] ? tools.harm[i] : harm;
    }
    if (!any)
        return NULL;
    self->harm = NULL;
    return g_memdup2(&tools, sizeof tools);
}

AceTools *
ace_tools_find(const AceDictionary *dictionary, const AceSurroundings *surroundings,
               const GPtrArray *starts, const GPtrArray *wanted, AcePointers **pointers)
{
    g_autoptr(GPtrArray) calls = g_ptr_array_new_with_free_func((GDestroyNotify) g_ptr_array_unref);
    Search self = {dictionary, *surroundings, .calls = calls};
    AceTools *tools = NULL;

    for (guint i = dictionary->first_user_word; i < dictionary->words->len; i++)
        self.colons += word_at(&self, i)->kind == ACE_KIND_COLON;

    guint blocked = count_blocked(&self, *pointers);
    if (find_harm(&self, blocked, 0) == 0)
        return NULL;

    const AceWord *guess = set_all_aside(&self, starts, wanted);
    run_trial(&self, &self.best);

    guint harm = find_harm(&self, blocked, self.best.blocked);
    self.harm = g_new0(guint, dictionary->words->len);
    if (harm > 0) {
        take_back_harmless(&self);
        tools = conclude(&self, guess, harm);
    }
    if (tools) {
        ace_pointers_free(*pointers);
        *pointers = g_steal_pointer(&self.best.pointers);
    }
    trial_clear(&self.best);
    g_free(self.harm);
    return tools;
}

void
ace_tools_free(AceTools *tools)
{
    g_free(tools->harm);
    g_free(tools);
}
