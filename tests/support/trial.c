#include "support/trial.h"

#include "compile/ace-feeder.h"
#include "native/ace-native.h"
#include "source/ace-source-read.h"
#include "support/calling.h"
#include "support/loading.h"
#include "support/trial-phrases.h"

#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#define TIME_LIMIT 60000000
#define PATIENCE 5     /* seconds of processor time */
#define PAD_HEADERS 50 /* bytes, which LOAD leaves there */
#define CELLS_SHOWN 24
#define ERROR_NO_MEMORY 1
#define ERROR_REFUSED 11

/* Where the bytes of something lie on each of the two Aces. */
typedef struct {
    const char *name;
    guint16 start[2];
    guint length;
} Area;

Trial *
trial_new(void)
{
    Trial *trial = g_new0(Trial, 1);

    trial->source = g_ptr_array_new_with_free_func(g_free);
    trial->native = g_ptr_array_new_with_free_func(g_free);
    trial->calls = g_ptr_array_new_with_free_func(g_free);
    return trial;
}

void
trial_free(Trial *trial)
{
    g_ptr_array_unref(trial->source);
    g_ptr_array_unref(trial->native);
    g_ptr_array_unref(trial->calls);
    g_free(trial);
}

static void
append_each(GString *text, const GPtrArray *items, const char *before, const char *after)
{
    for (guint i = 0; i < items->len; i++)
        g_string_append_printf(text, "%s%s%s", before, (const char *) items->pdata[i], after);
}

char *
trial_format(const Trial *trial)
{
    GString *text = g_string_new(NULL);

    append_each(text, trial->source, "", "\n");
    g_string_append_printf(text, "\\ Native:%s", trial->all_native ? " (the whole program)" : "");
    append_each(text, trial->native, " ", "");
    g_string_append(text, trial->shrink ? ". Shrunk. Then:\n" : ". Then:\n");
    append_each(text, trial->calls, "", "\n");
    return g_string_free(text, FALSE);
}

G_GNUC_PRINTF(3, 4)
static void
judge(Verdict *verdict, VerdictKind kind, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    g_vsnprintf(verdict->text, sizeof verdict->text, format, arguments);
    va_end(arguments);
    verdict->kind = kind;
}

/* Building */

/* The original ROM's REDEFINE has an error of its own for that. */
static bool
is_out_of_memory(const AceSession *session)
{
    return session->machine.model.ram_kb < ACE_DEFAULT_RAM_KB &&
           (session->error_number == ERROR_NO_MEMORY || session->error_number == ERROR_REFUSED);
}

static AceMachine *
compile(const Trial *trial, AceSession *session, const char *spacer, Verdict *verdict)
{
    g_autoptr(GString) text = g_string_new(NULL);

    append_each(text, trial->source, spacer, "\n");
    ace_session_reset(session);
    session->error_number = 0;

    g_autoptr(AceSource) source = ace_source_read("trial.fs", text->str, NULL);
    g_autoptr(AceFeeder) feeder = ace_feeder_new(session, source, ACE_FEED_FOR_TAPE, NULL, NULL);
    if (ace_feeder_complete(feeder, 10, NULL) != ACE_FEED_DONE) {
        const AceDiagnostic *problem = ace_feeder_problem(feeder);

        judge(verdict, is_out_of_memory(session) ? VERDICT_TOO_LARGE : VERDICT_UNFAIR,
              "line %u: %s", problem->where.line, problem->message);
        return NULL;
    }
    return g_memdup2(&session->machine, sizeof session->machine);
}

static guint16
look_up(const AceMachine *machine, const char *name)
{
    return ace_dictionary_find(machine, ACE_FORTH_NEWEST, name);
}

static GStrv
names_in(const GPtrArray *lines, const AceMachine *machine)
{
    g_autoptr(GStrvBuilder) names = g_strv_builder_new();

    for (guint i = 0; i < lines->len; i++) {
        g_auto(GStrv) tokens = g_strsplit(lines->pdata[i], " ", -1);

        for (char **token = tokens; *token; token++)
            if (look_up(machine, *token) >= ACE_USER_WORDS)
                g_strv_builder_add(names, *token);
    }
    return g_strv_builder_end(names);
}

