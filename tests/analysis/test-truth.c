/* What the analysis states of generated words is what they do on the Ace. The words are written
 * with no care for their stacks, so many vary, drift or are wrong. */
#include "check/ace-stack-check.h"
#include "dictionary/ace-uses.h"
#include "source/ace-source-read.h"
#include "support/calling.h"
#include "support/effect-watch.h"
#include "support/feeding.h"
#include "support/random-scripts.h"
#include "support/roms.h"

#define WORDS 10
#define TRIES 5
#define FILLING 30
#define MOST_OPEN 3
#define PATIENCE ((guint64) 12 * ACE_FRAME_TSTATES)

typedef struct {
    const char *prelude, *plain;
    const char *const (
        *structures)[3]; /* what opens each, continues it and closes it; IF is first */
    int structure_count;
    guint few, many; /* programs */
    bool is_standard;
} Grammar;

static const char prelude[] = "0 VARIABLE V  3 CONSTANT THREE  0 CONSTANT NONE\n"
                              "DEFINER KEPT , DOES> @ DUP IF SWAP THEN ;  2 KEPT TWO\n"
                              "2 COMPILER SKIP , RUNS> SWAP IF DROP ELSE @ R> + >R THEN ;\n"
                              ": RDROP R> R> DROP >R ;  : ?EXIT IF R> DROP THEN ;\n";

static const char plain[] =
    "DUP|DUP|DROP|DROP|SWAP|OVER|ROT|?DUP|0=|0 =|+|-|*|1+|2-|=|<|>|0<|0>|AND|OR|NEGATE|MAX|/MOD|U*|"
    "D+|*/MOD|0|0|1|2|-1|THREE|NONE|V @|V !|TWO|ASCII A|1.5|2 PICK|4 PICK|3 ROLL|THREE ROLL|"
    "18 PICK|19 ROLL|DUP 0= SWAP|?EXIT|[ 2 ] SKIP DUP|[ 4 ] SKIP DUP DROP|0 <# # #S #>|( note )";

static const char *const structures[][3] = {
    {"IF|?DUP IF|DUP IF|DUP 0= IF|?DUP 0= IF|OVER IF", "ELSE", "THEN|THEN|EXIT THEN|ABORT THEN"},
    {"3 0 DO|0 0 DO|3 AND 0 DO|DUP 2+ SWAP DO|32767 32765 DO|-1 2 DO", "I|I'|LEAVE|IF LEAVE THEN",
     "LOOP|LOOP|2 +LOOP|-1 +LOOP|IF I RDROP RDROP EXIT THEN LOOP"},
    {"0 3 DO|-32768 -32766 DO|4 0 DO", "I|R> 1+ >R|DUP IF LEAVE THEN", "-1 +LOOP|-2 +LOOP|0 +LOOP"},
    {">R", "I|I DROP", "R>|R>|R> DROP|RDROP"},
    {"BEGIN", "DROP|DUP", "1 UNTIL|?DUP UNTIL|V @ 1+ DUP V ! 3 AND 0= UNTIL|IF EXIT THEN 0 UNTIL"},
    {"3 AND BEGIN ?DUP WHILE 1- >R|2 BEGIN DUP WHILE 1- >R DROP 1", "I", "R> REPEAT"},
};

static const Grammar ace_forth = {prelude, plain, structures, G_N_ELEMENTS(structures),
                                  30,      3000,  false};

static const char standard_prelude[] =
    "\\ @dialect standard\nVARIABLE V  2VARIABLE W  3 CONSTANT THREE  0 CONSTANT NONE\n"
    "0 VALUE LEVEL  1 VALUE FIXED  1 2 2VALUE PAIR  0 5 2CONSTANT BOTH\n"
    ": KEPT CREATE , DOES> @ DUP IF SWAP THEN ;  2 KEPT TWO\n"
    ": UNLESS POSTPONE 0= POSTPONE IF ; IMMEDIATE\n";

