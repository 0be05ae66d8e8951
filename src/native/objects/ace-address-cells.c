#include "native/objects/ace-address-cells.h"

#include "dictionary/ace-contract.h"
#include "dictionary/ace-thread.h"

#define LEFTOVERS 512 /* bytes beyond the top of either stack, which it may have reached */

typedef struct {
    const AceDictionary *dictionary;
    const AceMachine *spaced;
    AceAddressCells *found;
    guint spacers;
    guint first_moved; /* the address of the first word that follows one */
} Comparison;

/* The free memory goes along, so that ALLOT finds the same in both Aces. */
void
ace_address_cells_add_spacer(AceMachine *machine)
{
    guint bottom = ace_machine_peek16(machine, ACE_SYSVAR_STKBOT);
    guint top = ace_machine_peek16(machine, ACE_SYSVAR_SPARE);

    if (top < bottom || top + ACE_SPACER + LEFTOVERS >= machine->cpu.sp)
        return;
    memmove(machine->memory + bottom + ACE_SPACER, machine->memory + bottom,
            machine->cpu.sp - LEFTOVERS - ACE_SPACER - bottom);
    memset(machine->memory + bottom, 0, ACE_SPACER);
    ace_machine_poke16(machine, ACE_SYSVAR_STKBOT, bottom + ACE_SPACER);
    ace_machine_poke16(machine, ACE_SYSVAR_SPARE, top + ACE_SPACER);
}

/* The whole */

/* Returns false unless both have the same words, and a spacer parts the layer from the rest. */
static bool
find_stretches(Comparison *self)
{
    const AceDictionary *dictionary = self->dictionary;
    g_autoptr(AceDictionary) other = ace_dictionary_list(self->spaced);
    AceWordShift *words = self->found->words;

    if (other->words->len != dictionary->words->len || other->problems->len > 0)
        return false;
    for (guint i = dictionary->first_user_word; i < dictionary->words->len; i++) {
        const AceWord *word = ace_dictionary_word(dictionary, i);
        const AceWord *twin = ace_dictionary_word(other, i);
        bool is_spaced = twin->start == word->start + (self->spacers + 1) * ACE_SPACER;

        if (is_spaced && self->spacers++ == 0)
            self->first_moved = word->start;
        words[i].stretch = self->spacers;
        if (twin->start != word->start + self->spacers * ACE_SPACER ||
            self->spacers > ACE_MOST_SPACERS || !g_str_equal(word->name, twin->name) ||
            (self->spacers > 0 && !is_spaced && words[i].is_layer != words[i - 1].is_layer))
            return false;
    }
    return self->spacers > 0 && other->end == dictionary->end + self->spacers * ACE_SPACER;
}

static bool
has_same_bytes(const Comparison *self, guint start, guint end, guint shift)
{
    return start >= end || memcmp(self->dictionary->machine.memory + start,
                                  self->spaced->memory + start + shift, end - start) == 0;
}

/* An address that has been left on the stack, or outside the dictionary, would not be mended. */
static bool
has_same_surroundings(const Comparison *self)
{
    const AceMachine *machine = &self->dictionary->machine;
    guint shift = self->spacers * ACE_SPACER;
    guint top = ace_machine_peek16(machine, ACE_SYSVAR_SPARE);
    guint end = ace_machine_ram_end(machine);
    guint ramtop = MIN((guint16) (ace_machine_peek16(machine, ACE_SYSVAR_RAMTOP) - 1) + 1U, end);

    return ace_machine_peek16(self->spaced, ACE_SYSVAR_SPARE) == top + shift &&
           has_same_bytes(self, self->dictionary->end + ACE_STACK_GAP, top, shift) &&
           has_same_bytes(self, ACE_SYSVAR_EXWRCH, ACE_SYSVAR_EXWRCH + 2, 0) &&
           has_same_bytes(self, top + LEFTOVERS, ramtop - 2 * LEFTOVERS - shift, shift) &&
           has_same_bytes(self, ramtop, end, 0);
}

/* One word */

/* Where its thread, or its one cell, ends. */
static guint
find_data(const AceDictionary *dictionary, const AceWord *word)
{
    g_autoptr(GArray) cells = ace_thread_read(dictionary, word);

    if (cells->len > 0)
        return g_array_index(cells, AceCell, cells->len - 1).end;
    return word->parameters + (word->kind == ACE_KIND_CONSTANT ? 2 : 0);
}

/* The distance between two stretches changes by a spacer too. So an address that moves with the
 * layer must lie in that, while one of the user's may have any bias. */
static bool
is_address(const Comparison *self, guint16 number, guint stretch)
{
    const AceDictionary *dictionary = self->dictionary;
    const AceWordShift *words = self->found->words;
    const AceWord *owner = ace_dictionary_word_at(dictionary, number - 1U);

    if (owner && words[owner->index].stretch == stretch)
        return true;
    for (guint i = dictionary->first_user_word; i < dictionary->words->len; i++) {
        if (words[i].stretch == stretch)
            return !words[i].is_layer || number == ace_dictionary_word(dictionary, i)->start;
    }
    return false;
}

static bool
is_half(const Comparison *self, guint8 change)
{
    for (guint shift = ACE_SPACER; shift <= self->spacers * ACE_SPACER; shift += ACE_SPACER) {
        if (change == (guint8) shift || (guint8) (change - (shift >> 8)) <= 1)
            return true;
    }
    return false;
}

static void
compare_word(const Comparison *self, const AceWord *word)
{
    const AceMachine *machine = &self->dictionary->machine;
    AceWordShift *found = &self->found->words[word->index];
    guint data = find_data(self->dictionary, word);

    for (guint at = word->parameters; at < word->end; at++) {
        guint16 number = ace_machine_peek16(machine, at);
        guint16 change =
            ace_machine_peek16(self->spaced, at + found->stretch * ACE_SPACER) - number;
        AceAddressCell cell = {at, number, change / ACE_SPACER};

        if (change == 0 && number > self->first_moved && number < self->dictionary->end)
            g_array_append_val(self->found->plain, cell.cell);
        if ((guint8) change == 0)
            continue;
        if (at + 1 < word->end && change % ACE_SPACER == 0 &&
            is_address(self, number, cell.stretch)) {
            g_array_append_val(self->found->cells, cell);
            at++;
        } else if (at >= data && is_half(self, change)) {
            found->has_half = true;
        } else {
            found->is_opaque = true;
        }
    }
}

AceAddressCells *
ace_address_cells_find(const AceDictionary *dictionary, const GArray *layer,
                       const AceMachine *spaced)
{
    g_autoptr(AceAddressCells) found = g_new(AceAddressCells, 1);
    Comparison self = {dictionary, spaced, .found = found};

    *found = (AceAddressCells){g_array_new(FALSE, FALSE, sizeof(AceAddressCell)),
                               g_new0(AceWordShift, dictionary->words->len),
                               g_array_new(FALSE, FALSE, sizeof(guint16))};
    for (guint i = 0; i < layer->len; i++)
        found->words[ace_dictionary_word_at(dictionary, g_array_index(layer, guint16, i))->index]
            .is_layer = true;
    if (!find_stretches(&self) || !has_same_surroundings(&self))
        return NULL;
    for (guint i = dictionary->first_user_word; i < dictionary->words->len; i++)
        compare_word(&self, ace_dictionary_word(dictionary, i));
    return g_steal_pointer(&found);
}

void
ace_address_cells_free(AceAddressCells *addresses)
{
    g_array_unref(addresses->cells);
    g_array_unref(addresses->plain);
    g_free(addresses->words);
    g_free(addresses);
}