static bool
make_native(const Trial *trial, AceMachine *machine, Verdict *verdict)
{
    g_auto(GStrv) native = names_in(trial->native, machine);
    g_auto(GStrv) kept = names_in(trial->calls, machine);
    AceNativeOptions options = {.all_native = trial->all_native,
                                .native = (const char *const *) native,
                                .shrink = trial->shrink,
                                .kept = trial->shrink ? (const char *const *) kept : NULL};
    g_autoptr(GError) error = NULL;
    g_autoptr(AceNativeReport) report = ace_native_build(machine, &options, &error);

    if (!report) {
        judge(verdict, VERDICT_NOT_BUILT, "%s", error->message);
        return false;
    }
    for (guint i = 0; i < report->words->len; i++) {
        const AceWordReport *word = &g_array_index(report->words, AceWordReport, i);

        verdict->tally.native += word->fate == ACE_FATE_NATIVE;
        verdict->tally.inlined += word->fate == ACE_FATE_INLINED;
        verdict->tally.refused += word->fate == ACE_FATE_REFUSED;
        if (word->reason)
            g_debug("%s stays threaded: %s", word->label, word->reason);
    }
    return true;
}

static bool
reload(AceSession *session, AceMachine *machine, Verdict *verdict)
{
    g_autofree char *fault = load_from_tape(session, machine);

    if (fault)
        judge(verdict, VERDICT_NOT_BUILT, "%s", fault);
    *machine = session->machine;
    return !fault;
}

/* Comparing */

static bool
is_data(const AceWord *word)
{
    return word->kind == ACE_KIND_CREATE || word->kind == ACE_KIND_VARIABLE ||
           word->kind == ACE_KIND_CHILD || word->kind == ACE_KIND_CONSTANT;
}

static GArray *
list_areas(const AceDictionary *dictionary, const AceMachine *other)
{
    static const Area fixed[] = {
        {"the screen", {ACE_ADDRESS_VIDEO, ACE_ADDRESS_VIDEO}, (ACE_ROWS - 1) * ACE_COLUMNS},
        {"the print position", {ACE_SYSVAR_SCRPOS, ACE_SYSVAR_SCRPOS}, 2},
        {"the pad",
         {ACE_WANTED_HEADER + PAD_HEADERS, ACE_WANTED_HEADER + PAD_HEADERS},
         ACE_PAD_END - ACE_PAD - PAD_HEADERS},
        {"HLD", {ACE_SYSVAR_HLD, ACE_SYSVAR_HLD}, 2},
        {"the last PLOT", {ACE_SYSVAR_XCOORD, ACE_SYSVAR_XCOORD}, 2},
        {"BASE", {ACE_SYSVAR_BASE, ACE_SYSVAR_BASE}, 1},
        {G_STRINGIFY(FREE_RAM), {FREE_RAM, FREE_RAM}, 2 * ARRAY_BYTES},
    };
    GArray *areas = g_array_new(FALSE, FALSE, sizeof(Area));

    g_array_append_vals(areas, fixed, G_N_ELEMENTS(fixed));
    for (guint i = dictionary->first_user_word; i < dictionary->words->len; i++) {
        const AceWord *word = ace_dictionary_word(dictionary, i);
        guint16 moved = is_data(word) && *word->name != 'P' ? look_up(other, word->name) : 0;
        Area area = {word->name, {word->parameters, moved + 2}, word->end - word->parameters};

        if (moved)
            g_array_append_val(areas, area);
    }
    return areas;
}

static bool
is_same_cell(const GArray *areas, guint16 wanted, guint16 got)
{
    for (guint i = 0; i < areas->len && got != wanted; i++) {
        const Area *area = &g_array_index(areas, Area, i);
        guint16 offset = wanted - area->start[0];

        if (offset < area->length && got == area->start[1] + offset)
            return true;
    }
    return got == wanted;
}

static guint16
cell_at(const AceMachine *machine, int depth)
{
    return ace_machine_peek16(machine, ace_machine_peek16(machine, ACE_SYSVAR_SPARE) - 2 * depth);
}

