#include "native/flow/ace-defining.h"

#include "dictionary/ace-contract.h"
#include "dictionary/ace-instruction.h"
#include "dictionary/ace-layer.h"

static bool
uses(const AceWord *word, bool (*test)(const AceWord *word))
{
    for (guint i = 0; word->uses && i < word->uses->len; i++) {
        if (test(word->uses->pdata[i]))
            return true;
    }
    return false;
}

static bool
is_header(const AceWord *word)
{
    return ace_layer_is_word(word, "(HEADER)");
}

static bool
is_does(const AceWord *word)
{
    return ace_layer_is_word(word, "(DOES)");
}

/* As CREATE and VARIABLE do. */
static bool
starts_word(const AceWord *word)
{
    return is_header(word) || (ace_layer_has(word) && uses(word, is_header));
}

static bool
calls_starter(const AceWord *word)
{
    return word->kind == ACE_KIND_DEFINER ||
           (word->kind == ACE_KIND_COLON && (starts_word(word) || uses(word, starts_word)));
}

bool
ace_defining_makes_word(const AceWord *word)
{
    return word->kind == ACE_KIND_COLON &&
           (calls_starter(word) || (uses(word, is_does) && uses(word, calls_starter)));
}

guint
ace_defining_count_does(const AceDictionary *dictionary, const AceWord *word, AceCell *hinge)
{
    g_autoptr(GArray) cells = uses(word, is_does) ? ace_thread_read(dictionary, word) : NULL;
    guint count = 0;

    for (guint i = 1; cells && i < cells->len; i++) {
        const AceCell *cell = &g_array_index(cells, AceCell, i);

        if (cell->value != ACE_CELL_DOES || !is_does(cell[-1].word))
            continue;
        count++;
        if (hinge)
            *hinge = *cell;
    }
    return count + (count > 0 && word->kind != ACE_KIND_COLON);
}

void
ace_defining_adopt_children(AceDictionary *dictionary)
{
    for (guint i = dictionary->first_user_word; i < dictionary->words->len; i++) {
        AceWord *word = dictionary->words->pdata[i];
        guint16 code = ace_machine_peek16(&dictionary->machine, word->code_field);
        const AceWord *owner = ace_dictionary_word_at(dictionary, code);
        AceCell hinge = {0};

        if (word->kind == ACE_KIND_CODE && owner &&
            ace_defining_count_does(dictionary, owner, &hinge) == 1 &&
            code == hinge.end - ACE_CALL_SIZE) {
            word->kind = ACE_KIND_CHILD;
            word->definer = owner;
        }
    }
}

AceFlow *
ace_defining_read_flow(const AceDictionary *dictionary, const AceWord *word, AcePart part)
{
    AceCell hinge = {0};

    if (ace_defining_count_does(dictionary, word, &hinge) != 1)
        return ace_flow_read(dictionary, word, part);

    g_autoptr(AceFlow) whole = ace_flow_read(dictionary, word, ACE_PART_OWN);
    guint middle = ace_flow_find(whole, hinge.address);
    guint first = part == ACE_PART_OWN ? 0 : middle + 1;
    guint end = part == ACE_PART_OWN ? middle + 1 : whole->steps->len - 1;
    AceFlow *flow = ace_flow_new(part);

    flow->word = word;
    ace_flow_step(whole, middle)->op = ACE_OP_EXIT;
    for (guint i = first; i < end; i++) {
        AceStep step = *ace_flow_step(whole, i);

        step.target -= ace_op_jumps(step.op) ? first : 0;
        step.joins = step.heads_loop = false;
        g_array_append_val(flow->steps, step);
    }
    ace_flow_finish(flow);
    return flow;
}
