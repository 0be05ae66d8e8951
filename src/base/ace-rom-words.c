#include "base/ace-rom-words.h"

#define NAME_SIZE 16 /* more than the longest needs */

const AceRomWord ace_rom_words[ACE_ROM_IDS] = {
    {.name = ""},
#define ROW(id, ...) {.name = __VA_ARGS__},
#include "base/ace-rom-words.def"
};

static gpointer
index_names(gpointer unused)
{
    GHashTable *ids = g_hash_table_new(g_str_hash, g_str_equal);

    for (guint id = 0; id < ACE_ROM_IDS; id++)
        g_hash_table_insert(ids, (gpointer) ace_rom_words[id].name, GUINT_TO_POINTER(id));
    return ids;
}

AceRomId
ace_rom_word_leading(const char *text)
{
    static GOnce once = G_ONCE_INIT;
    char name[NAME_SIZE] = "";

    for (guint i = 0; i + 1 < NAME_SIZE && text[i] && text[i] != ' '; i++)
        name[i] = g_ascii_toupper(text[i]);
    return GPOINTER_TO_UINT(g_hash_table_lookup(g_once(&once, index_names, NULL), name));
}

AceRomId
ace_rom_word_named(const char *text)
{
    return strchr(text, ' ') ? ACE_ROM_NONE : ace_rom_word_leading(text);
}

const char *
ace_rom_word_argument(const char *text, AceRomId id)
{
    const char *space = strchr(text, ' ');
    return space && ace_rom_word_leading(text) == id ? space + 1 : NULL;
}
