/* Each kind of change to a program that is running, and each that is refused. */
#include "debug/ace-trace.h"
#include "patch/ace-build.h"
#include "source/ace-source-read.h"
#include "support/feeding.h"
#include "support/playing.h"
#include "support/roms.h"

#define RUNS ": GAME 77 BEGIN 1 SCORE @ + SCORE ! RULE SEEN ! INKEY DROP 0 UNTIL ;\n\\ @run GAME\n"
#define STATE "0 VARIABLE SCORE 0 VARIABLE SEEN\n"

static const char game[] = STATE "3 CONSTANT SPEED\n"
                                 "CREATE TABLE 10 , 20 ,\n"
                                 "  30 ,\n"
                                 ": BONUS 100 ;\n"
                                 ": RULE SPEED BONUS + TABLE 4 + @ + ;\n" RUNS;

#define assert_sent(emulator, text, line, outcome)                                                 \
    g_assert_cmpstr(play_send(emulator, text, line), ==, outcome)

/* The game must have gone on, with its stack, and come to @seen. */
#define assert_plays(emulator, seen)                                                               \
    G_STMT_START                                                                                   \
    {                                                                                              \
        guint16 score = play_value(emulator, "SCORE");                                             \
        play_frames(emulator, 5);                                                                  \
        g_assert_cmpstr(debug_place(emulator), ==, "running");                                     \
        g_assert_cmpint(play_value(emulator, "SEEN"), ==, seen);                                   \
        g_assert_cmpuint(score, >, 0);                                                             \
        g_assert_cmpuint((guint16) play_value(emulator, "SCORE"), >, score);                       \
        g_assert_true(ace_emulator_is_feeding(emulator));                                          \
    }                                                                                              \
    G_STMT_END

static guint
bytes_used(AceEmulator *emulator)
{
    return ace_dictionary_bytes_used(ace_emulator_get_machine(emulator));
}

static void
test_kinds(const AceRom *rom, gconstpointer prefix)
{
    const char *text = edited(game, "\\ @run", prefix);
    g_autoptr(AceEmulator) emulator = play_start(rom, text);

    assert_plays(emulator, 133);
    assert_contains(play_send(emulator, text = edited(text, "3 CONST", "4 CONST"), 2), "SPEED");
    assert_plays(emulator, 134);
    assert_contains(play_send(emulator, text = edited(text, "100 ;", "100 DUP + ;"), 5), "BONUS");
    assert_plays(emulator, 234);
    assert_sent(emulator, text = edited(text, "30 ,", "40 ,"), 4, "TABLE");
    assert_plays(emulator, 244);
    text = edited(text, ": BONUS 100", "5 VARIABLE LIVES : EXTRA LIVES @ ;\n: BONUS EXTRA");
    assert_sent(emulator, text, 6, "LIVES EXTRA BONUS");
    assert_plays(emulator, 54);
    assert_sent(emulator, text = edited(text, "5 VAR", "6 VAR"), 5, "LIVES");
    assert_plays(emulator, 56);
    assert_sent(emulator, text = edited(text, "4 CONSTANT SPEED", ": SPEED 2 3 + ;"), 2, "SPEED");
    assert_plays(emulator, 57);
    assert_sent(emulator, text, 0, "");
}

static void
test_standard(const AceRom *rom, gconstpointer unused)
{
    const char *text = "\\ @dialect standard\nVARIABLE SCORE VARIABLE SEEN\n"
                       ": K CREATE , DOES> @ ;\n7 K SEVEN\n"
                       ": BONUS 0 3 0 ?DO I + LOOP ;\n"
                       ": RULE ['] BONUS EXECUTE SEVEN + ;\n" RUNS;
    g_autoptr(AceEmulator) emulator = play_start(rom, text);

    assert_plays(emulator, 10);
    assert_contains(play_send(emulator, text = edited(text, "3 0 ?DO I", "5 0 ?DO I I 0= +"), 5),
                    "BONUS");
    assert_plays(emulator, 16);
    assert_contains(play_send(emulator, text = edited(text, "@ ;", "@ S\" abc\" NIP * ;"), 3), "K");
    assert_plays(emulator, 30);
    text = edited(text, ": RULE",
                  "0 VALUE EXTRA DEFER HOOK\n:NONAME 5 TO EXTRA ; IS HOOK\n: RULE HOOK");
    assert_contains(play_send(emulator, text = edited(text, "SEVEN + ;", "SEVEN + EXTRA + ;"), 0),
                    "RULE");
    assert_plays(emulator, 35);
    assert_contains(play_send(emulator, text = edited(text, "5 TO", "3 2* TO"), 0), "(NONAME)");
    assert_plays(emulator, 36);
    assert_sent(emulator, text, 0, "");
}

