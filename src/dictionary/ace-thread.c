#include "dictionary/ace-thread.h"

#include "dictionary/ace-contract.h"

#define COUNTED 0xFF /* as the size of an operand: it starts with its own, in two bytes */

static const struct {
    AceRomId maker;
    guint16 value;
    guint8 operand_size;
} nameless[] = {
    {ACE_ROM_SEMICOLON, ACE_CELL_END, 0},
    {ACE_ROM_LITERAL, ACE_CELL_NUMBER, 2},
    {ACE_ROM_LITERAL, ACE_CELL_FLOAT, 4},
    {ACE_ROM_ASCII, ACE_CELL_ASCII, 1},
    {ACE_ROM_PAREN, ACE_CELL_COMMENT, COUNTED},
    {ACE_ROM_DOT_QUOTE, ACE_CELL_STRING, COUNTED},
    {ACE_ROM_DOES, ACE_CELL_DOES, 5},
    {ACE_ROM_RUNS, ACE_CELL_RUNS, 5},
    {ACE_ROM_IF, ACE_CELL_IF, 2},
    {ACE_ROM_ELSE, ACE_CELL_ELSE, 2},
    {ACE_ROM_THEN, ACE_CELL_THEN, 0},
    {ACE_ROM_BEGIN, ACE_CELL_BEGIN, 0},
    {ACE_ROM_UNTIL, ACE_CELL_UNTIL, 2},
    {ACE_ROM_WHILE, ACE_CELL_WHILE, 2},
    {ACE_ROM_REPEAT, ACE_CELL_REPEAT, 2},
    {ACE_ROM_DO, ACE_CELL_DO, 0},
    {ACE_ROM_LOOP, ACE_CELL_LOOP, 2},
    {ACE_ROM_PLUS_LOOP, ACE_CELL_PLUS_LOOP, 2},
};

AceCell
ace_cell_read(const AceDictionary *dictionary, guint address)
{
    const AceMachine *machine = &dictionary->machine;
    AceCell cell = {.address = address, .value = ace_machine_peek16(machine, address)};
    const AceWord *owner = ace_dictionary_word_at(dictionary, cell.value);
    guint index = 0;
    guint size = 0;

    while (index < G_N_ELEMENTS(nameless) && nameless[index].value != cell.value)
        index++;
    if (index < G_N_ELEMENTS(nameless)) {
        cell.maker = nameless[index].maker;
        size = nameless[index].operand_size;
    } else if (owner && owner->code_field == cell.value) {
        cell.word = owner;
    } else if (owner && owner->kind == ACE_KIND_COMPILER &&
               ace_word_hinge(dictionary, owner) == cell.value) {
        cell.word = owner;
        size = ace_machine_peek(machine, cell.value - 3);
    }
    cell.operand = address + 2;
    cell.end =
        cell.operand + (size == COUNTED ? 2U + ace_machine_peek16(machine, cell.operand) : size);
    return cell;
}

GArray *
ace_thread_read(const AceDictionary *dictionary, const AceWord *word)
{
    GArray *cells =
        g_array_sized_new(FALSE, FALSE, sizeof(AceCell),
                          ace_word_is_threaded(word) ? (word->end - word->parameters) / 2 : 0);
    bool hinged = word->kind == ACE_KIND_DEFINER || word->kind == ACE_KIND_COMPILER;
    AceCell cell = {.end = word->parameters + (hinged ? 2 : 0)};

    while (ace_word_is_threaded(word) && cell.value != ACE_CELL_END) {
        cell = ace_cell_read(dictionary, cell.end);
        if (cell.end > word->end)
            break;
        g_array_append_val(cells, cell);
    }
    return cells;
}

guint
ace_cell_target(const AceDictionary *dictionary, const AceCell *cell)
{
    if (!ace_op_jumps(ace_rom_words[cell->maker].op))
        return 0;
    return (guint16) (cell->operand + 1 + ace_machine_peek16(&dictionary->machine, cell->operand));
}

bool
ace_cell_is_marker(const AceCell *cell)
{
    return cell->value == ACE_CELL_BEGIN || cell->value == ACE_CELL_ELSE ||
           cell->value == ACE_CELL_THEN || cell->value == ACE_CELL_COMMENT;
}

char *
ace_cell_describe(const AceDictionary *dictionary, const AceCell *cell)
{
    if (cell->value == ACE_CELL_NUMBER)
        return g_strdup_printf("%d",
                               (gint16) ace_machine_peek16(&dictionary->machine, cell->operand));
    if (cell->word || cell->maker)
        return g_strdup(cell->word ? cell->word->label : ace_rom_words[cell->maker].name);
    return g_strdup_printf("$%04X", cell->value);
}

bool
ace_word_is_threaded(const AceWord *word)
{
    return word->kind == ACE_KIND_COLON || word->kind == ACE_KIND_DEFINER ||
           word->kind == ACE_KIND_COMPILER;
}

AceRomId
ace_word_rom_id(const AceWord *word)
{
    return word && word->kind == ACE_KIND_ROM ? ace_rom_word_named(word->name) : ACE_ROM_NONE;
}

guint16
ace_thread_nameless_word(guint index)
{
    return index < G_N_ELEMENTS(nameless) ? nameless[index].value : 0;
}
