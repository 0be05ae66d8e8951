#include "analysis/ace-aliases.h"

#include "dictionary/ace-contract.h"

#define STACK_BYTES 256 /* of the stack, that a plain number is taken to be able to reach */
#define FIELD_BYTES 4   /* that a word in AceWrites.stores_at may write, as 2! does */

/* Addresses */

static bool
overlaps(guint address, guint size, guint start, guint end)
{
    return address + size > start && address < end;
}

static guint
stack_end(const AceAliases *aliases)
{
    return aliases->here + ACE_STACK_GAP + STACK_BYTES;
}

static guint8
find_sources(const AceAliases *aliases, guint16 number)
{
    if (overlaps(number, 1, ACE_SYSVARS, ACE_USER_WORDS))
        return ACE_TAINT_POINTER;
    return overlaps(number, 1, aliases->here, stack_end(aliases)) ||
                   overlaps(ace_unmirror(number), 1, ACE_SYSVAR_STKBOT, ACE_SYSVAR_SPARE + 2)
               ? ACE_TAINT_NUMBER
               : 0;
}

static guint8 *
find_marks(const AceAliases *aliases, guint address)
{
    const AceWord *word =
        address >= ACE_USER_WORDS ? ace_dictionary_word_at(aliases->dictionary, address) : NULL;

    return word ? &aliases->marks[word->index] : NULL;
}

/* The sources of what is fetched from @address. */
static guint8
find_held(const AceAliases *aliases, guint address)
{
    if (overlaps(address, 2, ACE_SYSVAR_CURRENT, ACE_SYSVAR_SPARE + 2) ||
        overlaps(address, 2, ACE_SYSVAR_RAMTOP, ACE_SYSVAR_RAMTOP + 2))
        return ACE_TAINT_POINTER;
    if (overlaps(address, 2, aliases->here, stack_end(aliases)))
        return ACE_TAINT_NUMBER;
    if (!aliases->marked || address < ACE_ROM_SIZE)
        return 0;

    const guint8 *marks = find_marks(aliases, address);
    return marks ? *marks : aliases->outside_marks;
}

/* Marks */

static void
mark(AceAliases *aliases, guint8 *marks, guint8 sources)
{
    if (aliases->settled || !(sources & ~*marks))
        return;
    *marks |= sources;
    aliases->marked = aliases->changed = true;
}

/* The children of a definer share the thread that reads them. */
static void
mark_address(AceAliases *aliases, guint address, guint8 sources)
{
    guint8 *marks = sources ? find_marks(aliases, address) : NULL;
    const AceWord *word =
        marks ? ace_dictionary_word(aliases->dictionary, marks - aliases->marks) : NULL;

    mark(aliases, marks ? marks : &aliases->outside_marks, sources);
    if (word && word->definer)
        mark(aliases, &aliases->marks[word->definer->index], sources);
}

void
ace_aliases_mark_all(AceAliases *aliases)
{
    mark(aliases, &aliases->outside_marks, ACE_TAINT_POINTER);
    for (guint i = 0; i < aliases->dictionary->words->len; i++)
        mark(aliases, &aliases->marks[i], ACE_TAINT_POINTER);
}

AceAliases *
ace_aliases_new(const AceDictionary *dictionary)
{
    const AceMachine *machine = &dictionary->machine;
    AceAliases *aliases = g_new(AceAliases, 1);

    *aliases = (AceAliases){dictionary, ace_machine_peek16(machine, ACE_SYSVAR_STKBOT),
                            .marks = g_new0(guint8, dictionary->words->len)};
    for (guint i = dictionary->first_user_word; i < dictionary->words->len; i++) {
        const AceWord *word = ace_dictionary_word(dictionary, i);
        bool is_data = word->kind == ACE_KIND_VARIABLE || word->kind == ACE_KIND_CONSTANT ||
                       word->kind == ACE_KIND_CREATE || word->kind == ACE_KIND_CHILD;

        /* It may be no address at all, so it is not taken for a pointer. */
        if (is_data && word->end >= word->parameters + 2U &&
            find_sources(aliases, ace_machine_peek16(machine, word->parameters)))
            mark_address(aliases, word->parameters, ACE_TAINT_NUMBER);
    }
    return aliases;
}

void
ace_aliases_free(AceAliases *aliases)
{
    g_free(aliases->marks);
    g_free(aliases);
}

AceTaint
ace_aliases_of_data(const AceAliases *aliases, const AceWord *word)
{
    return (AceTaint){.holds = word ? aliases->marks[word->index] : 0};
}

/* Numbers */

void
ace_aliases_taint_numbers(const AceAliases *aliases, AceWrites *own, AceValue *values, int count)
{
    for (int i = 0; i < MIN(count, ACE_FOLLOWED_CELLS); i++) {
        if (values[i].kind != ACE_VALUE_NUMBER)
            continue;

        guint address = ace_unmirror(values[i].number);
        values[i].taint = (AceTaint){.is = find_sources(aliases, values[i].number),
                                     .holds = find_held(aliases, address)};
        if (address < aliases->here)
            own->number_below = MAX(own->number_below, address);
        else
            own->room_above = MAX(own->room_above, ACE_Z80_ADDRESSES - address);
    }
}

