#include "native/flow/ace-expansion.h"

#include "native/flow/ace-defining.h"
#include "native/flow/ace-returns.h"

#define LONGEST_HELPER 64  /* in steps */
#define LONGEST_FLOW 20000 /* after which nothing more is taken in */

/* A part of a word. Its body is what its callers take in. That has its short helpers taken in as
 * well, so that an address can be followed through 2DROP or WITHIN. */
typedef struct {
    AceExpanded own, body;
    bool tricky;    /* it is a RUNS> part, or it uses its caller's return stack */
    bool picks;     /* it is little more than a PICK or a ROLL of the place that it is given */
    bool relied_on; /* by some flow. It is kept in the word's own part. */
} Part;

struct AceExpansion {
    const AceDictionary *dictionary;
    const AceWord *rom_words[ACE_ROM_IDS];
    Part *parts; /* ACE_PARTS for each word */
    bool *data;  /* by address */
};

static Part *
part_of(const AceExpansion *self, const AceWord *word, AcePart part)
{
    return &self->parts[word->index * ACE_PARTS + part];
}

static void
clear_expanded(AceExpanded *expanded)
{
    g_clear_pointer(&expanded->flow, ace_flow_free);
    g_clear_pointer(&expanded->relied, g_ptr_array_unref);
    expanded->anchored = false;
}

/* What is to take the place of @step, or NULL. A later word has no body yet. */
static const AceExpanded *
find_body(const AceExpansion *self, const AceStep *step, bool helpers)
{
    const Part *callee = step->word ? part_of(self, step->word, step->part) : NULL;

    return callee && callee->body.flow && (callee->tricky || callee->picks || helpers)
               ? &callee->body
               : NULL;
}

/* Returns false if it must be done again. */
static bool
try_expanding(AceExpansion *self, const AceFlow *thread, bool helpers, AceExpanded *result)
{
    guint count = thread->steps->len - 1;
    g_autofree guint *starts = g_new(guint, count + 1);
    g_autoptr(GArray) jumps = g_array_new(FALSE, FALSE, sizeof(guint));
    AceExpanding expanding = {self->dictionary, self->rom_words, thread, result, jumps, self->data};
    bool settled = true;

    *result = (AceExpanded){ace_flow_new(thread->part), g_ptr_array_new(), false};
    result->flow->word = thread->word;

    GArray *steps = result->flow->steps;
    for (guint i = 0; i < count; i++) {
        AceStep step = *ace_flow_step(thread, i);
        const AceExpanded *body =
            steps->len < LONGEST_FLOW ? find_body(self, &step, helpers) : NULL;

        starts[i] = steps->len;

        AceSpecialised outcome = body ? ace_specialise(&expanding, i, body) : ACE_SPECIALISE_FAILED;
        settled &= outcome != ACE_SPECIALISE_AGAIN;
        if (outcome == ACE_SPECIALISED)
            continue;
        if (ace_op_jumps(step.op))
            g_array_append_val(jumps, steps->len);
        step.joins = step.heads_loop = false;
        g_array_append_val(steps, step);
    }
    starts[count] = steps->len;
    for (guint i = 0; i < jumps->len; i++) {
        AceStep *jump = ace_flow_step(result->flow, g_array_index(jumps, guint, i));

        jump->target = starts[jump->target];
    }
    ace_flow_finish(result->flow);
    return settled;
}

static void
expand(AceExpansion *self, const AceFlow *thread, bool helpers, AceExpanded *result)
{
    while (!try_expanding(self, thread, helpers, result))
        clear_expanded(result);
}

/* A RUNS> part that is still called needs the thread that it is called from. */
static bool
may_be_taken_in(const Part *part)
{
    const AceFlow *flow = part->body.flow;

    for (guint i = 0; i < flow->steps->len; i++) {
        const AceStep *step = ace_flow_step(flow, i);

        if (step->part == ACE_PART_LATER || (step->heads_loop && !part->tricky))
            return false;
    }
    return part->tricky || flow->steps->len <= LONGEST_HELPER;
}

