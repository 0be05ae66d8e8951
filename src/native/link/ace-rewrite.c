#include "native/link/ace-rewrite.h"

#include "dictionary/ace-contract.h"
#include "dictionary/ace-thread.h"
#include "native/flow/ace-stores.h"

/* From a word's name length */
#define LENGTH_FIELD (-4)
#define LINK_FIELD (-2)

#define VOCABULARY_LINK 3 /* from its parameter field */
#define NAME_OFFSET (-2)  /* from a hinge */

typedef struct {
    AceMachine *machine;
    const AceLayout *layout;
    const AceDictionary *dictionary;
    const AceMachine *old;
} Rewrite;

/* Follows a chain past the words that are left out. Each has the next link at @step from where the
 * last one led. */
static guint16
map_chain(const Rewrite *self, guint16 address, int step)
{
    for (guint i = 0; i < self->dictionary->words->len && address >= ACE_USER_WORDS; i++) {
        const AceWord *word = ace_dictionary_word_at(self->dictionary, address);

        if (!word || self->layout->places[word->index].kept)
            break;
        address = ace_machine_peek16(self->old, address + step);
    }
    return ace_layout_map(self->layout, address);
}

/* Each of these is given the address that a cell used to have. */

static void
mend(const Rewrite *self, guint16 cell)
{
    ace_machine_poke16(self->machine, ace_layout_map(self->layout, cell),
                       ace_layout_map(self->layout, ace_machine_peek16(self->old, cell)));
}

static void
mend_chain(const Rewrite *self, guint16 cell, int step)
{
    ace_machine_poke16(self->machine, ace_layout_map(self->layout, cell),
                       map_chain(self, ace_machine_peek16(self->old, cell), step));
}

static void
mend_parameters(const Rewrite *self, const AceWord *word)
{
    g_autoptr(GArray) cells = ace_thread_read(self->dictionary, word);
    guint cut = self->layout->places[word->index].cut;

    if (ace_word_hinge(self->dictionary, word))
        mend(self, word->parameters);
    if (word->kind == ACE_KIND_VOCABULARY) {
        mend_chain(self, word->parameters, LINK_FIELD);
        mend_chain(self, word->parameters + VOCABULARY_LINK, 0);
    }
    for (guint i = 0; i < cells->len; i++) {
        const AceCell *cell = &g_array_index(cells, AceCell, i);

        if (cell->address - (word->parameters + ACE_CUT_START) < cut)
            continue;
        if (cell->word)
            mend(self, cell->address);
        else if (ace_stores_find_at(self->dictionary, cell->address))
            mend(self, cell->operand);
    }
}

/* The later half has an offset back to the name, for LIST. */
static void
close_cut(const Rewrite *self, const AceWord *word, guint cut)
{
    guint rest = word->parameters + ACE_CUT_START + cut;
    guint16 offset = ace_word_hinge(self->dictionary, word) + NAME_OFFSET;

    memcpy(self->machine->memory + ace_layout_map(self->layout, rest), self->old->memory + rest,
           word->end - rest);
    ace_machine_poke16(self->machine, ace_layout_map(self->layout, offset),
                       ace_machine_peek16(self->old, offset) + cut);
}

/* An address may lie just past its word, so it moves as that word does. */
static void
relocate(const Rewrite *self, const AceRelocation *relocation)
{
    const AcePlace *places = self->layout->places;
    const AceWord *target = ace_dictionary_word(self->dictionary, relocation->target);

    if (!ace_relocation_is_anchor(relocation) && places[target->index].kept &&
        (relocation->holder == 0 || places[relocation->holder].kept))
        ace_machine_poke16(self->machine, ace_layout_map(self->layout, relocation->cell),
                           relocation->address - target->start + places[target->index].start);
}

static void
mend_numbers(const Rewrite *self, const AceWord *word)
{
    guint cut = self->layout->places[word->index].cut;

    for (guint i = 0; i < self->layout->mends->len; i++) {
        AceMend mend = g_array_index(self->layout->mends, AceMend, i);

        if (mend.cell >= word->parameters && mend.cell < word->end &&
            (guint) (mend.cell - (word->parameters + ACE_CUT_START)) >= cut)
            ace_machine_poke16(self->machine, ace_layout_map(self->layout, mend.cell), mend.value);
    }
}

