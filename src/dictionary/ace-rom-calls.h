/* Doing by the ROM's contract what a user or a cassette would do: typing a line, and giving the
 * loader a block. It is freestanding, as the player of a web page needs it too. */
#pragma once

#include "dictionary/ace-contract.h"
#include "machine/ace-machine.h"

/* A bit of FLAGS. */
bool ace_rom_flag(const AceMachine *machine, uint8_t flag);
void ace_rom_set_flag(AceMachine *machine, uint8_t flag, bool set);

/* Whether the line editor has the keyboard. It holds during an interrupt too. */
bool ace_is_editing(const AceMachine *machine);

/* Runs the machine, and gives whether it came to the cold start before the clock reached @until. */
typedef bool (*AceRomRunner)(void *data, uint64_t until);

/* Puts @text into the input buffer of a waiting Ace. Fails only if the Ace has crashed. */
bool ace_rom_feed(AceMachine *machine, const uint8_t *text, unsigned length, AceRomRunner run,
                  void *data);
void ace_rom_enter(AceMachine *machine);

void ace_rom_raise_error(AceMachine *machine, uint8_t number);

/* For the rest, the processor is at the first instruction of one of the ROM's block routines. */

/* As if the routine had returned. */
void ace_rom_return(AceMachine *machine);

/* Loads or verifies a block that has these @size bytes between its flag and its checksum. */
void ace_rom_load_block(AceMachine *machine, uint8_t flag, const uint8_t *bytes, unsigned size,
                        uint8_t checksum);

/* Whether one of the ROM's words is looking for a file, and whether @header is that file's. */
bool ace_rom_seeks_file(const AceMachine *machine);
bool ace_rom_wants_header(const AceMachine *machine, const uint8_t *header);