bool
ace_aliases_agree(const AceAliases *aliases, const AceAliases *earlier, const AceWrites *writes)
{
    guint start = MIN(aliases->here, earlier->here);
    guint end = MAX(stack_end(aliases), stack_end(earlier));

    return !aliases->marked && !earlier->marked && writes->number_below + 1U < start &&
           (guint) ACE_Z80_ADDRESSES - writes->room_above >= MIN(end, ACE_Z80_ADDRESSES);
}

/* Stores */

static AceDoubt
store_anywhere(AceWrites *own, AceTaint address)
{
    ace_taint_join(&own->stores_near,
                   (AceTaint){.inputs = address.inputs, .fetched = address.fetched});
    return address.is ? ACE_DOUBT_ALIAS : ACE_DOUBT_NONE;
}

/* The input that @size bytes at @address are a field of, or -1. */
static int
find_record(AceValue address, guint size)
{
    return address.tie_kind == ACE_TIE_COPY && address.offset + size <= FIELD_BYTES
               ? ace_value_find_input(address)
               : -1;
}

static AceDoubt
store_at(const AceAliases *aliases, AceWrites *own, AceValue address, guint size)
{
    guint number = ace_unmirror(address.number);

    if (address.kind == ACE_VALUE_NUMBER) {
        if (overlaps(number, size, ACE_SYSVAR_STKBOT, ACE_SYSVAR_STKBOT + 2) ||
            overlaps(number, size, ACE_SYSVAR_SPARE, ACE_SYSVAR_SPARE + 2))
            return ACE_DOUBT_POINTER;
        return overlaps(number, size, aliases->here + ACE_STACK_GAP, stack_end(aliases))
                   ? ACE_DOUBT_ALIAS
                   : ACE_DOUBT_NONE;
    }
    if (address.kind == ACE_VALUE_HERE && (gint16) address.number + (int) size <= ACE_STACK_GAP)
        return ACE_DOUBT_NONE;
    if (address.taint.is || find_record(address, size) < 0)
        return store_anywhere(own, address.taint);
    own->stores_at |= 1U << find_record(address, size);
    return ACE_DOUBT_NONE;
}

/* A value with @sources is stored at @address. A mere number is not reason enough to mark all
 * memory. What is stored by HERE is fetched by HERE, and is tainted by that. */
static AceDoubt
leave_at(AceAliases *aliases, AceWrites *own, AceValue address, guint8 sources)
{
    guint number = ace_unmirror(address.number);
    bool is_pointer = sources & ACE_TAINT_POINTER;

    if (address.kind == ACE_VALUE_NUMBER && overlaps(number, 1, ACE_SYSVARS, ACE_USER_WORDS))
        /* The ROM prints and edits through these. */
        return is_pointer && overlaps(number, 1, ACE_SYSVAR_RAMTOP + 2, ACE_SYSVAR_STATIN)
                   ? ACE_DOUBT_ALIAS
                   : ACE_DOUBT_NONE;
    if (address.kind == ACE_VALUE_NUMBER)
        mark_address(aliases, number, sources);
    else if (is_pointer && find_record(address, 1) >= 0)
        own->leaves_pointer_at |= 1U << find_record(address, 1);
    else if (is_pointer && address.kind != ACE_VALUE_HERE)
        ace_aliases_mark_all(aliases);
    return ACE_DOUBT_NONE;
}

static void
note_stored_inputs(AceWrites *own, AceTaint value)
{
    ace_taint_join(&own->stored, (AceTaint){.inputs = value.inputs, .fetched = value.fetched});
}

AceDoubt
ace_aliases_store(AceAliases *aliases, AceWrites *own, const AceStacks *stacks, guint size)
{
    AceTaint value = stacks->top[1].taint;
    AceDoubt doubt = store_at(aliases, own, stacks->top[0], size);

    note_stored_inputs(own, value);
    return doubt ? doubt : leave_at(aliases, own, stacks->top[0], value.is | value.holds);
}

AceDoubt
ace_aliases_call(AceAliases *aliases, AceWrites *own, const AceStacks *stacks,
                 const AceWrites *writes)
{
    AceDoubt doubt = store_anywhere(own, ace_stacks_resolve(stacks, writes->stores_near));
    AceTaint stored = ace_stacks_resolve(stacks, writes->stored);

    for (guint i = 0; (writes->stores_at | writes->leaves_pointer_at) >> i && !doubt; i++) {
        if (writes->stores_at >> i & 1)
            doubt = store_at(aliases, own, stacks->top[i], FIELD_BYTES);
        if (!doubt && writes->leaves_pointer_at >> i & 1)
            doubt = leave_at(aliases, own, stacks->top[i], ACE_TAINT_POINTER);
    }
    note_stored_inputs(own, stored);
    if (!doubt && (stored.is | stored.holds) & ACE_TAINT_POINTER)
        ace_aliases_mark_all(aliases);
    own->number_below = MAX(own->number_below, writes->number_below);
    own->room_above = MAX(own->room_above, writes->room_above);
    return doubt;
}
