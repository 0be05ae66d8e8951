#include "forth/ace-dictionary.h"

#include "forth/ace-contract.h"

#define LENGTH_BITS 0x3F
#define SMALLEST_HEADER 3 /* of a nameless link, which bounds a search whose links loop */

static bool
is_named(const AceMachine *machine, guint16 word, const char *name)
{
    gsize length = ace_machine_peek(machine, word) & LENGTH_BITS;
    guint16 start = word - length - (word < ACE_SYSVARS ? 2 : 4);

    if (length == 0 || length != strlen(name))
        return false;
    for (gsize i = 0; i < length; i++) {
        if ((ace_machine_peek(machine, start + i) & ~ACE_INVERSE) !=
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
        word = ace_machine_peek16(machine, word - 2);
    }
    return 0;
}
