#include "debug/ace-sandbox.h"

#include "base/ace-charset.h"
#include "compile/ace-feeder.h"
#include "dictionary/ace-thread.h"
#include "source/ace-source-read.h"

#include <glib/gi18n.h>

#define WRAPPER "(SANDBOX)"
#define MOST_PRINTED 4000 /* bytes */
#define LOOP_BYTES 16     /* of the program's return stack, that a thread can see */
#define LEAST_ROOM 24     /* between the stacks, for a thread to run in */
#define NEAR 64           /* a stack pointer that leaps further is in use for something else */
#define UNSEEN_BYTES 32   /* that the ROM may push while it is fed, which is not watched */
#define COMPILE_SECONDS 1

struct AceSandbox {
    AceSession *session; /* or NULL */
    AceFootprint footprint;
    bool watched;
    guint16 base, context; /* as the run began */
};

/* Running */

static void
catch_print(AceSandbox *sandbox)
{
    AceMachine *machine = &sandbox->session->machine;
    GString *printed = sandbox->footprint.printed;
    guint8 character = machine->cpu.a;

    if (printed->len < MOST_PRINTED)
        g_string_append_unichar(
            printed, character == ACE_CHARACTER_RETURN ? '\n' : ace_charset_to_unicode(character));
    else if (!g_str_has_suffix(printed->str, "…"))
        g_string_append(printed, "…");
    ace_z80_jump(&machine->cpu, ace_machine_peek16(machine, machine->cpu.sp));
    machine->cpu.sp += 2;
}

static void
watch(AceSandbox *sandbox)
{
    const AceMachine *machine = &sandbox->session->machine;
    AceFootprint *footprint = &sandbox->footprint;
    guint spare = ace_machine_peek16(machine, ACE_SYSVAR_SPARE);

    if (footprint->return_start - machine->cpu.sp <= NEAR)
        footprint->return_start = machine->cpu.sp;
    if (spare < footprint->return_start)
        footprint->stack_end = MAX(footprint->stack_end, spare);
    footprint->changed_reading |=
        ace_machine_peek(machine, ACE_SYSVAR_BASE) != sandbox->base ||
        ace_machine_peek16(machine, ACE_SYSVAR_CONTEXT) != sandbox->context;
}

static bool
run_copy(gpointer data, guint64 until)
{
    AceSandbox *sandbox = data;
    AceSession *session = sandbox->session;
    const AceZ80 *cpu = &session->machine.cpu;

    while (cpu->clock < until) {
        bool met_stop = ace_machine_run(&session->machine, &session->wiring,
                                        sandbox->watched ? cpu->clock + 1 : until);

        if (sandbox->watched)
            watch(sandbox);
        if (met_stop && cpu->pc == ACE_ENTRY_PRINT && !ace_session_flag(session, ACE_FLAG_FEEDING))
            catch_print(sandbox);
        else if (met_stop)
            return true;
    }
    return false;
}

static void
on_speaker(void *sandbox, uint64_t clock, bool level)
{
    ((AceSandbox *) sandbox)->footprint.sounded |= level;
}

static void
on_sound_chip(void *sandbox, uint64_t clock, unsigned number, uint8_t value)
{
    ((AceSandbox *) sandbox)->footprint.sounded = true;
}

static guint
read_top(const AceMachine *machine)
{
    return (guint16) (ace_machine_peek16(machine, ACE_SYSVAR_RAMTOP) - 1) + 1U;
}

/* Whatever the program was doing, the processor is then as Forth needs it. */
static void
begin_run(AceSandbox *sandbox, guint return_end, bool watched)
{
    AceMachine *machine = &sandbox->session->machine;
    AceFootprint *footprint = &sandbox->footprint;

    g_string_truncate(footprint->printed, 0);
    *footprint = (AceFootprint){.printed = footprint->printed,
                                .stack_end = ace_machine_peek16(machine, ACE_SYSVAR_SPARE),
                                .return_start = return_end,
                                .return_end = return_end};
    sandbox->watched = watched;
    sandbox->base = ace_machine_peek(machine, ACE_SYSVAR_BASE);
    sandbox->context = ace_machine_peek16(machine, ACE_SYSVAR_CONTEXT);
    sandbox->session->entered = machine->cpu.clock;
    machine->cpu.ix = ACE_SYSVARS;
    machine->cpu.iy = ACE_ENTRY_NEXT_SLOW;
    machine->cpu.im = 1;
    machine->cpu.iff1 = machine->cpu.iff2 = watched;
    ace_machine_poke(machine, ACE_SYSVAR_STATIN, 0);
    ace_machine_poke(machine, ACE_SYSVAR_FLAGS, ACE_FLAG_INVISIBLE | ACE_FLAG_BY_ROM);
    ace_machine_poke(machine, ACE_SYSVAR_ERR_NO, G_MAXUINT8);
}

