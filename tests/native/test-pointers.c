/* Which words a program may reach by address. Each program is also shrunk and made native, and must
 * then print what it did. */
#include "dictionary/ace-uses.h"
#include "native/ace-native.h"
#include "support/feeding.h"
#include "support/roms.h"

/* It lies before each program, so that all that is not pinned moves. */
#define DEAD_WEIGHT ": dead .\" not wanted by anything\" ;\n"

#define CODE "definer code does> call ;\n"
#define CMOVE ": cmove 0 do over i + c@ over i + c! loop drop drop ;\n"

typedef struct {
    const char *name;
    const char *source; /* which starts from GO */
    /* Each word that is pinned, with "!!" if even its code field may change, "!" if the rest may,
     * or else "*" if it may be run. One that may change and is not pinned is in brackets. */
    const char *marked;
    const char *later;
} Case;

static const Case cases[] = {
    /* Addresses */
    {"times-a-flag", "5 variable x 1 variable f : go f @ [ x ] literal * @ . ;", "DEAD X F GO",
     NULL},
    {"inside-times-a-flag", "create x 9 , 8 , 1 variable f : go x @ . f @ [ x 2+ ] literal * @ . ;",
     "DEAD X F GO", NULL},
    {"literal", "5 variable x : go [ x ] literal @ . ;", "X", NULL},
    {"folded", "create x 9 , 8 , : go [ x 102 + ] literal 100 - @ . ;", "X", NULL},
    {"constant", "create x 9 , 8 , x 2+ constant y : go y @ . ;", "X", NULL},
    {"variable", "create x 9 , 8 , x 2+ variable p : go p @ @ . ;", "X", NULL},
    {"table", "create x 9 , 8 , create t 0 c, x 2+ , 0 , : go 2 1 do t i + @ @ . loop ;", "X",
     NULL},
    {"vectors",
     ": a 1 . ; : b 2 . ; create t find a , find b , : go 4 0 do t i + @ execute 2 +loop ;",
     "A* B*", NULL},
    {"child", "definer alias , does> @ execute ; : a 1 . ; find a alias b : go b ;", "A*", NULL},
    {"operand", "2 compiler via , runs> @ execute ; : a 1 . ; : go [ find a ] via ;", "A*", NULL},
    {"end", "create x 1 c, 2 c, 3 c, here constant e : go e x do i c@ . loop ;", "X", NULL},
    {"bias", "create x 1 c, 2 c, 3 c, : go 9219 9216 do i [ x 9216 - ] literal + c@ . loop ;", "X",
     NULL},
    {"halves", "create x 9 , 8 , create t x 2+ , 0 , : go t 1+ c@ 256 * t c@ + @ . ;",
     "DEAD X T GO", NULL},
    {"copied", CMOVE "create x 9 , 8 , create t x 2+ , 0 , 0 variable p : go t p 2 cmove p @ @ . ;",
     "X T P", NULL},
    {"aligned", "create x 9 , 8 , : go x 7 and . ;", "X", NULL},
    {"uneven stack", "create x 9 , 8 , : many 0 do [ x 2+ ] literal loop ; : go 2 many @ . @ . ;",
     "X", NULL},
    {"negated copy",
     "create x 9 , 8 , : or1 ?dup 0= if 1 then ; : a 1 . ; : go 7 [ find a 4 + ] literal or1 ! a ;",
     "A!", NULL},
    {"data stack", "create x 9 , 8 , : go @ . ; x 2+", "X", NULL},

    /* Neighbours */
    {"neighbour", "1 variable x 2 variable y : go x 10 + @ . ;", "X Y", NULL},
    {"row", "1 variable x 2 variable y : go 11 0 do x i + @ . 10 +loop ;", "X Y", NULL},
    {"tables as one",
     "create a1 1 , 2 , create a2 3 , 4 , : at 13 * a1 + ; : go 2 0 do i at @ . loop ;", "A1 A2",
     NULL},
    {"tables apart", "create a1 1 , 2 , create a2 3 , 4 , : go 2 0 do i 2 * a1 + @ . loop ;", "",
     NULL},
    {"after a thread", ": a 1 . ; here 4 allot constant x : go 5 x 2+ ! a x 2+ @ . ;", "A!", NULL},
    {"distance", "1 variable x : gone ; 2 variable y : go y x - . ;", "X GONE Y", NULL},
    {"own length",
     "definer text , does> 7 - c@ . ; 5 text t : gone ; 5 variable x : go t [ x ] literal @ . ;",
     "T GONE X", NULL},
    {"found length", "create t 1 , : gone ; 5 variable x : go find 5 - @ . [ x ] literal @ . ;",
     "DEAD T! GONE X GO", "go t"},
    {"last", ": go here 2- @ . ; 7 variable x", "X!!", NULL},

    {"end pointer", "create t 11 c, 12 c, 13 c, here constant e : go 4 1 do e i - c@ . loop ;", "T",
     NULL},
    {"biased",
     ": a ; create t 11 c, 12 c, 13 c, t 97 - constant b : go a 100 97 do i b + c@ . loop ;", "T",
     NULL},
    {"biased, with no bound",
     "create t 11 c, 12 c, : a ; create u 0 , t 97 - constant b 98 variable n : go n @ b + c@ . ;",
     "T U B N", NULL},
    {"biased onto another table",
     "create u 0 , : a ; create t 11 c, 12 c, u constant b t u - variable n : go n @ b + c@ . ;",
     "U T B N", NULL},
    {"biased upward",
     "create t 11 c, 12 c, t 300 + variable b : go -298 -300 do i b @ + c@ . loop ;", "T", NULL},
    {"records",
     "definer rec , , does> ; 1 2 rec p1 3 4 rec p2 5 6 rec p3 0 variable at\n"
     ": go p1 at ! 3 0 do at @ @ . at @ 13 + at ! loop ;",
     "P1 P2 P3 AT", NULL},
    {"row that moves", "1 variable x 2 variable y : a ; 10 variable n : go x n @ + @ . ;", "",
     NULL},
    {"high byte first",
     "create t 0 , : a 1 . ; find a 256 /mod t c! t 1+ c! : go t c@ 256 * t 1+ c@ + execute ;",
     "DEAD* T* A* GO*", NULL},
    {"halves in variables",
     "7 variable x x 256 /mod variable h variable l : go h @ 256 * l @ + @ . ;", "DEAD X H L GO",
     NULL},
    {"halves stored",
     "7 variable x x 256 /mod constant h constant l 0 variable v : go h v 1+ c! l v c! v @ @ . ;",
     "DEAD X H L V GO", NULL},
    {"halved", "create x 7 c, 7 c, x 1+ 2 / variable h : go h @ dup + c@ . ;", "DEAD X H GO", NULL},
    {"rows of the screen", "create t 9216 , 9248 , 1 variable n : go n @ 2 * t + @ n @ + c@ . ;",
     "", NULL},
    {"font", "1 variable n : go n @ dup + 7547 + c@ drop ;", "", NULL},
    {"stack by HERE", ": go 42 7 here 12 + @ . drop drop ;", "", NULL},
    {"deep stack by HERE",
     ": a 1 2 3 4 5 6 7 8 9 ; : b 1 0 do 7 here 30 + @ . drop loop ; : go a b 9 0 do drop loop ;",
     "", NULL},
    {"executed counter", "find i variable v : go 3 0 do v @ execute . loop ;", "", NULL},
    {"executed from a table",
     "create t find j , find i , : go 2 0 do 9 7 do t j 2 * + @ execute . loop loop ;", "", NULL},

    /* Patches */
    {"patched constant", "1 constant k : go 7 [ find k 2+ ] literal ! k . ;", "K!", NULL},
    {"patched literal", ": a 1 . ; : go 7 [ find a 4 + ] literal ! a ;", "A!", NULL},
    {"patched by a helper", ": put 1 0 do 4 + ! loop ; : a 1 . ; : go 7 [ find a ] literal put a ;",
     "A!", NULL},
    {"patched cell",
     ": a 1 . ; : b 2 . ; : c a ; : go [ find b ] literal [ find c 2+ ] literal ! c ;", "B* C!",
     NULL},
    {"patched from a table",
     "1 constant k create t 0 , find k , : go 3 2 do 7 t i + @ 2+ ! loop k . ;", "K!", NULL},
    {"code field", "1 constant k : go 4080 [ find k ] literal ! k @ . ;", "K!!", NULL},
    {"written operand", "2 compiler cell 0 , runs> ; : go 5 cell ! ;", "", NULL},
    {"beyond an operand", "2 compiler cell 0 , runs> ; : go cell 2+ @ 0= . ;", "(GO)", NULL},
    {"inline data", ": lit r> dup 2+ >r @ ; : a 1 . ; : go lit [ 9 , ] . a ;", "LIT* A* GO!!",
     NULL},
    {"inline cell", ": quote r> dup 2+ >r @ ; : a 1 . ; : go quote a execute ;", "QUOTE* A* GO!!",
     NULL},

    {"inline, and reached late",
     ": lit r> dup 2+ >r @ ; : a 1 . ; : b lit a execute ; create t 0 , find b , : go lit [ 9 , ] "
     ". t 2+ @ execute ;",
     "LIT* A* B!! T* GO!!", NULL},

    /* Names */
    {"found", "1 constant k : go k . ;", "(K)", "7 find k 2+ ! go"},
    {"found to run", ": a 1 . ; : go ;", "", "find a execute"},
    {"found by a word", "1 constant k : to find 2+ ! ; : go k . ;", "(K) (GO)", "7 to k go"},

    /* Machine code */
    {"code that moves", CODE "code a 17 c, 7 , 215 c, 253 c, 233 c, : go a . ;", "", NULL},
    {"code's variable", CODE "5 variable x code a 237 c, 91 c, x , 215 c, 253 c, 233 c, : go a . ;",
     "X A", NULL},
    {"short tables in code's page",
     CODE "create x 5 c, : p ; create y 6 c, : q ; create z 7 c, : r ;\n"
          "code a 223 c, 38 c, x 256 / c, 107 c, 94 c, 215 c, 253 c, 233 c, : go 120 a drop ;",
     "X Y Z A", NULL},
    {"table's end, after a computed jump",
     CODE "create x 5 c, : gone ;\n"
          "code a 33 c, here 3 + , 233 c, 17 c, x 1+ , 27 c, 215 c, 253 c, 233 c, : go a c@ . ;",
     "X A", NULL},
    {"code's constant",
     CODE "5 constant k code a 62 c, 7 c, 50 c, find k 2+ , 253 c, 233 c, : go a k . ;", "K!",
     NULL},
    {"through machine code",
     CODE "code same 223 c, 215 c, 253 c, 233 c, : a 1 . ;\n"
          ": go 7 [ find a 4 + ] literal same ! a ;",
     "A!", NULL},
    {"code's own address", CODE "code a 195 c, here 2+ , 253 c, 233 c, : go a 1 . ;", "A", NULL},
    {"relative jump",
     CODE "code a 253 c, 233 c, : gone ; code b 24 c, find a 2+ here 1+ - c, : go b 1 . ;", "A B",
     NULL},

    /* No address at all */
    {"counted", ": go 0 15500 15400 do i + loop . ; : a 1 2 3 4 5 6 7 8 9 ;", "", NULL},
    {"compared", ": a 1 2 3 4 5 6 ; 0 variable n : go n @ [ find a 4 + ] literal < . ;", "", NULL},
    {"shared helper",
     ": +! dup @ rot + swap ! ; : a 1 2 3 ; 0 variable n create x 9 , 8 , 0 variable p\n"
     ": go [ find a 4 + ] literal n +! x p ! 2 p +! p @ @ . n @ drop ;",
     "", NULL},
    {"beneath machine code",
     CODE "code eat 223 c, 253 c, 233 c, : a 1 2 3 ; create x 9 , 8 ,\n"
          ": go [ find a 4 + ] literal 5 x 7 eat ! drop x @ . ;",
     "", NULL},
    {"beneath a negated copy",
     ": a 1 2 3 ; create x 9 , 8 , : or1 ?dup 0= if 1 then ;\n"
     ": go [ find a 4 + ] literal x 0 or1 swap ! drop x @ . ;",
     "", NULL},
    {"bytes", ": a 1 2 3 ; create t find a , find a 4 + , : go 4 0 do t i + c@ drop loop ;", "",
     NULL},
    {"cells", ": a 1 2 3 ; create t find a , find a 4 + , : go 4 0 do t i + @ drop 2 +loop ;", "",
     NULL},
    {"walked", "create x 1 c, 2 c, 3 c, : go x begin dup c@ dup . 3 < while 1+ repeat drop ;", "",
     NULL},
};

