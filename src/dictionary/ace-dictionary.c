/* Questions about a dictionary that has been read. */
#include "dictionary/ace-dictionary.h"

#include "dictionary/ace-contract.h"

#include <glib/gi18n.h>

void
ace_dictionary_free(AceDictionary *dictionary)
{
    g_ptr_array_unref(dictionary->words);
    g_ptr_array_unref(dictionary->problems);
    g_free(dictionary);
}

bool
ace_dictionary_is_current(const AceDictionary *dictionary, const AceMachine *machine)
{
    const AceMachine *old = &dictionary->machine;

    return ace_model_equal(old->model, machine->model) &&
           ace_machine_peek16(old, ACE_SYSVAR_STKBOT) ==
               ace_machine_peek16(machine, ACE_SYSVAR_STKBOT) &&
           memcmp(old->memory + ACE_DICTIONARY, machine->memory + ACE_DICTIONARY,
                  dictionary->end - ACE_DICTIONARY) == 0;
}

const AceWord *
ace_dictionary_word(const AceDictionary *dictionary, guint index)
{
    return dictionary->words->pdata[index];
}

const AceWord *
ace_dictionary_forth(const AceDictionary *dictionary)
{
    return ace_dictionary_word(dictionary, dictionary->first_user_word - 1);
}

const AceWord *
ace_dictionary_word_at(const AceDictionary *dictionary, guint address)
{
    guint low = 0;
    guint high = dictionary->words->len;

    while (low < high) {
        guint middle = (low + high) / 2;
        const AceWord *word = ace_dictionary_word(dictionary, middle);

        if (address < word->start)
            high = middle;
        else if (address >= word->end)
            low = middle + 1;
        else
            return word;
    }
    return NULL;
}

bool
ace_dictionary_has_older(const AceDictionary *dictionary, const AceWord *word)
{
    for (guint i = 0; i < word->index; i++) {
        if (g_str_equal(ace_dictionary_word(dictionary, i)->name, word->name))
            return true;
    }
    return false;
}

const AceWord *
ace_dictionary_word_named(const AceDictionary *dictionary, const char *label)
{
    for (guint i = dictionary->words->len; i-- > 0;) {
        const AceWord *word = ace_dictionary_word(dictionary, i);

        if ((!word->unmarked && g_ascii_strcasecmp(word->label, label) == 0) ||
            g_ascii_strcasecmp(word->name, label) == 0)
            return word;
    }
    return NULL;
}

const AceWord *
ace_dictionary_word_shown_as(const AceDictionary *dictionary, const char *label)
{
    const AceWord *named = ace_dictionary_word_named(dictionary, label);

    for (guint i = dictionary->words->len; i-- > (named ? named->index : 0);) {
        if (g_ascii_strcasecmp(ace_dictionary_word(dictionary, i)->label, label) == 0)
            return ace_dictionary_word(dictionary, i);
    }
    return named;
}

static guint16
code_of(const AceDictionary *dictionary, const AceWord *word)
{
    return ace_machine_peek16(&dictionary->machine, word->code_field);
}

/* Code that does not fit in its own word lies in another, and runs on to the next that does. */
const AceWord **
ace_dictionary_map_native_code(const AceDictionary *dictionary)
{
    const AceWord **owners = g_new0(const AceWord *, ACE_Z80_ADDRESSES);

    for (guint i = dictionary->first_user_word; i < dictionary->words->len; i++) {
        const AceWord *word = ace_dictionary_word(dictionary, i);
        guint code = code_of(dictionary, word);
        guint end = ace_word_is_native(word) ? ace_dictionary_word_at(dictionary, code)->end : 0;

        for (guint at = code; at < end && (!owners[at] || code_of(dictionary, owners[at]) < code);
             at++)
            owners[at] = word;
    }
    return owners;
}

/* Words */

guint16
ace_word_hinge(const AceDictionary *dictionary, const AceWord *word)
{
    if (word->kind != ACE_KIND_DEFINER && word->kind != ACE_KIND_COMPILER)
        return 0;
    return ace_machine_peek16(&dictionary->machine, word->parameters);
}

