#include "maps/ace-map-lists.h"

#include "base/ace-text.h"

#include <glib/gi18n.h>

#define MOST_ITEMS 65536

/* Sinclair BASIC */
#define LINE_HEADER 4
#define LAST_LINE_NUMBER 0x3FFF
#define END_OF_LINE 0x0D
#define END_OF_VARIABLES 0x80
#define NUMBER_SIZE 5
#define LOOP_SIZE 19
#define LONGEST_NAME_SHOWN 40

typedef struct {
    AceMapRead read;
    gconstpointer memory;
    guint at, end;
    bool overran;

    GString *name; /* of the item at @at */
    const char *kind;
    const char *fault;
} Walk;

struct AceMapList {
    const char *name;
    /* Gives the size of the item, or 0 at the end of the list. */
    guint (*measure)(Walk *walk);
};

static guint
byte_at(Walk *walk, guint offset)
{
    int byte = walk->at + offset < walk->end ? walk->read(walk->memory, walk->at + offset)
                                             : ACE_MAP_ABSENT;

    walk->overran |= byte == ACE_MAP_ABSENT;
    return MAX(byte, 0);
}

static guint
word_at(Walk *walk, guint offset)
{
    return byte_at(walk, offset) | byte_at(walk, offset + 1) << 8;
}

/* A number, high byte first; the length of the rest; the text. */
static guint
measure_sinclair_line(Walk *walk)
{
    guint number = byte_at(walk, 0) << 8 | byte_at(walk, 1);
    guint size = LINE_HEADER + word_at(walk, 2);

    g_string_printf(walk->name, _("Line %u"), number);
    walk->kind = _("A line of BASIC");
    if (number > LAST_LINE_NUMBER)
        walk->fault = _("its number is too large for a line");
    else if (byte_at(walk, size - 1) != END_OF_LINE)
        walk->kind = _("A line of BASIC that does not end in ENTER");
    return size;
}

/* The last character has bit 7 set. */
static guint
measure_long_name(Walk *walk)
{
    guint length = 1;
    guint byte = 0;

    do {
        byte = byte_at(walk, length++);
        if (length <= LONGEST_NAME_SHOWN)
            g_string_append_c(walk->name,
                              g_ascii_isalnum(byte & 0x7F) ? (char) (byte & 0x7F) : '?');
    } while (byte < 0x80 && !walk->overran);
    if (length > LONGEST_NAME_SHOWN)
        g_string_append(walk->name, "…");
    return length;
}

/* The length of the rest; how many dimensions; each of them; the elements. */
static guint
measure_array(Walk *walk)
{
    guint dimensions = byte_at(walk, 3);
    guint rest = word_at(walk, 1);

    if (dimensions == 0 || 1 + 2 * dimensions > rest) {
        walk->fault = _("its dimensions do not fit in it");
        return 3 + rest;
    }
    for (guint i = 0; i < dimensions; i++)
        g_string_append_printf(walk->name, "%c%u", i == 0 ? '(' : ',', word_at(walk, 4 + 2 * i));
    g_string_append_c(walk->name, ')');
    return 3 + rest;
}

/* The top three bits of the first byte are its kind, and the rest its first letter. */
static guint
measure_sinclair_variable(Walk *walk)
{
    guint first = byte_at(walk, 0);
    char letter = (char) (0x60 + (first & 0x1F));

    if (first == END_OF_VARIABLES)
        return 0;
    g_string_append_c(walk->name, letter);
    switch (g_ascii_islower(letter) ? first >> 5 : 0) {
    case 2:
        g_string_append_c(walk->name, '$');
        walk->kind = _("String");
        return 3 + word_at(walk, 1);
    case 3: walk->kind = _("Number"); return 1 + NUMBER_SIZE;
    case 4: walk->kind = _("Array of numbers"); return measure_array(walk);
    case 5: walk->kind = _("Number"); return measure_long_name(walk) + NUMBER_SIZE;
    case 6:
        g_string_append_c(walk->name, '$');
        walk->kind = _("Array of characters");
        return measure_array(walk);
    case 7: walk->kind = _("FOR loop control"); return LOOP_SIZE;
    default: walk->fault = _("no variable starts with that byte"); return 1;
    }
}

const AceMapList *
ace_map_list_named(const char *name)
{
    static const AceMapList lists[] = {
        {"sinclair-lines", measure_sinclair_line},
        {"sinclair-variables", measure_sinclair_variable},
    };

    for (guint i = 0; i < G_N_ELEMENTS(lists); i++) {
        if (g_str_equal(lists[i].name, name))
            return &lists[i];
    }
    return NULL;
}

void
ace_map_list_walk(const AceMapList *list, AceMap *map, AceRegion *region, AceMapRead read,
                  gconstpointer memory)
{
    g_autoptr(GString) name = g_string_new(NULL);
    Walk walk = {read, memory, region->start, region->end, .name = name};

    region->first_item = map->items->len;
    while (walk.at < walk.end && !walk.fault && map->items->len < MOST_ITEMS) {
        g_string_truncate(name, 0);

        guint size = list->measure(&walk);
        if (size == 0)
            break;
        if (!walk.fault && (walk.overran || walk.at + size > walk.end))
            walk.fault = _("it runs past the end of the area");

        AceRegion item = {.kind = region->kind, .start = walk.at};
        if (walk.fault) {
            ace_text_add(map->problems, _("%s: what is at %04X cannot be read, as %s"),
                         region->name, walk.at, walk.fault);
            item.name = _("Damaged");
            item.meaning = _("The list cannot be followed from here");
            item.kind = ACE_REGION_NONE;
            item.end = walk.end;
        } else {
            item.name = g_string_chunk_insert(map->texts, name->str);
            item.meaning = walk.kind;
            item.end = walk.at + size;
        }
        g_array_append_val(map->items, item);
        region->items++;
        walk.at = item.end;
    }
}
