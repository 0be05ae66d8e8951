#include "native/link/ace-targets.h"

#include "dictionary/ace-contract.h"

#include <glib/gi18n.h>

#define LONGEST_BIAS 256 /* by which a table's address may be lowered, to save a subtraction */

const char *
ace_user_label(AceUser user)
{
    return user.word ? user.word->label : "…";
}

guint16
ace_targets_unmirror(guint16 address)
{
    return address >= ACE_ADDRESS_RAM_MIRRORS && address < ACE_ADDRESS_RAM
               ? ACE_ADDRESS_RAM + address % ACE_BLOCK_SIZE
               : address;
}

static void
note_walk(AceMarks *marks, AceUser user)
{
    if (user.word)
        ace_marks_explain(&marks->limits.why_fixed, _("“%s” walks through the dictionary"),
                          user.word->label);
    ace_marks_explain(&marks->limits.why_fixed, "%s",
                      _("it reaches into the links of the dictionary"));
}

static void
enter_code(AceMarks *marks, guint16 address)
{
    g_array_append_val(marks->entries, address);
}

static bool
is_access(AceUse use)
{
    return use == ACE_USE_READ || use == ACE_USE_WRITE || use == ACE_USE_LOAD;
}

/* What @use does to @word, which has a byte at @address, whether or not that pins it. */
static void
touch(AceMarks *marks, const AceWord *word, AceProvenance at, AceUse use)
{
    bool in_body = at.address >= word->parameters;
    bool in_code_field = !in_body && at.address + 1 >= word->code_field;
    bool sure = at.certainty == ACE_SURE && !at.indexed;
    AceMark mark = ACE_MARK_REACHED;

    if (!is_access(use) && ace_marks_spot(marks, at.address) == ACE_SPOT_CODE_FIELD &&
        (use != ACE_USE_CALL || !sure)) {
        ace_marks_add(marks, word, ACE_MARK_RUN);
        return;
    }
    if (ace_word_holds_data(word)
            ? use == ACE_USE_WRITE && (sure ? in_code_field : at.address == word->code_field)
            : in_body || in_code_field)
        mark |= ACE_MARK_CHANGED | ACE_MARK_HELD |
                (use != ACE_USE_READ && (!in_body || (at.indexed && at.from != ACE_FROM_NUMBER))
                     ? ACE_MARK_REBOUND
                     : 0);
    if (use == ACE_USE_WRITE)
        mark |= ACE_MARK_WRITTEN;
    if (use == ACE_USE_LOAD || (use == ACE_USE_CALL && !sure))
        mark |= ACE_MARK_PINNED;
    if (use != ACE_USE_READ && use != ACE_USE_WRITE)
        mark |= ACE_MARK_EXPOSED;
    if (sure && use == ACE_USE_CALL)
        enter_code(marks, at.address);
    if (sure && use == ACE_USE_RUN) /* a code field with no header */
        enter_code(marks, ace_machine_peek16(&marks->dictionary->machine, at.address));
    ace_marks_add(marks, word, mark);
}

/* Numbers */

/* The less sure that a number is an address, the more exactly it must fall where one would. */
static bool
is_likely(const AceMarks *marks, AceProvenance at, AceUse use)
{
    bool loose = at.certainty >= ACE_LOOSE;

    switch (at.certainty == ACE_SURE ? ACE_SPOT_VALUE : ace_marks_spot(marks, at.address)) {
    case ACE_SPOT_NONE: return false;

    case ACE_SPOT_OPERAND: return !loose || (use == ACE_USE_WRITE && !at.indexed);
    case ACE_SPOT_CELL: return !loose && use != ACE_USE_ESCAPE && !at.indexed;
    default: return true;
    }
}

/* An index may carry it on into the words that follow. */
static void
follow_index(AceMarks *marks, const AceWord *word, guint16 address)
{
    const AceDictionary *dictionary = marks->dictionary;
    guint last = ace_word_holds_data(word) || ace_marks_spot(marks, address) == ACE_SPOT_DATA
                     ? (guint) address + LONGEST_BIAS
                     : dictionary->end;

    if (ace_word_holds_data(word) && address + 2U >= word->parameters &&
        address <= word->parameters + 2U) {
        if (word->end - word->parameters <= 2)
            ace_marks_pin_row(marks, word, 1);
        return;
    }
    for (guint i = word->index; i < dictionary->words->len; i++) {
        const AceWord *next = ace_dictionary_word(dictionary, i);

        if (next->parameters <= last && ace_word_holds_data(next))
            ace_marks_add(marks, next, ACE_MARK_PINNED);
    }
}

static void
use_outside(AceMarks *marks, AceProvenance at, AceUse use)
{
    guint end = marks->dictionary->end;

    if (use == ACE_USE_CALL && at.certainty == ACE_SURE && !at.indexed)
        enter_code(marks, at.address);
    else if (use == ACE_USE_CALL || use == ACE_USE_RUN)
        marks->unseen_code |= at.certainty < ACE_LOOSE && at.address >= ACE_ROM_SIZE &&
                              !ace_marks_block(marks, at.address);
    if (use == ACE_USE_RUN || use == ACE_USE_JUMP)
        marks->runs_code |= ace_marks_block(marks, at.address) != NULL;
    if (at.word && at.address >= end) {
        guint16 *held = &marks->held_ceilings[at.word];

        *held = *held ? MIN(*held, at.address) : at.address;
    } else if (at.certainty < ACE_LOOSE || use == ACE_USE_WRITE) {
        ace_marks_lower_ceiling(marks, at.address);
    }
    if (at.certainty < ACE_LOOSE && at.address >= end && at.address <= end + ACE_STACK_GAP)
        ace_marks_fix_end(marks);
}

