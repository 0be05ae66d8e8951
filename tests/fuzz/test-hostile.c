/* The fuzz targets, given what the fuzzer once found and a little seeded damage. */
#include "fuzz/targets.h"
#include "maps/ace-map-file.h"
#include "maps/ace-map.h"

#define TRIES 40

static GBytes *
damage(GBytes *sound, GRand *random)
{
    static const guint8 extremes[] = {0x00, 0x01, 0x1B, 0x7F, 0x80, 0xFF};
    GByteArray *file = g_bytes_unref_to_array(g_bytes_ref(sound));

    for (int n = g_rand_int_range(random, 1, 5); n > 0 && file->len > 0; n--) {
        /* Headers come first, and matter most. */
        guint at = g_rand_int(random) % (g_rand_boolean(random) ? MIN(file->len, 64) : file->len);

        switch (g_rand_int_range(random, 0, 8)) {
        case 0: g_byte_array_set_size(file, at); break;
        case 1: g_byte_array_remove_index(file, at); break;
        case 2:
        case 3: file->data[at] = extremes[g_rand_int(random) % sizeof extremes]; break;
        default: file->data[at] = g_rand_int(random); break;
        }
    }
    return g_byte_array_free_to_bytes(file);
}

static void
test_damage(gconstpointer data)
{
    const FuzzTarget *target = data;
    g_autoptr(GPtrArray) seeds = fuzz_make_seeds(target);
    g_autoptr(GRand) random = g_rand_new_with_seed(1982);
    g_autoptr(GBytes) nothing = g_bytes_new_static("", 0);

    target->try(nothing);
    for (guint i = 0; i < TRIES; i++) {
        g_autoptr(GBytes) input = damage(seeds->pdata[i % seeds->len], random);
        target->try(input);
    }
}

/* An interned string is never freed, so a map's text must not be one. */
static void
test_map_keeps_its_own_text(void)
{
    static const char text[] = "machine | Only here 1\nlet | ONLY_HERE_2 | 1\n"
                               "region | Only here 3 | work | 0 | ONLY_HERE_2 | | Only here 4";
    static const char *const strings[] = {"Only here 1", "ONLY_HERE_2", "Only here 3",
                                          "Only here 4"};
    g_autoptr(GError) error = NULL;
    g_autoptr(AceMap) map = ace_map_new_for_image(text, NULL, NULL, &error);

    g_assert_no_error(error);
    g_assert_cmpstr(g_array_index(map->regions, AceRegion, 0).name, ==, "Only here 3");
    for (guint i = 0; i < G_N_ELEMENTS(strings); i++)
        g_assert_cmpuint(g_quark_try_string(strings[i]), ==, 0);
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    for (const FuzzTarget *target = fuzz_targets; target->name; target++) {
        g_autofree char *path = g_strconcat("/damage/", target->name, NULL);
        g_test_add_data_func(path, target, test_damage);
    }
    g_test_add_func("/found/map-keeps-its-own-text", test_map_keeps_its_own_text);
    return g_test_run();
}
