#include "native/link/ace-rows.h"

void
ace_rows_find(AceMarks *marks)
{
    const AceDictionary *dictionary = marks->dictionary;
    guint16 *rows = marks->rows;
    guint last = 0; /* the latest data, if only constants have followed it */

    for (guint i = dictionary->first_user_word; i < dictionary->words->len; i++) {
        const AceWord *word = ace_dictionary_word(dictionary, i);

        if (word->kind == ACE_KIND_CONSTANT)
            continue;
        if (word->kind == ACE_KIND_CODE || !ace_word_holds_data(word)) {
            last = 0;
            continue;
        }
        for (guint n = last ? last + 1 : i; n <= i; n++)
            rows[n] = last ? rows[last] : i;
        last = i;
    }
}

void
ace_rows_keep(AceMarks *marks, const AceWord *word)
{
    guint first = marks->rows[word->index];

    if (first == 0 || marks->rows[first + 1] != first || marks->marks[first + 1] & ACE_MARK_TIED)
        return;
    for (guint i = first; marks->rows[i] == first; i++)
        ace_marks_add(marks, ace_dictionary_word(marks->dictionary, i),
                      ACE_MARK_HELD | (i > first ? ACE_MARK_TIED : 0));
}

static bool
share_row(const AceMarks *marks, const AceWord *one, const AceWord *other)
{
    return marks->rows[one->index] != 0 && marks->rows[one->index] == marks->rows[other->index];
}

void
ace_rows_keep_distance(AceMarks *marks, const AceWord *one, const AceWord *other)
{
    if (one == other)
        return;
    marks->limits.leaves_rows |= !share_row(marks, one, other);
    if (share_row(marks, one, other))
        ace_rows_keep(marks, one);
    else
        ace_marks_add_span(marks, one->start, other->start, ACE_MARK_PINNED);
}

void
ace_rows_cross(AceMarks *marks, const AceWord *one, const AceWord *other)
{
    marks->limits.leaves_rows |= one != other && !share_row(marks, one, other);
    for (guint i = MIN(one->index, other->index); i < MAX(one->index, other->index); i++)
        marks->marks[i + 1] |= ACE_MARK_CROSSED;
}

bool
ace_rows_has_data(const AceMarks *marks, const AceWord *word)
{
    return ace_word_holds_data(word) || ace_marks_spot(marks, word->end - 1) == ACE_SPOT_DATA;
}

bool
ace_rows_is_private(const AceMarks *marks, const AceWord *word)
{
    return ace_marks_in_layer(marks, word) && !ace_word_is_threaded(word);
}

void
ace_rows_pin_all(AceMarks *marks)
{
    const AceDictionary *dictionary = marks->dictionary;

    for (guint i = dictionary->first_user_word; !marks->data_pinned && i < dictionary->words->len;
         i++) {
        const AceWord *word = ace_dictionary_word(dictionary, i);

        if ((marks->rows[i] != 0 || ace_rows_has_data(marks, word)) &&
            !ace_rows_is_private(marks, word))
            ace_marks_add(marks, word, ACE_MARK_PINNED);
    }
    marks->data_pinned = true;
}

void
ace_rows_conclude(AceMarks *marks)
{
    guint16 *all = marks->marks;
    guint first = marks->dictionary->first_user_word;

    for (guint i = first + 1; i < marks->dictionary->words->len; i++) {
        bool has_sign_change = ace_dictionary_word(marks->dictionary, i - 1)->start <= G_MAXINT16 &&
                               ace_dictionary_word(marks->dictionary, i)->end > G_MAXINT16;

        if (all[i] & ACE_MARK_TIED && (all[i - 1] & ACE_MARK_PINNED || has_sign_change))
            all[i] |= ACE_MARK_PINNED;
    }
    for (guint i = marks->dictionary->words->len; i-- > first + 1;)
        all[i - 1] |= all[i] & ACE_MARK_TIED ? all[i] & ACE_MARK_PINNED : 0;
}
