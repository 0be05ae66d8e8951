#include "patch/ace-quiescence.h"

#include "compile/ace-session.h"
#include "debug/ace-trace.h"
#include "native/link/ace-hook.h"

/* The lower, the better. */
typedef guint64 Rank;

#define NO_MOMENT G_MAXUINT64
#define FRAMES_AHEAD 50
#define POLL_TSTATES 1024 /* at the most, between looks at whether it waits for a line */

typedef struct {
    AceMachine machine;
    AceWiring wiring;
    const AceWord **native_code; /* by address */
    guint16 hook_word;
    guint16 pc, sp;        /* at the last stop */
    guint16 cell, cell_sp; /* of the last word of a thread */
} Scout;

/* @leap is how far back the program has just jumped, or 0. */
static Rank
make_rank(guint16 sp, guint16 stack, guint16 leap)
{
    return (Rank) (guint16) -sp << 32 | (Rank) stack << 16 | (guint16) ~leap;
}

static bool
is_hook(const Scout *scout, AcePoint point)
{
    return point.word == ACE_CELL_NUMBER &&
           ace_machine_peek16(&scout->machine, point.cell + 4) == scout->hook_word;
}

/* Nothing tells how deep the data stack is in machine code, so a word's start is preferred. */
static Rank
rank_moment(Scout *scout)
{
    const AceZ80 *cpu = &scout->machine.cpu;
    AcePoint point = ace_trace_point(&scout->machine);
    Rank rank = NO_MOMENT;

    if (point.cell && (!scout->native_code[point.cell] || is_hook(scout, point))) {
        bool loops = cpu->sp == scout->cell_sp && point.cell < scout->cell;

        rank = make_rank(cpu->sp + 2, ace_machine_peek16(&scout->machine, ACE_SYSVAR_SPARE),
                         loops ? scout->cell - point.cell : 0);
        scout->cell = point.cell;
        scout->cell_sp = cpu->sp;
    } else if (point.in_ram && cpu->pc < scout->pc && cpu->sp == scout->sp) {
        rank = make_rank(cpu->sp, G_MAXUINT16, scout->pc - cpu->pc);
    }
    scout->pc = cpu->pc;
    scout->sp = cpu->sp;
    return rank;
}

static bool
find_moment(const AceMachine *machine, guint64 until, AceZ80 *moment)
{
    g_autofree Scout *scout = g_new0(Scout, 1);
    g_autoptr(AceDictionary) dictionary = ace_dictionary_list(machine);
    g_autofree const AceWord **native_code = ace_dictionary_map_native_code(dictionary);
    const AceWord *hook_word = ace_hook_word(dictionary);
    const AceZ80 *cpu = &scout->machine.cpu;
    Rank best = NO_MOMENT;

    ace_machine_copy(&scout->machine, machine);
    ace_wiring_init(&scout->wiring);
    ace_trace_arm(&scout->wiring, machine);
    scout->native_code = native_code;
    scout->hook_word = hook_word ? hook_word->code_field : 0;
    while (cpu->clock < until && !ace_is_editing(&scout->machine)) {
        bool met_stop = ace_machine_run(&scout->machine, &scout->wiring, cpu->clock + POLL_TSTATES);
        Rank rank = met_stop ? rank_moment(scout) : NO_MOMENT;

        if (rank < best)
            *moment = *cpu;
        best = MIN(best, rank);
    }
    if (ace_is_editing(&scout->machine))
        *moment = *cpu;
    return best != NO_MOMENT || ace_is_editing(&scout->machine);
}

/* A plan that lies too far ahead was made before the machine was taken back. */
guint64
ace_quiescence_plan(AceQuiescence *quiescence, const AceMachine *machine)
{
    guint64 now = machine->cpu.clock;
    guint64 horizon = now + (guint64) FRAMES_AHEAD * ace_model_frame(machine->model);

    if (quiescence->planned < now || quiescence->planned > horizon + ACE_FRAME_TSTATES)
        quiescence->planned =
            find_moment(machine, horizon, &quiescence->moment) ? quiescence->moment.clock : horizon;
    return quiescence->planned == quiescence->moment.clock ? quiescence->planned : G_MAXUINT64;
}

bool
ace_quiescence_has_come(const AceQuiescence *quiescence, const AceMachine *machine)
{
    const AceZ80 *cpu = &machine->cpu, *moment = &quiescence->moment;

    return moment->clock == cpu->clock && moment->pc == cpu->pc && moment->sp == cpu->sp &&
           moment->de == cpu->de;
}