static bool
leaves_stack(CallResult result)
{
    return result.end == CALL_RETURNED || result.end == CALL_QUIT;
}

static char *
describe(const AceMachine *machine, CallResult result)
{
    static const char *const ends[] = {
        [CALL_RETURNED] = "",
        [CALL_ERROR] = "error",
        [CALL_ABORT] = "ABORT",
        [CALL_QUIT] = "QUIT",
        [CALL_RESTART] = "a restart",
        [CALL_TOO_LONG] = "no end",
        [CALL_DISORDER] = "a change of SP, IX, IY or interrupts",
    };
    GString *text = g_string_new(ends[result.end]);

    if (result.end == CALL_ERROR)
        g_string_append_printf(text, " %u", result.error_number);
    if (leaves_stack(result)) {
        g_string_append_printf(text, "<%d>", stack_depth(machine));
        for (int depth = MIN(stack_depth(machine), CELLS_SHOWN); depth > 0; depth--)
            g_string_append_printf(text, " %d", (gint16) cell_at(machine, depth));
    }
    return g_string_free(text, FALSE);
}

static void
compare_ends(AceMachine *const *aces, const CallResult *results, const GArray *areas,
             Verdict *verdict)
{
    bool same =
        results[0].end == results[1].end && results[0].error_number == results[1].error_number;

    if (same && leaves_stack(results[0])) {
        same = stack_depth(aces[0]) == stack_depth(aces[1]);
        for (int depth = stack_depth(aces[0]); same && depth > 0; depth--)
            same = is_same_cell(areas, cell_at(aces[0], depth), cell_at(aces[1], depth));
    }
    if (!same) {
        g_autofree char *wanted = describe(aces[0], results[0]);
        g_autofree char *got = describe(aces[1], results[1]);

        judge(verdict, VERDICT_DIFFERENT, "expected %s, but got %s", wanted, got);
    }
}

static void
compare_areas(AceMachine *const *aces, const GArray *areas, Verdict *verdict)
{
    for (guint i = 0; i < areas->len && verdict->kind == VERDICT_SAME; i++) {
        const Area *area = &g_array_index(areas, Area, i);
        const guint8 *wanted = aces[0]->memory + area->start[0];
        const guint8 *got = aces[1]->memory + area->start[1];
        guint at = 0;

        if (memcmp(wanted, got, area->length) == 0)
            continue;
        while (wanted[at] == got[at])
            at++;
        judge(verdict, VERDICT_DIFFERENT, "expected %u in byte %u of %s, but got %u", wanted[at],
              at, area->name, got[at]);
    }
}

/* Running */

static CallResult
run_line(AceMachine *machine, AceWiring *wiring, char **tokens, guint16 *code_field)
{
    CallResult result = {CALL_RETURNED, 0, 0};

    empty_stack(machine);
    for (; *tokens && result.end == CALL_RETURNED; tokens++) {
        char *end = NULL;
        guint16 number = g_ascii_strtoll(*tokens, &end, 10);

        if (!*end)
            push_cell(machine, number);
        else if ((*code_field = look_up(machine, *tokens)))
            result = call_word(machine, wiring, *code_field, TIME_LIMIT);
        else
            result.end = CALL_RESTART;
    }
    return result;
}

static bool
is_proper_end(const AceMachine *machine, CallResult result)
{
    if (result.end == CALL_ERROR)
        return result.error_number > ACE_ERROR_BREAK;
    return result.end <= CALL_QUIT && stack_depth(machine) >= 0;
}

static bool
is_native(const AceMachine *machine, guint16 code_field)
{
    guint16 code = ace_machine_peek16(machine, code_field);

    return code >= ACE_USER_WORDS && ace_machine_peek(machine, code) == ACE_NATIVE_MARK;
}

