/* Finding the words: first by their links, and then by their lengths where the links break. */
#include "base/ace-charset.h"
#include "dictionary/ace-contract.h"
#include "dictionary/ace-dictionary.h"

#include <glib/gi18n.h>

#define LENGTH_BITS 0x3F
#define IMMEDIATE_BIT 0x40
#define BLANK_MOSAIC 0x10
#define SMALLEST_HEADER 3 /* of a nameless link, which bounds a search whose links loop */
#define MAX_PROBLEMS 20

typedef struct {
    AceDictionary *dictionary;
    const AceMachine *machine;
    bool taken[]; /* the bytes of the headers found so far, up to the dictionary's end */
} Walk;

/* Headers */

static guint
name_length(const AceMachine *machine, guint16 address)
{
    return ace_machine_peek(machine, address) & LENGTH_BITS;
}

static guint16
name_start(const AceMachine *machine, guint16 address)
{
    return address - name_length(machine, address) - (address < ACE_SYSVARS ? 2 : 4);
}

static guint16
link_of(const AceMachine *machine, guint16 address)
{
    return ace_machine_peek16(machine, address - 2);
}

static bool
is_named(const AceMachine *machine, guint16 address, const char *name)
{
    gsize length = name_length(machine, address);

    if (length == 0 || length != strlen(name))
        return false;
    for (gsize i = 0; i < length; i++) {
        if ((ace_machine_peek(machine, name_start(machine, address) + i) & ~ACE_INVERSE) !=
            g_ascii_toupper((char) (name[i] & ~ACE_INVERSE)))
            return false;
    }
    return true;
}

guint16
ace_dictionary_find(const AceMachine *machine, guint16 vocabulary, const char *name)
{
    guint16 word = ace_machine_peek16(machine, vocabulary);

    for (guint steps = 0; word != 0 && steps < ACE_Z80_ADDRESSES / SMALLEST_HEADER; steps++) {
        if (is_named(machine, word, name))
            return word + 1;
        word = link_of(machine, word);
    }
    return 0;
}

static AceKind
kind_of_code(guint16 code)
{
    switch (code) {
    case ACE_DO_COLON: return ACE_KIND_COLON;
    case ACE_DO_CREATE: return ACE_KIND_CREATE;
    case ACE_DO_VARIABLE: return ACE_KIND_VARIABLE;
    case ACE_DO_CONSTANT: return ACE_KIND_CONSTANT;
    case ACE_DO_VOCABULARY: return ACE_KIND_VOCABULARY;
    case ACE_DO_DEFINER: return ACE_KIND_DEFINER;
    case ACE_DO_COMPILER: return ACE_KIND_COMPILER;
    default: return ACE_KIND_CODE;
    }
}

static void
word_free(gpointer data)
{
    AceWord *word = data;

    g_free(word->name);
    g_free(word->label);
    g_ptr_array_unref(word->uses);
    g_ptr_array_unref(word->users);
    g_free(word);
}

/* Gives NULL if there can be no header at @address that lies from @low to @high. */
static AceWord *
add_word(Walk *walk, guint16 address, guint low, guint high)
{
    const AceMachine *machine = walk->machine;
    guint length = name_length(machine, address);
    guint start = name_start(machine, address);
    guint end = address + 3U;

    if (length == 0 || start < low || start > address || end > high ||
        memchr(walk->taken + start, true, end - start))
        return NULL;
    memset(walk->taken + start, true, end - start);

    AceWord *word = g_new(AceWord, 1);
    *word = (AceWord){
        .name = g_malloc0(length + 1),
        .start = start,
        .address = address,
        .code_field = address + 1,
        .parameters = end,
        .end = end,
        .kind = address < ACE_SYSVARS ? ACE_KIND_ROM
                                      : kind_of_code(ace_machine_peek16(machine, address + 1)),
        .immediate = ace_machine_peek(machine, address) & IMMEDIATE_BIT,
        .uses = g_ptr_array_new(),
        .users = g_ptr_array_new(),
    };
    for (guint i = 0; i < length; i++) {
        guint8 character = ace_machine_peek(machine, start + i) & ~ACE_INVERSE;
        word->name[i] = (char) (character ? character : BLANK_MOSAIC);
    }
    word->label = ace_charset_to_label(word->name);
    g_ptr_array_add(walk->dictionary->words, word);
    return word;
}

