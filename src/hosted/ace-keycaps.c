#include "hosted/ace-keycaps.h"

#include "base/ace-charset.h"

#define KEYS_ACROSS 10
#define SHIFT '\1'
#define SYMBOL '\2'

static const char codes[] = "1234567890"
                            "qwertyuiop"
                            "asdfghjkl\r"
                            "\1zxcvbnm\2 ";
static const int margins[] = {0, 1, 2, 0};
static const char *const shifted[] = {"DEL LINE", "CAPS", "",  "INVERSE",  "◀",
                                      "▲",        "▼",    "▶", "GRAPHICS", "DELETE"};

static char *
find_symbol(AceKeys key)
{
    for (guint8 symbol = '!'; symbol < ACE_INVERSE; symbol++) {
        if (ace_keys_for_character(symbol) == (ACE_KEY_SYMBOL | key))
            return ace_charset_to_utf8((const char *) &symbol, 1);
    }
    return g_strdup("");
}

AceKeycap
ace_keycap_get(unsigned index)
{
    char code = codes[index];
    int row = (int) index / KEYS_ACROSS, place = (int) index % KEYS_ACROSS;
    AceKeycap cap = {
        .key = code == SHIFT    ? ACE_KEY_SHIFT
               : code == SYMBOL ? ACE_KEY_SYMBOL
                                : ace_keys_for_character(code),
        .row = row,
        .column = margins[row] + place * ACE_KEYCAP_WIDTH,
        .width = ACE_KEYCAP_WIDTH + (code == ' ' ? 2 : 0),
        .name = {g_ascii_toupper(code)},
        .shifted = row == 0      ? shifted[place]
                   : code == ' ' ? "BREAK"
                                 : "",
    };
    g_autofree char *symbol = find_symbol(cap.key);

    if (code <= ' ')
        g_strlcpy(cap.name,
                  code == SHIFT    ? "SHIFT"
                  : code == SYMBOL ? "SYMBOL"
                  : code == ' '    ? "SPACE"
                                   : "ENTER",
                  sizeof cap.name);
    g_strlcpy(cap.symbol, symbol, sizeof cap.symbol);
    return cap;
}
