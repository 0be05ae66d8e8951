#include "native/link/ace-targets.h"

#include "dictionary/ace-contract.h"
#include "native/link/ace-rows.h"

#include <glib/gi18n.h>

#define CALLERS_CELLS 8 /* that may be on the stack, beyond which free memory is taken to start */

static const char *
user_label(AceUser user)
{
    return user.word ? user.word->label : "…";
}

static void
note_walk(AceMarks *marks, AceUser user)
{
    if (!marks->limits.why_fixed)
        marks->limits.fixed_by = user.word;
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
touch(AceMarks *marks, const AceWord *word, AceProvenance at, AceUse use, AceUser user)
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
    if ((use == ACE_USE_WRITE || use == ACE_USE_LOAD || use == ACE_USE_ESCAPE) &&
        (!user.word || ace_word_is_threaded(user.word)))
        mark |= ACE_MARK_OVERWRITTEN;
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
    const AceWord *word = ace_marks_owner(marks, at.address);

    /* No program aims into the layer's code, but ALLOT leaves such addresses from the stack, and a
     * biased one may fall there. */
    if ((at.certainty != ACE_SURE || at.indexed) && ace_marks_in_layer(marks, word) &&
        (ace_marks_spot(marks, at.address) == ACE_SPOT_CODE_FIELD
             ? is_access(use)
             : word->kind == ACE_KIND_CODE || ace_marks_spot(marks, at.address) != ACE_SPOT_DATA))
        return false;
    switch (at.certainty == ACE_SURE ? ACE_SPOT_VALUE : ace_marks_spot(marks, at.address)) {
    case ACE_SPOT_NONE: return false;

    case ACE_SPOT_OPERAND: return !loose || (use == ACE_USE_WRITE && !at.indexed);
    case ACE_SPOT_CELL: return !loose && use != ACE_USE_ESCAPE && !at.indexed;
    default: return true;
    }
}

static void
assume(AceMarks *marks, AceAssumptionKind kind, const AceWord *subject, AceUser user)
{
    ace_marks_assume(marks, (AceAssumption){kind, subject, user.word, user.cell});
}

static void
add_to_kind(AceMarks *marks, AceKind kind, AceMark mark)
{
    for (guint i = marks->dictionary->first_user_word; i < marks->dictionary->words->len; i++) {
        const AceWord *word = ace_dictionary_word(marks->dictionary, i);

        if (word->kind == kind && !ace_marks_in_layer(marks, word))
            ace_marks_add(marks, word, mark);
    }
}

/* An index starts in @word, which may be NULL, and may carry the address on into others. */
static void
follow_index(AceMarks *marks, const AceWord *word, AceProvenance at, AceUser user)
{
    if (!at.indexed || at.extent == ACE_EXTENT_WORD)
        return;
    if (at.extent == ACE_EXTENT_DATA) {
        ace_rows_pin_all(marks);
        assume(marks, ACE_ASSUMES_DATA, NULL, user);
    } else if (word && ace_rows_has_data(marks, word)) {
        ace_rows_keep(marks, word);
        if (at.certainty < (word->end - word->parameters == 2 ? ACE_DOUBTFUL : ACE_LOOSE))
            assume(marks, ACE_ASSUMES_ROW, word, user);
    }
}

/* Constants, and words that are run, are sometimes stepped through as a table is. */
static void
follow_index_from_code(AceMarks *marks, const AceWord *word, AceProvenance at, AceUse use)
{
    if (!at.indexed || at.extent == ACE_EXTENT_WORD || at.certainty != ACE_SURE)
        return;
    if (use == ACE_USE_RUN && ace_marks_spot(marks, at.address) == ACE_SPOT_CODE_FIELD)
        ace_marks_add_all(marks, ACE_MARK_PINNED | ACE_MARK_RUN);
    else if (word->kind == ACE_KIND_CONSTANT)
        add_to_kind(marks, ACE_KIND_CONSTANT,
                    ACE_MARK_PINNED | (use == ACE_USE_WRITE ? ACE_MARK_CHANGED : 0));
}

/* Threads keep the whole stack in memory, and native code does not. */
static void
see_stack(AceMarks *marks, AceUser user)
{
    ace_marks_add(marks, user.holder, ACE_MARK_SEES_STACK);
}

/* From HERE. */
static int
find_stack_end(AceUser user)
{
    return ACE_STACK_GAP + 2 * MAX(user.depth, CALLERS_CELLS);
}

static void
run_rom_word(AceMarks *marks, AceProvenance at)
{
    const AceWord *word = ace_dictionary_word_at(marks->dictionary, at.address);

    if (word && word->kind == ACE_KIND_ROM && word->code_field == at.address)
        marks->marks[word->index] |=
            ACE_MARK_RUN | (at.certainty < ACE_LOOSE ? ACE_MARK_REACHED : 0);
}

