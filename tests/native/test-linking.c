/* Generated programs that reach their words by address in many ways print the same once they are
 * rebuilt, exported and loaded. */
#include "compile/ace-linker.h"
#include "dictionary/ace-contract.h"
#include "dictionary/ace-load-check.h"
#include "dictionary/ace-uses.h"
#include "native/ace-native.h"
#include "support/feeding.h"
#include "support/habits.h"
#include "support/loading.h"
#include "support/random-scripts.h"
#include "support/roms.h"

#define WORDS 14
#define PROGRAMS 12 /* for each size of Ace */
#define HABIT_PROGRAMS 60
#define DAMAGES 12 /* of each */

/* Each word is run for what it prints, and leaves the stack as it was. */
static const char prelude[] =
    ": +! dup @ rot + swap ! ; : 2dup over over ; : nip swap drop ;\n"
    ": pass 1 0 do loop ; : copies 0 do dup loop ; : either if swap then drop ;\n"
    "definer holder , does> @ ; vocabulary spare 2 compiler held , runs> @ ;\n"
    "0 variable temp create slots 6 allot\n";

typedef enum {
    COLON,
    PATCHED, /* a colon word that starts with a literal */
    CONSTANT,
    TABLE, /* of three cells */
    CODE,  /* it gives a number */
    KINDS
} Kind;

typedef struct {
    Script script;
    Kind kinds[WORDS];
    guint helpers;
    bool has_code;
    int count; /* of its words */
} Program;

/* Says what leaves the value of @expression when it is run. A word that it needs goes before. */
static void
say_carried(Program *program, GString *body, const char *expression)
{
    Script *script = &program->script;
    guint helper = program->helpers++;

    switch (script_between(script, 0, 6)) {
    case 0: script_say(script, "%s constant h%u", expression, helper); break;
    case 1:
        script_say(script, "%s variable v%u : h%u v%u @ ;", expression, helper, helper, helper);
        break;
    case 2:
        script_say(script, "create t%u 1 c, %s , 0 , : h%u 2 1 do t%u i + @ loop ;", helper,
                   expression, helper, helper);
        break;
    case 3: script_say(script, "%s holder h%u", expression, helper); break;
    case 4: script_say(script, ": h%u [ %s ] held ;", helper, expression); break;
    default: script_say(script, ": h%u [ %s ] literal ;", helper, expression); break;
    }
    g_string_append_printf(body, " h%u", helper);
    for (int i = script_between(script, 0, 2); i > 0; i--)
        g_string_append_printf(
            body, " %s",
            script_choose(script, "pass|temp ! temp @|>r 1 r> nip|5 2dup drop nip nip|0 0 either|"
                                  "2 copies drop drop|slots 2+ ! slots 2+ @|?dup drop|1+ 1-|"
                                  "1 2 3 roll nip nip|dup max|temp ! 0 temp +! temp @|"
                                  "3 begin 1- ?dup while repeat"));
}

static void
say_use(Program *program, GString *body, int word)
{
    static const char *const ways[KINDS][3][2] = {
        [COLON] = {{NULL, ""}, {NULL, ""}, {"find w#", "execute"}},
        [PATCHED] = {{NULL, ""}, {"find w# 4 +", "3 swap +!"}, {"find w#", "4 + @ ."}},
        [CONSTANT] = {{NULL, "."}, {"find w# 2+", "5 swap +!"}, {"find w#", "execute ."}},
        [TABLE] = {{NULL, "2+ @ ."}, {"w# 2+", "7 swap +!"}, {"w#", "dup 6 + swap do i c@ . loop"}},
        [CODE] = {{NULL, "."}, {NULL, "."}, {"find w#", "execute ."}},
    };
    const char *const *way = ways[program->kinds[word]][script_between(&program->script, 0, 3) % 3];
    g_autofree char *number = g_strdup_printf("%d", word);
    g_autoptr(GString) expression = g_string_new(way[0]);

    g_string_replace(expression, "#", number, 0);
    if (way[0])
        say_carried(program, body, expression->str);
    else
        g_string_append_printf(body, " w%d", word);
    g_string_append_printf(body, " %s\n", way[1]);
}