static char *
describe(const AceDictionary *dictionary, const AcePointers *pointers)
{
    GString *text = g_string_new(NULL);

    for (guint i = dictionary->first_user_word; i < dictionary->words->len; i++) {
        const AceWord *word = ace_dictionary_word(dictionary, i);
        bool changes = ace_pointers_may_change(pointers, word);

        if (ace_pointers_pin(pointers, word))
            g_string_append_printf(text, " %s%s", word->label,
                                   ace_pointers_may_rebind(pointers, word) ? "!!"
                                   : changes                               ? "!"
                                   : ace_pointers_may_run(pointers, word)  ? "*"
                                                                           : "");
        else if (changes)
            g_string_append_printf(text, " (%s)", word->label);
    }
    return g_strchug(g_string_free(text, FALSE));
}

static void
check_marks(const Case *row, const AceMachine *machine, const char *const *later)
{
    g_autoptr(AceDictionary) dictionary = ace_dictionary_read(machine);
    g_autoptr(GPtrArray) offered = g_ptr_array_new();

    g_ptr_array_add(offered, (gpointer) ace_dictionary_word_named(dictionary, "GO"));

    g_autoptr(AcePointers) pointers =
        ace_pointers_new(dictionary, &(AceSurroundings){.later = later, .offered = offered});
    g_autofree char *marked = describe(dictionary, pointers);

    if (!g_str_equal(marked, row->marked))
        fail_case("%s: “%s”, not “%s”", row->name, marked, row->marked);
}

