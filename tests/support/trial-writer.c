#include "support/trial-writer.h"

#include "dictionary/ace-contract.h"

#define CROWDED_END                                                                                \
    0x6000 /* a number from the dictionary's start to here looks like an address                   \
            */

#define ONE_OF(writer, ...)                                                                        \
    choose(writer, (const char *[]){__VA_ARGS__},                                                  \
           sizeof((const char *[]){__VA_ARGS__}) / sizeof(const char *))

guint
writer_below(Writer *writer, guint limit)
{
    return g_rand_int(writer->random) % limit;
}

bool
writer_chance(Writer *writer, guint percent)
{
    return writer_below(writer, 100) < percent;
}

static const char *
choose(Writer *writer, const char *const *texts, guint count)
{
    return texts[writer_below(writer, count)];
}

static guint16
any_cell(Writer *writer)
{
    static const guint16 edges[] = {0, 127, 128, 255, 256, 0x7FFF, 0x8000, 0xFF00, 0xFF80, 0xFFFF};
    guint16 nudge = writer_chance(writer, 50) ? 0 : writer_below(writer, 5) - 2;

    switch (writer_below(writer, 8)) {
    case 0:
    case 1: return writer_below(writer, 11);
    case 2: return writer_below(writer, 256);
    case 3: return (1U << writer_below(writer, 16)) + nudge;
    case 4: return edges[writer_below(writer, G_N_ELEMENTS(edges))] + nudge;
    case 5: return -writer_below(writer, writer_chance(writer, 50) ? 5 : 300);
    default: return g_rand_int(writer->random);
    }
}

int
writer_number(Writer *writer)
{
    guint16 number = any_cell(writer);

    while (number >= ACE_SYSVARS && number < CROWDED_END && writer_chance(writer, 95))
        number = any_cell(writer);
    return (gint16) number;
}

static int
number_for(Writer *writer, char letter)
{
    switch (letter) {
    case 't': return (int) writer_below(writer, writer_chance(writer, 50) ? 5 : 13);
    case 'l':
        return (int) (writer_chance(writer, 40) ? 254 + writer_below(writer, 5)
                                                : writer_below(writer, 601));
    case 'o':
    case 'p': return (int) writer_below(writer, writer_chance(writer, 50) ? 3 : 9);
    case 'k': return (gint16) (1U << writer_below(writer, 16));
    case 'y': return any_cell(writer) & 0xFF;
    case 's':
        return (int) (4096 + (any_cell(writer) & 0x7FFF) % 28672) *
               (writer_chance(writer, 50) ? 1 : -1);
    case 'd':
        return writer_chance(writer, 70)
                   ? (int) writer_below(writer, 1 << writer_below(writer, 7)) + 2
                   : writer_number(writer);
    default: return writer_number(writer);
    }
}

static const char *
word_for(Writer *writer, char letter)
{
    switch (letter) {
    case 'a':
    case 'b': return ONE_OF(writer, "A0", "A0", "A1");
    case 'v':
    case 'w': return ONE_OF(writer, "V0", "V0", "V1", "V1", "V2", "V3");
    case 'f':
    case 'g':
        return ONE_OF(writer, "+", "+", "+", "-", "-", "-", "XOR", "XOR", "AND", "OR", "MAX", "MIN",
                      "*");
    case 'u':
        return ONE_OF(writer, "1+", "1-", "2+", "2-", "NEGATE", "ABS", "DUP +", "-1 XOR", "3 *",
                      "2 /", "1+", "1-", "0=", "0<", "0>");
    case 'c': return ONE_OF(writer, "<", ">", "=", "U<", "<", ">", "SWAP U<");
    case 'x':
        return ONE_OF(writer, "0.", "1.", "-2.5", "0.001", "3.14159", "-1.0E3", "0.999999",
                      "7.0E-9", "-47.11");
    default: return NULL;
    }
}

static const char *
bound(Writer *writer, Bindings *bindings, char letter)
{
    char *text = bindings->texts[letter - 'a'];
    const char *word = *text ? NULL : word_for(writer, letter);

    if (word)
        g_strlcpy(text, word, sizeof bindings->texts[0]);
    else if (!*text)
        g_snprintf(text, sizeof bindings->texts[0], "%d", number_for(writer, letter));
    return text;
}

void
writer_say(Writer *writer, const char *text, Bindings *bindings)
{
    Bindings fresh = {0};

    if (writer->text->len > 0)
        g_string_append_c(writer->text, ' ');
    writer->cost += writer->turns;
    for (; *text; text++) {
        writer->cost += *text == ' ' ? writer->turns : 0;
        if (*text == '$')
            g_string_append(writer->text, bound(writer, bindings ? bindings : &fresh, *++text));
        else
            g_string_append_c(writer->text, *text);
    }
}

/* The stacks */

guint
cells_depth(const Cells *cells)
{
    return strlen(cells->kinds);
}

void
cells_add(Cells *cells, const char *kinds)
{
    g_assert_cmpuint(g_strlcat(cells->kinds, kinds, MOST_CELLS), <, MOST_CELLS);
}

void
cells_widen(Cells *cells)
{
    g_strdelimit(cells->kinds + cells->floor, "i", 'n');
}

