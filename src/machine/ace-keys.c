#include "machine/ace-keys.h"

/* In the order of AceKeys' bits. \1 is a key that types nothing. */
static const char plain_keys[] = "\1\1zxc"
                                 "asdfg"
                                 "qwert"
                                 "12345"
                                 "09876"
                                 "poiuy"
                                 "\rlkjh"
                                 " mnbv";
static const char symbol_keys[] = "\1\1:`?"
                                  "~|\\{}"
                                  "\1\1\1<>"
                                  "!@#$%"
                                  "_)('&"
                                  "\";\177]["
                                  "\1=+-^"
                                  "\1.,*/";

static AceKeys
find_key(const char *layout, uint8_t code)
{
    for (unsigned bit = 0; code > 1 && layout[bit]; bit++) {
        if ((uint8_t) layout[bit] == code)
            return (AceKeys) 1 << bit;
    }
    return 0;
}

AceKeys
ace_keys_for_character(uint8_t code)
{
    if (code >= 'A' && code <= 'Z')
        return ACE_KEY_SHIFT | find_key(plain_keys, code - 'A' + 'a');

    AceKeys symbol = find_key(symbol_keys, code);
    return symbol ? ACE_KEY_SYMBOL | symbol : find_key(plain_keys, code);
}

AceKeys
ace_keys_for_edit(AceEditKey key)
{
    return ACE_KEY_SHIFT | find_key(plain_keys, key);
}

bool
ace_pad_uses_joystick(const AcePad *pad)
{
    for (unsigned control = 0; control < ACE_PAD_CONTROLS; control++) {
        if (pad->keys[control] >> ACE_KEYS_JOYSTICK_SHIFT)
            return true;
    }
    return false;
}
