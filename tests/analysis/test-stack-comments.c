/* Stack comments, as people write them. */
#include "analysis/ace-stack-comment.h"

/* Each of its forms, as "TAKES>GIVES". */
static char *
list_readings(const char *text)
{
    g_autoptr(AceStackComment) comment = ace_stack_comment_parse(text);
    GString *readings = g_string_new(NULL);

    if (!comment || comment->forms->len == 0)
        g_string_assign(readings, !comment ? "prose" : comment->varies ? "varies" : "return");
    for (guint i = 0; comment && i < comment->forms->len; i++) {
        const AceStackForm *form = &g_array_index(comment->forms, AceStackForm, i);

        for (guint n = 0; n < 2; n++) {
            const GArray *side = n ? form->outputs : form->inputs;
            guint least = ace_stack_items_count(side, false);
            guint most = ace_stack_items_count(side, true);

            g_string_append_printf(readings, "%s%u", n ? ">" : i ? " | " : "", least);
            if (most > least)
                g_string_append_printf(readings, "..%u", most);
        }
    }
    return g_string_free(readings, FALSE);
}

static void
test_readings(void)
{
    static const char *const cases[][2] = {
        {"--", "0>0"},
        {"x y -- x+y", "2>1"},
        {"n1,n2---n3", "2>1"},
        {"addr --> c", "1>1"},
        {"S: a -- nothing", "1>0"},
        {"d -- ud n", "2>3"},
        {"+D1 d2' -- D3", "4>2"},
        {"d1 d2 -- sum", "4>1..2"},
        {"a b c d -- c d a b", "4>4"},
        {"x y d -- dx", "3..4>1..2"},
        {"dx dy --", "2>0"},
        {"FP1 FP2 -- FP2", "4>2"},
        {"n -- f", "1>1..2"},
        {"f1 f2 -- f1+f2", "2..4>1..2"},
        {"n -- n 1 | 0", "1>2 | 1>1"},
        {"x -- x y 1 / x 0", "1>3 | 1>2"},
        {"a 1 or 0 --", "2>0 | 1>0"},
        {"n -- addr|0", "1>1"},
        {"n \"name\" <text> --", "1>0"},
        {"n name --", "1..3>0"},
        {"8 rows, code --", "9>0"},
        {"n -- n ; doubles it", "1>1"},
        {"n -- : prints the score", "1>0"},
        {"n -- R: -- n", "1>0"},
        {"R: n --", "return"},
        {"xn ... x1 n --", "varies"},
        {"i*x -- j*x", "varies"},
        {"n -- ?", "varies"},
        {"-- [x] flag", "varies"},
        {"PATTERN<8> c --", "varies"},
        {"x y", "prose"},
        {"draws the ship -- fast", "prose"},
        {"-- setup --", "prose"},
        {"----------", "prose"},
        {"prose first\na -- b c", "1>2"},
    };

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *readings = list_readings(cases[i][0]);
        g_autofree char *found = g_strconcat(cases[i][0], ": ", readings, NULL);
        g_autofree char *wanted = g_strconcat(cases[i][0], ": ", cases[i][1], NULL);

        g_assert_cmpstr(found, ==, wanted);
    }
}

static void
test_allowing(void)
{
    static const struct {
        const char *text;
        AceStackUse use;
        bool allowed;
    } cases[] = {
        {"a b -- a b+1", {1, 1, false, false}, true}, {"a -- a", {2, 2, false, false}, false},
        {"n -- f", {1, 2, false, false}, true},       {"n -- f", {1, 2, true, false}, false},
        {"f1 f2 -- f", {4, 1, true, true}, true},     {"n -- f", {1, 3, false, false}, false},
        {"x -- y", {2, 2, false, true}, true},        {"x -- y", {2, 2, false, false}, false},
        {"n -- n", {2, 2, false, true}, false},       {"n -- a 1 | 0", {1, 3, false, false}, false},
    };

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(AceStackComment) comment = ace_stack_comment_parse(cases[i].text);
        g_assert_cmpint(ace_stack_comment_allows(comment, cases[i].use), ==, cases[i].allowed);
    }
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/stack-comments/readings", test_readings);
    g_test_add_func("/stack-comments/allowing", test_allowing);
    return g_test_run();
}
