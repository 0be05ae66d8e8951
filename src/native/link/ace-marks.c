#include "native/link/ace-marks.h"

#include "dictionary/ace-contract.h"
#include "dictionary/ace-thread.h"

bool
ace_word_holds_data(const AceWord *word)
{
    return word->kind == ACE_KIND_CREATE || word->kind == ACE_KIND_VARIABLE ||
           word->kind == ACE_KIND_CHILD || word->kind == ACE_KIND_CODE;
}

static void
add_need(GPtrArray *needs, const AceWord *word)
{
    if (word && word->start >= ACE_USER_WORDS)
        g_ptr_array_add(needs, (gpointer) word);
}

void
ace_word_list_needs(const AceDictionary *dictionary, const AceWord *word, bool with_thread,
                    GPtrArray *needs)
{
    const AceMachine *machine = &dictionary->machine;

    add_need(needs, word->vocabulary);
    add_need(needs, ace_dictionary_word_at(dictionary, ace_word_hinge(dictionary, word)));
    add_need(needs,
             ace_dictionary_word_at(dictionary, ace_machine_peek16(machine, word->code_field)));
    if (with_thread) {
        g_autoptr(GArray) cells = ace_thread_read(dictionary, word);

        for (guint i = 0; i < cells->len; i++)
            add_need(needs, g_array_index(cells, AceCell, i).word);
    }
}

static void
find_spots(AceMarks *marks, const AceWord *word)
{
    const GArray *cells = marks->cells[word->index];
    guint data = word->parameters;

    marks->spots[word->code_field] = ACE_SPOT_CODE_FIELD;
    for (guint i = 0; i < cells->len; i++) {
        const AceCell *cell = &g_array_index(cells, AceCell, i);

        marks->spots[cell->address] = i == 0 ? ACE_SPOT_OPERAND : ACE_SPOT_CELL;
        if (cell->end > cell->operand)
            marks->spots[cell->operand] =
                cell->value == ACE_CELL_NUMBER || cell->word ? ACE_SPOT_OPERAND : ACE_SPOT_CELL;
        data = cell->end;
    }
    if (ace_marks_owner(marks, ace_word_hinge(marks->dictionary, word)) == word)
        marks->spots[ace_word_hinge(marks->dictionary, word)] = ACE_SPOT_CODE_FIELD;
    if (word->kind == ACE_KIND_CONSTANT && data + 2 <= word->end) {
        marks->spots[data] = ACE_SPOT_VALUE;
        data += 2;
    }
    memset(marks->spots + data, ACE_SPOT_DATA, word->end - data);
}

void
ace_marks_init(AceMarks *marks, const AceDictionary *dictionary, const GArray *blocks)
{
    guint16 ramtop = ace_machine_peek16(&dictionary->machine, ACE_SYSVAR_RAMTOP);

    *marks = (AceMarks){
        .dictionary = dictionary,
        .expansion = ace_expansion_new(dictionary),
        .marks = g_new0(guint16, dictionary->words->len),
        .spots = g_new0(guint8, dictionary->end),
        .cells = g_new0(GArray *, dictionary->words->len),
        .rows = g_new0(guint16, dictionary->words->len + 1),
        .blocks = blocks,
        .for_callers = g_new0(guint16, dictionary->words->len),
        .held_ceilings = g_new0(guint16, dictionary->words->len),
        .changed_by = g_new0(const AceWord *, dictionary->words->len),
        .entries = g_array_new(FALSE, FALSE, sizeof(guint16)),
        .assumptions = g_array_new(FALSE, FALSE, sizeof(AceAssumption)),
        .assumed = g_hash_table_new(NULL, NULL),
        .limits.ceiling =
            MIN((guint16) (ramtop - 1) + 1U, ace_machine_ram_end(&dictionary->machine)),
    };
    for (guint i = 0; i + 1 < dictionary->first_user_word; i++)
        marks->spots[ace_dictionary_word(dictionary, i)->code_field] = ACE_SPOT_CODE_FIELD;
    for (guint i = dictionary->first_user_word; i < dictionary->words->len; i++) {
        marks->cells[i] = ace_thread_read(dictionary, ace_dictionary_word(dictionary, i));
        find_spots(marks, ace_dictionary_word(dictionary, i));
    }
}

