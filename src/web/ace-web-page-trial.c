#include "web/ace-web-page-trial.h"

#include "dictionary/ace-uses.h"
#include "verify/ace-random-keys.h"
#include "web/player/ace-web-player.h"

#define FRAMES (60 * 50)
#define LAST_ROW (ACE_ADDRESS_VIDEO + (ACE_ROWS - 1) * ACE_COLUMNS)
#define COLOUR_LATCH (ACE_ADDRESS_COLOUR_LATCH & ~ACE_BLOCK_SIZE) /* as a monitor sees it */

typedef struct {
    AceWebPlayer player;
    AceStrays *strays;
    AceWebPageTrial *trial;
    guint16 last_cell; /* of the screen that was written */
} Watcher;

GBytes *
ace_web_page_pack(AceWebProgram *program)
{
    gsize size = ace_web_program_write(program, NULL);
    guint8 *bytes = g_malloc(size);

    ace_web_program_write(program, bytes);
    return g_bytes_new_take(bytes, size);
}

static void
on_stop(gpointer data)
{
    Watcher *self = data;
    const AceMachine *machine = &self->player.program.machine;
    guint8 number = ace_machine_peek(machine, ace_machine_peek16(machine, machine->cpu.sp));

    ace_strays_serve_stop(self->strays);
    self->trial->fails |= machine->cpu.pc == ACE_ENTRY_ERROR && number < ACE_ERROR_SILENT &&
                          number != ACE_ERROR_BREAK;
}

static uint8_t
on_read(gpointer data, uint16_t address, uint8_t value)
{
    return value;
}

/* The latch is just past the screen, so whatever runs off the last row is written there too. */
static void
on_write(gpointer data, uint16_t address, uint8_t value)
{
    Watcher *self = data;

    if (address >= ACE_ADDRESS_VIDEO && address < COLOUR_LATCH)
        self->last_cell = address;
    self->trial->sets_colours |=
        address == COLOUR_LATCH && value & ACE_COLOUR_LATCHES && self->last_cell < LAST_ROW;
}

static uint8_t
on_in(gpointer data, uint16_t port, uint8_t value)
{
    ((Watcher *) data)->trial->reads_joystick |= (guint8) port == ACE_PORT_JOYSTICK;
    return value;
}

static void
on_out(gpointer data, uint16_t port, uint8_t value)
{
}

static bool
waits_for_retyping(const AceMachine *machine, const AceSession *session)
{
    return ace_is_editing(machine) &&
           (guint16) (session->stack_base - machine->cpu.sp) == session->retype_depth &&
           ace_machine_peek(machine, ace_machine_peek16(machine, ACE_SYSVAR_CURSOR)) ==
               ACE_CURSOR_RETYPE;
}

void
ace_web_page_try(AceWebProgram *program, const AceSession *session, AceWebPageTrial *trial)
{
    g_autofree Watcher *self = g_new0(Watcher, 1);
    AceWebPlayer *player = &self->player;
    const AceMachine *machine = &player->program.machine;
    const AceBusMonitor monitor = {on_read, on_write, on_in, on_out, self};
    g_autoptr(GBytes) packed = ace_web_page_pack(program);
    g_autoptr(AceDictionary) dictionary = ace_dictionary_read(&session->machine);
    g_autoptr(AceKeyScript) playing = ace_random_keys_play(dictionary, FRAMES, ACE_KEY_SHIFT);
    g_autoptr(AceKeyScript) typing = ace_random_keys_type(FRAMES);

    ace_web_player_init(player);
    ace_web_player_start(player, g_bytes_get_data(packed, NULL));
    self->trial = trial;
    self->strays = ace_strays_new(machine, &player->wiring, ACE_WEB_STOP);
    player->wiring.stops[ACE_ENTRY_ERROR] |= ACE_WEB_STOP;
    player->wiring.monitor = &monitor;
    player->on_stop = on_stop;
    player->on_stop_data = self;
    for (guint frame = 0; frame < FRAMES && !trial->stray && !trial->has_unknown_word &&
                          !ace_web_player_is_done(player);
         frame++) {
        ace_web_player_run_frame(
            player, ace_key_script_get(ace_is_editing(machine) ? typing : playing, frame));
        trial->stray = ace_strays_take_warning(self->strays);
        trial->has_unknown_word = waits_for_retyping(machine, session);
    }
    ace_strays_free(self->strays);
}
