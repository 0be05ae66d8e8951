/* Which words the compiler refuses, and what it makes of the others. */
#include "native/ace-native.h"
#include "support/calling.h"
#include "support/feeding.h"
#include "support/roms.h"

#define PATIENCE 100000000 /* T-states */

/* Makes W native, with what it calls. */
static AceNativeReport *
build(Fed *fed)
{
    g_autoptr(GError) error = NULL;
    AceNativeOptions options = {.native = (const char *const[]){"W", NULL}};
    AceNativeReport *report = ace_native_build(&fed->session->machine, &options, &error);

    g_assert_cmpstr(fed->problem, ==, "");
    g_assert_no_error(error);
    return report;
}

static const AceWordReport *
report_of(const AceNativeReport *report, const char *label)
{
    for (guint i = 0; i < report->words->len; i++) {
        if (g_str_equal(g_array_index(report->words, AceWordReport, i).label, label))
            return &g_array_index(report->words, AceWordReport, i);
    }
    g_assert_not_reached();
}

static char *
output_of(Fed *fed, const char *line)
{
    feed_more(fed, line);
    return g_strconcat(fed->printed->str, fed->problem, NULL);
}

/* Returns the report, once @line has been seen to print the same with and without native code. */
static AceNativeReport *
build_and_compare(const AceRom *rom, const char *source, const char *line)
{
    g_autoptr(Fed) threaded = feed(rom, source);
    g_autoptr(Fed) native = feed(rom, source);
    AceNativeReport *report = build(native);
    g_autofree char *expected = output_of(threaded, line);
    g_autofree char *printed = output_of(native, line);

    if (!*expected || *threaded->problem || !g_str_equal(printed, expected))
        fail_case("%s: printed “%s”, and as threads “%s”", source, printed, expected);
    return report;
}

static void
test_refusals(const AceRom *rom, gconstpointer unused)
{
    static const char *const cases[][2] = {
        {": w 1 . r> drop ; : go w 2 . ;", "more of the return stack"},
        {": w i drop 1 . ; : go 2 0 do w loop ;", "more of the return stack"},
        {": skip r> 2 / 2 * drop ; : w 1 . skip 2 . ; : go w 3 . ;", "“SKIP”, which may reach"},
        {": skip r> drop ; : w 1 . [ find skip ] literal execute 2 . ; : go w 3 . ;",
         "“EXECUTE”, which may reach"},
        {": w 5 . ; : go 7 [ find w 4 + ] literal ! w ;", "read or change its thread"},
        {": w 15419 @ here - . ; : go 1 2 w ;", "the stack pointer"},
        {": top 15419 @ 2- ; : w 7 top 8 swap 5 swap ! . . ; : go w ;",
         "it uses the stack pointer"},
        {"0 variable p : mark 15419 @ 2- p ! ; : w 1+ p @ @ . . ; : go 7 mark w ;",
         "it uses the stack pointer"},
        {": many 0 do 15419 @ loop ; : w 7 1 many 2- 8 swap 5 swap ! . . ; : go w ;",
         "it uses the stack pointer"},
        {": top 15419 c@ 15420 c@ 256 * + 4 - ; : w 7 top 8 swap 5 swap ! . . ; : go w ;",
         "“TOP”, which uses the stack pointer"},
        {"\\ @code skip\n pop hl\n jp (iy)\n\\ @end\n: w 1 . skip 2 . ; : go w 3 . ;",
         "“SKIP”, which may reach"},
        {"\\ @code skip\n ld hl,0\n or a\n adc hl,sp\n inc (hl)\n inc (hl)\n jp (iy)\n\\ @end\n"
         ": w 1 . skip cr 2 . ; : go w ;",
         "“SKIP”, which may reach"},
        {"create two 253 c, 233 c, 225 c, 253 c, 233 c, : w 1 . two 2+ call 2 . ; : go w ;",
         "“CALL”, which may reach"},
        {"create two 253 c, 233 c, 225 c, 253 c, 233 c, two constant k : w 1 . k call 2 . ;"
         " : go w two 2+ [ find k 2+ ] literal ! w ;",
         "cannot be followed"},
        {"create back 253 c, 233 c, : w call 1 . ; : go back w ;", "cannot be followed"},
        {": w 1 . 100 begin 1- dup 0= if drop exit then 0 until ; : go w ;", "a delay"},
    };

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(AceNativeReport) report = build_and_compare(rom, cases[i][0], "go");
        const AceWordReport *word = report_of(report, "W");

        if (word->fate != ACE_FATE_REFUSED || !strstr(word->reason, cases[i][1]))
            fail_case("%s: %s", cases[i][0], word->reason ? word->reason : "not refused");
    }
}

