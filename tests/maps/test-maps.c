/* Map files, and the paging of the Spectrum +3. test_machines.py has the rest of the other
 * machines. */
#include "live/ace-memory-image.h"
#include "maps/ace-formula.h"
#include "maps/ace-map-file.h"
#include "maps/ace-pointer-order.h"
#include "support/feeding.h"

#define PAGE 0x4000

static char *
describe(const AceMap *map)
{
    GString *text = g_string_new(NULL);

    for (guint i = 0; i < map->regions->len; i++) {
        const AceRegion *region = &g_array_index(map->regions, AceRegion, i);

        if (region->faulty)
            g_string_append_printf(text, "%s faulty, ", region->name);
        else
            g_string_append_printf(text, "%s %X-%X, ", region->name, region->start, region->end);
    }
    for (guint i = 0; i < map->banks->len; i++) {
        const AceBank *bank = &g_array_index(map->banks, AceBank, i);
        g_string_append_printf(text, "%s at %X: %s, ", bank->name, bank->start,
                               ace_bank_describe(bank));
    }
    for (guint i = 0; i < map->facts->len; i++) {
        const AceFact *fact = &g_array_index(map->facts, AceFact, i);
        g_string_append_printf(text, "%s: %s, ", fact->name, fact->text);
    }
    return g_string_free(text, FALSE);
}

static guint8
peek_low_byte(gconstpointer memory, guint16 address)
{
    return address;
}

static void
test_map_files(void)
{
    static const char *const files[][2] = {
        {"input | PORT | 0x13 | \nlet | N | PORT & 7\n"
         "bank | RAM 2 | 0xC000 | 0x10000 | | N == 2\nbank | RAM 3 | 0xC000 | 0x10000 | | N == 3\n"
         "region | Heap | work | TOP | TOP + 2 * (N << 4) | |\nvariable | TOP | 0x5C01 | 2 |",
         "Heap 201-261, RAM 2 at C000: Paged out, RAM 3 at C000: Paged in, "},
        {"\n# a comment\nregoin | A", "line 3: “regoin” is not a kind of line"},
        {"variable | P | 0x10 | 2 |\npointers | 0 | 0x1000 | P\nlet | Q | P + 1\n"
         "region | A | work | 0 | Q | |\nregion | B | work | 0 | 1 | |\nfact | F | On | Q",
         "A faulty, B 0-1, "},
        {"port\t|\tFE | 3 |\nfact | Border | Odd | PORT_FE & 1", "Border: Odd, "},
        {"pointers | 0 | 1 | P", "line 1: “P” is not a variable"},
        {"mark | M | 0 | 1 -- GG", "line 1: “GG” is not a byte in hex"},
        {"list | shopping", "line 1: “shopping” is not a kind of list"},
        {"snapshots | holiday", "line 1: “holiday” is not a kind of snapshot"},
        {"machine | \033[2J", "line 1: it has a control character"},
        {"let | A", "line 1: “let” needs 2 fields after it"},
        {"let | A | 1 + B", "line 1: cannot work out “1 + B”, from “B” on"},
        {"let | A | (1", "line 1: cannot work out"},
        {"bit | 0 | On", "line 1: a bit must follow its variable"},
        {"variable | V | 0xFFFF | 2 |", "line 1: “2” is not from 1 to 1"},
        {"region | A | sideways | 0 | 1 | |", "line 1: “sideways” is not a kind of region"},
    };

    for (guint i = 0; i < G_N_ELEMENTS(files); i++) {
        g_autoptr(GError) error = NULL;
        g_autoptr(AceMap) map = ace_map_new(files[i][0], NULL, peek_low_byte, NULL, &error);
        g_autofree char *found = map ? describe(map) : g_strdup(error->message);

        assert_contains(found, files[i][1]);
    }
}

static void
test_formulas(void)
{
    static const struct {
        const char *formula;
        gint64 value;
    } formulas[] = {
        {"1 + 2 * 3", 7},         {"9 - 3 - 2", 4},           {"1 << 2 + 1", 8},
        {"0xF0 >> 4 & 3", 3},     {"6 & 3 == 2", 1},          {"2 < 2 ? 5 : 6", 6},
        {"0 ? 1 : 0 ? 2 : 3", 3}, {"(2 <= 2) + (1 != 1)", 1},
    };
    g_autoptr(GHashTable) names = g_hash_table_new(g_str_hash, g_str_equal);
    g_autofree char *deep = g_strnfill(100000, '(');
    gint64 value = 0;

    for (guint i = 0; i < G_N_ELEMENTS(formulas); i++) {
        g_assert_true(ace_formula_evaluate(formulas[i].formula, names, &value, NULL));
        g_assert_cmpint(value, ==, formulas[i].value);
    }
    g_assert_false(ace_formula_evaluate(deep, names, &value, NULL));
}

static void
test_pointers(void)
{
    static const struct {
        guint values[5];
        const char *faults; /* for range, order or neither */
    } rows[] = {
        {{10, 20, 20, 30, 90}, "....."}, {{10, 9, 20, 30, 91}, ".r..r"},
        {{10, 80, 20, 30, 40}, ".o..."}, {{20, 30, 40, 10, 50}, "...o."},
        {{10, 30, 20, 40, 50}, ".oo.."}, {{50, 40, 30, 20, 10}, "ooooo"},
        {{0, 0, 0, 0, 50}, "rrrr."},
    };

    for (guint row = 0; row < G_N_ELEMENTS(rows); row++) {
        AceVariable variables[5];
        AceVariable *pointers[5];
        char found[6] = "";

        for (guint i = 0; i < 5; i++) {
            variables[i] = (AceVariable){.value = rows[row].values[i]};
            pointers[i] = &variables[i];
        }
        ace_pointer_order_check(pointers, 5, 10, 90);
        for (guint i = 0; i < 5; i++)
            found[i] = *(variables[i].fault ? variables[i].fault + strlen("out of ") : ".");
        g_assert_cmpstr(found, ==, rows[row].faults);
    }
}

