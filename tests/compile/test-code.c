/* Machine code in a source: @code, @assemble and @create, what is said of them, and expanding. */
#include "check/ace-check.h"
#include "check/ace-code-check.h"
#include "compile/ace-expand.h"
#include "decompile/ace-decompiler.h"
#include "dictionary/ace-uses.h"
#include "images/ace-export.h"
#include "source/ace-source-read.h"
#include "support/feeding.h"
#include "support/roms.h"

#define CODE(name, lines) "\\ @code " name "\n" lines "\n\\ @end\n"
#define GIVES(name, value) CODE(name, " ld de," value "\n rst 10h\n jp (iy)")
#define DOUBLE                                                                                     \
    CODE("DOUBLE ( n -- n )", " rst 18h\n ex de,hl\n add hl,hl\n ex de,hl\n rst 10h\n jp (iy)")

typedef const char *const Case[2];

/* Each with what it prints. */
static Case programs[] = {
    {DOUBLE ": Q DOUBLE DOUBLE ; 5 Q .", "20 "},
    {"7 VARIABLE SCORE\n" GIVES("A", "(score)") "A .", "7 "},
    {"-3 CONSTANT X-POS\n" GIVES("A", "{X-POS}*2") "A .", "-6 "},
    {"CREATE T 1 C, 2 C,\n" GIVES("A", "T+1") "A C@ .", "2 "},
    {GIVES("A", "FRAMES") GIVES("B", "pop_bc") GIVES("C", "{DUP}") "A . B . C FIND DUP = .",
     "15403 2126 1 "},
    {CODE("A", " ld de,FRAMES\n rst PUSH_DE\n jp NEXT_FAST\nFRAMES equ 9") "A .", "9 "},
    {"4 CONSTANT FLAGS\n" GIVES("A", "FLAGS") "A .", "4 "},
    {GIVES("A1", "$") "A1 FIND A1 2+ = . ", "1 "},
    {GIVES("SELF", "SELF") "SELF FIND SELF - .", "2 "},
    {CODE("SUBR", " inc de\n ret") CODE("A", " rst 18h\n call SUBR\n rst 10h\n jp (iy)") "4 A .",
     "5 "},
    {CODE("A", " ld b,3\n.1: ld a,'x'\n\\ a remark\n rst 8\n djnz .1\n jp (iy)") "A", "xxx"},
    {"16 BASE C! : 0E9FD ; " GIVES("A", "255") "A .", "FF "},
    {"2 BASE C! " GIVES("A", "5") "A .", "101 "},
    {": , ; : C, ; : HERE ; : CREATE ; : ! ;\n" GIVES("2-", "1") "2- .", "1 "},
    {"DEFINER CODE DOES> CALL ; CODE A\n" GIVES("", "{A}") "A FIND A - .", "2 "},
    {"CREATE T\n" CODE("", " dw 1,later\nlater: db 9") "T 2+ @ C@ .", "9 "},
    {"VOCABULARY V V DEFINITIONS 3 CONSTANT N\n" GIVES("A", "N") "A .", "3 "},
};

static GBytes *
words_of(const AceMachine *machine)
{
    return ace_machine_read(machine, ACE_USER_WORDS, ace_dictionary_bytes_used(machine));
}

static void
assert_same_words(const AceRom *rom, const AceMachine *machine, const char *text)
{
    g_autoptr(Fed) again = feed(rom, text);
    g_autofree AceMachine *copy = g_memdup2(machine, sizeof *machine);

    g_assert_cmpstr(again->problem, ==, "");
    ace_export_fill_length(copy);
    ace_export_fill_length(&again->session->machine);

    g_autoptr(GBytes) wanted = words_of(copy);
    g_autoptr(GBytes) found = words_of(&again->session->machine);
    if (!g_bytes_equal(found, wanted))
        fail_case("this builds other bytes:\n%s", text);
}

static void
test_programs(const AceRom *rom, gconstpointer data)
{
    for (guint i = 0; i < G_N_ELEMENTS(programs); i++) {
        g_autoptr(Fed) fed = feed(rom, programs[i][0]);

        if (*fed->problem || !g_str_equal(fed->printed->str, programs[i][1]))
            fail_case("%s\nprints “%s” %s", programs[i][0], fed->printed->str, fed->problem);
    }
}

/* Line by line, as someone would type it. */
static void
type_in(AceSession *session, const char *text)
{
    g_auto(GStrv) lines = g_strsplit(text, "\n", -1);

    for (char **line = lines; *line; line++) {
        g_assert_cmpuint(strlen(*line), <, 64);
        g_assert_true(ace_session_feed(session, (const guint8 *) *line, strlen(*line)));
        ace_session_enter(session);
        g_assert_true(ace_session_run_until_waiting(session, 10 * (guint64) ACE_CLOCK_HZ));
        g_assert_cmpint(ace_session_wait(session), ==, ACE_WAIT_PROMPT);
    }
}