static void
use_outside(AceMarks *marks, AceProvenance at, AceUse use, AceUser user)
{
    guint end = marks->dictionary->end;

    if (use == ACE_USE_RUN)
        run_rom_word(marks, at);
    if (at.address < ACE_ROM_SIZE)
        return;
    if (use == ACE_USE_CALL && at.certainty == ACE_SURE && !at.indexed)
        enter_code(marks, at.address);
    else if (use == ACE_USE_CALL || use == ACE_USE_RUN)
        marks->unseen_code |= at.certainty < ACE_LOOSE && !ace_marks_block(marks, at.address) &&
                              !ace_machine_is_rom(&marks->dictionary->machine, at.address);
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
    if (!is_access(use) || at.certainty >= ACE_LOOSE)
        return;
    if (at.certainty == ACE_SURE && !at.word && at.address - end < (guint) find_stack_end(user)) {
        ace_marks_fix_end(marks);
        see_stack(marks, user);
    }
    if (at.certainty == ACE_SURE && (guint16) (at.address - ACE_SYSVAR_SPARE) < 2)
        see_stack(marks, user);
    if (at.indexed && at.extent == ACE_EXTENT_ROW)
        assume(marks, at.address >= end ? ACE_ASSUMES_ABOVE : ACE_ASSUMES_SCREEN, NULL, user);
}

/* The characters cannot be read, so an index that starts there to read must lead elsewhere. */
bool
ace_targets_reads_nothing(const AceMarks *marks, AceProvenance at)
{
    return at.from == ACE_FROM_NUMBER && at.indexed && at.extent == ACE_EXTENT_ROW &&
           at.certainty == ACE_SURE && at.address >= ACE_ADDRESS_CHARACTERS &&
           at.address < ACE_ADDRESS_RAM_MIRRORS &&
           !ace_machine_is_rom(&marks->dictionary->machine, at.address);
}

static void
use_number(AceMarks *marks, AceProvenance at, AceUse use, AceUser user)
{
    at.address = ace_unmirror(at.address);

    const AceWord *word = ace_marks_owner(marks, at.address);
    bool sure = at.certainty == ACE_SURE;

    if (sure && at.indexed && is_access(use) && at.address >= ACE_DICTIONARY &&
        at.address <= ACE_USER_WORDS)
        note_walk(marks, user);
    if (!word) {
        use_outside(marks, at, use, user);
    } else if (is_likely(marks, at, use)) {
        ace_marks_add(marks, word, ACE_MARK_PINNED);
        if (at.certainty < ACE_FAINT ||
            (at.address < word->parameters ? !is_access(use) : !ace_word_holds_data(word)))
            touch(marks, word, at, use, user);
        follow_index_from_code(marks, word, at, use);
    }
    if (is_access(use))
        follow_index(marks, word, at, user);
}

void
ace_targets_use_number(AceMarks *marks, guint16 number, AceCertainty certainty, AceUse use,
                       AceUser user)
{
    marks->culprit = user.word ? user.word : marks->culprit;
    use_number(marks, (AceProvenance){.address = number, .certainty = certainty}, use, user);
}

/* Addresses that move */

static void
use_word(AceMarks *marks, AceProvenance at, AceUse use, AceUser user)
{
    const AceWord *word = ace_dictionary_word(marks->dictionary, at.word);
    bool inside = at.address >= word->code_field && at.address < word->end;

    if (use != ACE_USE_ESCAPE && use != ACE_USE_JUMP)
        follow_index(marks, word, at, user);
    if (inside || at.indexed || at.address == word->parameters) {
        touch(marks, word, at, use, user);
    } else if (use == ACE_USE_ESCAPE) {
        ace_marks_add(marks, word, ACE_MARK_EXPOSED);
    } else {
        const AceWord *other = ace_marks_owner(marks, at.address);

        if (other && at.certainty == ACE_SURE)
            ace_rows_cross(marks, word, other);
        ace_marks_add_span(marks, word->start, at.address, ACE_MARK_PINNED);
        at.word = 0;
        use_number(marks, at, use, user);
    }
}

/* An operand that is data stays in its word, even if that becomes native. An index that reads it is
 * taken to stay in it. */
static void
use_operand(AceMarks *marks, const AceWord *word, AceProvenance at, AceUse use)
{
    bool in_data = ace_expansion_is_data(marks->expansion, at.address);

    if (use == ACE_USE_READ &&
        (in_data || at.indexed || ace_expansion_data_size(marks->expansion, word) == 0))
        return;
    if (in_data && use == ACE_USE_ESCAPE)
        ace_marks_add(marks, word, ACE_MARK_EXPOSED);
    else if (in_data && use == ACE_USE_WRITE && !at.indexed)
        ace_marks_add(marks, word, ACE_MARK_WRITTEN);
    else
        touch(marks, word, at, use == ACE_USE_JUMP ? ACE_USE_READ : use, (AceUser){0});
}