/* Following links */

G_GNUC_PRINTF(2, 3)
static void
complain(Walk *walk, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    if (walk->dictionary->problems->len < MAX_PROBLEMS)
        g_ptr_array_add(walk->dictionary->problems, g_strdup_vprintf(format, arguments));
    va_end(arguments);
}

static void
walk_rom(Walk *walk, const AceWord *forth)
{
    guint16 address = link_of(walk->machine, ACE_ROM_LINK);

    for (AceWord *word;
         ace_machine_is_rom(walk->machine, address) &&
         (word = address < ACE_ROM_SIZE
                     ? add_word(walk, address, 0, ACE_ROM_SIZE)
                     : add_word(walk, address, ACE_ADDRESS_CHARACTERS, ACE_ADDRESS_RAM));) {
        word->vocabulary = forth;
        address = link_of(walk->machine, address);
    }
}

/* FORTH's links end at the word FORTH, and any other's at the nameless link inside its parent. */
static bool
ends_vocabulary(const Walk *walk, const AceWord *vocabulary, guint16 address)
{
    if (!vocabulary->vocabulary || vocabulary->vocabulary == vocabulary)
        return address == ACE_FORTH_WORD;
    return address >= ACE_DICTIONARY && name_length(walk->machine, address) == 0 &&
           ace_machine_peek16(walk->machine, address - 4) == ACE_DO_VOCABULARY;
}

static void
walk_vocabulary(Walk *walk, const AceWord *vocabulary)
{
    guint16 address = ace_machine_peek16(walk->machine, vocabulary->parameters);
    const AceWord *last = vocabulary;

    while (!ends_vocabulary(walk, vocabulary, address)) {
        AceWord *word = add_word(walk, address, ACE_USER_WORDS, walk->dictionary->end);

        if (!word && address >= ACE_USER_WORDS && address < walk->dictionary->end &&
            walk->taken[address]) {
            complain(walk, _("the links of %s loop: %s leads back to %04X"), vocabulary->label,
                     last->label, address);
            return;
        }
        if (!word) {
            complain(walk, _("the links of %s break: %s leads to %04X, where there is no word"),
                     vocabulary->label, last->label, address);
            return;
        }
        word->vocabulary = vocabulary;
        last = word;
        address = link_of(walk->machine, address);
    }
}

/* Following lengths */

/* The word whose name starts at @start, if what follows that looks like the rest of a header. */
static guint16
header_after(const Walk *walk, guint start)
{
    guint length = 1;

    while (length < LENGTH_BITS &&
           !(ace_machine_peek(walk->machine, start + length - 1) & ACE_INVERSE))
        length++;

    guint16 address = start + length + 4;
    return name_length(walk->machine, address) == length ? address : 0;
}

static guint
end_by_length(const Walk *walk, guint16 address)
{
    return address - 4U + ace_machine_peek16(walk->machine, address - 4);
}

static void
walk_lengths(Walk *walk)
{
    GPtrArray *words = walk->dictionary->words;
    guint unlinked = 0;

    /* This also visits the words that it adds. */
    for (guint i = 0; i < words->len; i++) {
        const AceWord *word = words->pdata[i];
        guint next =
            word->address == ACE_FORTH_WORD ? ACE_USER_WORDS : end_by_length(walk, word->address);

        if (word->kind != ACE_KIND_ROM && next >= word->parameters && next < walk->dictionary->end)
            unlinked +=
                add_word(walk, header_after(walk, next), next, walk->dictionary->end) != NULL;
    }
    if (unlinked > 0)
        complain(walk,
                 ngettext("%u word is in no vocabulary, so the Ace cannot find it",
                          "%u words are in no vocabulary, so the Ace cannot find them", unlinked),
                 unlinked);
}

/* Putting them in order */

static int
compare_addresses(gconstpointer first, gconstpointer second)
{
    return (*(AceWord *const *) first)->address - (*(AceWord *const *) second)->address;
}