/* The program has changed both values, and each gets the source's new one as a whole. */
static void
test_standard_values(const AceRom *rom, gconstpointer prefix)
{
    const char *text =
        "\\ @dialect standard\nVARIABLE SCORE VARIABLE SEEN\n"
        "1 VALUE LEVEL\n1 2 2VALUE PAIR\nDEFER HOOK\n: ONE 1 ; : TWO 2 ;\n' ONE IS HOOK\n"
        ": RULE LEVEL PAIR + + HOOK + ;\n" RUNS;
    g_autofree char *start = g_strconcat(prefix, "\\ @run GO", NULL);

    text = edited(text, "\\ @run GAME", start);
    text = edited(text, "0 UNTIL ;\n", "0 UNTIL ;\n: GO 1000 TO LEVEL 300 400 TO PAIR GAME ;\n");

    g_autoptr(AceEmulator) emulator = play_start(rom, text);
    const AceRebuild *rebuild = ace_emulator_get_rebuild(emulator);

    g_assert_cmpint(rebuild && rebuild->report->native_bytes > 0, ==,
                    *(const char *) prefix != '\0');
    assert_plays(emulator, 1701);
    assert_contains(play_send(emulator, text = edited(text, "1 VALUE", "2 VALUE"), 3), "LEVEL");
    assert_plays(emulator, 703);
    assert_contains(play_send(emulator, text = edited(text, "1 2 2VALUE", "1 3 2VALUE"), 4),
                    "PAIR");
    assert_plays(emulator, 7);
    assert_contains(play_send(emulator, text = edited(text, "' ONE IS", "' TWO IS"), 0), "HOOK");
    assert_plays(emulator, 8);
    assert_contains(play_send(emulator, text = edited(text, "TWO 2 ;", "TWO 4 2 MOD 5 + ;"), 0),
                    "TWO");
    assert_plays(emulator, 11);
    text = edited(text, ": RULE", ": TWO TWO 2* ;\n: RULE");
    assert_contains(play_send(emulator, text = edited(text, "HOOK + ;", "HOOK + TWO + ;"), 0),
                    "RULE");
    assert_plays(emulator, 21);
}

static void
test_the_layer_is_compiled_once(const AceRom *rom, gconstpointer unused)
{
    g_autoptr(AceSource) first = ace_source_read("", "\\ @dialect standard\n: A 1 ;", NULL);
    g_autoptr(AceSource) edit =
        ace_source_read("", "\\ @dialect standard\n: B 2 ; ' B CONSTANT C", NULL);
    g_autoptr(AceSource) moved = ace_source_read("", ": Z ;\n\\ @dialect standard\n: A 1 ;", NULL);
    g_autoptr(AceDiagnostic) problem = NULL;
    g_autoptr(AceBuild) before = ace_build_new(rom, first, NULL, NULL, &problem);
    g_autoptr(AceBuild) resumed = ace_build_new(rom, edit, before, NULL, &problem);
    g_autoptr(AceBuild) fresh = ace_build_new(rom, edit, NULL, NULL, &problem);
    g_autoptr(AceBuild) other = ace_build_new(rom, moved, before, NULL, &problem);

    for (guint i = 0; i < G_N_ELEMENTS(before->layers); i++) {
        g_assert_nonnull(before->layers[i]);
        g_assert_true(resumed->layers[i] == before->layers[i]);
        g_assert_true(other->layers[i] != before->layers[i]);
    }
    g_assert_cmpmem(resumed->dictionary->machine.memory + ACE_USER_WORDS,
                    resumed->dictionary->end - ACE_USER_WORDS,
                    fresh->dictionary->machine.memory + ACE_USER_WORDS,
                    fresh->dictionary->end - ACE_USER_WORDS);
    g_assert_cmpmem(resumed->roles, sizeof resumed->roles, fresh->roles, sizeof fresh->roles);
}