/* Some way to add to DE, by the earlier @word. */
static const char *
choose_code_for(Program *program, int word)
{
    Script *script = &program->script;

    switch (program->kinds[word]) {
    case CONSTANT: return "ld hl,w#/add hl,de/ex de,hl";
    case TABLE:
        return script_choose(script,
                             "ld hl,(w#+4)/add hl,de/ex de,hl|ld (w#),de|"
                             "ld hl,w#+6/dec hl/ld a,(hl)/xor e/ld e,a|"
                             "ld h,high(w#)/ld l,low(w#)/ld a,(hl)/xor e/ld e,a|"
                             "ld hl,(table@)/ld a,(hl)/xor d/ld d,a/jr on@/table@: dw w#/on@:");
    case CODE:
        return script_choose(script,
                             "call w#+sum|or a/call nc,w#+sum|ld hl,on@/push hl/jp w#+sum/on@:|"
                             "ld hl,w#+sum/call on@/jr past@/on@: jp (hl)/past@:");
    default: return script_choose(script, "push de/call NEXT_FAST/dw w#,1A0Eh/pop de|inc de");
    }
}

static const char *
choose_own_code(Script *script)
{
    return script_choose(script,
                         "ld hl,(count@)/inc hl/ld (count@),hl/add hl,de/ex de,hl/jp on@/"
                         "count@: dw 7/on@:|"
                         "ld a,e/ld (on@+1),a/on@: ld a,0/xor d/ld d,a|"
                         "ld hl,(ways@+2)/jp (hl)/ways@: dw one@,two@/one@: inc d/two@: inc e|"
                         "ld hl,two@-one@/one@: add hl,de/ex de,hl/two@:|"
                         "jr on@/align 4/on@: inc de|"
                         "if $ > 15800/inc de/nop/else/nop/inc de/endif");
}

/* Other code calls the subroutine that follows its first seven bytes. */
static void
say_code(Program *program, int word)
{
    Script *script = &program->script;

    script_say(script, "\n\\ @code w%d\nsum equ 7\n ld de,%d\n jp start\n nop\n", word,
               script_between(script, 0, 999));
    for (int i = script_between(script, 1, 3); i > 0; i--) {
        int used = word > 0 && !script_one_in(script, 3) ? script_between(script, 0, word - 1) : -1;
        g_autoptr(GString) lines =
            g_string_new(used >= 0 ? choose_code_for(program, used) : choose_own_code(script));
        g_autofree char *name = g_strdup_printf("%d", used);

        g_string_replace(lines, "#", name, 0);
        g_string_replace(lines, "@", (char[]){(char) ('0' + i), '\0'}, 0);
        g_string_replace(lines, "/", "\n ", 0);
        script_say(script, "%s\n", lines->str);
    }
    script_say(script, "ret\nstart: call w%d+sum\n rst 10h\n jp (iy)\n\\ @end\n", word);
}

static void
say_word(Program *program, int word)
{
    Script *script = &program->script;
    Kind kind = word == program->count - 1 ? COLON
                : program->has_code && script_one_in(script, 2)
                    ? CODE
                    : (Kind) (script_between(script, 0, CODE) % CODE);
    g_autoptr(GString) body = g_string_new(NULL);

    program->kinds[word] = kind;
    if (kind == CONSTANT) {
        script_say(script, "%d constant w%d\n", script_cell(script), word);
    } else if (kind == CODE) {
        say_code(program, word);
    } else if (kind == TABLE) {
        script_say(script, "create w%d %d , %d , %d ,\n", word, script_cell(script),
                   script_between(script, 15400, 17000), script_cell(script));
    } else {
        for (int i = word == program->count - 1 ? 4 : script_between(script, 0, 2);
             i > 0 && word > 0; i--)
            say_use(program, body, script_between(script, 0, word - 1));
        if (script_one_in(script, 4)) /* a delay, which stays a thread */
            g_string_append(body, " 9 0 do loop");
        script_say(script, ": w%d %d . %s 3 0 do i %d * 7 mod . loop ;\n", word,
                   script_between(script, 15400, 17000), body->str, word);
    }
}

