#include "native/link/ace-suspects.h"

#include "analysis/ace-flow.h"
#include "dictionary/ace-contract.h"
#include "dictionary/ace-layer.h"
#include "native/flow/ace-defining.h"
#include "native/flow/ace-stores.h"
#include "native/link/ace-rows.h"

#include <glib/gi18n.h>

struct AceSuspects {
    AceMarks *marks;
    bool all_offered; /* but for any layer */
    bool trims;
    bool *near; /* a number falls in its data, by index */
};

AceSuspects *
ace_suspects_new(AceMarks *marks, const AceSurroundings *surroundings)
{
    AceSuspects *self = g_new(AceSuspects, 1);

    *self = (AceSuspects){marks, !surroundings->offered || surroundings->trims, surroundings->trims,
                          g_new0(bool, marks->dictionary->words->len)};
    return self;
}

void
ace_suspects_free(AceSuspects *suspects)
{
    g_free(suspects->near);
    g_free(suspects);
}

/* Numbers */

static void
pin_if_start(AceMarks *marks, guint16 number)
{
    const AceWord *word = ace_marks_owner(marks, number - 1U);

    if (word && ace_word_holds_data(word) && number == word->parameters)
        ace_marks_add(marks, word, ACE_MARK_PINNED);
}

static void
suspect_exact(AceMarks *marks, guint16 number)
{
    if (ace_marks_spot(marks, number) == ACE_SPOT_CODE_FIELD)
        ace_marks_add(marks, ace_marks_owner(marks, number), ACE_MARK_PINNED | ACE_MARK_RUN);
    if (ace_marks_spot(marks, number) == ACE_SPOT_VALUE)
        ace_marks_add(marks, ace_marks_owner(marks, number), ACE_MARK_PINNED | ACE_MARK_CHANGED);
    pin_if_start(marks, number);
}

/* It may be only compared with an address, such as the one just past a table. A copy of the screen
 * is often reached by its distance from that. */
static void
suspect(AceSuspects *self, guint16 number)
{
    static const guint16 bases[] = {0, ACE_ADDRESS_VIDEO, ACE_ADDRESS_VIDEO_WAITING};
    const AceWord *word = ace_marks_owner(self->marks, number - 1U);

    suspect_exact(self->marks, number);
    for (guint i = 0; i < G_N_ELEMENTS(bases); i++) {
        pin_if_start(self->marks, bases[i] + number);
        pin_if_start(self->marks, bases[i] - number);
    }
    if (word && ace_word_holds_data(word) && number >= word->code_field)
        self->near[word->index] = true;
    if (ace_marks_spot(self->marks, number) ==
        ACE_SPOT_DATA) /* such as ALLOT adds after a thread */
        self->near[ace_marks_owner(self->marks, number)->index] = true;
}

/* Threads */

static bool
starts_cell(const AceMarks *marks, const AceWord *word, guint address)
{
    AceSpot spot = ace_marks_spot(marks, address);

    return ace_marks_owner(marks, address) == word &&
           (spot == ACE_SPOT_CELL || spot == ACE_SPOT_OPERAND);
}

/* Returns false if the compiler would not have made @cell. */
static bool
check_cell(AceSuspects *self, const AceWord *word, const AceCell *cell)
{
    AceMarks *marks = self->marks;
    guint target = ace_cell_target(marks->dictionary, cell);
    const AceWord *stored = ace_stores_find_at(marks->dictionary, cell->address);
    AceUser user = {.word = word};

    if (stored)
        ace_marks_add(marks, stored, ACE_MARK_HELD);
    else if (cell->end - cell->operand == 2 && (cell->value == ACE_CELL_NUMBER || cell->word) &&
             !ace_marks_object_has(marks, cell->operand, ACE_OBJECT_PLAIN))
        suspect(self, ace_machine_peek16(&marks->dictionary->machine, cell->operand));
    if (target != 0 && !starts_cell(marks, word, target)) {
        ace_marks_add(marks, ace_marks_owner(marks, target), ACE_MARK_FROZEN | ACE_MARK_EXPOSED);
        return false;
    }
    if (cell->value == ACE_CELL_TO_CODE)
        ace_targets_use_number(marks, cell->end, ACE_SURE, ACE_USE_CALL, user);
    else if (!cell->word && !cell->maker)
        ace_targets_use_number(marks, cell->value, ACE_DOUBTFUL, ACE_USE_RUN, user);
    return cell->word || cell->maker;
}