static void
test_only_the_chosen(const AceRom *rom, gconstpointer unused)
{
    g_autoptr(AceEmulator) emulator = play_start(rom, game);
    const char *text =
        edited(edited(game, "3 CONST", "\\ A note\n\n4 CONST"), "100 ;", "100 OOPS ;");
    g_autoptr(AceSource) source = ace_source_read("test.fs", text, NULL);
    guint size = bytes_used(emulator);

    assert_sent(emulator, text, 4, "SPEED");
    assert_plays(emulator, 134);
    g_assert_cmpuint(bytes_used(emulator), ==, size);

    g_autoptr(GArray) left =
        ace_merge_list_differences(ace_emulator_get_running(emulator)->source, source);
    g_assert_cmpuint(left->len, ==, 1);
    g_assert_cmpuint(g_array_index(left, AceDifference, 0).lines.first, ==, 7);
    assert_contains(play_send(emulator, text, 7), "7: unknown word “OOPS”");
    assert_contains(play_send(emulator, text, 0), "7: unknown word “OOPS”");
    assert_sent(emulator, text, 2, "no definition");
    assert_plays(emulator, 134);
}

/* What a clean build would change, changes. */
static void
test_consequences(const AceRom *rom, gconstpointer unused)
{
    static const struct {
        const char *words, *old, *replacement, *outcome;
        int seen;
    } cases[] = {
        {"3 CONSTANT A\nA 2 * CONSTANT B\n: RULE [ B 1+ ] LITERAL ;", "3 C", "5 C", "A B RULE", 11},
        {": A 1 ;\nFIND A VARIABLE V\n: RULE V @ EXECUTE ;", "1 ;", "1 1+ ;", "A", 2},
        {": A 1 ;\n: RULE A ;\n: A 50 ;", "A 1 ;", "A 1 1+ ;", "A", 2},
        {"DEFINER D , DOES> @ ;\n7 D A\n: RULE A ;", "@ ;", "@ DUP + ;", "D", 14},
        {"DEFINER D , DOES> @ ;\n7 D A\n: RULE A ;", "D ,", "D 1+ ,", "D A", 8},
        {"2 COMPILER K , RUNS> @ ;\n: RULE [ 4 ] K ;", "@ ;", "@ 1+ ;", "K", 5},
        {": A 1 ; HERE 9 , CONSTANT P\n: RULE P @ A + ;", "1 ;", "1 1+ ;", "A", 11},
        {": A 1 ;\nCREATE T 2 , 4 ,\n: RULE [ T 2+ ] LITERAL @ A + ;", "A + ;", "A + 1+ ;", "RULE",
         6},
        {"VOCABULARY V V DEFINITIONS\n: A 1 ;\nFORTH DEFINITIONS V\n: RULE A ; FORTH", "1 ;",
         "1 2+ ;", "A", 3},
        {": A ;\n: RULE A ;\n: A 1 ;\nREDEFINE A", "1 ;", "1 2+ ;", "A", 3},
        {"16 BASE C!\n: RULE 10 ;\nDECIMAL", "10 ;", "20 1+ ;", "RULE", 33},
        {"CREATE T 8 ,\n\\ @code RULE\n ld h,T/256\n ld l,T&255\n ld e,(hl)\n ld d,0\n rst 10h\n"
         " jp (iy)\n\\ @end",
         "ld d,0", "ld d,0\n inc de", "RULE", 9},
        {"\\ @code ONE\n ld de,1\n rst 10h\n jp (iy)\n\\ @end\n\\ @code RULE\n jp ONE\n\\ @end",
         "de,1\n", "de,1\n inc de\n", "ONE", 2},
        {"DEFINER CODE DOES> CALL ;\nCODE RULE\n\\ @code\n ld de,1\n rst 10h\n jp (iy)\n\\ @end",
         "de,1\n", "de,1\n inc de\n", "RULE", 2},
        {": RULE 1 ;", ": RULE 1", "\\ @include <common>\n: RULE 1 2 NIP", "NIP", 2},
    };

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *text = g_strconcat(STATE, cases[i].words, "\n" RUNS, NULL);
        g_autoptr(AceEmulator) emulator = play_start(rom, text);
        const char *outcome =
            play_send(emulator, edited(text, cases[i].old, cases[i].replacement), 0);

        play_frames(emulator, 5);
        if (!strstr(outcome, cases[i].outcome) || strchr(outcome, ':') ||
            play_value(emulator, "SEEN") != cases[i].seen)
            fail_case("%s: “%s”, and %d", cases[i].words, outcome, play_value(emulator, "SEEN"));
    }
}