static void
test_expand(const AceRom *rom, gconstpointer data)
{
    for (guint i = 0; i < G_N_ELEMENTS(programs); i++) {
        g_autofree char *whole = g_strconcat("\\ @include <case>\n( a note )\n: F ; FORGET F ",
                                             "\n", programs[i][0], NULL);
        g_autoptr(AceSource) source = ace_source_read("test.fs", whole, NULL);
        g_autoptr(AceSession) fed = ace_session_new(rom, source->model, NULL);
        g_autoptr(AceSession) typed = ace_session_new(rom, source->model, NULL);
        g_autoptr(AceDiagnostic) problem = NULL;
        AceFeedState state = ACE_FEED_BUSY;
        g_autofree char *text = ace_expand(fed, source, 10, NULL, &state, &problem);

        g_assert_cmpint(state, ==, ACE_FEED_DONE);
        type_in(typed, text);

        g_autoptr(GBytes) wanted = words_of(&fed->machine);
        g_autoptr(GBytes) found = words_of(&typed->machine);
        g_assert_true(g_bytes_equal(found, wanted));
    }
}

static char *
decompile(const AceMachine *machine)
{
    g_autoptr(AceDictionary) dictionary = ace_dictionary_read(machine);
    g_autoptr(GPtrArray) warnings = g_ptr_array_new_with_free_func(g_free);
    char *text = ace_decompile(dictionary, NULL, warnings, NULL);

    g_assert_cmpuint(warnings->len, ==, 0);
    return text;
}

static void
test_decompiled(const AceRom *rom, gconstpointer data)
{
    g_autoptr(Fed) fed = feed(
        rom,
        "0 VARIABLE X-POS\n" CODE("A", "top: ld hl,({X-POS})\n ld a,(FLAGS)\n call POP_BC\n"
                                       " db $ED,$63,0,0\n ld (top+1),a\n jr nz,top\n ld de,data\n"
                                       " jp (iy)\ndata: db 1,2\n ds 20,7"));
    g_autofree char *text = decompile(&fed->session->machine);

    g_assert_cmpstr(text, ==,
                    "0 VARIABLE X-POS\n\n"
                    "\\ @code A\n"
                    "L1:     ld hl,({X-POS})\n"
                    "        ld a,(FLAGS)\n"
                    "        call POP_BC\n"
                    "        db $ED,$63,$00,$00\n"
                    "        ld (L1+1),a\n"
                    "        jr nz,L1\n"
                    "        ld de,L2\n"
                    "        jp (iy)\n"
                    "L2:     db $01,$02,$07,$07,$07,$07,$07,$07\n"
                    "        ds 14,$07\n"
                    "\\ @end\n");
    assert_same_words(rom, &fed->session->machine, text);
}

/* Whatever the bytes, they come back as a block, and build the same. */
static void
test_random_code(void)
{
    static const char *const makers[] = {"CREATE A HERE DUP 2- !", "DEFINER D DOES> CALL ; D A",
                                         "CREATE A"};

    for (guint seed = 0; seed < (g_test_thorough() ? 3000 : 60); seed++) {
        g_autoptr(GRand) rand = g_rand_new_with_seed(seed);
        g_autoptr(GString) text = g_string_new("0 VARIABLE V 1 CONSTANT L1 ");

        g_string_append(text, makers[seed % G_N_ELEMENTS(makers)]);
        for (int i = g_rand_int_range(rand, 1, 40); i > 0; i--) {
            if (g_rand_int_range(rand, 0, 8) == 0)
                g_string_append_printf(text, " %d C, %d ,", g_rand_boolean(rand) ? 0xC2 : 0x2A,
                                       g_rand_int_range(rand, 0x3C30, 0x3CB0));
            else
                g_string_append_printf(text, " %d C,", g_rand_int_range(rand, 0, 256));
        }
        g_string_append(text, " : GO A CALL ;");

        g_autoptr(Fed) fed = feed(builtin_rom(), text->str);
        g_autofree char *listing = decompile(&fed->session->machine);
        assert_contains(listing, "\\ @code");
        assert_same_words(builtin_rom(), &fed->session->machine, listing);
    }
}

static AceCheck *
check_text(const AceRom *rom, const char *text, const AceCheck *earlier)
{
    return ace_check_new(rom, ace_source_read("test.fs", text, NULL), earlier, 2, NULL);
}

