/* COMPILER words, and colon words that use their caller's return stack, in native code. Each
 * program comes from a tape, and must print what it did as threads, shrunk or not. */
#include "native/ace-native.h"
#include "support/calling.h"
#include "support/feeding.h"
#include "support/loading.h"
#include "support/roms.h"

#define PATIENCE 100000000 /* T-states */

/* It lies before each program, so that all that is not pinned moves when that is shrunk. */
#define DEAD_WEIGHT ": dead .\" not wanted by anything\" ;\n"

/* Each OF and ENDOF has an operand, which MARK lays down and a definition of RESOLVE fills in. */
#define MARK ": mark here 0 , ;\n"
#define RELATIVE MARK ": resolve here over - 2- swap ! ;\n"
#define FROM_OPERAND MARK ": resolve here over - swap ! ;\n"
#define ABSOLUTE MARK ": resolve here swap ! ;\n"
#define CASE(of, endof)                                                                            \
    "0 compiler case 0 runs> drop ;\n"                                                             \
    "2 compiler of mark runs> " of " ;\n"                                                          \
    "2 compiler endof mark swap resolve runs> " endof " ;\n"                                       \
    "0 compiler endcase begin ?dup while resolve repeat runs> drop ;\n"
#define USUAL RELATIVE CASE(">r over = r> swap if drop drop else @ r> + >r then", "@ r> + >r")
#define CHOICE ": w case 1 of 10 endof 2 of 20 endof 5 of 50 endof 1+ endcase ;\n"
#define TRY_EACH ": go 7 0 do i w . loop ;\n"

#define STRING                                                                                     \
    "-1 compiler s\" 34 word dup c@ dup , 0 do 1+ dup c@ c, loop drop runs> dup 2+ swap @ ;\n"
#define BACK ": back here - 2- , ;\n"

typedef struct {
    const char *name;
    const char *source; /* which starts from GO */
    const char *reason; /* why W stays threaded, or NULL */
    bool pins;          /* W, if it is shrunk with no native code */
} Case;

