#include "maps/ace-map.h"

#include <glib/gi18n.h>

static void
clear_map(gpointer data)
{
    AceMap *map = data;
    GArray *arrays[] = {map->regions, map->banks, map->variables, map->ports,
                        map->facts,   map->items, map->spans};

    for (guint i = 0; i < G_N_ELEMENTS(arrays); i++)
        g_array_unref(arrays[i]);
    g_ptr_array_unref(map->problems);
    g_ptr_array_unref(map->image_sizes);
    g_bytes_unref(map->image);
    g_string_chunk_free(map->texts);
}

AceMap *
ace_map_ref(const AceMap *map)
{
    return g_rc_box_acquire((AceMap *) map);
}

void
ace_map_unref(AceMap *map)
{
    g_rc_box_release_full(map, clear_map);
}

static const AceBank *
find_bank(const GArray *banks, guint address)
{
    for (guint i = 0; i < banks->len; i++) {
        const AceBank *bank = &g_array_index(banks, AceBank, i);

        if (bank->in && address >= bank->start && address < bank->end)
            return bank;
    }
    return NULL;
}

static int
read_bank(const AceMap *map, const AceBank *bank, guint address)
{
    if (!bank || bank->offset == ACE_MAP_ABSENT || !map->image || !map->image_fits)
        return ACE_MAP_ABSENT;

    gsize offset = (gsize) bank->offset + address - bank->start;
    const guint8 *byte = g_bytes_get_region(map->image, 1, offset, 1);
    return byte ? *byte : ACE_MAP_ABSENT;
}

int
ace_map_read_unpaged(const AceMap *map, guint address)
{
    return read_bank(map, find_bank(map->spans, address), address);
}

int
ace_map_read_paged(const AceMap *map, guint address)
{
    const AceBank *bank = find_bank(map->banks, address);
    return bank ? read_bank(map, bank, address) : ace_map_read_unpaged(map, address);
}

const AceRegion *
ace_map_item(const AceMap *map, const AceRegion *region, guint index)
{
    return &g_array_index(map->items, AceRegion, region->first_item + index);
}

static const AceRegion *
find_region(const GArray *regions, guint address)
{
    for (guint i = 0; i < regions->len; i++) {
        const AceRegion *region = &g_array_index(regions, AceRegion, i);

        if (address >= region->start && address < region->end)
            return region;
    }
    return NULL;
}

const AceRegion *
ace_map_region_at(const AceMap *map, guint address)
{
    return find_region(map->regions, address);
}

const AceRegion *
ace_map_item_at(const AceMap *map, guint address)
{
    return find_region(map->items, address);
}

const AceVariable *
ace_map_variable_at(const AceMap *map, guint address)
{
    for (guint i = 0; i < map->variables->len; i++) {
        const AceVariable *variable = &g_array_index(map->variables, AceVariable, i);

        if (address >= variable->address && address < variable->address + variable->size)
            return variable;
    }
    return NULL;
}

const char *
ace_region_describe(const AceRegion *region)
{
    return region->faulty ? _("Its pointers are out of order or out of range") : region->meaning;
}

const char *
ace_bank_describe(const AceBank *bank)
{
    if (*bank->meaning)
        return bank->meaning;
    return bank->in ? _("Paged in") : _("Paged out");
}

char *
ace_variable_describe_value(const AceVariable *variable)
{
    if (!variable->known)
        return g_strdup("");
    return g_strdup_printf("%0*X (%u)%s%s", (int) variable->size * 2, variable->value,
                           variable->value, variable->fault ? ", " : "",
                           variable->fault ? variable->fault : "");
}

const char *
ace_variable_describe_bit(const AceVariable *variable, guint bit)
{
    return !variable->known ? "" : variable->value >> bit & 1 ? "1" : "0";
}
