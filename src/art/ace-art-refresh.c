#include "art/ace-art-refresh.h"

static guint16
address_of(const AceArt *art, guint index)
{
    return ACE_ADDRESS_CHARACTERS + (art->first + index) % ACE_CHARACTERS * ACE_CHARACTER_SIZE;
}

static bool
has_tile(const AceMachine *machine, const AceArt *art, guint index)
{
    guint64 tile = 0;

    for (guint row = ACE_CHARACTER_SIZE; row-- > 0;)
        tile = tile << 8 | ace_machine_inspect(machine, address_of(art, index) + row);
    return tile == art->tiles[index];
}

static guint16
cell_address(guint row, guint column)
{
    return ACE_ADDRESS_VIDEO + row * ACE_COLUMNS + column;
}

/* The bottom row is left, as the Ace may be reading a line there. */
static guint
count_cells(const AceArt *art)
{
    return art->kind == ACE_ART_SCENE ? MIN(art->rows, ACE_ROWS - 1) * art->columns : 0;
}

static guint8
cell_of(const AceArt *art, guint row, guint column)
{
    return row < art->rows && column < art->columns ? art->cells[row][column] : ' ';
}

/* The bottom row is the scene's only while all of it is as the scene left it. */
static bool
has_bottom_row(const AceArt *art, const AceMachine *machine)
{
    for (guint column = 0; column < ACE_COLUMNS; column++) {
        if (ace_machine_peek(machine, cell_address(ACE_ROWS - 1, column)) !=
            cell_of(art, ACE_ROWS - 1, column))
            return false;
    }
    return art->rows == ACE_ROWS;
}

static bool
is_blank_scene(const AceArt *art)
{
    static const guint64 none[ACE_CHARACTERS];

    return art->kind == ACE_ART_SCENE && memcmp(art->tiles, none, sizeof none) == 0;
}

/* A blank scene has no tile to be known by. It leaves its bottom row, and no other art. */
static bool
shows_blank_scene(const AceArt *art, const AceMachine *machine)
{
    for (guint i = 0; i < ACE_ROWS * ACE_COLUMNS; i++) {
        if (ace_machine_peek(machine, ACE_ADDRESS_VIDEO + i) % ACE_CHARACTERS < ' ')
            return false;
    }
    return has_bottom_row(art, machine);
}

static bool
is_shown(const AceArt *art, const AceMachine *machine)
{
    guint cells = 0;

    if (is_blank_scene(art) && !shows_blank_scene(art, machine))
        return false;
    for (guint i = 0; i < art->count; i++) {
        if (!has_tile(machine, art, i) && ace_art_installs(art, i))
            return false;
    }
    for (guint i = 0; i < count_cells(art); i++)
        cells += ace_machine_peek(machine, cell_address(i / art->columns, i % art->columns)) ==
                 art->cells[i / art->columns][i % art->columns];
    return 2 * cells >= count_cells(art);
}

void
ace_art_refresh(const AceArt *was, const AceArt *is, const AceMachine *machine, AcePokeFunc poke,
                gpointer data)
{
    if (was->problem || is->problem || was->kind != is->kind || !is_shown(was, machine))
        return;
    /* The characters after an AUTO sprite's are other art's, until the next Run. */
    if (is->is_auto && is->kind != ACE_ART_SCENE &&
        (is->count > was->count || !ace_art_is_placed(was)))
        return;

    guint rows = is->kind != ACE_ART_SCENE ? 0 : ACE_ROWS - !has_bottom_row(was, machine);
    for (guint i = 0; i < is->count * ACE_CHARACTER_SIZE; i++) {
        guint16 address = address_of(is, i / ACE_CHARACTER_SIZE) + i % ACE_CHARACTER_SIZE;
        guint8 value = is->tiles[i / ACE_CHARACTER_SIZE] >> i % ACE_CHARACTER_SIZE * 8;

        if (ace_machine_inspect(machine, address) != value &&
            ace_art_installs(is, i / ACE_CHARACTER_SIZE))
            poke(data, address, value);
    }
    for (guint i = 0; i < rows * ACE_COLUMNS; i++) {
        guint8 old = cell_of(was, i / ACE_COLUMNS, i % ACE_COLUMNS);
        guint8 value = cell_of(is, i / ACE_COLUMNS, i % ACE_COLUMNS);

        if (value != old && ace_machine_peek(machine, ACE_ADDRESS_VIDEO + i) == old)
            poke(data, ACE_ADDRESS_VIDEO + i, value);
    }
}