static const char standard_plain[] =
    "DUP|DUP|DROP|DROP|SWAP|OVER|ROT|-ROT|NIP|TUCK|?DUP|0=|0<>|0 "
    "=|<>|+|-|*|1+|=|<|>|U<|0<|0>|>=|AND|OR|"
    "INVERT|NEGATE|WITHIN|2/|7 /MOD|-3 MOD|3 LSHIFT|0|0|1|2|-1|TRUE|FALSE|THREE|NONE|V @|V !|V "
    "+!|TWO|"
    "0 PICK|1 PICK|3 PICK|NONE PICK|THREE PICK|0 ROLL|1 ROLL|2 ROLL|THREE ROLL|17 PICK|18 ROLL|"
    "LEVEL PICK|FIXED ROLL|0= 1+ PICK|DUP 0= SWAP|0= 1+|0<> -1 =|= 1 =|0= INVERT|0< TRUE XOR|"
    "2DUP|2DROP|2SWAP|2OVER|2ROT|100000.|0.|D+|D-|D=|D0=|D<|DABS|S>D|D>S|M*|UM*|M+|W 2@|W 2!|BOTH|"
    "S\" abc\"|S\" \" NIP|S\" ab\" S\" ac\" COMPARE|C\" x\" COUNT|S\\\" a\\n\" 1 /STRING|[CHAR] "
    "A|['] DUP|"
    "LEVEL|FIXED|3 AND TO LEVEL|0 TO LEVEL|0= +TO LEVEL|PAIR|TO PAIR|"
    "?EXIT|3 = ABORT\" no\"|2>R 2R@ 2RDROP|DEPTH|0 <# # #S #>|( note )";

static const char *const standard_structures[][3] = {
    {"IF|?DUP IF|?DUP-IF|DUP IF|DUP 0= IF|?DUP 0= IF|?DUP 0<> IF|UNLESS|LEVEL IF|OVER IF", "ELSE",
     "THEN|ENDIF|EXIT THEN|ABORT THEN"},
    {"3 0 DO|3 0 ?DO|0 0 ?DO|3 AND 0 ?DO|DUP ?DO|DUP 2 + SWAP DO|-32767 32766 DO|0 -2 ?DO|1 3 "
     "+DO|3 AND 1 +DO",
     "I|LEAVE|IF LEAVE THEN|?LEAVE|I 1 = IF LEAVE THEN|IF UNLOOP EXIT THEN|R> 1+ >R",
     "LOOP|LOOP|1 +LOOP|2 +LOOP|5 +LOOP|IF I UNLOOP EXIT THEN LOOP"},
    {"0 3 DO|0 0 DO|0 0 ?DO|32766 -32767 DO|0 4 ?DO|-2 2 DO|0 SWAP 3 AND ?DO",
     "I|DUP IF LEAVE THEN", "-1 +LOOP|-2 +LOOP|-3 +LOOP|1 -LOOP|-32768 +LOOP"},
    {"2 0 DO 2 0 ?DO|2 0 ?DO 3 1 DO", "J|LEAVE|IF UNLOOP UNLOOP EXIT THEN",
     "LOOP LOOP|LOOP LEAVE LOOP"},
    {"2 FOR|0 FOR|3 AND FOR", "I|?LEAVE", "NEXT"},
    {"CASE 0 OF|CASE 1 OF|2 CASE 2 OF|0= CASE TRUE OF|CASE OVER OF", "ENDOF 2 OF|ENDOF 0 OF",
     "ENDOF ENDCASE|ENDOF DUP ENDCASE|ENDOF 0 SWAP ENDCASE|EXIT ENDOF ENDCASE"},
    {">R", "R@|R@ DROP", "R>|R>|R> DROP|RDROP"},
    {"2>R", "2R@|R@", "2R>|2R>|R> R>|2RDROP"},
    {"BEGIN", "DROP|DUP", "TRUE UNTIL|?DUP UNTIL|1 V +! V @ 3 AND 0= UNTIL|IF EXIT THEN AGAIN"},
    {"3 AND BEGIN ?DUP WHILE 1- >R|2 BEGIN DUP WHILE 1- >R DROP 1", "R@", "R> REPEAT"},
    {"BEGIN DUP WHILE OVER WHILE", "NIP", "0 REPEAT THEN|0 REPEAT 1 ELSE 2 THEN"},
};

static const Grammar standard_forth = {standard_prelude,
                                       standard_plain,
                                       standard_structures,
                                       G_N_ELEMENTS(standard_structures),
                                       20,
                                       600,
                                       true};