static bool
serves(char kind, char wanted)
{
    return kind == wanted || (kind == 'i' && wanted == 'n') || (kind == 'p' && wanted == 'c');
}

/* How many of @kinds, from the first, serve as those of @wanted. */
static guint
count_serving(const char *kinds, const char *wanted)
{
    guint count = 0;

    while (kinds[count] && serves(kinds[count], wanted[count]))
        count++;
    return count;
}

static void
say_counted(Writer *writer, guint count, const char *word)
{
    char text[16];

    g_snprintf(text, sizeof text, "%u %s", count, word);
    writer_say(writer, text, NULL);
}

/* A random place, from 1 for the top to @reach, whose cell serves. Or 0. */
static guint
find_cell(Writer *writer, const Cells *cells, guint reach, char kind)
{
    guint depth = cells_depth(cells);

    for (guint tries = 0; tries < 4 && depth > 0; tries++) {
        guint place = 1 + writer_below(writer, MIN(reach, depth));

        if (serves(cells->kinds[depth - place], kind))
            return place;
    }
    return 0;
}

static void
say_pick(Writer *writer, guint place)
{
    if (place <= 2 && writer_chance(writer, 95))
        writer_say(writer, place == 1 ? "DUP" : "OVER", NULL);
    else
        say_counted(writer, place, "PICK");
}

static const char *
new_value(Writer *writer, char kind)
{
    switch (kind) {
    case 'n': return ONE_OF(writer, "$n", "$n", "$v @", "$v @", "$a $o + C@", "K0");
    case 'i': return ONE_OF(writer, "$t", "N0 @", "N0 @", "$v @ 31 AND", "$v C@ 7 AND");
    case 'c': return ONE_OF(writer, "$v", "$v", "$a $o +");
    default: return ONE_OF(writer, "$a", "$a $o +", "$v @ 7 AND $a +");
    }
}

void
writer_push(Writer *writer, char kind)
{
    static const char *const counters[] = {NULL, "I", "I'", "J"};
    guint counter = find_cell(writer, &writer->returns, writer_chance(writer, 60) ? 1 : 3, kind);
    guint place = find_cell(writer, &writer->data, writer_chance(writer, 50) ? 3 : 12, kind);

    if (counter && writer_chance(writer, kind == 'n' ? 45 : 75))
        writer_say(writer, counters[counter], NULL);
    else if (place && writer_chance(writer, 80))
        say_pick(writer, place);
    else
        writer_say(writer, new_value(writer, kind), NULL);
    cells_add(&writer->data, (char[]){kind, 0});
}

static void
take_with(Writer *writer, const char *kinds, guint present)
{
    for (guint i = present; kinds[i]; i++)
        writer_push(writer, kinds[i]);
    writer->data.kinds[cells_depth(&writer->data) - strlen(kinds)] = 0;
}

void
writer_take(Writer *writer, const char *kinds)
{
    guint depth = cells_depth(&writer->data);
    guint present = MIN(strlen(kinds), depth - writer->data.floor);

    while (count_serving(writer->data.kinds + depth - present, kinds) < present)
        present--;
    take_with(writer, kinds, present);
}

void
writer_take_new(Writer *writer, const char *kinds)
{
    take_with(writer, kinds, 0);
}

void
writer_shuffle(Writer *writer)
{
    char *kinds = writer->data.kinds;
    guint depth = cells_depth(&writer->data);
    guint loose = depth - writer->data.floor;

    if (loose < 2)
        return;

    guint reach = writer_chance(writer, 70) ? 3 : 9;
    guint place = 1 + writer_below(writer, MIN(loose, reach));
    char kind = kinds[depth - place];
    if (place == 1 && writer_chance(writer, 90)) {
        writer_say(writer, "DROP", NULL);
        kinds[depth - 1] = 0;
        return;
    }
    if (place == 2 || place == 3)
        writer_say(writer, place == 2 ? "SWAP" : "ROT", NULL);
    else
        say_counted(writer, place, "ROLL");
    memmove(kinds + depth - place, kinds + depth - place + 1, place - 1);
    kinds[depth - 1] = kind;
}

static void
use_up_top(Writer *writer)
{
    char *top = writer->data.kinds + cells_depth(&writer->data) - 1;
    bool has_partner = top > writer->data.kinds + writer->data.floor && serves(top[-1], 'n');

    if (!serves(*top, 'n')) {
        writer_say(writer, ONE_OF(writer, "@", "C@"), NULL);
        *top = 'n';
        return;
    }
    *top = 0;
    if (has_partner && writer_chance(writer, 85)) {
        writer_say(writer, ONE_OF(writer, "+", "-", "XOR"), NULL);
        top[-1] = 'n';
    } else {
        writer_say(
            writer,
            ONE_OF(writer, "$v +!", "$v +!", "$a $t + +!", "$a $y 63 AND + !", "$v !", "DROP"),
            NULL);
    }
}

void
writer_conform(Writer *writer, const char *kinds)
{
    while (count_serving(writer->data.kinds, kinds) < cells_depth(&writer->data))
        use_up_top(writer);
    for (guint i = cells_depth(&writer->data); kinds[i]; i++)
        writer_push(writer, kinds[i]);
    g_strlcpy(writer->data.kinds, kinds, MOST_CELLS);
}