/* Each of these looks like a reason to refuse, and is none. */
static void
test_accepted(const AceRom *rom, gconstpointer unused)
{
    static const char *const cases[] = {
        ": w 4 >r 5 . r> . ; : go w ;",
        ": w 9 0 do i . i 3 = if r> r> drop drop exit then loop ; : go w ;",
        "create two 225 c, 0 c, 0 c, 253 c, 233 c, : w 1 . two 2 + 1+ call 2 . ; : go w ;",
        ": depth 15419 @ here - ; : m 3 depth . ; : w 1 2 m . . . ; : go 9 w . ;",
        (": .s 15419 @ here 12 + over over - if do i @ . 2 +loop else drop drop then ;"
         " : w 3 0 do i dup * .s loop ; : go w ;"),
        ": clear here 12 + 15419 ! ; : depth 15419 @ here - ; : w 1 2 clear 3 depth . ; : go 9 w ;",
        ": top 15419 @ 2- ; : poke ! ; : w 7 top 8 swap 5 swap poke . . ; : go w ;",
        ": w roll . . . ; : go 1 2 3 3 w ;",
        ": w 0 do i loop ; : go 3 w . . . ;",
        ": a 1 . ; : w execute 2 . ; : go [ find a ] literal w ;",
        "5 constant k : w k . ; : go w 6 [ find k 2+ ] literal ! w ;",
        ": w 1.5 f* 0.25 f+ f. ; : go 3. w ;",
        "definer table 4 allot does> swap 2 * + ; table t : w 7 1 t ! 1 t @ . ; : go w ;",
        ": w dup 1 > if dup 1- w * then ; : go 7 w . ;",
        ": later ; : w 1 . later ; : later 2 . ; redefine later : go w ;",
        ": pause 100 0 do loop ; : w 3 0 do i . pause loop ; : go w ;",
        ("\\ @code twice ( n -- n )\n rst 18h\n sla e\n rl d\n rst 10h\n jp (iy)\n\\ @end\n"
         ": w 3 0 do i twice . loop ; : go w ;"),
    };

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(AceNativeReport) report = build_and_compare(rom, cases[i], "go");
        const AceWordReport *word = report_of(report, "W");

        if (word->fate != ACE_FATE_NATIVE)
            fail_case("%s: %s", cases[i], word->reason ? word->reason : "not native");
    }
}

/* Each gives the address of the top of the stack, through which W changes a cell that native code
 * would have in a register. */
