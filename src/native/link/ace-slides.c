#include "native/link/ace-slides.h"

/* The optimiser takes any address that is put together from halves to pin every word. Machine code
 * may put one together unseen. */
static bool
can_be_mended(const AcePointers *pointers, const AceWord *word, AceWordShift shift)
{
    return !shift.is_opaque &&
           !(shift.has_half && (ace_pointers_limits(pointers)->why_whole ||
                                (word->kind == ACE_KIND_CODE && !shift.is_layer)));
}

void
ace_slides_allow(AceLayout *layout, const AcePointers *pointers, const AceAddressCells *addresses)
{
    const AceDictionary *dictionary = layout->dictionary;
    guint stretch = 0;

    for (guint i = dictionary->first_user_word; i < dictionary->words->len; i++) {
        const AceWord *word = ace_dictionary_word(dictionary, i);
        const AcePlace *place = &layout->places[i];

        if ((place->kept && !can_be_mended(pointers, word, addresses->words[i])) ||
            (place->pinned && word->end > ACE_LAYOUT_BELOW_SIGN))
            return;
    }
    for (guint i = dictionary->first_user_word; i < dictionary->words->len; i++) {
        AceWordShift shift = addresses->words[i];

        if (!layout->places[i].pinned)
            continue;
        layout->places[i].slides = shift.stretch > 0 && (shift.is_layer || shift.stretch > stretch);
        stretch = shift.stretch;
    }
}

static bool
is_pinned(const AceLayout *layout, const AceWord *word)
{
    return word && layout->places[word->index].pinned;
}

/* The pinned word that @cell moves with. With none, the program does not use it as an address. An
 * address may lie just past the layer's word, and anywhere near the user's. */
static const AceWord *
find_base(const AceLayout *layout, const AceAddressCells *addresses, AceAddressCell cell)
{
    const AceDictionary *dictionary = layout->dictionary;
    const AceWord *before = ace_dictionary_word_at(dictionary, cell.address - 1U);
    const AceWord *owner = ace_dictionary_word_at(dictionary, cell.address);

    for (guint i = dictionary->first_user_word; i < dictionary->words->len; i++) {
        if (addresses->words[i].stretch == cell.stretch && !addresses->words[i].is_layer &&
            layout->places[i].pinned)
            return ace_dictionary_word(dictionary, i);
    }
    return is_pinned(layout, before) ? before : is_pinned(layout, owner) ? owner : NULL;
}

void
ace_slides_mend(AceLayout *layout, const AceAddressCells *addresses)
{
    for (guint i = 0; i < addresses->cells->len; i++) {
        AceAddressCell cell = g_array_index(addresses->cells, AceAddressCell, i);
        const AceWord *base = find_base(layout, addresses, cell);

        /* A spent half has been blanked since. */
        if (base && ace_machine_peek16(&layout->dictionary->machine, cell.cell) == cell.address) {
            AceMend mend = {cell.cell,
                            cell.address - base->start + layout->places[base->index].start};

            g_array_append_val(layout->mends, mend);
        }
    }
}
