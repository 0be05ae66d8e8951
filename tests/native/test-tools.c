/* Which unused words are set aside, and which word the report blames. Each program must print the
 * same once it is native and loaded from its tape. */
#include "native/ace-native.h"
#include "support/feeding.h"
#include "support/loading.h"
#include "support/roms.h"

#define BODY                                                                                       \
    "\n0 variable n : sq dup * ; : sum 0 swap 0 do i sq + loop ; : show 4 0 do i 1+ sum . loop "   \
    ";\n"                                                                                          \
    ": bump n @ 1+ n ! ; : turn 3 0 do bump n @ . loop ;\n"
#define GO ": go show turn ;\n"
#define CMOVE ": cmove 0 do over i + c@ over i + c! loop drop drop ;\n"
#define DUMP ": h. 0 <# # # #> type ; : dump find dup 9 + swap do i c@ h. loop ;\n"
#define WALK ": words context @ @ begin dup . 2- @ dup 8192 < until drop ;\n"

typedef struct {
    const char *name;
    const char *source; /* which is run by GO */
    const char *start;  /* that is named, or NULL */
    const char *tools;
    const char *threaded; /* the other colon words that are neither native nor inlined, or "*" */
    const char *blocker;  /* the start of the first note, or NULL if there is none */
} Case;

static const Case cases[] = {
    {"redefine", ": r redefine ;" BODY GO, NULL, "R", "", NULL},
    {"loader", BODY GO ": l load ; : b 0 0 bload ;", NULL, "L B", "", NULL},
    {"walk", WALK BODY GO, "go", "WORDS", "", NULL},
    {"callers", ": r redefine ; : rr r r ; : spare 1 . ;" BODY GO, "go", "R RR", "", NULL},
    {"dump alone", DUMP BODY GO, NULL, "", "", NULL},
    {"dump and input", DUMP BODY ": ask query number ; : go show n @ if ask then turn ;", NULL,
     "DUMP", "", NULL},
    {"typed to the program",
     ": r redefine ;" BODY ": ask query line ; : go show n @ if ask then turn ;", NULL, "R", "",
     NULL},
    {"shared helper", CMOVE ": grab 15441 pad 40 cmove ;" BODY ": go show n pad 2 cmove turn ;",
     NULL, "GRAB", "", NULL},
    {"definer", "definer list 0 0 bload does> @ ;" BODY GO, NULL, "LIST", "", NULL},
    {"machine code", "create heads 42 c, 15409 , 253 c, 233 c, heads dup 2- !" BODY GO, NULL,
     "HEADS", "", NULL},
    {"crowding", BODY GO ": poke 1 [ here 60 + ] literal ! ;", NULL, "POKE", "", NULL},
    {"small patch", ": k 1 . ; : set [ find k 4 + ] literal ! ;" BODY GO, "go", "", "K", NULL},

    /* What may run is to blame */
    {"named", ": r redefine ;" BODY GO, "r", "", "*", "“R” blocks 6 other words. The program"},
    {"called", ": l load ;" BODY ": go show n @ if l then turn ;", "go", "", "*", "“L” blocks 6"},
    {"called by a child",
     ": l load ; definer disc does> @ if l then ; disc d 0 ," BODY ": go d show turn ;", "go", "",
     "*", "“L” blocks 6"},
    {"in a table", WALK "create t 0 , find words ," BODY ": go show n @ if t 2+ @ execute then ;",
     "go", "", "*", "“WORDS” blocks 6"},
    {"by its two bytes",
     ": r redefine ; create t find r 256 /mod c, c," BODY
     ": go show n @ if t c@ 256 * t 1+ c@ + execute then ;",
     "go", "", "*", "“R” blocks 6"},
    {"starter", BODY GO ": l 0 0 bload go ;", NULL, "", "*", "“L” blocks 6"},
    {"starter that is not named", BODY GO ": l 0 0 bload go ;", "go", "L", "", NULL},
    {"second program", BODY GO ": a ; : b a ; : c b load ; : d c ; : e d ;", NULL, "", "*",
     "“C” blocks 10"},
    {"no likely start", ": r redefine ; immediate" BODY GO "immediate", NULL, "", "*",
     "“R” blocks 6"},
    {"patcher",
     ": a 1 . ; : b 2 . ; : set dup [ find a 4 + ] literal ! [ find b 4 + ] literal ! ;" BODY
     ": go 7 set a b show ;",
     "go", "", "A B", "“SET” blocks 2 other words. It may read or write"},
    {"memory just above", BODY ": go 1 [ here 200 + ] literal c! show turn ;", "go", "", NULL,
     "“GO” blocks"},
    {"end of the dictionary", BODY ": peek here 2- @ . ; : go peek show turn ; 7 variable x", "go",
     "", NULL, "“PEEK” blocks"},

    /* Strings */
    {"string that is copied",
     CMOVE "definer text 34 word dup c@ 1+ dup allot here over - swap cmove\n"
           "does> dup 1+ swap c@ ;\n" BODY "text t hello\"\n: go t type t drop pad 2 cmove show ;",
     NULL, "", "", NULL},
    {"string that is laid down",
     ": text, 34 word dup c@ 1+ 0 do dup i + c@ c, loop drop ;\n"
     "definer text text, does> dup 1+ swap c@ ;\n" BODY "0 variable p\n"
     ": go p @ 1+ 5 type show ;\ntext t hello\"\nt drop 1- p !",
     NULL, "", "", NULL},
    {"string that is measured by its header",
     "definer text 34 word dup c@ 0 do 1+ dup c@ c, loop drop does> ;\n"
     ": say find dup 5 - @ 7 - swap 2+ swap over + swap do i c@ emit loop ;" BODY
     "text t hello\"\n: go t 5 type show ;",
     NULL, "", "", NULL},
    {"string that knows the word before",
     ": before current @ @ 2- @ c@ ;\n"
     "definer text before c, 34 word dup c@ 1+ 0 do dup i + c@ c, loop drop\n"
     "does> dup 2+ swap 1+ c@ ;\n" BODY "text t hello\"\n: go t type show ;",
     NULL, "", "", NULL},
};

