#include "support/habits.h"

#include "support/random-scripts.h"

/* In these texts ## is the habit's own number, so each name has three characters. A ~ is where
 * other words may come between. $B is a bias, and $S the bias times two. */
typedef struct {
    const char *definitions;
    const char *body; /* takes each of three numbers in turn, from the first on */
    const char *first;
} Habit;

#define TABLE "create t## 11 c, 12 c, 13 c, "
#define CELLS "create t## 11 , 12 , 13 , "
#define RECORDS "1 2 rec a## 3 4 rec b## 5 6 rec c## ~ "
#define VARIABLES "7 variable a## 8 variable b## 9 variable c## ~ "
#define ACTIONS ": x## 1 . ; ~ : y## 2 . ; ~ : z## 3 . ; ~ "
#define PATCHER                                                                                    \
    ACTIONS ": p## dup [ find x## 4 + ] literal ! dup [ find y## 4 + ] literal !\n"                \
            "[ find z## 4 + ] literal ! ; ~ "
#define PATCHED " x## y## z##"
#define COPY ": m## 0 do over i + c@ over i + c! loop drop drop ; ~ "
#define STRING " does> dup 1+ swap c@ ; ~ s## t## abc\"\n"

/* Words that would keep all others threaded, if the program ran them. */
#define TOOLS                                                                                      \
    ": junk redefine ;|: junk load ;|: junk 0 0 bload ;|: junk query find 2+ ! ;|"                 \
    ": junk context @ @ begin 2- @ dup c@ 0= until ;|: junk here 15441 do i c@ . loop ;|"          \
    ": junk here 200 - 99 type ;|definer junk load does> ;"

static const Habit habits[] = {
    {TABLE "here constant e##", "e## swap - c@ .", "1"},
    {TABLE "here ~ variable e##", "negate e## @ + c@ .", "1"},
    {TABLE "create e##", "e## 10 - swap - c@ .", "1"},
    {TABLE "~ t## $B - constant e##", "e## + c@ .", "$B"},
    {TABLE "~ t## $B - variable e##", "e## @ + dup c@ 1+ over c! c@ .", "$B"},
    {CELLS "~", "2 * [ t## $S - ] literal + @ .", "$B"},
    {TABLE "~", "$B - t## + c@ .", "$B"},
    {ACTIONS "create t## find x## , find y## , find z## , ~ t## $S - constant e##",
     "dup + e## + @ execute", "$B"},
    {RECORDS, "14 * a## + @ .", "0"},
    {RECORDS, "-14 * c## + 2+ @ .", "0"},
    {RECORDS "14 variable s##", "s## @ * a## + @ .", "0"},
    {RECORDS "a## constant e##", "14 * e## + @ .", "0"},
    {RECORDS "0 variable p##", "0= if a## p## ! then p## @ @ . p## @ 14 + p## !", "0"},
    {RECORDS "a## variable p##", "drop p## @ @ . p## @ 14 + p## !", "0"},
    {RECORDS, "a## swap ?dup if 0 do 14 + loop then @ .", "0"},
    {"1 2 rec a## : j## ; 3 4 rec b## : k## ; 5 6 rec c## ~", "26 * a## + @ .", "0"},
    {VARIABLES, "12 * a## + 1 over +! @ . b## @ .", "0"},
    {VARIABLES, "b## a## - * a## + @ .", "0"},
    {ACTIONS "0 find x## rec a## 0 find y## rec b## 0 find z## rec c## ~", "14 * a## + @ execute",
     "0"},
    {ACTIONS "find x## variable a## find y## variable b## find z## variable c## ~ 12 variable s##",
     "s## @ * a## + @ execute", "0"},
    {": x## 1 . ; : y## 2 . ; : z## 3 . ; ~", "18 * [ find x## ] literal + execute", "0"},
    {"7 constant a## 8 constant b## 9 constant c## ~",
     "dup 12 * [ find a## 2+ ] literal + ! a## . b## . c## .", "0"},
    {ACTIONS "create t## find y## 0 256 u/mod c, c,", "drop t## c@ 256 * t## 1+ c@ + execute", "0"},
    {TABLE "~ t## 0 256 u/mod constant h## constant l##", "h## 256 * + l## + c@ .", "0"},
    {"find i variable v## ~", "drop 2 0 do v## @ execute . loop", "0"},
    {"create t## find + , find - , find * , ~", "7 3 rot 2 * t## + @ execute .", "0"},
    {": d## 9 0 do loop ; ~ 5 variable v##", "d## [ v## ] literal @ max .", "4"},
    {": d## 9 0 do loop ; here 4 allot ~ constant v##", "d## v## ! v## @ .", "4"},
    {"~", "42 7 here 14 + @ . drop drop drop", "0"},
    {"~", "here 200 + tuck c! c@ .", "5"},

    /* A word that looks like a tool, as no thread names it, but that is run by its address */
    {PATCHER "find p## variable v##", "v## @ execute" PATCHED, "4"},
    {PATCHER "0 find p## rec a##", "a## @ execute" PATCHED, "4"},
    {PATCHER "create t## find p## 0 256 u/mod c, c,", "t## c@ 256 * t## 1+ c@ + execute" PATCHED,
     "4"},
    {PATCHER "create c## 17 c, find p## , 215 c, 253 c, 233 c,", "c## call execute" PATCHED, "4"},

    /* Addresses that pass through machine code or beneath it, or by a ?DUP */
    {TABLE "~ t## constant e## create c## 223 c, 215 c, 253 c, 233 c,", "e## + c## call c@ .", "0"},
    {TABLE "~ t## constant e## create c## 223 c, 253 c, 233 c, c## dup 2- !", "e## 9 c## + c@ .",
     "0"},
    {TABLE "~ t## constant e##", "e## swap ?dup 0= if 2 then + c@ .", "0"},

    /* Strings */
    {COPY "definer s## 34 word dup c@ 1+ dup allot here over - swap m##" STRING,
     "t## drop + pad 1 m## pad c@ .", "0"},
    {": l## dup c@ 1+ 0 do dup i + c@ c, loop drop ; ~ definer s## 34 word l##" STRING,
     "t## rot - type", "0"},
};