/* Native code has copies of these words' steps, whatever became of the words themselves. */
static void
test_taken_in(const AceRom *rom, gconstpointer directives)
{
    static const struct {
        const char *words, *old, *replacement;
        int seen;
    } cases[] = {
        {"2 COMPILER K , RUNS> @ ;\n: RULE [ 4 ] K ;", "@ ;", "@ 1+ ;", 5},
        {": GET @ ;\n2 COMPILER K , RUNS> GET ;\n: RULE [ 4 ] K ;", "@ ;", "@ 2+ ;", 6},
        {": ?EXIT IF R> DROP THEN ;\n: RULE 1 1 ?EXIT 1+ ;", "IF R>", "0= IF R>", 2},
        {"4 COMPILER T , , RUNS> ;\n: RULE [ 7 8 ] T SCORE @ 0< 2 * + @ ;", "+ @ ;", "+ @ 1+ ;", 9},
        {"2 COMPILER IF0 HERE 0 , RUNS> SWAP IF R> DROP @ >R ELSE DROP THEN ;\n"
         ": RULE 1 SCORE @ 0< 0= IF0 9 * [ HERE SWAP ! ] 1+ ;",
         "1+ ;", "1+ 1+ ;", 3},
        {"0 VARIABLE N\n: NAP ;\n: RULE 9 0 DO NAP LOOP N @ ;", "NAP ;", "NAP 7 N ! ;", 7},
    };

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *text = g_strconcat(directives, STATE, cases[i].words, "\n" RUNS, NULL);
        g_autoptr(AceEmulator) emulator = play_start(rom, text);
        const char *outcome =
            play_send(emulator, edited(text, cases[i].old, cases[i].replacement), 0);

        play_frames(emulator, 5);
        if (strchr(outcome, ':') || play_value(emulator, "SEEN") != cases[i].seen)
            fail_case("%s: “%s”, and %d", cases[i].words, outcome, play_value(emulator, "SEEN"));
    }
}

/* The first change inlines W1 into W4, and compiles code for W1 that nothing needs. */
static void
test_inlined_by_a_change(const AceRom *rom, gconstpointer unused)
{
    const char *text = "\\ @native W3 W5\n" STATE "193 CONSTANT H0 CREATE H1 1 , 202 ,\n"
                       ": W0 H0 + 408 + 958 * ;\n"
                       ": W1 H1 2+ @ + 2 0 DO W0 I + LOOP W0 ;\n"
                       ": W3 W0 845 MOD ;\n"
                       ": W4 DUP >R W1 R> XOR DUP W0 + W3 ;\n"
                       ": W5 DUP W3 + ;\n"
                       ": RULE 1 W4 W5 0 [ FIND W1 ] LITERAL EXECUTE DROP ;\n" RUNS;
    g_autoptr(AceEmulator) emulator = play_start(rom, text);

    text = edited(edited(text, "W0 845 MOD", "DUP >R W1 R> XOR"), "DUP W3 + ;", "771 XOR W4 ;");
    play_send(emulator, text, 0);
    play_send(emulator, edited(text, "2 0 DO W0 I + LOOP", "[ FIND W0 ] LITERAL EXECUTE"), 0);
    assert_plays(emulator, -21916);
}

