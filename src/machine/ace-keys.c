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
find_key(const char *layout, guint8 code)
{
    const char *key = code > 1 ? strchr(layout, code) : NULL;
    return key ? (AceKeys) 1 << (key - layout) : 0;
}

AceKeys
ace_keys_for_character(guint8 code)
{
    if (g_ascii_isupper(code))
        return ACE_KEY_SHIFT | find_key(plain_keys, g_ascii_tolower((char) code));

    AceKeys symbol = find_key(symbol_keys, code);
    return symbol ? ACE_KEY_SYMBOL | symbol : find_key(plain_keys, code);
}

AceKeys
ace_keys_for_edit(AceEditKey key)
{
    return ACE_KEY_SHIFT | find_key(plain_keys, key);
}
