#include "native/link/ace-pointers.h"

#include "dictionary/ace-contract.h"
#include "dictionary/ace-thread.h"
#include "native/link/ace-marks.h"

struct AcePointers {
    AceMarks marks;
};

static void
suspect(AceMarks *marks, guint16 number)
{
    const AceWord *word = ace_marks_owner(marks, number);

    switch (ace_marks_spot(marks, number)) {
    case ACE_SPOT_CODE_FIELD: ace_marks_add(marks, word, ACE_MARK_PINNED | ACE_MARK_RUN); break;
    case ACE_SPOT_DATA: ace_marks_add(marks, word, ACE_MARK_PINNED); break;
    case ACE_SPOT_NONE: break;
    default: ace_marks_add(marks, word, ACE_MARK_FROZEN); break;
    }
}

static void
visit(AceMarks *marks, const AceWord *word)
{
    const AceMachine *machine = &marks->dictionary->machine;
    const GArray *cells = marks->cells[word->index];
    g_autoptr(GPtrArray) needs = g_ptr_array_new();

    ace_word_list_needs(marks->dictionary, word, true, needs);
    for (guint i = 0; i < needs->len; i++)
        ace_marks_add(marks, needs->pdata[i], ACE_MARK_REACHED);
    for (guint i = 0; i < cells->len; i++) {
        const AceCell *cell = &g_array_index(cells, AceCell, i);

        if (cell->value == ACE_CELL_NUMBER || (cell->word && cell->end > cell->operand))
            suspect(marks, ace_machine_peek16(machine, cell->operand));
    }
    for (guint at = word->parameters; cells->len == 0 && at + 2 <= word->end; at++)
        suspect(marks, ace_machine_peek16(machine, at));
}

AcePointers *
ace_pointers_new(const AceDictionary *dictionary, const AceSurroundings *surroundings)
{
    AcePointers *self = g_new0(AcePointers, 1);
    AceMarks *marks = &self->marks;
    g_autofree bool *visited = g_new0(bool, dictionary->words->len);
    const char *const *later = surroundings->later;

    ace_marks_init(marks, dictionary);
    if (!surroundings->offered)
        ace_marks_add_all(marks, ACE_MARK_HELD);
    for (guint i = 0; surroundings->offered && i < surroundings->offered->len; i++)
        ace_marks_add(marks, surroundings->offered->pdata[i], ACE_MARK_HELD);
    for (guint i = 0; later && later[i]; i++)
        ace_marks_add(marks, ace_dictionary_word_named(dictionary, later[i]),
                      i > 0 && g_ascii_strcasecmp(later[i - 1], "FIND") == 0 ? ACE_MARK_FROZEN
                                                                             : ACE_MARK_HELD);
    for (bool more = true; more;) {
        more = false;
        for (guint i = dictionary->words->len; i-- > dictionary->first_user_word;) {
            if (marks->marks[i] && !visited[i]) {
                visited[i] = more = true;
                visit(marks, ace_dictionary_word(dictionary, i));
            }
        }
    }
    return self;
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
    return ace_marks_has(&pointers->marks, word, ACE_MARK_RUN);
}

bool
ace_pointers_may_change(const AcePointers *pointers, const AceWord *word)
{
    return ace_marks_has(&pointers->marks, word, ACE_MARK_CHANGED);
}