/* As "1+ PICK" is. Its effect on the stack is known only where its caller gives the place. */
static bool
picks_given_place(const AceFlow *flow)
{
    const AceStep *first = ace_flow_step(flow, 0);

    return flow->steps->len > 2 && ace_rom_words[first->rom].adds &&
           (first[1].op == ACE_OP_PICK || first[1].op == ACE_OP_ROLL) && first[2].op == ACE_OP_EXIT;
}

static void
expand_part(AceExpansion *self, const AceWord *word, AcePart which)
{
    g_autoptr(AceFlow) thread = ace_defining_read_flow(self->dictionary, word, which);
    Part *part = part_of(self, word, which);

    if (!thread)
        return;
    expand(self, thread, false, &part->own);
    for (guint i = 0; i < part->own.relied->len; i++)
        part_of(self, part->own.relied->pdata[i], ACE_PART_OWN)->relied_on = true;
    if (word->kind != (which == ACE_PART_OWN ? ACE_KIND_COLON : ACE_KIND_COMPILER))
        return;
    part->tricky = which == ACE_PART_LATER || ace_flow_uses_callers_returns(part->own.flow);
    part->picks = picks_given_place(thread);
    if (!part->tricky && thread->steps->len > LONGEST_HELPER)
        return;

    AceExpanded body = {0};
    expand(self, thread, true, &body);
    part->body = body;
    if (!may_be_taken_in(part))
        clear_expanded(&part->body);
}

AceExpansion *
ace_expansion_new(const AceDictionary *dictionary)
{
    AceExpansion *self = g_new0(AceExpansion, 1);

    self->dictionary = dictionary;
    self->parts = g_new0(Part, dictionary->words->len * (gsize) ACE_PARTS);
    self->data = g_new0(bool, dictionary->end);
    for (guint i = 0; i < dictionary->first_user_word; i++)
        self->rom_words[ace_word_rom_id(ace_dictionary_word(dictionary, i))] =
            ace_dictionary_word(dictionary, i);
    for (guint i = dictionary->first_user_word; i < dictionary->words->len; i++) {
        for (AcePart part = ACE_PART_OWN; part < ACE_PARTS; part++)
            expand_part(self, ace_dictionary_word(dictionary, i), part);
    }
    return self;
}

void
ace_expansion_free(AceExpansion *expansion)
{
    for (guint i = 0; i < expansion->dictionary->words->len * ACE_PARTS; i++) {
        clear_expanded(&expansion->parts[i].own);
        clear_expanded(&expansion->parts[i].body);
    }
    g_free(expansion->parts);
    g_free(expansion->data);
    g_free(expansion);
}

const AceExpanded *
ace_expansion_of(const AceExpansion *expansion, const AceWord *word, AcePart part)
{
    return &part_of(expansion, word, part)->own;
}

bool
ace_expansion_takes_in(const AceExpansion *expansion, const AceWord *user, const AceWord *word)
{
    bool taken = false;

    for (AcePart part = ACE_PART_OWN; part < ACE_PARTS; part++) {
        const AceExpanded *expanded = ace_expansion_of(expansion, user, part);

        for (guint i = 0; expanded->flow && i < expanded->flow->steps->len; i++) {
            const AceStep *step = ace_flow_step(expanded->flow, i);

            if (step->word == word)
                return false;
            taken |= step->origin == word;
        }
    }
    return taken;
}

bool
ace_expansion_is_relied_on(const AceExpansion *expansion, const AceWord *word)
{
    return part_of(expansion, word, ACE_PART_OWN)->relied_on;
}

bool
ace_expansion_is_anchored(const AceExpansion *expansion, const AceWord *word)
{
    return ace_expansion_of(expansion, word, ACE_PART_OWN)->anchored ||
           ace_expansion_of(expansion, word, ACE_PART_LATER)->anchored;
}

bool
ace_expansion_is_data(const AceExpansion *expansion, guint address)
{
    return address < expansion->dictionary->end && expansion->data[address];
}

guint
ace_expansion_data_size(const AceExpansion *expansion, const AceWord *word)
{
    guint end = ace_word_is_threaded(word) ? word->end : word->parameters;

    while (end > word->parameters && !expansion->data[end - 1])
        end--;
    return end - word->parameters;
}