static void
check_build(const AceRom *rom, const Case *row, const char *source, AceNativeOptions options,
            const char *expected)
{
    g_autoptr(Fed) fed = feed(rom, source);
    g_autoptr(AceNativeReport) report = ace_native_build(&fed->session->machine, &options, NULL);

    g_assert_nonnull(report);
    feed_more(fed, row->later ? row->later : "go");
    if (!g_str_equal(fed->printed->str, expected) || *fed->problem)
        fail_case("%s: it printed “%s”, not “%s” %s", row->name, fed->printed->str, expected,
                  fed->problem);
    if (options.shrink && g_array_index(report->words, AceWordReport, 0).left_out ==
                              g_str_has_prefix(row->marked, "DEAD"))
        fail_case("%s: the first word has the wrong fate", row->name);
}

static void
test_cases(const AceRom *rom, gconstpointer unused)
{
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        const Case *row = &cases[i];
        g_autofree char *source = g_strconcat(DEAD_WEIGHT, row->source, NULL);
        g_auto(GStrv) later = g_strsplit(row->later ? row->later : "", " ", -1);
        g_autoptr(Fed) fed = feed(rom, source);
        AceNativeOptions options = {.shrink = true,
                                    .kept = (const char *[]){"go", NULL},
                                    .later = (const char *const *) later};

        g_assert_cmpstr(fed->problem, ==, "");
        check_marks(row, &fed->session->machine, options.later);
        feed_more(fed, row->later ? row->later : "go");
        g_assert_cmpstr(fed->problem, ==, "");
        for (guint way = 1; way <= 3; way++) {
            options.shrink = way & 1;
            options.all_native = way & 2;
            check_build(rom, row, source, options, fed->printed->str);
        }
    }
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    add_test_for_both_roms("/pointers/cases", test_cases, NULL);
    return g_test_run();
}