static void
use_number(AceMarks *marks, AceProvenance at, AceUse use, AceUser user)
{
    at.address = ace_targets_unmirror(at.address);

    const AceWord *word = ace_marks_owner(marks, at.address);
    bool sure = at.certainty == ACE_SURE;

    if (sure && at.indexed && is_access(use) && at.address >= ACE_DICTIONARY &&
        at.address <= ACE_USER_WORDS)
        note_walk(marks, user);
    if (!word) {
        use_outside(marks, at, use);
    } else if (is_likely(marks, at, use)) {
        ace_marks_add(marks, word, ACE_MARK_PINNED);
        if (at.certainty < ACE_FAINT ||
            (at.address < word->parameters ? !is_access(use) : !ace_word_holds_data(word)))
            touch(marks, word, at, use);
        if (at.indexed && sure)
            follow_index(marks, word, at.address);
    }
}

void
ace_targets_use_number(AceMarks *marks, guint16 number, AceCertainty certainty, AceUse use,
                       AceUser user)
{
    use_number(marks, (AceProvenance){.address = number, .certainty = certainty}, use, user);
}

/* Addresses that move */

static void
use_word(AceMarks *marks, AceProvenance at, AceUse use, AceUser user)
{
    const AceWord *word = ace_dictionary_word(marks->dictionary, at.word);
    bool inside = at.address >= word->code_field && at.address < word->end;

    if (at.indexed && at.certainty == ACE_SURE && word->end - word->parameters <= 2 &&
        is_access(use))
        ace_marks_pin_row(marks, word, 1);
    if (inside || at.indexed || at.address == word->parameters) {
        touch(marks, word, at, use);
    } else if (use == ACE_USE_ESCAPE) {
        ace_marks_add(marks, word, ACE_MARK_EXPOSED);
    } else {
        ace_marks_add_span(marks, word->start, at.address, ACE_MARK_PINNED);
        at.word = 0;
        use_number(marks, at, use, user);
    }
}

static void
use_here(AceMarks *marks, gint16 offset, AceUse use, AceUser user)
{
    guint end = marks->dictionary->end;

    if (use == ACE_USE_CALL)
        marks->unseen_code = true;
    marks->limits.writes_above |= offset >= 0 && use == ACE_USE_WRITE && !user.compiles;
    if (offset < 0 && !user.compiles && use != ACE_USE_ESCAPE) {
        ace_marks_fix_end(marks);
        ace_marks_add_span(marks, (guint16) (end + offset), end - 1, ACE_MARK_FROZEN);
    }
}

void
ace_targets_use(AceMarks *marks, AceProvenance provenance, AceUse use, AceUser user)
{
    const AceWord *word = ace_dictionary_word(marks->dictionary, provenance.word);

    if (use == ACE_USE_SCRAMBLE) {
        if (provenance.from == ACE_FROM_WORD && provenance.certainty == ACE_SURE)
            ace_marks_add(marks, word, ACE_MARK_PINNED);
        return;
    }
    if (use == ACE_USE_CALL && (provenance.certainty != ACE_SURE || provenance.indexed ||
                                provenance.from > ACE_FROM_OPERAND))
        marks->runs_code = true;
    if (use == ACE_USE_ESCAPE || use == ACE_USE_JUMP)
        provenance.certainty = MAX(provenance.certainty, ACE_DOUBTFUL);
    switch (provenance.from) {
    case ACE_FROM_NUMBER:
        if (use != ACE_USE_ESCAPE || provenance.address < marks->dictionary->end ||
            provenance.certainty < ACE_LOOSE)
            use_number(marks, provenance, use, user);
        break;
    case ACE_FROM_WORD: use_word(marks, provenance, use, user); break;
    case ACE_FROM_OPERAND:
        if (use != ACE_USE_READ)
            touch(marks, word, provenance, use == ACE_USE_JUMP ? ACE_USE_READ : use);
        break;
    case ACE_FROM_FIND:
        marks->found |= is_access(use) || use == ACE_USE_JUMP ? ACE_MARK_CHANGED : ACE_MARK_RUN;
        if (use == ACE_USE_WRITE && (provenance.indexed || (gint16) provenance.address < 2))
            marks->found |= ACE_MARK_REBOUND;
        break;
    case ACE_FROM_HERE:
        if (provenance.certainty == ACE_SURE)
            use_here(marks, (gint16) provenance.address, use, user);
        break;
    case ACE_FROM_RETURN: /* the cells after a call are data, or are stepped over */
        if (is_access(use) || use == ACE_USE_CALL)
            marks->for_callers[word->index] |= ACE_MARK_FROZEN | ACE_MARK_EXPOSED;
        else if (provenance.shifted || provenance.indexed)
            marks->for_callers[word->index] |= ACE_MARK_CHANGED;
        break;
    case ACE_FROM_ELSEWHERE:
        marks->unseen_code |= use == ACE_USE_CALL && provenance.certainty == ACE_SURE;
        break;
    case ACE_FROM_NEWEST:
        if (!user.compiles && use != ACE_USE_ESCAPE)
            ace_marks_fix_end(marks);
        break;
    case ACE_FROM_LINK:
        if (!user.compiles && use != ACE_USE_ESCAPE)
            note_walk(marks, user);
        break;
    default: break;
    }
}