static void
test_empty_main_loop(const AceRom *rom, gconstpointer unused)
{
    const char *text = STATE ": TURN ;\n: GAME BEGIN TURN 50 0 DO LOOP 0 UNTIL ;\n"
                             "\\ @native\n\\ @run GAME\n";
    g_autoptr(AceEmulator) emulator = play_start(rom, text);

    assert_contains(play_send(emulator, edited(text, "TURN ;", "TURN 7 SEEN ! ;"), 2), "TURN");
    play_frames(emulator, 5);
    g_assert_cmpint(play_value(emulator, "SEEN"), ==, 7);
}

/* The literal in the delay's thread looks like a hook. */
static void
test_delay_in_main_loop(const AceRom *rom, gconstpointer unused)
{
    const char *text = "\\ @native\n" STATE ": RULE 1 ;\n"
                       ": GAME BEGIN 1 SCORE @ + SCORE ! RULE SEEN ! 9 0 DO 3 DROP LOOP 0 UNTIL ;\n"
                       "\\ @run GAME\n";
    g_autoptr(AceEmulator) emulator = play_start(rom, text);

    assert_contains(play_send(emulator, edited(text, "RULE 1 ;", "RULE 2 ;"), 0), "RULE");
    assert_plays(emulator, 2);
}

static void
test_refusals(const AceRom *rom, gconstpointer unused)
{
    static const char *const cases[][4] = {
        {"CREATE T 4 ALLOT\n: RULE 1 ;", "4 A", "6 A",
         "2: the table “T” has changed size, from 4 bytes to 6"},
        {"4 CONSTANT N\nCREATE T N ALLOT\n: RULE 1 ;", "4 C", "2 C",
         "3: the table “T” has changed size"},
        {"0 VARIABLE T\n: RULE 1 ;", "0 VARIABLE T", ": T ;", "2: “T” holds the program’s data"},
        {"\\ @ram 3\n: RULE 1 ;", ": RULE", "CREATE T 690 ALLOT : RULE T DROP",
         "3: there is no room"},
        {": RULE 5 HERE 99 + ! 1 ;", "! 1 ;", "! 1 1+ ;", "keeps its own data there"},
        {": RULE 1 ;", "1 ;", "[ SCORE 255 AND ] LITERAL ;", "worked out from an address"},
        {": RULE 1 ;", ": RULE", "VOCABULARY V : RULE", "the vocabulary “V”"},
        {": RULE 1 ;", "1 ;", "1 IF ;", "2: "},
    };

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *text = g_strconcat(STATE, cases[i][0], "\n" RUNS, NULL);
        g_autoptr(AceEmulator) emulator = play_start(rom, text);
        AceRunning *running = ace_emulator_get_running(emulator);
        guint size = bytes_used(emulator);
        const char *outcome = play_send(emulator, edited(text, cases[i][1], cases[i][2]), 0);

        if (!strstr(outcome, cases[i][3]))
            fail_case("%s: %s", cases[i][0], outcome);
        g_assert_true(ace_emulator_get_running(emulator) == running);
        g_assert_cmpuint(bytes_used(emulator), ==, size);
        assert_plays(emulator, 1);
    }
}

static void
test_running_word(const AceRom *rom, gconstpointer unused)
{
    g_autoptr(AceEmulator) emulator = play_start(rom, game);
    const char *text = edited(game, "RULE SEEN", "RULE 1+ SEEN");

    assert_sent(emulator, text, 0, "GAME; unfinished GAME");
    assert_plays(emulator, 133);
    assert_sent(emulator, edited(text, "100 ;", "100 100 + ;"), 0, "BONUS");
    assert_plays(emulator, 233);
    ace_emulator_stop(emulator);
    g_assert_true(ace_emulator_paste(emulator, "typed", "GAME\n"));
    play_frames(emulator, 10);
    assert_plays(emulator, 234);
}

static void
keep_old_versions(GArray **kept, const AceChange *change)
{
    *kept = g_array_ref(change->old_versions);
}