static void
write_word(Script *script, const Grammar *grammar, int number)
{
    const char *const(*parts)[3] = grammar->structures;
    int open[MOST_OPEN];
    bool continued[MOST_OPEN];
    int depth = 0;

    script_say(script, ": W%d", number);
    for (int left = script_between(script, 1, 12); left > 0 || depth > 0; left--) {
        int choice = left > 0 ? script_between(script, 0, 11) : 1;

        if (choice == 0 && depth < MOST_OPEN) {
            open[depth] = script_one_in(script, grammar->is_standard ? 4 : 2)
                              ? 0
                              : script_between(script, 1, grammar->structure_count - 1);
            continued[depth] = false;
            script_say(script, "%s", script_choose(script, parts[open[depth++]][0]));
        } else if (choice <= 2 && depth > 0 && (choice == 1 || continued[depth - 1])) {
            script_say(script, "%s", script_choose(script, parts[open[--depth]][2]));
        } else if (choice == 2 && depth > 0) {
            continued[depth - 1] = true;
            script_say(script, "%s", script_choose(script, parts[open[depth - 1]][1]));
        } else if (choice == 3 && script_one_in(script, 6)) {
            if (grammar->is_standard)
                script_say(script, "DUP 3 AND IF 3 AND 1- RECURSE THEN");
            else
                script_say(script, "DUP 3 AND IF 3 AND 1- W%d THEN", number);
        } else if (choice == 3 && number > 0) {
            script_say(script, "W%d", script_between(script, 0, number - 1));
        } else {
            script_say(script, "%s", script_choose(script, grammar->plain));
        }
    }
    script_say(script, ";  : TRY%d W%d ;\n", number, number);
}

static void
try_word(AceSession *session, const AceMachine *ready, Script *script, int number)
{
    guint16 top = ace_machine_peek16(ready, ACE_SYSVAR_SPARE);

    session->machine = *ready;
    for (int i = 0; i < FILLING; i++, top += 2)
        ace_machine_poke16(&session->machine, top,
                           script_one_in(script, 3) ? 0 : script_between(script, -3, 9));
    ace_machine_poke16(&session->machine, ACE_SYSVAR_SPARE, top);
    g_string_printf(script->line, "TRY%d", number);
    g_assert_true(ace_session_feed(session, (const guint8 *) script->line->str, script->line->len));
    ace_session_enter(session);
    ace_session_run(session, session->machine.cpu.clock + PATIENCE);
}

static void
test_generated(const AceRom *rom, gconstpointer data)
{
    const Grammar *grammar = data;
    guint programs = g_test_thorough() ? grammar->many : grammar->few;
    guint64 calls = 0;
    guint words = 0;

    for (guint seed = 1; seed <= programs; seed++) {
        g_autoptr(GRand) rand = g_rand_new_with_seed(seed);
        g_autoptr(GString) line = g_string_new(grammar->prelude);
        Script script = {rand, NULL, line};

        for (int i = 0; i < WORDS; i++)
            write_word(&script, grammar, i);

        g_autofree char *text = g_strdup(line->str);
        g_autoptr(Fed) fed = feed(rom, text);
        g_assert_cmpstr(fed->problem, ==, "");

        /* With a source, the checker knows what the layer's comments say. A tape has none. */
        g_autoptr(AceSource) none = ace_source_read("", "", NULL);
        g_autoptr(AceStackCheck) check =
            ace_stack_check_new(grammar->is_standard && seed % 3 ? fed->source : none,
                                &fed->session->machine, NULL, NULL);
        const AceDictionary *dictionary = check->dictionary;
        const AceAnalysis *analysis = check->analysis;
        g_autoptr(EffectWatch) watch = effect_watch_new(analysis, fed->session);

        for (int i = 0; i < WORDS * TRIES; i++) {
            g_autofree char *name = g_strdup_printf("W%d", i / TRIES);
            const AceWord *word = ace_dictionary_word_named(dictionary, name);
            const AceEffect *effect = ace_analysis_effect(analysis, word, ACE_PART_OWN);

            if (ace_effect_is_usable(effect) && effect->takes <= FILLING &&
                !effect->assumes_no_wrap)
                try_word(fed->session, &dictionary->machine, &script, i / TRIES);
            g_array_set_size(watch->open, 0);
            words += i % TRIES == TRIES - 1 && g_hash_table_contains(watch->seen, word);
        }
        if (watch->lie)
            g_error("seed %u: %s, in\n%s", seed, watch->lie, text);
        calls += watch->calls;
    }
    g_test_message("%u words of %u were judged, in %" G_GUINT64_FORMAT " calls", words,
                   programs * WORDS, calls);
    g_assert_cmpuint(words, >, programs * WORDS / 2);
}