static void
run_calls(const Trial *trial, const AceDictionary *dictionary, AceMachine *const *aces,
          Verdict *verdict)
{
    g_autoptr(GArray) areas = list_areas(dictionary, aces[1]);
    g_autofree AceWiring *wiring = call_wiring_new();

    for (guint i = 0; i < trial->calls->len && verdict->kind == VERDICT_SAME; i++) {
        g_auto(GStrv) tokens = g_strsplit(trial->calls->pdata[i], " ", -1);
        guint16 last = 0;
        CallResult results[2] = {run_line(aces[0], wiring, tokens, &last)};

        verdict->call = i;
        if (!is_proper_end(aces[0], results[0])) {
            g_autofree char *end = describe(aces[0], results[0]);

            judge(verdict,
                  results[0].error_number == ERROR_NO_MEMORY ? VERDICT_TOO_LARGE : VERDICT_UNFAIR,
                  "the threads give %s", end);
            return;
        }
        results[1] = run_line(aces[1], wiring, tokens, &last);
        compare_ends(aces, results, areas, verdict);
        compare_areas(aces, areas, verdict);
        verdict->tally.calls++;
        verdict->tally.native_calls += is_native(aces[1], last);
    }
}

Verdict
trial_run(const Trial *trial, AceSession *session)
{
    Verdict verdict = {0};
    g_autofree AceMachine *threaded = compile(trial, session, "", &verdict);

    if (!threaded)
        return verdict;

    g_autoptr(AceDictionary) dictionary = ace_dictionary_list(threaded);
    if (dictionary->end + ACE_WORKING_ROOM > ace_machine_ram_end(threaded))
        return (Verdict){.kind = VERDICT_TOO_LARGE};

    g_autofree AceMachine *native = g_memdup2(threaded, sizeof *threaded);
    if (make_native(trial, native, &verdict) && reload(session, threaded, &verdict) &&
        reload(session, native, &verdict))
        run_calls(trial, dictionary, (AceMachine *[]){threaded, native}, &verdict);
    return verdict;
}

Verdict
trial_run_apart(const Trial *trial, AceSession *session)
{
    Verdict verdict = {.kind = VERDICT_CRASHED};
    int ends[2];
    int status = 0;

    g_assert_cmpint(pipe(ends), ==, 0);

    pid_t child = fork();
    g_assert_cmpint(child, >=, 0);
    if (child == 0) {
        close(STDOUT_FILENO);
        close(STDERR_FILENO);
        setrlimit(RLIMIT_CPU, &(struct rlimit){PATIENCE, PATIENCE});
        verdict = trial_run(trial, session);
        _exit(write(ends[1], &verdict, sizeof verdict) != sizeof verdict);
    }
    close(ends[1]);
    waitpid(child, &status, 0);
    if (read(ends[0], &verdict, sizeof verdict) != sizeof verdict)
        judge(&verdict, VERDICT_CRASHED, "the compiler ends with “%s”",
              g_strsignal(WTERMSIG(status)));
    close(ends[0]);
    return verdict;
}

/* Only the word that is there to be patched may change, beside the data. */
static bool
is_intact(const AceDictionary *dictionary, const AceMachine *machine)
{
    for (guint i = dictionary->first_user_word; i < dictionary->words->len; i++) {
        const AceWord *word = ace_dictionary_word(dictionary, i);
        bool changes = is_data(word) || g_str_equal(word->name, "LITERALLY");

        if (memcmp(machine->memory + word->start, dictionary->machine.memory + word->start,
                   (changes ? word->parameters : word->end) - word->start) != 0)
            return false;
    }
    return true;
}

bool
trial_is_fair(const Trial *trial, const AceRom *rom, Verdict *verdict)
{
    g_autoptr(AceSession) session = ace_session_new(rom, ACE_MODEL_DEFAULT, NULL);

    *verdict = (Verdict){0};

    g_autofree AceMachine *near = compile(trial, session, "", verdict);
    g_autofree AceMachine *far = compile(trial, session, "CREATE PAUSE 321 , 3 C, ", verdict);

    if (!near || !far)
        return false;

    g_autoptr(AceDictionary) dictionary = ace_dictionary_list(near);
    run_calls(trial, dictionary, (AceMachine *[]){near, far}, verdict);
    if (!is_intact(dictionary, near))
        judge(verdict, VERDICT_UNFAIR, "the threads write over a word");
    return verdict->kind == VERDICT_SAME;
}