static bool
any_goes_on(const GArray *versions, const AceMachine *machine)
{
    for (guint i = versions->len; i-- > 0;) {
        if (ace_placement_goes_on(&g_array_index(versions, AcePlacement, i), machine))
            return true;
    }
    return false;
}

/* The window asks at whatever instruction a frame ends on. */
static void
test_old_word_is_seen_at_any_moment(const AceRom *rom, gconstpointer prefix)
{
    g_autofree char *text = g_strconcat(
        prefix,
        ": GAME BEGIN 2 0 DO 1 >R R> . LOOP 22 0 AT CR .\" A LINE THAT SCROLLS\" 0 UNTIL ;\n"
        "\\ @run GAME\n",
        NULL);
    g_autoptr(AceEmulator) emulator = play_start(rom, text);
    g_autoptr(GArray) versions = NULL;
    g_autofree AceWiring *wiring = g_new(AceWiring, 1);

    g_signal_connect_swapped(emulator, "changed", G_CALLBACK(keep_old_versions), &versions);
    assert_contains(play_send(emulator, edited(text, "1 >R", "1 1+ >R"), 0), "unfinished GAME");

    g_autofree AceMachine *machine = g_memdup2(ace_emulator_get_machine(emulator), sizeof *machine);
    ace_wiring_init(wiring);
    for (guint64 end = machine->cpu.clock + 2 * (guint64) ACE_FRAME_TSTATES;
         machine->cpu.clock < end;) {
        g_assert_true(any_goes_on(versions, machine));
        ace_machine_run(machine, wiring, machine->cpu.clock + 1);
    }
    ace_emulator_stop(emulator);
    play_frames(emulator, 10);
    g_assert_false(any_goes_on(versions, ace_emulator_get_machine(emulator)));
}

/* It runs for all but a few instructions in each second, and there is no room for a copy. */
static void
test_waiting_for_room(const AceRom *rom, gconstpointer unused)
{
    const char *text =
        "\\ @ram 3\n" STATE
        "CREATE FILLER 660 ALLOT\n: RULE 0 20000 0 DO LOOP 1 + 2 + 3 + 4 + 5 + 6 + 7 + ;\n" RUNS;
    g_autoptr(AceEmulator) emulator = play_start(rom, text);
    guint size = bytes_used(emulator);

    assert_sent(emulator, edited(text, "7 + ;", "8 + ;"), 0, "RULE");
    g_assert_cmpuint(bytes_used(emulator), ==, size);
    g_assert_cmpint(play_value(emulator, "SEEN"), ==, 28);
    play_frames(emulator, 200);
    g_assert_cmpint(play_value(emulator, "SEEN"), ==, 29);
    assert_contains(play_send(emulator, edited(text, "77", "78"), 5), "there is no room");
}

/* What the program has stored stays, under a new name too. */
static void
test_state(const AceRom *rom, gconstpointer unused)
{
    const char *text = STATE "CREATE BOARD 20 ALLOT\n"
                             "CREATE T 1 , 2 ,\n"
                             ": RULE BOARD @ T @ + T 2+ @ + ;\n" RUNS;
    g_autoptr(AceEmulator) emulator = play_start(rom, text);
    guint16 board = play_address(emulator, "BOARD");

    for (guint i = 0; i < 20; i++)
        ace_emulator_poke(emulator, board + i, i == 0 ? 50 : i == 1 ? 0 : 0xEE);
    ace_emulator_poke(emulator, play_address(emulator, "T"), 7);
    assert_sent(emulator, text = edited(text, "2 ,", "3 ,"), 3, "T");
    assert_plays(emulator, 60);
    text = edited(edited(text, "BOARD", "PLAYING-FIELD"), STATE, STATE ": OTHER 1 2 3 ;\n");
    assert_sent(emulator, text, 5, "");
    assert_sent(emulator, text, 0, "OTHER");
    assert_plays(emulator, 60);
    for (guint i = 2; i < 20; i++)
        g_assert_cmpuint(ace_machine_peek(ace_emulator_get_machine(emulator), board + i), ==, 0xEE);
}