static char *
write_program(guint32 seed, guint ram_kb, bool has_code)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(seed);
    Program program = {.script = {.rand = rand, .line = g_string_new(prelude)},
                       .has_code = has_code,
                       .count = ram_kb == 3 ? 2 : WORDS};

    for (int i = 0; i < program.count; i++)
        say_word(&program, i);
    script_say(&program.script, ": go w%d w%d ;", program.count - 1, program.count - 1);
    return g_string_free(program.script.line, FALSE);
}

static char *
generate(guint32 seed, guint ram_kb)
{
    return write_program(seed, ram_kb, false);
}

static char *
generate_with_code(guint32 seed, guint ram_kb)
{
    return write_program(seed, ram_kb, true);
}

static char *
generate_habits(guint32 seed, guint ram_kb)
{
    return habits_generate(seed, ram_kb == 3 ? 1 : 1 + seed % 4);
}

static guint
count_programs(guint usual)
{
    return g_test_thorough() ? 40 * usual : usual;
}

typedef struct {
    char *(*generate)(guint32 seed, guint ram_kb);
    guint programs;
    bool has_code;
} Generator;

typedef struct {
    guint left_out, native; /* bytes */
    guint filled;           /* programs that have code in a word of the linker's */
    guint moved; /* programs that are only made native, yet seem to use the end of the dictionary */
    guint relocated; /* words of machine code that have moved */
} Totals;

static bool
is_safe_to_load(const AceDictionary *dictionary)
{
    return ace_load_forecast(dictionary, dictionary->machine.model.ram_kb).outcome ==
           ACE_LOAD_UNCHANGED;
}

static void
check_build(Fed *fed, const AceMachine *built, const AceNativeOptions *options,
            const char *expected, const char *source, Totals *totals)
{
    AceMachine *machine = &fed->session->machine;

    *machine = *built;

    g_autoptr(AceNativeReport) report = ace_native_build(machine, options, NULL);
    g_autoptr(AceNativeReport) again = ace_native_build(
        machine,
        &(AceNativeOptions){
            .all_native = options->all_native, .shrink = options->shrink, .kept = options->kept},
        NULL);
    g_autoptr(AceDictionary) dictionary = ace_dictionary_read(machine);
    g_autofree char *fault = load_from_tape(fed->session, machine);

    g_assert_nonnull(again);
    g_assert_cmpuint(dictionary->problems->len, ==, 0);
    totals->moved += !options->shrink && report->has_moved;
    for (guint i = 0; i < report->warnings->len; i++)
        g_assert_null(strstr(report->warnings->pdata[i], "if it were changed"));
    feed_more(fed, "go");
    if (fault || !is_safe_to_load(dictionary) || !g_str_equal(fed->printed->str, expected) ||
        *fed->problem)
        fail_case("native %d, shrunk %d: “%s”, not “%s” %s\n%s", options->all_native,
                  options->shrink, fed->printed->str, expected, fault ? fault : fed->problem,
                  source);
    for (guint i = 0; i < report->words->len; i++) {
        const AceWordReport *word = &g_array_index(report->words, AceWordReport, i);

        totals->relocated +=
            !word->left_out && word->code_field != word->old_code_field &&
            ace_machine_peek16(built, word->old_code_field) == word->old_code_field + 2;
    }
    totals->left_out += report->bytes_left_out;
    totals->native += report->native_bytes;
    totals->filled += ace_dictionary_word_named(dictionary, "_") != NULL;
}

/* One program in three fills all but a few hundred bytes of its Ace. */
static char *
fit_to_ace(const char *text, guint32 seed, guint ram_kb)
{
    g_autofree char *ballast =
        g_strdup_printf("create ballast 15384 @ here - %u - allot\n", 320 + seed * 37 % 400);

    return g_strdup_printf("\\ @ram %u\n%s\n%s", ram_kb, text,
                           seed % 3 == 0 && ram_kb == 19 ? ballast : "");
}