static const Case cases[] = {
    {"relative", .source = USUAL CHOICE TRY_EACH},
    {"from-the-operand",
     .source = FROM_OPERAND CASE("rot rot over = if drop drop else swap dup @ + r> drop >r then",
                                 "dup @ + r> drop >r") CHOICE TRY_EACH},
    {"absolute",
     .source = ABSOLUTE CASE("@ rot rot over = if drop drop else swap r> drop >r then",
                             "r> drop @ >r") CHOICE TRY_EACH,
     .pins = true},
    {"with-i", .source = RELATIVE CASE("drop over = if drop else i 2- @ r> + >r then",
                                       "drop i i 2- @ + r> drop >r") CHOICE TRY_EACH},
    {"with-helpers", .source = ": 2drop drop drop ; : skip r> swap r> + >r >r ;\n" RELATIVE CASE(
                         "swap 3 pick = if 2drop else @ skip then", "@ skip") CHOICE TRY_EACH},
    {"with-a-constant", .source = "2 constant cell\n" FROM_OPERAND CASE(
                            ">r over = if r> drop drop else r> @ cell - r> + >r then",
                            "@ r> + cell - >r") CHOICE TRY_EACH},
    {"with-no-branch",
     .source = RELATIVE CASE(
         "@ swap 3 pick = 0= * r> + >r",
         "@ r> + >r") ": w case 1 of 10 + endof 2 of 20 + endof 1+ endcase ;\n" TRY_EACH},
    {"with-a-copy",
     .source = RELATIVE CASE("swap 3 pick - ?dup if drop @ r> + >r else drop drop then",
                             "@ r> + >r") CHOICE TRY_EACH},
    {"through-the-head",
     .source = ABSOLUTE
     "2 compiler case mark runs> drop ;\n"
     "2 compiler of mark runs> >r over = if r> drop drop else r> @ r> drop >r then ;\n"
     "2 compiler endof over , resolve runs> @ @ r> drop >r ; : endcase resolve ; immediate\n" CHOICE
         TRY_EACH,
     .pins = true},
    {"in-a-variable",
     .source = "0 variable chosen\n" RELATIVE CASE(
         "swap chosen @ = if drop else @ r> + >r then",
         "@ r> + >r") ": w chosen ! case 1 of 10 endof 2 of 20 endof 0 endcase ;\n" TRY_EACH},
    {"signed-byte", .source = "1 compiler until0 here - 1- c, runs> c@ dup 128 u< 0= if 256 - then "
                              "swap 0= 0= * ?dup if r> + >r then ;\n: w 1+ 0 swap [ here ] swap 3 "
                              "+ swap 1- dup until0 drop ;\n" TRY_EACH},
    {"ranges",
     .source = USUAL
     ": within >r over > swap r> > or 0= ;\n"
     "2 compiler range mark runs> >r 3 pick rot rot within if r> drop drop else r> @ r> + >r "
     "then ;\n"
     ": w case 0 of 7 endof 2 4 range 8 endof 1+ endcase ;\n" TRY_EACH},
    {"nested-in-a-loop",
     .source = USUAL
     "create t 1 c, 2 c, 3 c,\n"
     ": w 3 0 do i case 0 of dup case 1 of .\" a\" endof 3 of leave endof drop endcase endof "
     "t + c@ + endcase loop ;\n" TRY_EACH},
    {"in-a-definer", .source = USUAL "definer chooser , does> @ + case 3 of 1 endof 2+ endcase ;\n"
                                     "1 chooser c : w c 1+ ;\n" TRY_EACH},
    {"recursive", .source = USUAL
                  ": w case 0 of 1 endof 1 of 1 endof dup 1- w swap 2- w + endcase ;\n" TRY_EACH},
    {"again", .source = BACK
              "0 compiler start here runs> drop ; 2 compiler again back runs> @ r> + >r ;\n"
              ": w start 2+ dup 9 > if exit then again ;\n" TRY_EACH},
    {"for-next", .source = BACK
                 "0 compiler for here runs> drop r> swap >r >r ;\n"
                 "2 compiler next back runs> @ r> r> 1- ?dup if >r + >r else >r drop then ;\n"
                 ": w 3 for i + next ;\n" TRY_EACH},
    {"early-exit", .source = ": ?exit if r> drop then ; : w dup 3 < ?exit 10 * ;\n" TRY_EACH},
    {"exit-from-two",
     .source = ": quit2 r> drop r> drop ; : m dup 2 = if quit2 then 1+ ; : w m 10 * ;\n" TRY_EACH},
    {"callers-index", .source = ": index i' ; : w 3 0 do index + loop ;\n" TRY_EACH},
    {"callers-cells",
     .source = ": stow r> swap >r >r ; : fetch r> r> swap >r ; : w stow 5 fetch - ;\n" TRY_EACH},
    {"skip-a-cell", .source = ": ?skip if r> 2+ >r then ; : w dup 1 and ?skip negate ;\n" TRY_EACH},

    {"literal", .source = "2 compiler lit , runs> @ ; : w [ 9 ] lit + ;\n" TRY_EACH},
    {"byte", .source = "1 compiler byte c, runs> c@ ; : w [ 200 ] byte + ;\n" TRY_EACH},
    {"double",
     .source =
         "4 compiler dlit swap , , runs> dup @ swap 2+ @ ; : w [ 7 8 ] dlit - + ;\n" TRY_EACH},
    {"word",
     .source =
         "2 compiler via , runs> @ execute ; : a 3 * ; : gap ; : w [ find a ] via ;\n" TRY_EACH},
    {"string", .source = STRING ": w s\" hello\" type s\" , you\" type ;\n" TRY_EACH},
    {"string-given-out", .source = STRING ": w s\" hello\" ; : go 3 0 do w i - type loop ;\n"},
    {"string-in-a-definer",
     .source =
         STRING "definer sayer 1 2 + , does> drop s\" hello\" type ; sayer s : w s ;\n" TRY_EACH},
    {"string-in-a-case",
     .source = USUAL STRING
     ": w dup case 1 of s\" one\" endof drop s\" more\" endcase type ;\n" TRY_EACH},
    {"table", .source = "8 compiler table , , , , runs> swap 3 and 2 * + @ ;\n"
                        ": w [ 11 22 33 44 ] table ;\n" TRY_EACH},
    {"own-variable",
     .source = "2 compiler total 0 , runs> >r i @ + dup r> ! ; : w total ;\n" TRY_EACH},

    {"computed-jump",
     .source = "0 compiler on runs> drop 1 and 2 * r> + >r ; : w dup on negate 1+ ;\n" TRY_EACH,
     .reason = "compiler word “ON”"},
    {"label",
     .source = "0 variable v 0 compiler label runs> v ! ;\n"
               ": goto r> drop v @ >r ; : w label 2+ dup 9 < if goto then ;\n" TRY_EACH,
     .reason = "its thread"},
    {"patched-compiler",
     .source = "2 compiler lit , runs> @ 5 + ; : w [ 9 ] lit + ;\n"
               ": go 1 w . 6 [ find lit 2+ @ 6 + ] literal ! 1 w . ;\n",
     .reason = "depends on “LIT”"},
};

