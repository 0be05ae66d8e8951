/* How native code calls a program's own machine code, and that it then does as a thread does. */
#include "native/ace-native.h"
#include "support/feeding.h"
#include "support/loading.h"
#include "support/roms.h"

#define CODE(name, text) "\\ @code " name "\n " text "\n\\ @end\n"
#define LESS                                                                                       \
    CODE("less",                                                                                   \
         "call POP_BC\n rst 18h\n ex de,hl\n or a\n sbc hl,bc\n ex de,hl\n rst 10h\n jp (iy)")
#define DOUBLE_BYTES " 223 c, 235 c, 41 c, 235 c, 215 c, 253 c, 233 c, "
#define SEVEN_BYTES " 17 c, 7 , 215 c, 253 c, 233 c, "

typedef enum {
    BY_IY,     /* it comes straight back */
    BY_CALL,   /* it is called directly, and comes back through the ROM */
    BY_THREAD, /* as is any other word of which too little is known */
} Way;

typedef struct {
    Way way;
    const char *source; /* which defines W, and GO to run that */
} Case;

static const Case cases[] = {
    {BY_IY, LESS ": w 3 pick less + ; : go 1 20 300 w . . ;"},
    /* Many interrupts fall inside it. */
    {BY_IY,
     CODE("spin", "rst 18h\n ld hl,0\nloop: add hl,de\n dec de\n ld a,d\n or e\n jr nz,loop\n"
                  " ex de,hl\n rst 10h\n jp (iy)") ": w spin 1+ ; : go 30000 w . ;"},
    /* Its pops are mixed with other work, and with the Z80's stack. */
    {BY_IY, CODE("mix", "rst 18h\n ld a,d\n rst 18h\n push de\n call POP_BC\n rst 18h\n ex de,hl\n"
                        " pop de\n add hl,de\n add hl,hl\n add hl,bc\n rst 10h\n ld d,a\n rst 10h\n"
                        " jp (iy)") ": w 9 + mix ; : go 1 2 300 4000 w . . ;"},
    {BY_IY,
     CODE("late",
          "rst 18h\n ld a,e\n rlca\n rst 18h\n ld d,a\n rst 10h\n jp (iy)") ": w 5 0 do i late "
                                                                            "loop ; : go 1 w . ;"},
    {BY_IY,
     CODE("under",
          "rst 18h\n ld hl,(SPARE)\n dec hl\n dec hl\n ld (hl),e\n jp (iy)") ": w 1000 swap under "
                                                                             "; : go 7 w . ;"},
    {BY_IY,
     CODE("keep",
          "rst 18h\n ld a,e\nold: ld e,0\n ld (old+1),a\n rst 10h\n jp (iy)") ": w 3 keep 4 keep ; "
                                                                              ": go w . . ;"},
    {BY_IY,
     "definer code does> call ; code twice" DOUBLE_BYTES ": w twice 1+ twice ; : go 5 w . ;"},
    {BY_IY, "create twice" DOUBLE_BYTES ": w twice call 1+ ; : go 5 w . ;"},
    {BY_IY, "create twice" DOUBLE_BYTES "twice constant at-twice : w at-twice call ; : go 5 w . ;"},

    {BY_CALL, CODE("nap", "halt\n jp (iy)") ": w nap 1+ ; : go 1 w . ;"},
    {BY_CALL, CODE("say", "rst 18h\n ld a,e\n rst 8\n jp (iy)") ": w 1+ say ; : go 64 w ;"},
    {BY_CALL,
     CODE("show", "rst 18h\n ex de,hl\n call PRINT_HL\n jp (iy)") ": w 1+ show ; : go 64 w ;"},
    {BY_CALL,
     CODE("sure",
          "rst 18h\n ld a,e\n or a\n jr z,no\n jp (iy)\nno: rst 20h\n db 7") ": w sure 1 . ; : go "
                                                                             "1 w 0 w ;"},
    {BY_CALL, CODE("hurry", "ld iy,NEXT_FAST\n jp (iy)") ": w hurry 1 . ; : go w ;"},
    {BY_CALL, CODE("one", "ld de,1\n rst 10h\n jp NEXT_FAST") ": w one 1+ ; : go w . ;"},
    {BY_CALL, LESS CODE("hook", "im 2\n jp (iy)") ": w less ; : go 5 2 w . ;"},

    /* It has DE from the ROM, or HL from a pop. */
    {BY_THREAD,
     CODE("self", "ld a,(de)\n ld e,a\n ld d,0\n rst 10h\n jp (iy)") ": w self ; : go w . ;"},
    {BY_THREAD,
     CODE("peek", "rst 18h\n dec hl\n dec hl\n ld e,(hl)\n rst 10h\n jp (iy)") ": w 5 6 peek ; : "
                                                                               "go w . . ;"},
    {BY_THREAD, CODE("some", "call POP_BC\nmore: ld d,b\n ld e,c\n rst 10h\n dec c\n jr nz,more\n "
                             "jp (iy)") ": w 3 some ; : go w . . . ;"},
    /* Its effect is changed, by itself, by other code or by Forth. */
    {BY_THREAD,
     CODE("once", "ld de,1\nhere: rst 10h\n xor a\n ld (here),a\n jp (iy)") ": w 5 once once ; : "
                                                                            "go w . . ;"},
    {BY_THREAD,
     "create seven" SEVEN_BYTES CODE(
         "mute", "xor a\n ld ({seven}+3),a\n jp (iy)") ": w 5 seven call ; : go w . . mute w . ;"},
    {BY_THREAD, "create seven" SEVEN_BYTES ": w 5 seven call ; : go w . . 0 seven 3 + c! w . ;"},
    {BY_THREAD, "create seven" SEVEN_BYTES CODE(
                    "wipe", "rst 18h\n xor a\n ld (de),a\n jp (iy)") ": w 5 seven call ; : go w . "
                                                                     ". seven 3 + wipe w . ;"},
    /* It has the ROM run a thread of its own. */
    {BY_THREAD,
     CODE("forth", "call NEXT_FAST\n dw {1+},1A0Eh\n jp (iy)") ": w forth ; : go 1 w . ;"},
};