/* Each counts from $F up to $L, and gives each number to $X. */
static const char *const loops[] = {
    ": u## $L $F do i $X loop ;",
    ": u## $L n ! n @ $F do i $X loop ;",
    ": u## $F n ! begin n @ $X 1 n +! n @ $L = until ;",
    ": w## dup 0= if then $X ; ~ : u## $L $F do i w## loop ;",
    ": w## $X ; ~ : u## $F w## $F 1+ w## $F 2+ w## ;",
};

static void
replace_number(GString *text, const char *mark, int digits_at_least, int number)
{
    char digits[16];

    g_snprintf(digits, sizeof digits, "%0*d", digits_at_least, number);
    g_string_replace(text, mark, digits, 0);
}

static void
say_habit(Script *script, int number)
{
    const Habit *habit = &habits[script_between(script, 0, G_N_ELEMENTS(habits) - 1)];
    int bias = (int) g_ascii_strtoll(
        script_choose(script, "1|2|32|48|65|97|200|1000|1982|-20|-300"), NULL, 10);
    int first = *habit->first == '$' ? bias : (int) g_ascii_strtoll(habit->first, NULL, 10);
    g_autoptr(GString) text = g_string_new(NULL);

    g_string_printf(text, "~ %s\n%s\n", habit->definitions,
                    loops[script_between(script, 0, G_N_ELEMENTS(loops) - 1)]);
    g_string_replace(text, "$X", habit->body, 0);
    while (strchr(text->str, '~'))
        g_string_replace(
            text, "~",
            script_choose(script,
                          script_one_in(script, 12)
                              ? TOOLS
                              : "|||: junk 1 2 3 + + . ;|0 variable junk|create junk 1 , 2 , 3 ,|"
                                "9 constant junk|vocabulary junk"),
            1);
    replace_number(text, "$F", 1, first);
    replace_number(text, "$L", 1, first + 3);
    replace_number(text, "$B", 1, bias);
    replace_number(text, "$S", 1, 2 * bias);
    replace_number(text, "##", 2, number);
    g_string_append(script->line, text->str);
}

char *
habits_generate(guint32 seed, guint count)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(seed);
    Script script = {
        .rand = rand,
        .line = g_string_new(": dead 1 2 3 ; : +! dup @ rot + swap ! ; : tuck swap over ;\n"
                             "0 variable n definer rec , , does> ;\n")};

    for (guint i = 0; i < count; i++)
        say_habit(&script, (int) i);
    script_say(&script, ": go");
    for (guint i = 0; i < count; i++)
        script_say(&script, "u%02u", i);
    script_say(&script, ";\n");
    return g_string_free(script.line, FALSE);
}