static void
put_in_order(AceDictionary *dictionary)
{
    GPtrArray *words = dictionary->words;

    g_ptr_array_sort(words, compare_addresses);
    for (guint i = 0; i < words->len; i++) {
        AceWord *word = words->pdata[i];

        word->index = i;
        if (word->address == ACE_FORTH_WORD) {
            dictionary->first_user_word = i + 1;
            word->end = ACE_USER_WORDS;
        } else if (word->kind != ACE_KIND_ROM) {
            word->end =
                i + 1 < words->len ? ((AceWord *) words->pdata[i + 1])->start : dictionary->end;
        }
    }
}

static void
follow_code_field(AceDictionary *dictionary, AceWord *word)
{
    guint16 code = ace_machine_peek16(&dictionary->machine, word->code_field);
    const AceWord *owner = ace_dictionary_word_at(dictionary, code);

    if (word->kind == ACE_KIND_CODE && owner && owner->kind == ACE_KIND_DEFINER &&
        ace_word_hinge(dictionary, owner) == code) {
        word->kind = ACE_KIND_CHILD;
        word->definer = owner;
    }
    word->native = word->kind == ACE_KIND_CODE && owner && code >= ACE_USER_WORDS &&
                   ace_machine_peek(&dictionary->machine, code) == ACE_NATIVE_MARK;
}

static AceWord *
add_forth(Walk *walk)
{
    static const guint8 header[] = {'F', 'O', 'R', 'T', 'H' | ACE_INVERSE};
    AceMachine *copy = &walk->dictionary->machine;
    guint8 *name = copy->memory + ACE_DICTIONARY;
    guint8 saved[ACE_USER_WORDS - ACE_DICTIONARY];

    /* It is always listed, so it is read from a sound header, whatever has become of its own. */
    memcpy(saved, name, sizeof saved);
    memcpy(name, header, sizeof header);
    copy->memory[ACE_FORTH_WORD] =
        sizeof header | (saved[ACE_FORTH_WORD - ACE_DICTIONARY] & IMMEDIATE_BIT);

    AceWord *forth = add_word(walk, ACE_FORTH_WORD, ACE_DICTIONARY, ACE_USER_WORDS);
    if (memcmp(saved, name, sizeof saved) != 0 || forth->kind != ACE_KIND_VOCABULARY ||
        link_of(copy, ACE_FORTH_WORD) != ACE_ROM_LINK)
        complain(walk, "%s", _("the word FORTH has been overwritten"));
    memcpy(name, saved, sizeof saved);
    forth->kind = ACE_KIND_VOCABULARY;
    forth->vocabulary = forth;
    return forth;
}

static AceDictionary *
find_words(const AceMachine *machine)
{
    AceDictionary *dictionary = g_new(AceDictionary, 1);
    guint stkbot = ace_machine_peek16(machine, ACE_SYSVAR_STKBOT);

    ace_machine_copy(&dictionary->machine, machine);
    dictionary->first_user_word = 0;
    dictionary->words = g_ptr_array_new_with_free_func(word_free);
    dictionary->problems = g_ptr_array_new_with_free_func(g_free);
    dictionary->end = CLAMP(stkbot, ACE_USER_WORDS, ace_machine_ram_end(machine));

    g_autofree Walk *walk = g_malloc0(sizeof(Walk) + dictionary->end);
    walk->dictionary = dictionary;
    walk->machine = &dictionary->machine;
    if (dictionary->end != stkbot)
        complain(walk, _("STKBOT is %04X, where no dictionary can end"), stkbot);

    const AceWord *forth = add_forth(walk);
    walk_rom(walk, forth);
    for (guint i = 0; i < dictionary->words->len; i++) {
        if (ace_dictionary_word(dictionary, i)->kind == ACE_KIND_VOCABULARY)
            walk_vocabulary(walk, ace_dictionary_word(dictionary, i));
    }
    walk_lengths(walk);
    put_in_order(dictionary);
    return dictionary;
}

AceDictionary *
ace_dictionary_list(const AceMachine *machine)
{
    AceDictionary *dictionary = find_words(machine);

    for (guint i = dictionary->first_user_word; i < dictionary->words->len; i++)
        follow_code_field(dictionary, dictionary->words->pdata[i]);
    ace_dictionary_label_layer(dictionary, false);
    return dictionary;
}