static void
test_paused(const AceRom *rom, gconstpointer unused)
{
    const char *text = STATE ": TWICE DUP + ;\n: RULE 5\n TWICE \\ break\n 1+ ;\n" RUNS;
    g_autoptr(AceEmulator) emulator = debug_run(rom, text);
    const char *changed = edited(edited(text, "DUP +", "DUP DUP + +"), "1+ ;", "2+ 2+ ;");

    assert_place(emulator, "TWICE in RULE: 77 5");
    assert_sent(emulator, changed, 0, "TWICE RULE; unfinished RULE");
    g_assert_true(emulator->paused);
    debug_move(emulator, ACE_MOVE_OVER);
    assert_place(emulator, "1+ in RULE: 77 15");
    debug_move(emulator, ACE_MOVE_OUT);
    assert_place(emulator, "SEEN in GAME: 77 16");

    /* Back before the change, the program is the old one, and can be changed another way. */
    AceRunning *newer = ace_emulator_get_running(emulator);
    while (ace_emulator_get_running(emulator) == newer)
        debug_move(emulator, ACE_MOVE_BACK);
    assert_place(emulator, "5 in RULE: 77");
    assert_sent(emulator, edited(text, "DUP +", "DROP 40 1+"), 0, "TWICE");
    debug_move(emulator, ACE_MOVE_OUT);
    assert_place(emulator, "TWICE in RULE: 77 5");
    debug_move(emulator, ACE_MOVE_OUT);
    assert_place(emulator, "SEEN in GAME: 77 42");
}

static void
test_at_the_prompt(const AceRom *rom, gconstpointer unused)
{
    const char *text = "0 VARIABLE V\n: A 1 ;\n: B A V ! ;\n";
    g_autoptr(AceEmulator) emulator = debug_run(rom, text);

    g_assert_true(ace_emulator_paste(emulator, "typed", ": C A 10 * ; 5\n"));
    debug_settle(emulator, 100);
    assert_sent(emulator, text = edited(text, "1 ;", "1 2+ ;"), 2, "A");
    g_assert_true(ace_emulator_paste(emulator, "typed", ": D B C + V @ + V ! ; D\n"));
    debug_settle(emulator, 100);
    g_assert_cmpint(play_value(emulator, "V"), ==, 38);
    g_assert_true(ace_emulator_paste(emulator, "typed", "FORGET B\n"));
    debug_settle(emulator, 100);
    assert_contains(play_send(emulator, edited(text, "2+", "1+"), 2),
                    "are not those of the source");
}

static void
test_waiting_for_a_line(const AceRom *rom, gconstpointer unused)
{
    const char *text = "0 VARIABLE V\n: A 1 ;\n: GO 20 QUERY LINE + A + V ! ;\n\\ @run GO\n";
    g_autoptr(AceEmulator) emulator = play_start(rom, text);

    assert_sent(emulator, edited(text, "1 ;", "1 2+ ;"), 2, "A");
    g_assert_true(ace_emulator_paste(emulator, "typed", "100\n"));
    debug_settle(emulator, 100);
    g_assert_cmpint(play_value(emulator, "V"), ==, 123);
}

static void
test_stays_native(const AceRom *rom, gconstpointer unused)
{
    const char *text = "\\ @native\n" STATE "3 CONSTANT K\n: RULE 0 200 0 DO K + LOOP ;\n" RUNS;
    g_autoptr(AceEmulator) emulator = play_start(rom, text);

    assert_contains(play_send(emulator, edited(text, "3 C", "4 C"), 3), "; slowed GAME");
    assert_plays(emulator, 800);

    g_autoptr(AceDictionary) dictionary = ace_dictionary_list(ace_emulator_get_machine(emulator));
    g_assert_true(ace_word_is_native(ace_dictionary_word_named(dictionary, "RULE")));
    g_assert_cmpuint(dictionary->problems->len, ==, 0);
}

/* A table that a word lays down and a loose line fills, with @gap between its lines. */
static char *
write_table(const char *gap)
{
    return g_strconcat(STATE "1 CONSTANT N\n: M 32 WORD 1+ C@ C, ;\nCREATE T\nM a\n", gap, "M b\n",
                       gap, "DECIMAL\n", gap, "M c\n", gap, "T C@ 1+ T C!\n",
                       ": RULE T C@ T 2+ C@ + N + ;\n" RUNS, NULL);
}