bool
ace_word_is_native(const AceWord *word)
{
    return word->native;
}

bool
ace_word_is_unused(const AceWord *word)
{
    return word->start >= ACE_USER_WORDS && word->kind != ACE_KIND_VOCABULARY &&
           word->users->len == 0 && !word->called;
}

guint
ace_word_value_size(const AceWord *word)
{
    const char *definer = word->definer ? word->definer->label : "";
    guint size = word->kind == ACE_KIND_VARIABLE || g_str_equal(definer, "VALUE") ? 2
                 : g_str_equal(definer, "2VALUE")                                 ? 4
                                                                                  : 0;

    return word->definer && word->parameters + size > word->end ? 0 : size;
}

const char *
ace_word_describe_kind(const AceWord *word)
{
    static const char *const kinds[] = {
        [ACE_KIND_ROM] = N_("ROM"),           [ACE_KIND_COLON] = N_("colon"),
        [ACE_KIND_CREATE] = N_("data"),       [ACE_KIND_VARIABLE] = N_("variable"),
        [ACE_KIND_CONSTANT] = N_("constant"), [ACE_KIND_VOCABULARY] = N_("vocabulary"),
        [ACE_KIND_DEFINER] = N_("definer"),   [ACE_KIND_COMPILER] = N_("compiler"),
        [ACE_KIND_CODE] = N_("code"),
    };

    if (word->native)
        return _("native");
    return word->definer ? word->definer->label : _(kinds[word->kind]);
}

char *
ace_word_describe_size(const AceWord *word)
{
    return word->kind == ACE_KIND_ROM ? g_strdup("")
                                      : g_strdup_printf("%u", word->end - word->start);
}

char *
ace_word_describe_value(const AceDictionary *dictionary, const AceWord *word)
{
    if (ace_word_value_size(word) != 2 && word->kind != ACE_KIND_CONSTANT)
        return g_strdup("");
    return g_strdup_printf("%d",
                           (gint16) ace_machine_peek16(&dictionary->machine, word->parameters));
}

char *
ace_word_describe_marks(const AceWord *word)
{
    const char *marks[5] = {NULL};
    guint count = 0;

    if (word->immediate)
        marks[count++] = _("immediate");
    if (word->shadowed)
        marks[count++] = _("shadowed");
    if (ace_word_is_unused(word))
        marks[count++] = _("unused");
    if (!word->vocabulary)
        marks[count] = _("unlinked");
    return g_strjoinv(", ", (char **) marks);
}

/* Room */

guint
ace_dictionary_bytes_used(const AceMachine *machine)
{
    return MAX(ace_machine_peek16(machine, ACE_SYSVAR_STKBOT), ACE_USER_WORDS) - ACE_USER_WORDS;
}

/* A program that has lowered RAMTOP keeps something there. */
guint
ace_dictionary_smallest_ace(const AceMachine *machine)
{
    static const guint8 untouched[ACE_PAGE_SIZE];
    guint ramtop = (guint16) (ace_machine_peek16(machine, ACE_SYSVAR_RAMTOP) - 1) + 1U;
    guint needed = ACE_USER_WORDS + ace_dictionary_bytes_used(machine) + ACE_WORKING_ROOM;
    guint ram_kb = 3;

    if (machine->model.ram_kb == ACE_PAGED_RAM_KB &&
        memcmp(machine->hidden_page, untouched, ACE_PAGE_SIZE) != 0)
        return ACE_PAGED_RAM_KB;
    if (ramtop < ace_machine_ram_end(machine))
        needed = MAX(needed, ramtop + 1);
    for (guint end = ACE_ADDRESS_RAM_PACK; end < needed && ram_kb < ACE_DEFAULT_RAM_KB;
         end += ACE_ADDRESS_RAM_PACK)
        ram_kb += ACE_ADDRESS_RAM_PACK / ACE_BLOCK_SIZE;
    return ram_kb;
}