/* Words that poke the stack */

static const char *const poking_prelude =
    "0 VARIABLE V  0 VARIABLE P  0 VARIABLE Q  CREATE T 8 ALLOT  15419 CONSTANT SPARE\n"
    "DEFINER BOX 0 , DOES> ;  BOX B\n"
    ": PEEK @ ;  : POKE ! ;  : +! DUP @ ROT + SWAP ! ;  : SP@ SPARE @ ;  : SAME 1 * ;\n"
    ": FILL ROT ROT OVER + SWAP DO DUP I C! LOOP DROP ;  : POKE-AT @ ! ;\n";

/* With the filling on the stack, each gives the address of one of its top cells, or of SPARE. */
static const char *const stack_addresses =
    "HERE 70 +|70 HERE +|HERE 35 + 35 +|HERE 2- 70 +|HERE -68 -|15415 @ 70 +|15415 PEEK 68 +|"
    "15415 C@ 15416 C@ 256 * + 70 +|SP@ 6 -|SPARE @ 6 -|15419 PEEK 8 -|BASE 4 - @ 6 -|"
    "59 V @ 0 AND + 15360 + @ 6 -|13371 @ 6 -|SPARE|CONTEXT 8 +|PAD 5434 +|12347";
static const char *const harmless_addresses = "V|T 2+|T V @ 2 AND +|HERE|HERE 8 +|PAD|9216|30000";

/* Each gives back the address that it takes. */
static const char *const detours =
    "SAME|>R R>|DUP DROP|0 SWAP MAX|V @ 0 AND +|NEGATE NEGATE|1 U* DROP|0 XOR|V @ IF 1 * THEN|"
    "DUP 1+ SWAP DO I LEAVE LOOP|P ! P @|P ! P @ Q ! Q PEEK|P POKE P @|0 Q ! Q +! Q @|B ! B @|"
    "T 4 + ! T 4 + @|T V @ 0 AND + 6 + ! T 6 + @|PAD 2+ ! PAD 2+ @|HERE 4 + ! HERE 4 + @|"
    "18 0 DO 0 LOOP 18 0 DO DROP LOOP|18 0 DO 0 LOOP 19 ROLL >R 18 0 DO DROP LOOP R>";
static const char *const pokes = "77 SWAP !|77 SWAP C!|77 SWAP POKE|-2 SWAP +!|2 77 FILL|"
                                 "P ! 77 P POKE-AT|DUP 2+ SWAP DO 77 I C! LOOP";

/* The address is made, passed on and used, in one word or in several. */
static void
write_poke(Script *script, bool reaches_stack)
{
    int words = 1;

    script_say(script, ": S0 %s",
               script_choose(script, reaches_stack ? stack_addresses : harmless_addresses));
    for (int left = script_between(script, 0, 2); left >= 0; left--) {
        if (script_one_in(script, 2))
            script_say(script, "; : S%d", words++);
        script_say(script, "%s", script_choose(script, left > 0 ? detours : pokes));
    }
    script_say(script, "; : W0");
    for (int word = 0; word < words; word++)
        script_say(script, "S%d", word);
    script_say(script, ";");
}

/* Whether W0 leaves anything but the filling that it was given. */
static bool
changes_stack(AceSession *session, const AceMachine *ready)
{
    g_autofree AceWiring *wiring = call_wiring_new();
    AceMachine *machine = &session->machine;

    *machine = *ready;
    for (int i = 0; i < FILLING; i++)
        push_cell(machine, 1000 + i);

    bool changed =
        call_word(machine, wiring, find_word(machine, "W0"), PATIENCE).end != CALL_RETURNED ||
        stack_depth(machine) != FILLING;
    for (int i = FILLING; i-- > 0 && !changed;)
        changed = pop_cell(machine) != 1000 + i;
    return changed;
}