/* Whether @at belongs to a word that is yet to be made, and not to the last that there is. */
static bool
is_of_new_word(AceProvenance at, AceUser user)
{
    return at.compiled || ace_user_makes_words(user);
}

static void
use_here(AceMarks *marks, AceProvenance at, AceUse use, AceUser user)
{
    guint end = marks->dictionary->end;
    gint16 offset = (gint16) at.address;
    bool may_start_low = at.indexed && (at.certainty == ACE_SURE || offset > 0);

    if (is_access(use) && !user.compiles && !at.word &&
        (may_start_low || offset >= ACE_STACK_GAP - 1)) {
        if (offset < find_stack_end(user))
            see_stack(marks, user);
        else
            assume(marks, ACE_ASSUMES_FREE, NULL, user);
        ace_marks_add(marks, user.holder, ACE_MARK_ABOVE_HERE);
    }
    if (at.certainty != ACE_SURE)
        return;
    if (use == ACE_USE_CALL)
        marks->unseen_code = true;
    marks->limits.writes_above |= offset >= 0 && use == ACE_USE_WRITE && !is_of_new_word(at, user);
    if (offset >= 0 && is_access(use) && !user.compiles && !at.word)
        marks->limits.used_above = MAX(marks->limits.used_above, offset + 2U);
    if (offset < 0 && !is_of_new_word(at, user) && use != ACE_USE_ESCAPE) {
        ace_marks_fix_end(marks);
        ace_marks_add_span(marks, (guint16) (end + offset), end - 1, ACE_MARK_FROZEN);
    }
}

static void
use_anything(AceMarks *marks, AceUse use, AceUser user)
{
    ace_marks_explain(&marks->limits.why_whole,
                      _("“%s” works out an address that may be in any word"), user_label(user));
    ace_marks_add_all(marks, ACE_MARK_PINNED | (use == ACE_USE_RUN ? ACE_MARK_RUN : 0));
    marks->data_pinned = true;
    marks->unseen_code |= use == ACE_USE_CALL;
    marks->runs_anything |= use == ACE_USE_RUN;
    if (use == ACE_USE_WRITE)
        add_to_kind(marks, ACE_KIND_CONSTANT, ACE_MARK_CHANGED);
    if (is_access(use))
        assume(marks, ACE_ASSUMES_DATA, NULL, user);
}

void
ace_targets_use(AceMarks *marks, AceProvenance provenance, AceUse use, AceUser user)
{
    const AceWord *word = ace_dictionary_word(marks->dictionary, provenance.word);

    marks->culprit = user.word;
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
    case ACE_FROM_OPERAND: use_operand(marks, word, provenance, use); break;
    case ACE_FROM_FIND:
        marks->found |= is_access(use) || use == ACE_USE_JUMP ? ACE_MARK_CHANGED : ACE_MARK_RUN;
        if (use == ACE_USE_WRITE && (provenance.indexed || (gint16) provenance.address < 2))
            marks->found |= ACE_MARK_REBOUND;
        break;
    case ACE_FROM_HERE: use_here(marks, provenance, use, user); break;
    case ACE_FROM_ROM_WORDS:
        for (guint at = word->parameters; use == ACE_USE_RUN && at + 2 <= word->end; at++) {
            provenance.address = ace_machine_peek16(&marks->dictionary->machine, at);
            run_rom_word(marks, provenance);
        }
        break;
    case ACE_FROM_COMPUTED:
        if (provenance.certainty == ACE_SURE)
            use_anything(marks, use, user);
        break;
    case ACE_FROM_RETURN: /* the cells after a call are data, or are stepped over */
        if (is_access(use) || use == ACE_USE_CALL)
            marks->for_callers[word->index] |= ACE_MARK_FROZEN | ACE_MARK_EXPOSED;
        else if (provenance.shifted || provenance.indexed)
            marks->for_callers[word->index] |= ACE_MARK_CHANGED;
        break;
    case ACE_FROM_ELSEWHERE:
        marks->unseen_code |= use == ACE_USE_CALL && provenance.certainty == ACE_SURE;
        if (provenance.word)
            see_stack(marks, user);
        if (provenance.indexed && is_access(use))
            assume(marks, ACE_ASSUMES_SCREEN, NULL, user);
        break;
    case ACE_FROM_NEWEST:
        if (!is_of_new_word(provenance, user) && use != ACE_USE_ESCAPE)
            ace_marks_fix_end(marks);
        break;
    case ACE_FROM_LINK:
        if (!is_of_new_word(provenance, user) && use != ACE_USE_ESCAPE)
            note_walk(marks, user);
        break;
    default: break;
    }
}