/* The interpreter */

static void
take_from_first_prompt(AceSession *session, guint start, guint end)
{
    for (guint at = start; at < end; at++)
        ace_machine_poke(&session->machine, at, ace_machine_peek(&session->fresh, at));
}

static bool
go_to_prompt(AceSandbox *sandbox)
{
    AceSession *session = sandbox->session;
    AceMachine *machine = &session->machine;

    begin_run(sandbox, read_top(machine), true);
    take_from_first_prompt(session, ACE_INPUT_END - ACE_COLUMNS, ACE_INPUT_END + 1);
    take_from_first_prompt(session, ACE_SYSVAR_RAMTOP + 2, ACE_SYSVAR_STATIN);
    ace_machine_poke16(machine, ACE_SYSVAR_EXWRCH, 0);
    machine->keys = 0;
    machine->cpu.sp = read_top(machine);
    ace_z80_jump(&machine->cpu, ACE_ENTRY_QUIT);
    return ace_session_run_until_waiting(session, ACE_CLOCK_HZ) &&
           ace_session_wait(session) == ACE_WAIT_PROMPT;
}

static char *
feed(AceSandbox *sandbox, const AceSource *source, guint seconds, bool watched)
{
    if (!go_to_prompt(sandbox))
        return g_strdup(_("the program has damaged the Ace too much for it to take a line"));
    sandbox->watched = watched;

    g_autoptr(AceFeeder) feeder =
        ace_feeder_new(sandbox->session, source, ACE_FEED_FOR_RUN, NULL, NULL);
    ace_feeder_skip_rebuild(feeder);
    ace_feeder_complete(feeder, seconds, NULL);
    sandbox->footprint.return_start -= UNSEEN_BYTES;
    return ace_feeder_problem(feeder) ? g_strdup(ace_feeder_problem(feeder)->message) : NULL;
}

char *
ace_sandbox_interpret(AceSandbox *sandbox, const AceSource *source, guint seconds)
{
    return feed(sandbox, source, seconds, true);
}

/* Threads */

const AcePhrase *
ace_sandbox_find_uncompilable(const AceSource *source, const AceMachine *machine)
{
    g_autoptr(AceDictionary) dictionary = ace_dictionary_list(machine);
    bool in_brackets = false;

    for (guint i = 0; i < source->phrases->len; i++) {
        const AcePhrase *phrase = ace_source_phrase(source, i);
        g_autofree char *name = ace_phrase_first_word(phrase);
        g_autofree char *label = ace_charset_to_label(name);
        const AceWord *word = ace_dictionary_word_named(dictionary, label);
        AceRomId id = ace_word_rom_id(word);
        bool reads = phrase->open_ended || strchr(phrase->text, ' ');

        in_brackets = id == ACE_ROM_LEFT_BRACKET || (in_brackets && id != ACE_ROM_RIGHT_BRACKET);
        if (phrase->defines || phrase->binary || phrase->code || id == ACE_ROM_SEMICOLON ||
            (!in_brackets && word && (word->immediate ? word->kind != ACE_KIND_ROM : reads)))
            return phrase;
    }
    return NULL;
}

/* A branch is relative, so the cells can be run from anywhere. */
char *
ace_sandbox_compile(AceSandbox *sandbox, const char *text, GBytes **thread)
{
    AceMachine *machine = &sandbox->session->machine;
    g_autofree char *definition = g_strdup_printf(": " WRAPPER " %s\n;\n", text);
    g_autoptr(AceSource) source = ace_source_read("", definition, NULL);
    guint start = ace_machine_peek16(machine, ACE_SYSVAR_STKBOT);

    ace_machine_poke16(machine, ACE_SYSVAR_SPARE, start + ACE_STACK_GAP);

    char *problem = feed(sandbox, source, COMPILE_SECONDS, false);
    guint end = ace_machine_peek16(machine, ACE_SYSVAR_STKBOT) - 2;
    start += strlen(WRAPPER) + ACE_HEADER_FIELDS;
    if (!problem && (end < start || ace_machine_peek16(machine, end) != ACE_CELL_END))
        problem = g_strdup(_("it cannot be compiled"));
    *thread = problem ? NULL : ace_machine_read(machine, start, end - start);
    return problem;
}

static void
push(AceMachine *machine, guint16 cell)
{
    machine->cpu.sp -= 2;
    ace_machine_poke16(machine, machine->cpu.sp, cell);
}

/* From the top down: a word whose code is the cold start, which is a stop; the thread, which ends
 * with that word; the program's loop counters; and the way in. Gives that word's code field. */