static void
test_generated(const AceRom *rom, gconstpointer data)
{
    static const guint sizes[] = {3, 19, 51};
    const Generator *generator = data;
    const char *const kept[] = {"go", NULL};
    guint programs = count_programs(generator->programs) * G_N_ELEMENTS(sizes);
    Totals totals = {0};

    for (guint32 seed = 0; seed < programs; seed++) {
        guint ram_kb = sizes[seed % G_N_ELEMENTS(sizes)];
        g_autofree char *text =
            generator->generate(seed + (rom == builtin_rom() ? 0 : programs), ram_kb);
        g_autofree char *source = fit_to_ace(text, seed / G_N_ELEMENTS(sizes), ram_kb);
        g_autoptr(Fed) fed = feed(rom, source);
        g_autofree AceMachine *built = g_memdup2(&fed->session->machine, sizeof *built);
        g_autoptr(AceDictionary) dictionary = ace_dictionary_list(built);
        g_autoptr(GArray) objects = ace_linker_list_objects(fed->source, dictionary);

        g_assert_cmpstr(fed->problem, ==, "");
        feed_more(fed, "go");
        if (*fed->problem)
            fail_case("the threads fail: %s\n%s", fed->problem, source);

        g_autofree char *expected = g_strdup(fed->printed->str);
        for (guint way = 1; way <= 3; way++)
            check_build(
                fed, built,
                &(AceNativeOptions){
                    .all_native = way & 2, .shrink = way & 1, .kept = kept, .objects = objects},
                expected, source, &totals);
    }
    g_test_message("%u programs: %u bytes left out, %u of native code, %u code words moved",
                   programs, totals.left_out, totals.native, totals.relocated);
    g_assert_cmpuint(totals.relocated, >=, generator->has_code ? programs : 0);
    g_assert_cmpuint(programs, >, 0);
    g_assert_cmpuint(totals.left_out / programs, >, 100);
    g_assert_cmpuint(totals.native / programs, >, 100);
    g_assert_cmpuint(totals.moved, <=, programs / 20);
    g_assert_cmpuint(totals.filled, >, programs / 2);
}

/* Some bytes become those of an address nearby, which leads further than noise would. */
static void
damage(AceMachine *machine, GRand *rand)
{
    int end = ace_machine_peek16(machine, ACE_SYSVAR_STKBOT);

    for (int i = g_rand_int_range(rand, 1, 6); i > 0; i--) {
        guint16 at = g_rand_int_range(rand, ACE_SYSVAR_EXWRCH, end);
        guint16 address = g_rand_int_range(rand, ACE_SYSVARS, end);

        if (g_rand_boolean(rand))
            ace_machine_poke(machine, at, g_rand_int(rand));
        else
            ace_machine_poke16(
                machine, at, g_rand_boolean(rand) ? address : ace_machine_peek16(machine, address));
    }
}

static guint
count_problems(const AceMachine *machine)
{
    g_autoptr(AceDictionary) dictionary = ace_dictionary_list(machine);
    return dictionary->problems->len;
}

static void
test_damaged(void)
{
    const char *const kept[] = {"go", NULL};
    g_autofree AceMachine *machine = g_new(AceMachine, 1);
    guint rebuilt = 0;

    for (guint32 seed = 1; seed <= count_programs(2 * PROGRAMS); seed++) {
        g_autofree char *source = generate(seed, ACE_DEFAULT_RAM_KB);
        g_autoptr(Fed) fed = feed(builtin_rom(), source);
        g_autoptr(GRand) rand = g_rand_new_with_seed(seed);

        for (guint i = 0; i < DAMAGES; i++) {
            ace_machine_copy(machine, &fed->session->machine);
            damage(machine, rand);

            guint problems = count_problems(machine);
            g_autoptr(AceNativeReport) report = ace_native_build(
                machine, &(AceNativeOptions){.all_native = i % 2, .shrink = true, .kept = kept},
                NULL);

            if (count_problems(machine) != problems)
                fail_case("seed %u, damage %u: the links have changed", seed, i);
            rebuilt += report && report->bytes_left_out > 0;
        }
    }
    g_assert_cmpuint(rebuilt / 2, >, PROGRAMS);
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    add_test_for_both_roms("/linking/generated", test_generated,
                           &(Generator){generate, PROGRAMS, false});
    add_test_for_both_roms("/linking/code", test_generated,
                           &(Generator){generate_with_code, PROGRAMS, true});
    add_test_for_both_roms("/linking/habits", test_generated,
                           &(Generator){generate_habits, HABIT_PROGRAMS, false});
    g_test_add_func("/linking/damaged", test_damaged);
    return g_test_run();
}