static void
test_stack_address(const AceRom *rom, gconstpointer unused)
{
    static const char *const cases[] = {
        "ld de,(SPARE)\n rst 10h",
        "ld e,(ix+$3B)\n ld d,(ix+$3C)\n rst 10h",
        "ld de,($303B)\n rst 10h",
        "ld a,(SPARE)\n ld e,a\n ld a,(SPARE+1)\n ld d,a\n rst 10h",
        "ld hl,SPARE\n ld e,(hl)\n inc hl\n ld d,(hl)\n rst 10h",
        "ld hl,(STKBOT)\n ld de,14\n add hl,de\n ex de,hl\n rst 10h",
        "rst 18h\n rst 10h\n ex de,hl\n rst 10h",
        "call s\n rst 10h\n jp (iy)\ns: ld de,(SPARE)\n ret",
        "ld hl,(SPARE)\n push hl\n ld hl,0\n ex (sp),hl\n pop de\n ex de,hl\n rst 10h",
        "ld de,(SPARE)\n exx\n ld de,0\n exx\n rst 10h",
        "xor a\n jr nz,x\n ld de,(SPARE)\n jr y\nx: ld de,0\ny: rst 10h",
        "xor a\n jr z,x\n ld de,0\n jr y\nx: ld de,(SPARE)\ny: rst 10h",
        "ld hl,(SPARE)\n ld e,l\n ld d,h\n ld (hl),e\n inc hl\n ld (hl),d\n inc hl\n ld (SPARE),hl",
        "ld hl,(SPARE)\n ld (v),hl\n ld de,(v)\n rst 10h",
        "xor a\n call nz,RAISE\n ld de,(SPARE)\n rst 10h",
    };
    static const char *const calls[] = {"top", "[ find top ] literal execute"};

    for (guint i = 0; i < G_N_ELEMENTS(cases) * G_N_ELEMENTS(calls); i++) {
        g_autofree char *source =
            g_strdup_printf("0 variable v\n\\ @code top\n %s\n jp (iy)\n\\ @end\n"
                            ": w 7 %s 8 swap 5 swap ! . . ;",
                            cases[i / 2], calls[i % 2]);
        g_autoptr(AceNativeReport) report = build_and_compare(rom, source, "w");
        const AceWordReport *word = report_of(report, "W");

        if (word->fate != ACE_FATE_REFUSED || !strstr(word->reason, "the stack pointer"))
            fail_case("%s: %s", source, word->reason ? word->reason : "not refused");
    }
}

/* Each has the address of the stack in a register, and keeps it to itself. */
static void
test_stack_address_kept(const AceRom *rom, gconstpointer unused)
{
    static const char *const cases[] = {
        "ld hl,(SPARE)\n dec hl\n dec hl\n inc (hl)",
        "ld l,(ix+$3B)\n ld h,(ix+$3C)\n dec hl\n ld d,(hl)\n dec hl\n ld e,(hl)\n rst 10h",
        "rst 18h\n call s\n ex de,hl\n rst 10h\n jp (iy)\ns: ld h,d\n ld l,e\n add hl,hl\n ret",
        "rst 18h\n scf\n sbc hl,hl\n ex de,hl\n rst 10h",
        "rst 18h\n ld bc,$FEFE\n in l,(c)\n ld h,0\n ex de,hl\n rst 10h",
        "rst 18h\n ld b,20\nx: push de\n djnz x\n ld b,20\ny: pop de\n djnz y\n rst 10h",
        "call PRINT_INLINE\n db 'a',$C9",
    };

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *source =
            g_strdup_printf("\\ @code use\n %s\n jp (iy)\n\\ @end\n: w 7 use 1+ . ;", cases[i]);
        g_autoptr(AceNativeReport) report = build_and_compare(rom, source, "w");
        const AceWordReport *word = report_of(report, "W");

        if (word->fate != ACE_FATE_NATIVE)
            fail_case("%s: %s", source, word->reason ? word->reason : "not native");
    }
}

static guint64
time_of_w(Fed *fed)
{
    AceMachine machine = fed->session->machine;
    g_autofree AceWiring *wiring = call_wiring_new();
    CallResult result = call_word(&machine, wiring, find_word(&machine, "W"), PATIENCE);

    g_assert_cmpint(result.end, ==, CALL_RETURNED);
    return result.tstates;
}

