#include "base/ace-diff.h"
#include "ide/ace-following.h"
#include "source/ace-project.h"
#include "support/feeding.h"

#include <glib/gstdio.h>

/* Each splice is shown as [old|new], or else made. */
static char *
splice(const char *old, const char *new, bool shows)
{
    g_autoptr(GArray) splices = ace_diff(old, new);
    GString *text = g_string_new(old);

    for (guint i = splices->len; i-- > 0;) {
        const AceSplice *each = &g_array_index(splices, AceSplice, i);
        const char *start = g_utf8_offset_to_pointer(old, each->offset);
        int size = (int) (g_utf8_offset_to_pointer(start, each->length) - start);
        g_autofree char *part =
            shows ? g_strdup_printf("[%.*s|%.*s]", size, start, (int) each->size, each->text)
                  : g_strndup(each->text, each->size);

        g_assert_true(g_utf8_validate(part, -1, NULL));
        g_string_insert(g_string_erase(text, start - old, size), start - old, part);
    }
    return g_string_free(text, FALSE);
}

static void
test_diff(void)
{
    static const char *const cases[][3] = {
        {"a\nb", "a\nb", "a\nb"},
        {"", "a\nb", "[|a][|\nb]"},
        {"a\nb\nc", "x\na\nc\ny", "[|x\n]a\n[b\n|]c[|\ny]"},
        {" a \n\tb", "   a\nb", " [|  ]a[ |]\n[\t|]b"},
        {"a\n1 GO\nb", "a\nnew\n2 GO\nb", "a\n[|new\n][1|2] GO\nb"},
        {"a\n1 GO\nb", "a\n2 GO\nnew\nb", "a\n[1|2] GO[|\nnew]\nb"},
        {"£ ▝ £", "£ ▘ £", "£ [▝|▘] £"},
    };

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *shown = splice(cases[i][0], cases[i][1], true);

        g_assert_cmpstr(shown, ==, cases[i][2]);
    }
}

static char *
make_text(GRand *rand, int most)
{
    static const char *const parts[] = {"\n", "\n", "\n", " ", "\t", "a", "b", "£", "ã", "▝", "▘"};
    GString *text = g_string_new(NULL);

    for (int count = g_rand_int_range(rand, most / 2, most + 1); count > 0; count--)
        g_string_append(text, parts[g_rand_int_range(rand, 0, G_N_ELEMENTS(parts))]);
    return g_string_free(text, FALSE);
}

/* The last texts have too many differences to be paired. */
static void
test_random_diffs(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);

    for (int round = 0; round <= 5000; round++) {
        g_autofree char *old = make_text(rand, round < 5000 ? round % 30 : 12000);
        g_autofree char *new = make_text(rand, round < 5000 ? round % 29 : 12000);
        g_autofree char *made = splice(old, new, false);

        g_assert_cmpstr(made, ==, new);
    }
}

/* Files */

static const char *folder;

static char *
write_file(const char *name, const char *text, gssize size)
{
    char *path = g_build_filename(folder, name, NULL);

    if (text)
        g_assert_true(g_file_set_contents(path, text, size, NULL));
    else
        g_assert_cmpint(g_remove(path), ==, 0);
    return path;
}

#define KNOWN ": A ;\n: B ;\n: C ;\n"

static void
test_settling(void)
{
    static const struct {
        const char *text;
        gssize size;
        guint looks;
        AceDiskState state;
    } steps[] = {
        {KNOWN, -1, 2, ACE_DISK_TEXT},
        {KNOWN ": D ;\n", -1, 2, ACE_DISK_TEXT},
        {": A ;\n: C ;\n", -1, 2, ACE_DISK_TEXT},
        {": A ;\n: B", -1, ACE_FOLLOWING_PATIENCE, ACE_DISK_TEXT},
        {": Z ;\n", -1, ACE_FOLLOWING_PATIENCE, ACE_DISK_TEXT},
        {"", -1, ACE_FOLLOWING_PATIENCE, ACE_DISK_EMPTIED},
        {"\xFF\xFE:", 3, ACE_FOLLOWING_PATIENCE, ACE_DISK_UNREADABLE},
        {NULL, 0, ACE_FOLLOWING_PATIENCE, ACE_DISK_DELETED},
        {KNOWN, -1, 2, ACE_DISK_TEXT},
    };
    g_autoptr(AceFollowing) following = ace_following_new();

    for (guint i = 0; i < G_N_ELEMENTS(steps); i++) {
        g_autofree char *path = write_file("a.fs", steps[i].text, steps[i].size);

        for (guint look = 1; look <= 2 * ACE_FOLLOWING_PATIENCE; look++) {
            g_autoptr(GError) error = NULL;
            AceDiskState state = ace_following_look(following, path)
                                     ? ace_following_judge(following, path, KNOWN, &error)
                                     : ACE_DISK_UNSETTLED;

            if (state != (look == steps[i].looks ? steps[i].state : ACE_DISK_UNSETTLED) ||
                !error != (state != ACE_DISK_UNREADABLE))
                fail_case("step %u gives %d at look %u", i, state, look);
        }
    }
}

static bool
is_main(gpointer main, const char *path)
{
    return g_str_equal(main, path);
}

static void
test_project(void)
{
    static const struct {
        const char *name, *text;
        bool matters;
    } steps[] = {
        {"part.fs", ": A ;", true},
        {"part.fs", ": A ;", false},
        {"part.fs", ": B ;", true},
        {"other.fs", ": C ;", false},
        {"part.fs", NULL, true},
        {"part.fs", ": D ;", true},
        {"main.fs", "\\ @include part.fs\nD", false},
    };
    g_autofree char *main = write_file("main.fs", "\\ @include part.fs", -1);
    g_autoptr(AceProjectFollowing) project = ace_project_following_new();

    for (guint i = 0; i < G_N_ELEMENTS(steps); i++) {
        g_autoptr(AceSource) source = ace_project_read(main, NULL, ACE_DIALECT_ACE);
        guint times = 0;

        ace_project_following_set_source(project, source);
        g_free(write_file(steps[i].name, steps[i].text, -1));
        for (guint look = 0; look < 2 * ACE_FOLLOWING_PATIENCE; look++)
            times += ace_project_following_look(project, source, is_main, main);
        if (times != steps[i].matters)
            fail_case("step %u is noticed %u times", i, times);
    }
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_set_nonfatal_assertions();
    g_test_add_func("/following/diff", test_diff);
    g_test_add_func("/following/random-diffs", test_random_diffs);
    g_test_add_func("/following/settling", test_settling);
    g_test_add_func("/following/project", test_project);

    g_autofree char *made = g_dir_make_tmp("acewright-XXXXXX", NULL);
    folder = made;

    int status = g_test_run();
    g_autoptr(GPtrArray) left = ace_project_list_sources_in(folder);
    for (guint i = 0; i < left->len; i++)
        g_assert_cmpint(g_remove(left->pdata[i]), ==, 0);
    g_assert_cmpint(g_rmdir(folder), ==, 0);
    return status;
}
