#include "dictionary/ace-rom-names.h"

#include "dictionary/ace-entry-points.h"
#include "maps/ace-map-file.h"

static gpointer
list_names(gpointer unused)
{
    GHashTable *names = g_hash_table_new(g_str_hash, g_str_equal);
    g_autofree AceMachine *blank = g_new0(AceMachine, 1);
    g_autofree AceRom *rom = g_new0(AceRom, 1);

    ace_machine_init(blank, rom, ACE_MODEL_DEFAULT);

    g_autoptr(AceMap) map = ace_map_of_ace(blank);
    for (guint i = 0; i < map->variables->len; i++) {
        const AceVariable *variable = &g_array_index(map->variables, AceVariable, i);
        g_hash_table_insert(names, g_strdup(variable->name), GUINT_TO_POINTER(variable->address));
    }
    for (const AceEntryPoint *point = ace_entry_points(); point->name; point++)
        g_hash_table_insert(names, (gpointer) point->name, GUINT_TO_POINTER(point->address));
    return names;
}

static GHashTable *
get_names(void)
{
    static GOnce once = G_ONCE_INIT;
    return g_once(&once, list_names, NULL);
}

const char *
ace_rom_name_of(guint16 address)
{
    GHashTableIter each;
    gpointer name = NULL;
    gpointer value = NULL;

    g_hash_table_iter_init(&each, get_names());
    while (g_hash_table_iter_next(&each, &name, &value)) {
        if (GPOINTER_TO_UINT(value) == address)
            return name;
    }
    return NULL;
}

bool
ace_rom_name_find(const char *name, int *value)
{
    g_autofree char *upper = g_ascii_strup(name, -1);
    gpointer found = NULL;

    if (!g_hash_table_lookup_extended(get_names(), upper, NULL, &found))
        return false;
    *value = GPOINTER_TO_INT(found);
    return true;
}