static void
test_problems(const AceRom *rom, gconstpointer data)
{
    static const char *const cases[][3] = {
        {CODE("A", " ld a,nope\n lf a,1\n jp (iy)") ": B A ;\n: C X ;", "2:7 3:2 7:5 ", "nope"},
        {GIVES("A", "LATER") "0 VARIABLE LATER", "2:8 ", "LATER"},
        {"\\ @code A\n nop\n: B ;", "1:3 ", "has no “\\ @end”"},
        {CODE("", " nop"), "1:3 ", "needs a name"},
        {": A\n" CODE("B", " nop") ";", "2:3 ", "inside a definition"},
        {CODE("é", " nop"), "1:9 ", "no word can be called"},
        {CODE("A", " org 100\n nop"), "1:9 ", "cannot have an org"},
        {"\\ @ram 3\n" CODE("A", " ds 2000") ": B A ;", "2:9 ", "ERROR 1"},
        {CODE("A", " include \"none.asm\"\n jp (iy)"), "2:11 ", "No such file"},
        {"\\ @end", "1:7 ", "no @code or @test before it"},
        {CODE("A", " ld ix,0\n jp (iy)"), "3:2 ", "IX changed"},
        {CODE("A", " push iy\n pop hl\n inc iyl\n jp NEXT_SLOW"), "5:2 ", "IY changed"},
        {CODE("A", " push hl\n jr z,$+3\n pop hl\n jp (iy)"), "5:2 ", "more pushed"},
        {CODE("A", " ret z\n jp (iy)"), "2:2 ", "“ret” does not"},
        {CODE("A", " rst 18h\n nop"), "3:2 ", "runs off its end"},
        {CODE("A", " call PRINT_INLINE\n db 'a'+128\n ret"), "4:2 ", "“ret” does not"},
        {CODE("A", " call NEXT_SLOW\n dw $04B6"), "", ""},
        {CODE("A", "x: jr x"), "2:1 ", "no way back"},
        {": F ;\n" GIVES("A", "{A}") ": F 1 ; REDEFINE F", "3:2 ", "REDEFINE has moved"},
        {DOUBLE ": A ( n -- ) DOUBLE ;", "9:3 ", "its comment"},
        {CODE("A", " push ix\n ld ix,0\n call s\n pop ix\n jp (iy)\ns: ret"), "", ""},
        {CODE("A", " ld (k),iy\n ld iy,0\n ld iy,(k)\n inc ix\n dec ix\n jp (iy)\nk: dw 0"), "",
         ""},
        {CODE("A", " rst 20h\n db 9") CODE("B", " jp (hl)") CODE("S", " ret") GIVES("C", "S"), "",
         ""},
    };

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(AceCheck) check = check_text(rom, cases[i][0], NULL);
        g_autoptr(GString) places = g_string_new(NULL);
        const char *first = "";

        for (guint n = check->problems->len; n-- > 0;) {
            const AceDiagnostic *problem = check->problems->pdata[n];
            g_autofree char *place =
                g_strdup_printf("%u:%u ", problem->where.line, problem->where.column);

            g_string_prepend(places, place);
            first = problem->message;
        }
        if (!g_str_equal(places->str, cases[i][1]) || !strstr(first, cases[i][2]))
            fail_case("%s\ngives %s%s", cases[i][0], places->str, first);
    }
}

static void
test_costs(void)
{
    g_autoptr(AceCheck) check =
        check_text(builtin_rom(), CODE("A", " ld b,4\n djnz $\n jp (iy)\n db 1,2,3") ": B ;", NULL);
    static const struct {
        guint first, last;
        const char *cost;
    } cases[] = {{2, 2, "2 B  7 T"},
                 {3, 3, "2 B  8/13 T"},
                 {5, 5, "3 B"},
                 {1, 7, "9 B  23/28 T"},
                 {6, 7, ""}};

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *cost = ace_code_check_describe(
            ace_code_check_sum(check->code, check->source->file, cases[i].first, cases[i].last));
        g_assert_cmpstr(cost, ==, cases[i].cost);
    }
}

/* However long the code takes to go in, a later check starts after it, unless it has changed. */
static void
test_checkpoints(void)
{
    g_autoptr(AceCheck) first =
        check_text(builtin_rom(), CODE("A", " jp (iy)\n ds 3000") ": B ;\n: C 1 ;", NULL);
    g_autoptr(AceCheck) later =
        check_text(builtin_rom(), CODE("A", " jp (iy)\n ds 3000") ": B ;\n: C 2 ;", first);
    g_autoptr(AceCheck) other =
        check_text(builtin_rom(), CODE("A", " jp (iy)\n ds 2000") ": B ;\n: C 2 ;", later);

    g_assert_cmpuint(later->first_fed, >, 1);
    g_assert_cmpuint(other->first_fed, ==, 0);
    g_assert_cmpuint(other->sizes[0], ==, 2010);
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    add_test_for_both_roms("/code/programs", test_programs, NULL);
    add_test_for_both_roms("/code/expand", test_expand, NULL);
    add_test_for_both_roms("/code/decompiled", test_decompiled, NULL);
    add_test_for_both_roms("/code/problems", test_problems, NULL);
    g_test_add_func("/code/random", test_random_code);
    g_test_add_func("/code/costs", test_costs);
    g_test_add_func("/code/checkpoints", test_checkpoints);
    return g_test_run();
}