static char *
list_words(const AceNativeReport *report, const AceDictionary *before, bool tools)
{
    GString *text = g_string_new(NULL);

    for (guint i = 0; i < report->words->len; i++) {
        const AceWordReport *word = &g_array_index(report->words, AceWordReport, i);
        bool is_colon =
            ace_dictionary_word(before, before->first_user_word + i)->kind == ACE_KIND_COLON;

        if (tools ? word->is_tool : is_colon && !word->is_tool && word->fate < ACE_FATE_INLINED)
            g_string_append_printf(text, " %s", word->label);
    }
    return g_strchug(g_string_free(text, FALSE));
}

static void
check_report(const Case *row, const AceNativeReport *report, const AceDictionary *before)
{
    g_autofree char *tools = list_words(report, before, true);
    g_autofree char *threaded =
        report->native_bytes > 0 ? list_words(report, before, false) : g_strdup("*");
    const char *blocker = report->blockers->len > 0
                              ? g_array_index(report->blockers, AceAssumptionNote, 0).message
                              : "";
    bool warns =
        report->warnings->len > 0 && g_str_has_prefix(report->warnings->pdata[0], "do not type ");

    if (!g_str_equal(tools, row->tools) || warns != (*tools != '\0'))
        fail_case("%s: the tools are “%s”, not “%s”", row->name, tools, row->tools);
    if (row->threaded && !g_str_equal(threaded, row->threaded))
        fail_case("%s: “%s” stay threaded, not “%s”", row->name, threaded, row->threaded);
    if (row->blocker ? !g_str_has_prefix(blocker, row->blocker) : *blocker != '\0')
        fail_case("%s: the report says “%s”", row->name, blocker);
}

static void
test_cases(const AceRom *rom, gconstpointer unused)
{
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        const Case *row = &cases[i];
        g_autoptr(Fed) threads = feed(rom, row->source);
        g_autoptr(Fed) fed = feed(rom, row->source);
        g_autoptr(AceDictionary) before = ace_dictionary_list(&fed->session->machine);
        AceNativeOptions options = {.all_native = true, .kept = (const char *[]){row->start, NULL}};

        g_assert_cmpstr(fed->problem, ==, "");

        g_autoptr(AceNativeReport) report =
            ace_native_build(&fed->session->machine, &options, NULL);
        g_autofree char *fault = load_from_tape(fed->session, &fed->session->machine);

        g_assert_null(fault);
        check_report(row, report, before);
        feed_more(threads, "go");
        feed_more(fed, "go");
        g_assert_cmpstr(threads->problem, ==, "");
        if (!g_str_equal(fed->printed->str, threads->printed->str) || *fed->problem)
            fail_case("%s: it printed “%s”, not “%s” %s", row->name, fed->printed->str,
                      threads->printed->str, fed->problem);
    }
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    add_test_for_both_roms("/tools/cases", test_cases, NULL);
    return g_test_run();
}