/* All but a little of the time of each W is in a delay. */
static void
test_delays(const AceRom *rom, gconstpointer unused)
{
    static const char *const cases[] = {
        ": w 1 v ! 500 0 do loop 2 v ! ;",
        ": pause 0 do loop ; : w 1 v ! 500 pause 2 v ! ;",
        ": w 300 begin 1- dup 0= until drop ;",
        ": w 300 begin ?dup while 1- repeat ;",
        ": w 300 >r begin r> 1- dup >r 0= until r> drop ;",
        ": w 200 0 do 2 0 do j drop loop loop ;",
        ": w 400 v ! v @ 0 do loop ;",
        ": w 0 900 do -3 +loop ;",
        ": w 100 0 do i 3 * 7 / drop 5 drop v @ drop loop ;",
        ": w 0 300 0 do i + loop 1 v ! drop ;",
        ": idle ; : w 300 0 do idle loop ;",
        ": square dup * ; : w 100 0 do i square drop loop 3 square v ! ;",
        ": ticks 0 do loop ; : w 200 0 do 2 ticks loop ;",
        "3 constant k : w 300 0 do k drop loop ;",
        ": many 300 ; : w [ find many ] literal execute begin 1- dup 0= until drop ;",
        ": w 3 0 do i v ! 200 0 do loop loop ;",
        ": w 2 v ! 100 0 do v @ 0 do loop loop ;",
        ": pause v @ 0 do loop ; : w 2 v ! 100 0 do pause loop ;",
        ": w 0 200 0 do inkey ?dup if swap drop leave then loop v ! ;",
        ": w 200 begin 1- dup 0= inkey or until v ! ;",
        ("0 compiler for here runs> drop r> swap >r >r ; 2 compiler next here - 2- , runs> @ r> r> "
         "1- ?dup if >r + >r else >r drop then ; : w 200 for next ;"),
    };

    for (guint i = 0; i < 2 * G_N_ELEMENTS(cases); i++) {
        g_autofree char *source =
            g_strdup_printf("0 variable v %s %s", cases[i / 2], i % 2 ? "fast" : "slow");
        g_autoptr(Fed) fed = feed(rom, source);
        double threaded = (double) time_of_w(fed);
        g_autoptr(AceNativeReport) report = build(fed);
        const AceWordReport *word = report_of(report, "W");
        double ratio = (double) time_of_w(fed) / threaded;

        if (word->fate != ACE_FATE_NATIVE || ratio < 0.96 || ratio > 1.02)
            fail_case("%s: %s, and takes %.3f of its time", source,
                      word->reason ? word->reason : "native", ratio);
    }
}

