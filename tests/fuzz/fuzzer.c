/* libFuzzer's way in:  fuzzer --target=NAME [-OPTION...] CORPUS-FOLDER
 * With no arguments, it lists the targets. */
#include "fuzz/targets.h"

#include <stdio.h>

#define TARGET_OPTION "--target="

int LLVMFuzzerInitialize(int *argc, char ***argv);
int LLVMFuzzerTestOneInput(const guint8 *data, size_t size);

static const FuzzTarget *target;

static void
write_seeds(const char *folder)
{
    g_autoptr(GPtrArray) seeds = fuzz_make_seeds(target);

    for (guint i = 0; i < seeds->len; i++) {
        g_autofree char *path = g_strdup_printf("%s/seed-%u", folder, i);

        g_assert_true(g_file_set_contents(path, g_bytes_get_data(seeds->pdata[i], NULL),
                                          (gssize) g_bytes_get_size(seeds->pdata[i]), NULL));
    }
}

int
LLVMFuzzerInitialize(int *argc, char ***argv)
{
    const char *first = (*argv)[1];
    const char *last = (*argv)[*argc - 1];

    g_log_set_always_fatal(G_LOG_LEVEL_CRITICAL | G_LOG_LEVEL_WARNING);
    for (target = fuzz_targets; target->name; target++) {
        if (!first)
            puts(target->name);
        else if (g_str_has_prefix(first, TARGET_OPTION) &&
                 g_str_equal(first + strlen(TARGET_OPTION), target->name))
            break;
    }
    if (!target->name) {
        if (first)
            g_printerr("The first argument must be %sNAME, of a target that exists.\n",
                       TARGET_OPTION);
        exit(first ? 2 : 0);
    }
    if (g_file_test(last, G_FILE_TEST_IS_DIR))
        write_seeds(last);
    return 0;
}

int
LLVMFuzzerTestOneInput(const guint8 *data, size_t size)
{
    g_autoptr(GBytes) input = g_bytes_new_static(data, size);

    target->try(input);
    return 0;
}