void
ace_marks_clear(AceMarks *marks)
{
    for (guint i = marks->dictionary->first_user_word; i < marks->dictionary->words->len; i++)
        g_array_unref(marks->cells[i]);
    ace_expansion_free(marks->expansion);
    g_array_unref(marks->entries);
    g_array_unref(marks->assumptions);
    g_hash_table_unref(marks->assumed);
    g_free(marks->rows);
    g_free(marks->changed_by);
    g_free(marks->held_ceilings);
    g_free(marks->for_callers);
    g_free(marks->cells);
    g_free(marks->marks);
    g_free(marks->spots);
    g_free(marks->limits.why_fixed);
    g_free(marks->limits.why_threaded);
    g_free(marks->limits.why_whole);
}

bool
ace_marks_has(const AceMarks *marks, const AceWord *word, AceMark mark)
{
    return (marks->marks[word->index] & mark) != 0;
}

void
ace_marks_add(AceMarks *marks, const AceWord *word, AceMark mark)
{
    if (!word || word->start < ACE_USER_WORDS)
        return;
    if (mark & ACE_MARK_CHANGED && marks->culprit &&
        (!marks->changed_by[word->index] ||
         marks->culprit->index < marks->changed_by[word->index]->index))
        marks->changed_by[word->index] = marks->culprit;
    marks->marks[word->index] |=
        mark | ACE_MARK_REACHED | (mark & (ACE_MARK_PINNED | ACE_MARK_RUN) ? ACE_MARK_HELD : 0);
}

void
ace_marks_add_span(AceMarks *marks, guint first, guint last, AceMark mark)
{
    const AceDictionary *dictionary = marks->dictionary;
    const AceWord *lowest = ace_marks_owner(marks, MAX(MIN(first, last), ACE_USER_WORDS));

    for (guint i = lowest ? lowest->index : G_MAXUINT; i < dictionary->words->len; i++) {
        const AceWord *word = ace_dictionary_word(dictionary, i);

        if (word->start > MAX(first, last))
            break;
        ace_marks_add(marks, word, mark);
    }
}

void
ace_marks_add_all(AceMarks *marks, AceMark mark)
{
    for (guint i = marks->dictionary->first_user_word; i < marks->dictionary->words->len; i++) {
        const AceWord *word = ace_dictionary_word(marks->dictionary, i);

        if (!(mark & ACE_MARK_PINNED && ace_marks_in_layer(marks, word)))
            ace_marks_add(marks, word, mark);
    }
}

bool
ace_marks_in_layer(const AceMarks *marks, const AceWord *word)
{
    return marks->layer && marks->layer[word->index];
}

const AceWord *
ace_marks_owner(const AceMarks *marks, guint address)
{
    return address < ACE_USER_WORDS || address >= marks->dictionary->end
               ? NULL
               : ace_dictionary_word_at(marks->dictionary, address);
}

AceSpot
ace_marks_spot(const AceMarks *marks, guint address)
{
    return address < marks->dictionary->end ? marks->spots[address] : ACE_SPOT_NONE;
}

bool
ace_marks_object_has(const AceMarks *marks, guint16 address, AceObjectFlags flags)
{
    return marks->relocations && marks->relocations->flags[address] & flags;
}

const AceBlock *
ace_marks_block(const AceMarks *marks, guint address)
{
    for (guint i = 0; marks->blocks && i < marks->blocks->len; i++) {
        const AceBlock *block = &g_array_index(marks->blocks, AceBlock, i);

        if (address >= block->start && address - block->start < block->length)
            return block;
    }
    return NULL;
}

void
ace_marks_extend_last(AceMarks *marks)
{
    if (!marks->limits.extends_last)
        marks->limits.extended_by = marks->culprit;
    marks->limits.extends_last = true;
}

void
ace_marks_fix_end(AceMarks *marks)
{
    ace_marks_add(marks, ace_marks_owner(marks, marks->dictionary->end - 1), ACE_MARK_FROZEN);
    ace_marks_extend_last(marks);
}

void
ace_marks_assume(AceMarks *marks, AceAssumption assumption)
{
    guint subject = assumption.subject ? assumption.subject->index : 0;
    guint user = assumption.user ? assumption.user->index : 0;

    if (g_hash_table_add(
            marks->assumed,
            GUINT_TO_POINTER((assumption.kind << ACE_INDEX_BITS | subject) << ACE_INDEX_BITS |
                             user)))
        g_array_append_val(marks->assumptions, assumption);
}

void
ace_marks_lower_ceiling(AceMarks *marks, guint address)
{
    if (address < marks->dictionary->end || address >= marks->limits.ceiling)
        return;
    marks->limits.ceiling = address;
    marks->limits.crowded_by = marks->culprit;
}

void
ace_marks_explain(char **sentence, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    if (!*sentence)
        *sentence = g_strdup_vprintf(format, arguments);
    va_end(arguments);
}