static const AceWordReport *
report_of(const AceNativeReport *report, const char *label)
{
    for (guint i = 0; i < report->words->len; i++) {
        if (g_str_equal(g_array_index(report->words, AceWordReport, i).label, label))
            return &g_array_index(report->words, AceWordReport, i);
    }
    g_assert_not_reached();
}

static AceNativeReport *
build(Fed *fed, bool native, bool shrink)
{
    g_autoptr(GError) error = NULL;
    AceNativeOptions options = {.native = native ? (const char *const[]){"GO", "W", NULL} : NULL,
                                .shrink = shrink,
                                .kept = shrink ? (const char *const[]){"GO", NULL} : NULL};
    AceNativeReport *report = ace_native_build(&fed->session->machine, &options, &error);
    g_autofree char *fault = load_from_tape(fed->session, &fed->session->machine);

    g_assert_cmpstr(fed->problem, ==, "");
    g_assert_no_error(error);
    g_assert_cmpstr(fault, ==, NULL);
    return report;
}

static char *
output_of_go(Fed *fed)
{
    feed_more(fed, "go");
    return g_strconcat(fed->printed->str, fed->problem, NULL);
}

static void
test_case(const AceRom *rom, gconstpointer data)
{
    const Case *row = data;
    g_autofree char *source = g_strconcat(DEAD_WEIGHT, row->source, NULL);
    g_autoptr(Fed) threaded = feed(rom, source);
    g_autofree char *expected = output_of_go(threaded);

    g_assert_cmpstr(threaded->problem, ==, "");
    g_assert_cmpstr(expected, !=, "");
    for (guint way = 1; way < 4; way++) {
        bool native = way & 1;
        bool shrink = way & 2;
        g_autoptr(Fed) fed = feed(rom, source);
        g_autoptr(AceNativeReport) report = build(fed, native, shrink);
        const AceWordReport *word = report_of(report, "W");
        g_autofree char *printed = output_of_go(fed);

        g_assert_cmpstr(printed, ==, expected);
        if (native && row->reason)
            assert_contains(word->reason ? word->reason : "", row->reason);
        else
            g_assert_cmpstr(word->reason, ==, NULL);
        if (native && !row->reason)
            g_assert_cmpint(word->fate, >=, ACE_FATE_INLINED);
        if (shrink && !row->reason)
            g_assert_cmpint(word->code_field == word->old_code_field, ==, row->pins && !native);
    }
}

static guint64
native_time(const AceRom *rom, const char *source)
{
    g_autoptr(Fed) fed = feed(rom, source);
    g_autoptr(AceNativeReport) report = build(fed, true, false);
    g_autofree AceWiring *wiring = call_wiring_new();
    AceMachine *machine = &fed->session->machine;
    CallResult result = call_word(machine, wiring, find_word(machine, "GO"), PATIENCE);

    g_assert_cmpint(report_of(report, "W")->fate, ==, ACE_FATE_NATIVE);
    g_assert_cmpint(result.end, ==, CALL_RETURNED);
    return result.tstates;
}

#define SUM "0 variable v : go 0 2000 0 do i 7 and w + loop v ! ;\n"

static void
test_as_fast_as_if(const AceRom *rom, gconstpointer unused)
{
    guint64 with_case = native_time(rom, USUAL CHOICE SUM);
    guint64 with_if =
        native_time(rom, ": w dup 1 = if drop 10 else dup 2 = if drop 20 else dup 5 = "
                         "if drop 50 else 1+ then then then ;\n" SUM);

    g_assert_cmpfloat((double) with_case, <, 1.1 * (double) with_if);
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *path = g_strconcat("/operands/", cases[i].name, NULL);

        add_test_for_both_roms(path, test_case, &cases[i]);
    }
    add_test_for_both_roms("/operands/as-fast-as-if", test_as_fast_as_if, NULL);
    return g_test_run();
}