static void
move_word(const Rewrite *self, const AceWord *word, GBytes *code)
{
    const AcePlace *place = &self->layout->places[word->index];
    guint8 *memory = self->machine->memory;

    memcpy(memory + place->start, self->old->memory + word->start,
           (code ? word->parameters + place->data_size : word->end) - word->start - place->cut);
    if (place->cut > 0)
        close_cut(self, word, place->cut);
    mend_chain(self, word->address + LINK_FIELD, LINK_FIELD);
    if (code) {
        memcpy(memory + place->code, g_bytes_get_data(code, NULL), g_bytes_get_size(code));
        ace_machine_poke16(self->machine, ace_layout_map(self->layout, word->code_field),
                           place->code);
    } else {
        mend_numbers(self, word);
        mend(self, word->code_field);
        mend_parameters(self, word);
    }
}

/* It joins FORTH, among the words on either side of it. */
static void
add_filler(const Rewrite *self, guint start)
{
    AceMachine *machine = self->machine;
    guint16 address = start + ACE_FILLER_HEADER - 3;
    guint16 link = ACE_FORTH_NEWEST;

    while (ace_machine_peek16(machine, link) > address)
        link = ace_machine_peek16(machine, link) + LINK_FIELD;
    ace_machine_poke(machine, start, ace_layout_name_filler(self->dictionary) | ACE_INVERSE);
    ace_machine_poke16(machine, address + LINK_FIELD, ace_machine_peek16(machine, link));
    ace_machine_poke(machine, address, 1);
    ace_machine_poke16(machine, address + 1, ACE_DO_CREATE);
    ace_machine_poke16(machine, link, address);
}

/* Fills in the length at @field, now that the next word is known to be at @start, and moves on to
 * that word's own. */
static void
end_word(const Rewrite *self, guint *field, guint start, guint name_length)
{
    ace_machine_poke16(self->machine, *field, start - *field);
    *field = start + name_length;
}

/* A gap counts as part of the word before it. The last word's length is left open if it was. */
static void
set_lengths(const Rewrite *self)
{
    const AceLayout *layout = self->layout;
    guint field = ACE_FORTH_WORD + LENGTH_FIELD;
    const guint *filler = (const guint *) layout->fillers->data;
    guint fillers_left = layout->fillers->len;

    for (guint i = self->dictionary->first_user_word; i < self->dictionary->words->len; i++) {
        const AcePlace *place = &layout->places[i];

        for (; place->kept && fillers_left > 0 && *filler < place->start; fillers_left--)
            end_word(self, &field, *filler++, 1);
        if (place->kept)
            end_word(self, &field, place->start,
                     strlen(ace_dictionary_word(self->dictionary, i)->name));
    }
    if (fillers_left > 0)
        end_word(self, &field, *filler, 1);

    bool open = ace_machine_peek16(self->old, ACE_SYSVAR_DICT) != 0;
    ace_machine_poke16(self->machine, field, open ? 0 : layout->end - field);
    ace_machine_poke16(self->machine, ACE_SYSVAR_DICT, open ? field : 0);
}

void
ace_rewrite(AceMachine *machine, const AceLayout *layout, const AceRelocations *relocations,
            GBytes *const *code)
{
    const AceDictionary *dictionary = layout->dictionary;
    const Rewrite self = {machine, layout, dictionary, &dictionary->machine};
    guint stack = ace_machine_peek16(self.old, ACE_SYSVAR_SPARE) - dictionary->end;

    memset(machine->memory + ACE_USER_WORDS, 0,
           MAX(layout->end, dictionary->end) + stack - ACE_USER_WORDS);
    for (guint i = dictionary->first_user_word; i < dictionary->words->len; i++) {
        if (layout->places[i].kept)
            move_word(&self, ace_dictionary_word(dictionary, i), code[i]);
    }
    for (guint i = 0; i < relocations->all->len; i++)
        relocate(&self, ace_relocation_at(relocations, i));
    mend_chain(&self, ACE_FORTH_NEWEST, LINK_FIELD);
    mend_chain(&self, ACE_SYSVAR_VOCLNK, 0);
    mend(&self, ACE_SYSVAR_CURRENT);
    mend(&self, ACE_SYSVAR_CONTEXT);
    for (guint i = 0; i < layout->fillers->len; i++)
        add_filler(&self, g_array_index(layout->fillers, guint, i));
    set_lengths(&self);
    memcpy(machine->memory + layout->end, self.old->memory + dictionary->end, stack);
    ace_machine_poke16(machine, ACE_SYSVAR_STKBOT, layout->end);
    ace_machine_poke16(machine, ACE_SYSVAR_SPARE, layout->end + stack);
}