static void
test_table_layout(const AceRom *rom, gconstpointer unused)
{
    static const char *const gaps[] = {"", "\n", "\\ A note\n", "( A note )\n\n"};

    for (guint i = 0; i < G_N_ELEMENTS(gaps) * G_N_ELEMENTS(gaps); i++) {
        g_autofree char *first = write_table(gaps[i / G_N_ELEMENTS(gaps)]);
        g_autofree char *second = write_table(gaps[i % G_N_ELEMENTS(gaps)]);
        g_autoptr(AceEmulator) emulator = play_start(rom, first);
        g_autoptr(AceSource) source = ace_source_read("test.fs", second, NULL);
        g_autoptr(GArray) differences =
            ace_merge_list_differences(ace_emulator_get_running(emulator)->source, source);
        const char *text = edited(second, "1 CONST", "2 CONST");

        g_assert_cmpuint(differences->len, ==, 0);
        assert_sent(emulator, text, 2, "N");
        assert_plays(emulator, 'b' + 'c' + 2);
        assert_sent(emulator, text = edited(text, "2 CONST", "3 CONST"), 2, "N");
        assert_plays(emulator, 'b' + 'c' + 3);
        assert_sent(emulator, edited(text, "M c", "M d"), 4, "T");
        assert_plays(emulator, 'b' + 'd' + 3);
    }
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    add_test_for_both_roms("/changes/kinds/threaded", test_kinds, "\\ @run");
    add_test_for_both_roms("/changes/kinds/native", test_kinds, "\\ @native\n\\ @run");
    add_test_for_both_roms("/changes/kinds/shrunk", test_kinds,
                           "\\ @native\n\\ @shrink\n\\ @keep SCORE SEEN\n\\ @run");
    add_test_for_both_roms("/changes/standard", test_standard, NULL);
    add_test_for_both_roms("/changes/standard-values/threaded", test_standard_values, "");
    add_test_for_both_roms("/changes/standard-values/native", test_standard_values, "\\ @native\n");
    add_test_for_both_roms("/changes/layer-once", test_the_layer_is_compiled_once, NULL);
    add_test_for_both_roms("/changes/only-the-chosen", test_only_the_chosen, NULL);
    add_test_for_both_roms("/changes/table-layout", test_table_layout, NULL);
    add_test_for_both_roms("/changes/consequences", test_consequences, NULL);
    add_test_for_both_roms("/changes/refusals", test_refusals, NULL);
    add_test_for_both_roms("/changes/running-word", test_running_word, NULL);
    add_test_for_both_roms("/changes/old-word/threaded", test_old_word_is_seen_at_any_moment, "");
    add_test_for_both_roms("/changes/old-word/native", test_old_word_is_seen_at_any_moment,
                           "\\ @native\n");
    add_test_for_both_roms("/changes/waiting-for-room", test_waiting_for_room, NULL);
    add_test_for_both_roms("/changes/state", test_state, NULL);
    add_test_for_both_roms("/changes/paused", test_paused, NULL);
    add_test_for_both_roms("/changes/at-the-prompt", test_at_the_prompt, NULL);
    add_test_for_both_roms("/changes/waiting-for-a-line", test_waiting_for_a_line, NULL);
    add_test_for_both_roms("/changes/taken-in/native", test_taken_in, "\\ @native\n");
    add_test_for_both_roms("/changes/taken-in/shrunk", test_taken_in,
                           "\\ @native\n\\ @shrink\n\\ @keep SCORE SEEN\n");
    add_test_for_both_roms("/changes/inlined-by-a-change", test_inlined_by_a_change, NULL);
    add_test_for_both_roms("/changes/empty-main-loop", test_empty_main_loop, NULL);
    add_test_for_both_roms("/changes/delay-in-main-loop", test_delay_in_main_loop, NULL);
    add_test_for_both_roms("/changes/stays-native", test_stays_native, NULL);
    return g_test_run();
}