static Way
find_way(const AceNativeReport *report)
{
    for (guint i = 0; i < report->words->len; i++) {
        const AceWordReport *word = &g_array_index(report->words, AceWordReport, i);

        if (g_str_equal(word->label, "W") && word->listing)
            return strstr(word->listing, "ld iy,") ? BY_IY
                   : g_regex_match_simple("call 0x[3-F]...\n +dw 0x1A0E", word->listing, 0, 0)
                       ? BY_CALL
                       : BY_THREAD;
    }
    return BY_THREAD;
}

/* With the mode that it leaves, and whether the Ace still works. */
static char *
play(Fed *fed, const char *mode)
{
    g_autofree char *failure = load_from_tape(fed->session, &fed->session->machine);
    g_autofree char *line = g_strconcat(mode, " go", NULL);

    g_assert_cmpstr(failure, ==, NULL);
    feed_more(fed, line);

    g_autofree char *first = g_strconcat(fed->printed->str, fed->problem, NULL);
    g_assert_cmpstr(first, !=, "");
    feed_more(fed, "1 2 + .");
    return g_strdup_printf("%s, IY %04X, %s", first, fed->session->machine.cpu.iy,
                           fed->printed->str);
}

static void
test_ways(const AceRom *rom, gconstpointer mode)
{
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(Fed) threaded = feed(rom, cases[i].source);
        g_autoptr(Fed) native = feed(rom, cases[i].source);
        AceNativeOptions options = {.native = (const char *const[]){"W", NULL}};
        g_autoptr(AceNativeReport) report =
            ace_native_build(&native->session->machine, &options, NULL);

        g_assert_cmpstr(native->problem, ==, "");
        g_assert_nonnull(report);

        g_autofree char *expected = play(threaded, mode);
        g_autofree char *printed = play(native, mode);
        if (!g_str_equal(printed, expected) || find_way(report) != cases[i].way)
            fail_case("%s\nis called in way %u, and gave “%s”; as threads “%s”", cases[i].source,
                      find_way(report), printed, expected);
    }
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    add_test_for_both_roms("/code-calls/slow", test_ways, "slow");
    add_test_for_both_roms("/code-calls/fast", test_ways, "fast");
    return g_test_run();
}
