#include "web/player/ace-web-player.h"

#include "base/ace-freestanding.h"
#include "dictionary/ace-rom-calls.h"

#define POLL_TSTATES 4096 /* between looks at whether a line has returned */

/* The tape */

static unsigned
size_of_block(const uint8_t *block)
{
    return block[2] | block[3] << 8;
}

static void
pass_block(AceWebProgram *program)
{
    program->tape_position +=
        ACE_WEB_BLOCK_HEAD + size_of_block(program->tape.bytes + program->tape_position);
}

static bool
wind_on_to_file(AceWebProgram *program)
{
    for (; program->tape_position < program->tape.size; pass_block(program)) {
        const uint8_t *block = program->tape.bytes + program->tape_position;

        if (block[0] == ACE_TAPE_FLAG_HEADER && size_of_block(block) == ACE_TAPE_HEADER_SIZE &&
            ace_rom_wants_header(&program->machine, block + ACE_WEB_BLOCK_HEAD))
            return true;
    }
    return false;
}

/* Nobody can change the tape, so a block that is not there is an error, and not a wait. */
static void
serve_load(AceWebProgram *program)
{
    if (ace_rom_seeks_file(&program->machine) && !wind_on_to_file(program)) {
        program->tape_position = 0;
        wind_on_to_file(program);
    }
    if (program->tape_position >= program->tape.size) {
        ace_rom_raise_error(&program->machine, ACE_ERROR_TAPE);
        return;
    }

    const uint8_t *block = program->tape.bytes + program->tape_position;
    ace_rom_load_block(&program->machine, block[0], block + ACE_WEB_BLOCK_HEAD,
                       size_of_block(block), block[1]);
    pass_block(program);
}

/* Running */

static void
stop_feeding(AceWebPlayer *player)
{
    if (player->is_feeding)
        ace_rom_set_flag(&player->program.machine, ACE_FLAG_INVISIBLE, player->was_invisible);
    player->is_feeding = false;
    player->program.lines.size = 0;
}

/* As an AceRomRunner. */
static bool
run_to_cold_start(void *data, uint64_t until)
{
    AceWebPlayer *player = data;
    AceMachine *machine = &player->program.machine;

    while (ace_machine_run(machine, &player->wiring, until)) {
        if (player->on_stop)
            player->on_stop(player->on_stop_data);
        if (machine->cpu.pc == ACE_ENTRY_COLD_START)
            return true;
        if (machine->cpu.pc == ACE_ENTRY_LOAD_BLOCK)
            serve_load(&player->program);
        else if (machine->cpu.pc == ACE_ENTRY_QUIT)
            stop_feeding(player);
    }
    return false;
}

static void
feed_line(AceWebPlayer *player)
{
    AceMachine *machine = &player->program.machine;
    AceWebBytes *lines = &player->program.lines;
    unsigned length = 0;

    while (lines->bytes[length])
        length++;
    ace_rom_set_flag(machine, ACE_FLAG_INVISIBLE, true);
    ace_rom_feed(machine, lines->bytes, length, run_to_cold_start, player);
    ace_rom_enter(machine);
    lines->bytes += length + 1;
    lines->size -= MIN(lines->size, length + 1);
}

/* The editor has the keyboard. What is typed for a program is to be echoed. */
static void
serve_wait(AceWebPlayer *player)
{
    AceMachine *machine = &player->program.machine;
    AceZ80 *cpu = &machine->cpu;

    if (cpu->sp != player->prompt_sp || cpu->deferred) {
        if (cpu->iff1)
            ace_rom_set_flag(machine, ACE_FLAG_INVISIBLE, player->was_invisible);
    } else if (player->program.lines.size > 0) {
        feed_line(player);
    } else {
        stop_feeding(player);
        cpu->iff1 = cpu->iff2 = true; /* or the keyboard would be dead */
    }
}

unsigned
ace_web_player_run_frame(AceWebPlayer *player, AceKeys keys)
{
    AceMachine *machine = &player->program.machine;
    uint64_t end = machine->cpu.clock + ace_machine_rest_of_frame(machine);
    unsigned count = 0;

    ace_sound_listen(&player->sound, machine, &player->wiring);
    machine->keys = keys | ace_keyboard_next_frame(&player->keyboard, ace_is_editing(machine));
    while (machine->cpu.clock < end) {
        uint64_t until = player->is_feeding ? MIN(end, machine->cpu.clock + POLL_TSTATES) : end;

        if (run_to_cold_start(player, until))
            stop_feeding(player);
        if (player->is_feeding && ace_is_editing(machine))
            serve_wait(player);
    }
    ace_sound_take(&player->sound, &player->wiring, machine->cpu.clock, &count);
    return count;
}

bool
ace_web_player_is_done(const AceWebPlayer *player)
{
    return !player->is_feeding && ace_is_editing(&player->program.machine);
}

/* Starting */

void
ace_web_player_init(AceWebPlayer *player)
{
    memset(player, 0, sizeof *player);
    ace_sound_init(&player->sound);
    ace_wiring_init(&player->wiring);
    player->wiring.stops[ACE_ENTRY_COLD_START] |= ACE_WEB_STOP;
    player->wiring.stops[ACE_ENTRY_QUIT] |= ACE_WEB_STOP;
    player->wiring.stops[ACE_ENTRY_LOAD_BLOCK] |= ACE_WEB_STOP;
}

void
ace_web_player_start(AceWebPlayer *player, const uint8_t *program)
{
    AceMachine *machine = &player->program.machine;

    ace_web_program_read(&player->program, program);
    ace_keyboard_clear(&player->keyboard);
    player->wiring.television = NULL;
    ace_television_connect(&player->television, &player->wiring, machine);
    player->prompt_sp = machine->cpu.sp;
    player->was_invisible = ace_rom_flag(machine, ACE_FLAG_INVISIBLE);
    player->is_feeding = player->program.lines.size > 0;
    if (player->is_feeding)
        feed_line(player);
}