static void
test_optimisations(const AceRom *rom, gconstpointer unused)
{
    static const struct {
        const char *source, *line, *has, *lacks;
    } cases[] = {
        {"6 constant six : w six 7 * 1+ ;", "w .", "43", "call"},
        {": twice dup + ; : w twice twice ;", "5 w .", "add hl,hl", "call"},
        {": w 10 * ;", "-7 w .", "add hl,hl", "call"},
        {": w 8 / ;", "-17 w . 17 w .", "sra", "call"},
        {"0 variable v : w v @ 1+ v ! ;", "w w v @ .", "ld hl,(", "rst"},
        {"create a 99 allot : w 99 0 do 7 a i + c! loop ;", "w a 98 + c@ .", "ldir", "djnz"},
        {"create a 64 allot : w 63 0 do a i + 1+ c@ a i + c! loop ;", "5 a 1+ c! w a c@ .", "ldi",
         "djnz"},
        {"create a 200 allot : w 200 0 do i a i + c! loop ;", "w a 199 + c@ .", "inc hl", "add hl"},
        {": w 255 and dup 96 > over 123 < and over 64 > 3 pick 91 < and or if 1+ then ;",
         "64 w . 65 w . 90 w . 91 w . 122 w . 123 w .", "cp 123", "rla"},
        {": w dup -1 > over 22 < and if 1+ then ;", "-1 w . 0 w . 21 w . 22 w . 256 w .",
         "add a,234", "bit 7"},
        {": w 15 and 8 - 3 < if 100 else 200 then ;", "0 w . 10 w . 11 w .", "cp ", "sbc"},
        {": w 255 and swap 255 and - abs ;", "0 255 w . 255 0 w . 7 7 w .", "sub ", "sbc"},
        {"create a 9 allot 3 variable v : w v @ dup 1+ v ! a + c@ ;", "7 a 3 + c! w . v @ .",
         "inc ", "ld d,h"},
        {"create a 1 c, 2 c, 3 c, 4 c, 5 c, 6 c, 7 c, 8 c, : w over c@ over c! over 1+ c@ over 1+ "
         "c! "
         "over 2+ c@ over 2+ c! swap 3 + c@ swap 3 + c! ;",
         "a a 4 + w a 4 + @ . a 6 + @ .", "inc de", "dec "},
        {": w 2 mod if 100 else 200 then ;", "-3 w . -2 w . 3 w .", "bit 0", "bit 7"},
        {": w 255 and 32 * ;", "255 w . 9 w .", "rrca", "add hl"},
        {": w 0 9 0 do over i > + loop swap drop 5 < ;", "4 w . 5 w . 300 w .", "cp 5",
         "add a,251"},
        {": w dup 1 = over 5 = or over 9 = or over 7 = or if 2+ then ;",
         "1 w . 7 w . 8 w . 265 w .", "cp 9", "sub 9"},
        {": w 0 20 0 do i 3 = i 17 = or i 5 = or i 1 = or i 11 = or i 13 = or i 19 = or i 7 = or "
         "if i + then loop ;",
         "w .", "cp 11\n        jr nc", "call"},
        {"create a 40 allot : w 40 begin dup while 1- 7 over a + c! repeat drop ;", "w a c@ .",
         "djnz", "or a"},
        {"create a 99 allot : w 99 0 do 4 pick a i + c! 3 pick i + i * 2 pick xor + loop ;",
         "1 2 3 4 w . . . . a 98 + c@ .", "equ $+1\n        ld (hl),0", "call"},
        {"0 variable v 0 variable u : w v @ dup 1- u @ 3 * = if u ! else drop then ;",
         "1 v ! w u @ . 9 v ! w u @ .", "; V", "nv"},
    };

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(AceNativeReport) report = build_and_compare(rom, cases[i].source, cases[i].line);
        const char *listing = report_of(report, "W")->listing;

        if (!listing || !strstr(listing, cases[i].has) || strstr(listing, cases[i].lacks))
            fail_case("%s:\n%s", cases[i].source, listing ? listing : "not native");
    }
}

/* A loop that waits for the user or for the ROM may last as long as the program does. */
static void
test_main_loops(const AceRom *rom, gconstpointer unused)
{
    static const char *const waits[] = {"query",      "retype",      "line",  "list",
                                        "vlist drop", "9 0 do loop", "1 drop"};

    for (guint i = 0; i < G_N_ELEMENTS(waits); i++) {
        g_autofree char *source =
            g_strdup_printf("0 variable v : over? v @ ; : w begin %s over? until ;", waits[i]);
        g_autoptr(Fed) fed = feed(rom, source);
        AceNativeOptions options = {.native = (const char *const[]){"W", NULL}, .hooks = true};
        g_autoptr(AceNativeReport) report =
            ace_native_build(&fed->session->machine, &options, NULL);

        if (report_of(report, "W")->hooked != (i + 1 < G_N_ELEMENTS(waits)))
            fail_case("%s: only the last of these loops should lack a hook", source);
    }
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    add_test_for_both_roms("/codegen/refusals", test_refusals, NULL);
    add_test_for_both_roms("/codegen/accepted", test_accepted, NULL);
    add_test_for_both_roms("/codegen/stack-address", test_stack_address, NULL);
    add_test_for_both_roms("/codegen/stack-address-kept", test_stack_address_kept, NULL);
    add_test_for_both_roms("/codegen/delays", test_delays, NULL);
    add_test_for_both_roms("/codegen/optimisations", test_optimisations, NULL);
    add_test_for_both_roms("/codegen/main-loops", test_main_loops, NULL);
    return g_test_run();
}