/* Every such word is ( 0 -- 0 ) by its count. One that changes the stack must not be said to be. */
static void
test_pokes(const AceRom *rom, gconstpointer data)
{
    guint programs = g_test_thorough() ? 6000 : 300;
    guint changed = 0;

    for (guint seed = 1; seed <= programs; seed++) {
        g_autoptr(GRand) rand = g_rand_new_with_seed(seed);
        g_autoptr(GString) text = g_string_new(poking_prelude);
        bool reaches_stack = seed % 3 != 0;

        write_poke(&(Script){rand, NULL, text}, reaches_stack);

        g_autoptr(Fed) fed = feed(rom, text->str);
        g_assert_cmpstr(fed->problem, ==, "");

        g_autoptr(AceDictionary) dictionary = ace_dictionary_read(&fed->session->machine);
        g_autoptr(AceAnalysis) analysis = ace_analysis_new(dictionary, NULL);
        bool known = ace_effect_is_usable(ace_analysis_effect(
            analysis, ace_dictionary_word_named(dictionary, "W0"), ACE_PART_OWN));
        bool changes = changes_stack(fed->session, &dictionary->machine);

        /* HERE is tainted once it is not plain to see, though it may be harmless. */
        if (changes ? known : !reaches_stack && !known && !strstr(text->str, "HERE"))
            g_error("seed %u: its effect is %s, in\n%s", seed, known ? "false" : "not known",
                    text->str);
        changed += changes;
    }
    g_test_message("%u programs of %u changed the stack", changed, programs);
    g_assert_cmpuint(changed, >, programs / 2);
}

/* So that the test of generated words can fail. */
static void
test_a_lie_is_seen(const AceRom *rom, gconstpointer data)
{
    g_autoptr(Fed) fed = feed(rom, ": A DUP ; : B A ;");
    g_autoptr(AceDictionary) dictionary = ace_dictionary_read(&fed->session->machine);
    g_autoptr(AceAnalysis) analysis = ace_analysis_new(dictionary, NULL);
    g_autoptr(EffectWatch) watch = effect_watch_new(analysis, fed->session);

    feed_more(fed, "1 2 B");
    g_assert_null(watch->lie);
    feed_more(fed, "FIND DROP FIND A 2+ ! B");
    g_assert_cmpstr(watch->lie, ==, "A ( 1 -- 2 ) went from a depth of 3 to 2");
}

/* Each word of the ROM's that has a plain effect is run from a thread. */
static void
test_rom_words(const AceRom *rom, gconstpointer data)
{
    g_autoptr(Fed) blank = feed(rom, "");
    g_autoptr(AceDictionary) all = ace_dictionary_read(&blank->session->machine);
    g_autoptr(GString) unjudged = g_string_new(NULL);

    for (guint i = 0; i + 1 < all->first_user_word; i++) {
        const AceWord *word = ace_dictionary_word(all, i);
        AceStep step = ace_step_for_word(word, ACE_PART_OWN);

        if (!step.primitive || step.op != ACE_OP_WORD || step.effect->doubt)
            continue;

        g_autofree char *text = g_strdup_printf(
            ": X ; : T 9 9 9 %s %s ;", step.effect->uses_floats ? "2. 3." : "9 9 20 2", word->name);
        g_autoptr(Fed) fed = feed(rom, text);
        g_autoptr(AceDictionary) dictionary = ace_dictionary_read(&fed->session->machine);
        g_autoptr(AceAnalysis) analysis = ace_analysis_new(dictionary, NULL);
        g_autoptr(EffectWatch) watch = effect_watch_new(analysis, fed->session);
        AceSession *session = fed->session;

        g_assert_true(ace_session_feed(session, (const guint8 *) "T X", 3));
        ace_session_enter(session);
        for (int frames = 0; frames < 400; frames += 20) {
            ace_session_run_freely(session, session->machine.cpu.clock + 20 * ACE_FRAME_TSTATES);
            if (g_hash_table_contains(watch->seen, ace_dictionary_word(dictionary, i)))
                break;
            if (ace_session_wait(session) != ACE_WAIT_NONE)
                ace_session_enter(session);
        }
        g_assert_cmpstr(watch->lie, ==, NULL);
        if (!g_hash_table_contains(watch->seen, ace_dictionary_word(dictionary, i)))
            g_string_append_printf(unjudged, "%s ", word->name);
    }

    /* These do not return, or have no tape to read. */
    g_assert_cmpstr(unjudged->str, ==, "QUIT ABORT BLOAD VERIFY BVERIFY ");
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    add_test_for_both_roms("/truth/generated", test_generated, &ace_forth);
    add_test_for_both_roms("/truth/standard", test_generated, &standard_forth);
    add_test_for_both_roms("/truth/pokes", test_pokes, NULL);
    add_test_for_both_roms("/truth/a-lie-is-seen", test_a_lie_is_seen, NULL);
    add_test_for_both_roms("/truth/rom-words", test_rom_words, NULL);
    return g_test_run();
}