static guint16
lay_thread(AceMachine *machine, GBytes *thread)
{
    gsize size = 0;
    const guint8 *cells = g_bytes_get_data(thread, &size);
    guint16 loops = machine->cpu.sp + 2;

    push(machine, ACE_ENTRY_COLD_START);

    guint16 last_word = machine->cpu.sp;
    push(machine, last_word);
    machine->cpu.sp -= size;

    guint16 start = machine->cpu.sp;
    for (gsize i = 0; i < size; i++)
        ace_machine_poke(machine, start + i, cells[i]);
    for (int at = LOOP_BYTES - 2; at >= 0; at -= 2)
        push(machine, ace_machine_peek16(machine, loops + at));
    push(machine, start);
    ace_z80_jump(&machine->cpu, ACE_ENTRY_NEXT_FAST);
    return last_word;
}

static char *
explain_error(guint number)
{
    const char *cause = ace_error_cause(number);

    if (number >= ACE_ERROR_SILENT)
        return g_strdup(_("it runs QUIT or ABORT, which would end the program"));
    return g_strdup_printf(_("%s (ERROR %u)"),
                           cause ? cause : _("the program raised an error of its own"), number);
}

char *
ace_sandbox_execute(AceSandbox *sandbox, GBytes *thread, guint seconds, bool watched)
{
    AceSession *session = sandbox->session;
    AceMachine *machine = &session->machine;
    guint spare = ace_machine_peek16(machine, ACE_SYSVAR_SPARE);
    guint64 until = machine->cpu.clock + (guint64) seconds * ace_model_hertz(machine->model);
    guint top = machine->cpu.sp > spare ? machine->cpu.sp : read_top(machine);

    if (spare + LEAST_ROOM + LOOP_BYTES + g_bytes_get_size(thread) > top)
        return explain_error(ACE_ERROR_MEMORY);
    begin_run(sandbox, top, watched);
    machine->cpu.sp = top;

    guint16 last_word = lay_thread(machine, thread);
    sandbox->footprint.return_start = machine->cpu.sp;
    for (;;) {
        switch (ace_session_run(session, until)) {
        case ACE_EVENT_VIS:
        case ACE_EVENT_INVIS: break;
        case ACE_EVENT_ERROR:
        case ACE_EVENT_ABORT: return explain_error(session->error_number);
        case ACE_EVENT_QUIT: return explain_error(ACE_ERROR_SILENT);
        case ACE_EVENT_WAITING: return g_strdup(_("it waits for a line to be typed"));
        case ACE_EVENT_NEEDS_TAPE: return g_strdup(_("it waits for a tape to be played"));
        case ACE_EVENT_TIME:
        case ACE_EVENT_HELD:
            return g_strdup_printf(ngettext("it has not returned after %u emulated second",
                                            "it has not returned after %u emulated seconds",
                                            seconds),
                                   seconds);
        case ACE_EVENT_RESTART:
        case ACE_EVENT_HALTED:
            return machine->cpu.pc == ACE_ENTRY_COLD_START && machine->cpu.de == last_word + 2
                       ? NULL
                       : g_strdup(_("it crashes the Ace"));
        }
    }
}

/* The sandbox */

static bool
suits(const AceSession *session, const AceMachine *machine)
{
    return session && ace_model_equal(session->fresh.model, machine->model) &&
           memcmp(session->fresh.memory, machine->memory, ACE_ROM_SIZE) == 0;
}

/* A machine holds its ROM, which has started before. */
static void
open_session(AceSandbox *sandbox, const AceMachine *machine)
{
    g_autofree AceRom *rom = g_new0(AceRom, 1);

    ace_rom_get_fitted(rom, machine);
    g_clear_pointer(&sandbox->session, ace_session_free);

    AceSession *session = sandbox->session = ace_session_new(rom, machine->model, NULL);
    g_assert(session);
    session->tape = NULL;
    session->runner = run_copy;
    session->runner_data = session->wiring.listener = sandbox;
    session->wiring.speaker = on_speaker;
    session->wiring.sound_chip = on_sound_chip;
}

AceMachine *
ace_sandbox_load(AceSandbox *sandbox, const AceMachine *machine)
{
    if (!suits(sandbox->session, machine))
        open_session(sandbox, machine);
    ace_machine_copy(&sandbox->session->machine, machine);
    return &sandbox->session->machine;
}

const AceFootprint *
ace_sandbox_get_footprint(const AceSandbox *sandbox)
{
    return &sandbox->footprint;
}

AceSandbox *
ace_sandbox_new(void)
{
    AceSandbox *sandbox = g_new0(AceSandbox, 1);

    sandbox->footprint.printed = g_string_new(NULL);
    return sandbox;
}

void
ace_sandbox_free(AceSandbox *sandbox)
{
    g_clear_pointer(&sandbox->session, ace_session_free);
    g_string_free(sandbox->footprint.printed, TRUE);
    g_free(sandbox);
}