/* The +3 */

static void
set_port(AceMemoryImage *image, const char *port, guint value)
{
    g_autofree char *text = g_strdup_printf("%02X", value);
    g_assert_true(ace_memory_image_set_port(image, port, text, NULL));
}

static void
check_paging(AceSubject *image, guint port_7ffd, guint port_1ffd)
{
    static const int layouts[4][4] = {{0, 1, 2, 3}, {4, 5, 6, 7}, {4, 5, 6, 3}, {4, 7, 6, 3}};
    static const char *const roms[] = {"ROM 0 at 0: Editor", "ROM 1 at 0: Syntax",
                                       "ROM 2 at 0: +3DOS", "ROM 3 at 0: 48 BASIC"};
    const int normal[] = {ACE_MAP_ABSENT, 5, 2, (int) port_7ffd % 8};
    const int *pages = port_1ffd % 2 ? layouts[port_1ffd / 2 % 4] : normal;
    const AceMap *map = ace_subject_get_map(image);
    g_autofree char *found = describe(map);

    g_assert_cmpuint(map->banks->len, ==, 4);
    for (guint slot = 0; slot < 4; slot++) {
        g_autofree char *bank = g_strdup_printf("RAM %d at %X: %s", pages[slot], slot * PAGE,
                                                pages[slot] >= 4 ? "Contended" : "Not contended");

        assert_contains(found,
                        pages[slot] >= 0 ? bank : roms[port_1ffd / 4 % 2 * 2 + port_7ffd / 16 % 2]);
        g_assert_cmpint(ace_subject_peek(image, slot * PAGE), ==, pages[slot]);
        g_assert_cmpint(ace_subject_peek(image, slot * PAGE + PAGE - 1), ==, pages[slot]);
    }
    assert_contains(found, port_7ffd / 8 % 2 ? "Screen shown: Shadow, in RAM 7"
                                             : "Screen shown: Normal, in RAM 5");
    assert_contains(found, port_7ffd / 32 % 2 ? "lock: Locked" : "lock: Off");
    g_assert_cmpint(strstr(found, "Display file 4000-5800") != NULL, ==, port_1ffd % 2 == 0);

    /* The variables are in page 5, wherever that is. */
    g_assert_cmphex(ace_map_variable_at(map, 0x5C53)->value, ==, 0x0505);
}

/* Every value of the bits that page, with the others set at random. */
static void
test_every_paging(void)
{
    g_autoptr(AceMemoryImage) image = ace_memory_image_new("plus3", NULL);
    g_autoptr(GRand) random = g_rand_new_with_seed(3);
    guint8 *ram = g_malloc_n(8, PAGE);

    for (guint at = 0; at < 8 * PAGE; at++)
        ram[at] = at / PAGE;

    g_autoptr(GBytes) file = g_bytes_new_take(ram, (gsize) 8 * PAGE);
    g_assert_true(ace_memory_image_load(image, file, "pages.bin", NULL));
    check_paging(ACE_SUBJECT(image), 0, 0);
    for (guint bits = 0; bits < 64 * 8; bits++) {
        guint port_7ffd = bits % 64 | (g_rand_int(random) & 0xC0);
        guint port_1ffd = bits / 64 | (g_rand_int(random) & 0xF8);

        set_port(image, "7FFD", port_7ffd);
        set_port(image, "1FFD", port_1ffd);
        check_paging(ACE_SUBJECT(image), port_7ffd, port_1ffd);
    }
}

/* Each region starts where the last ended, and no two variables overlap. */
static void
check_tiling(const AceMap *map)
{
    guint end = 0;

    g_assert_cmpuint(map->problems->len, ==, 0);
    for (guint i = 0; i < map->regions->len; i++) {
        g_assert_cmphex(g_array_index(map->regions, AceRegion, i).start, ==, end);
        end = g_array_index(map->regions, AceRegion, i).end;
    }
    g_assert_cmphex(end, ==, ACE_Z80_ADDRESSES);
    for (guint i = 1; i < map->variables->len; i++) {
        const AceVariable *variable = &g_array_index(map->variables, AceVariable, i);
        g_assert_cmphex(variable->address, ==, variable[-1].address + variable[-1].size);
    }
}

static void
test_with_no_image(void)
{
    g_autoptr(AceMemoryImage) aquarius = ace_memory_image_new("aquarius", NULL);
    g_autoptr(AceMemoryImage) plus3 = ace_memory_image_new("plus3", NULL);

    check_tiling(ace_subject_get_map(ACE_SUBJECT(aquarius)));
    for (guint port = 0; port < 8; port++) {
        set_port(plus3, "1FFD", port);
        check_tiling(ace_subject_get_map(ACE_SUBJECT(plus3)));
    }
    g_assert_cmpint(ace_subject_peek(ACE_SUBJECT(plus3), 0x8000), ==, ACE_MAP_ABSENT);
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/map/files", test_map_files);
    g_test_add_func("/map/formulas", test_formulas);
    g_test_add_func("/map/pointers", test_pointers);
    g_test_add_func("/map/no-image", test_with_no_image);
    g_test_add_func("/plus3/every-paging", test_every_paging);
    return g_test_run();
}
