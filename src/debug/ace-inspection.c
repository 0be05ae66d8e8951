#include "debug/ace-inspection.h"

#include "base/ace-rom-words.h"
#include "base/ace-text.h"
#include "dictionary/ace-contract.h"

#include <glib/gi18n.h>

#define STACK_SHOWN 16

static char *
describe_offset(const char *name, guint offset)
{
    return offset ? g_strdup_printf("%s + %u", name, offset) : g_strdup(name);
}

static char *
describe_part(const AceWord *word, guint address)
{
    const char *field = address >= word->code_field                   ? _("code field")
                        : address == word->address                    ? _("name length")
                        : address >= word->address - 2U               ? _("link")
                        : address >= word->start + strlen(word->name) ? _("length")
                                                                      : _("name");

    if (address >= word->parameters)
        return describe_offset(word->label, address - word->parameters);
    return g_strdup_printf(_("The %s of %s"), field, word->label);
}

char *
ace_inspect_owner(const AceMap *map, const AceDictionary *dictionary, guint address)
{
    const AceWord *word = dictionary ? ace_dictionary_word_at(dictionary, address) : NULL;
    const AceVariable *variable = ace_map_variable_at(map, address);
    const AceRegion *item = ace_map_item_at(map, address);
    const AceRegion *region = item ? item : ace_map_region_at(map, address);

    if (word)
        return describe_part(word, address);
    if (variable)
        return describe_offset(variable->name, address - variable->address);
    return region ? describe_offset(region->name, address - region->start) : g_strdup("");
}

static int
read_number(const char *text)
{
    gsize prefix = ace_text_hex_prefix(text);
    bool decimal = !prefix && strlen(text) != 4 && strspn(text, G_CSET_DIGITS) == strlen(text);
    guint64 address = 0;

    if (!g_ascii_string_to_unsigned(text + prefix, decimal ? 10 : 16, 0, G_MAXUINT16, &address,
                                    NULL))
        return -1;
    return (int) address;
}

static const AceRegion *
find_region(const GArray *regions, const char *name)
{
    for (guint i = 0; i < regions->len; i++) {
        if (g_ascii_strcasecmp(g_array_index(regions, AceRegion, i).name, name) == 0)
            return &g_array_index(regions, AceRegion, i);
    }
    return NULL;
}

int
ace_inspect_address(const AceMap *map, const AceDictionary *dictionary, const char *text)
{
    g_autofree char *name = g_strstrip(g_strdup(text));
    const AceWord *word = dictionary ? ace_dictionary_word_named(dictionary, name) : NULL;

    /* BASE and CONTEXT are words of the ROM's too, but it is the variables that are wanted. */
    if (word && word->kind != ACE_KIND_ROM)
        return word->parameters < word->end ? word->parameters : word->start;
    for (guint i = 0; i < map->variables->len; i++) {
        if (g_ascii_strcasecmp(g_array_index(map->variables, AceVariable, i).name, name) == 0)
            return (int) g_array_index(map->variables, AceVariable, i).address;
    }

    const AceRegion *region = find_region(map->regions, name);
    region = region ? region : find_region(map->items, name);
    if (region)
        return (int) MIN(region->start, G_MAXUINT16);
    return word ? word->start : read_number(name);
}

/* Words of one name are counted from the newest, since REDEFINE takes older ones away. */
const AceDefinition *
ace_inspect_definition(const AceDictionary *dictionary, const AceWord *word,
                       const AceSource *source)
{
    guint newer = 0;

    for (guint i = word->index + 1; i < dictionary->words->len; i++)
        newer += g_str_equal(ace_dictionary_word(dictionary, i)->name, word->name);
    return ace_source_find_definition(source, word->name, newer);
}

char *
ace_inspect_name(const AceDictionary *dictionary, guint16 cell)
{
    const AceWord *word = cell >= ACE_USER_WORDS ? ace_dictionary_word_at(dictionary, cell) : NULL;

    if (word && cell == word->code_field)
        return g_strconcat(ace_rom_words[ACE_ROM_FIND].name, " ", word->label, NULL);
    if (!word || cell < word->parameters ||
        (word->kind != ACE_KIND_VARIABLE && word->kind != ACE_KIND_CREATE &&
         word->kind != ACE_KIND_CHILD))
        return NULL;
    return cell == word->parameters
               ? g_strdup(word->label)
               : g_strdup_printf("%s+%d", word->label, cell - word->parameters);
}

static guint
find_bottom(const AceMachine *machine)
{
    return ace_machine_peek16(machine, ACE_SYSVAR_STKBOT) + ACE_STACK_GAP;
}

char *
ace_inspect_cells(const AceDictionary *dictionary, const AceMachine *machine, guint bottom)
{
    int top = ace_machine_peek16(machine, ACE_SYSVAR_SPARE);
    int first = MAX((int) bottom, top - 2 * STACK_SHOWN);
    GString *text = g_string_new(first > (int) bottom ? "…" : NULL);

    for (int at = first; at < top; at += 2) {
        guint16 cell = ace_machine_peek16(machine, at);
        g_autofree char *name = dictionary ? ace_inspect_name(dictionary, cell) : NULL;

        g_string_append_printf(text, "%s%d", text->len > 0 ? " " : "", (gint16) cell);
        if (name)
            g_string_append_printf(text, " (%s)", name);
    }
    return g_string_free(text, FALSE);
}

char *
ace_inspect_stack(const AceMachine *machine)
{
    return ace_inspect_cells(NULL, machine, find_bottom(machine));
}

bool
ace_inspect_keeps_stack(const AceMachine *before, const AceMachine *after)
{
    int size = ace_machine_peek16(before, ACE_SYSVAR_SPARE) - (int) find_bottom(before);
    bool keeps = ace_machine_peek16(after, ACE_SYSVAR_SPARE) - (int) find_bottom(after) >= size;

    for (int i = 0; i < size && keeps; i++)
        keeps = ace_machine_peek(before, find_bottom(before) + i) ==
                ace_machine_peek(after, find_bottom(after) + i);
    return keeps;
}

char *
ace_inspect_character(const AceMachine *machine, guint character)
{
    GString *text = g_string_new(NULL);

    g_string_append_printf(text, "\\ %s\n: CHARACTER-%u ( -- )\n",
                           _("A tape holds no characters, so have your program call this."),
                           character);
    for (guint row = 0; row < ACE_CHARACTER_SIZE; row++) {
        guint address = ACE_ADDRESS_CHARACTERS_WAITING + character * ACE_CHARACTER_SIZE + row;
        guint8 bits = ace_machine_inspect(machine, address);

        g_string_append_printf(text, "  %3u %u C!  \\ ", bits, address);
        for (guint mask = 0x80; mask; mask >>= 1)
            g_string_append_c(text, bits & mask ? '#' : '.');
        g_string_append_c(text, '\n');
    }
    g_string_append_printf(text, ";\nCHARACTER-%u\n", character);
    return g_string_free(text, FALSE);
}