static void
check_thread(AceSuspects *self, const AceWord *word)
{
    AceMarks *marks = self->marks;
    const GArray *cells = marks->cells[word->index];
    bool sound = true;
    guint16 last = 0;

    for (guint i = 0; i < cells->len && last != ACE_CELL_TO_CODE; i++) {
        sound &= check_cell(self, word, &g_array_index(cells, AceCell, i));
        last = g_array_index(cells, AceCell, i).value;
    }
    if (sound && last != ACE_CELL_END) /* it runs on into the next */
        ace_marks_add(marks, ace_marks_owner(marks, word->end), ACE_MARK_FROZEN | ACE_MARK_EXPOSED);
    if (!sound || last != ACE_CELL_END)
        ace_marks_add(marks, word, ACE_MARK_FROZEN | ACE_MARK_EXPOSED);
}

/* Words */

static bool
runs_code(const AceDictionary *dictionary, const AceWord *word)
{
    g_autoptr(AceFlow) later =
        word->definer ? ace_defining_read_flow(dictionary, word->definer, ACE_PART_LATER) : NULL;

    return word->definer ? !later : word->kind == ACE_KIND_CODE && !ace_word_is_native(word);
}

/* Room that is allotted holds what the layer's interpreter had on the stack. Such a number counts
 * only if the program is seen to use it. */
static bool
may_be_left_over(const AceSuspects *self, const AceWord *holder, guint16 number)
{
    const AceWord *word = self->trims ? ace_marks_owner(self->marks, number) : NULL;

    return word && (ace_marks_in_layer(self->marks, word) || word->kind == ACE_KIND_DEFINER ||
                    word == holder);
}

/* The layer's DOES> compiles the address of what follows it as a number. The layer's search is
 * machine code that gives out any word. */
static void
check_layer(AceMarks *marks, const AceWord *word)
{
    guint halves = ace_defining_count_does(marks->dictionary, word, NULL);

    if (halves > 0)
        ace_marks_add(marks, word, ACE_MARK_PINNED);
    if (halves > 1)
        ace_marks_explain(&marks->limits.why_fixed, _("“%s” has more than one DOES>"), word->label);
    if (ace_layer_is_word(word, "(SEARCH)"))
        ace_marks_explain(&marks->limits.why_fixed, "%s",
                          _("it looks up words by name as it runs"));
}

void
ace_suspects_add_word(AceSuspects *suspects, const AceWord *word)
{
    AceMarks *marks = suspects->marks;
    const AceDictionary *dictionary = marks->dictionary;
    const AceMachine *machine = &dictionary->machine;
    guint size = word->end - word->parameters;

    marks->culprit = word;
    check_layer(marks, word);
    if (ace_word_is_threaded(word)) {
        check_thread(suspects, word);
    } else if (runs_code(dictionary, word)) {
        guint16 code = ace_machine_peek16(machine, word->code_field);

        ace_marks_add(marks, word, ACE_MARK_EXPOSED);
        g_array_append_val(marks->entries, code);
    } else if (size == 0 && word->kind == ACE_KIND_CREATE && word->end < dictionary->end) {
        /* It marks one end of the words beside it. */
        ace_rows_keep(marks, word);
    } else if (suspects->all_offered && ace_word_holds_data(word)) {
        for (guint at = word->parameters; at + 2 <= word->end; at += 2) {
            if (!ace_marks_object_has(marks, at, ACE_OBJECT_PLAIN) &&
                !may_be_left_over(suspects, word, ace_machine_peek16(machine, at)))
                suspect_exact(marks, ace_machine_peek16(machine, at));
        }
    }
    if (word->kind == ACE_KIND_CONSTANT || word->kind == ACE_KIND_VARIABLE ||
        (size == 2 && ace_word_holds_data(word)))
        suspect(suspects, ace_machine_peek16(machine, word->parameters));
    if (size == 0 && word->end == dictionary->end)
        ace_marks_extend_last(marks);
}

/* Code that the program writes is made for the place that it is written to. */
void
ace_suspects_conclude(AceSuspects *suspects)
{
    AceMarks *marks = suspects->marks;

    marks->culprit = NULL;
    for (guint i = marks->dictionary->first_user_word; i < marks->dictionary->words->len; i++) {
        const AceWord *word = ace_dictionary_word(marks->dictionary, i);

        if ((suspects->near[i] && ace_marks_has(marks, word, ACE_MARK_REACHED)) ||
            (ace_marks_has(marks, word, ACE_MARK_CALLED) &&
             ace_marks_has(marks, word, ACE_MARK_WRITTEN)))
            ace_marks_add(marks, word,
                          ACE_MARK_PINNED | (word->kind == ACE_KIND_COLON ? ACE_MARK_CHANGED : 0));
    }
}
