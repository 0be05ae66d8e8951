/* The Jupiter Ace, or the Minstrel 4th.
 *
 * A machine is a value: one struct with no pointer, no host clock and no file. Assigning it makes a
 * checkpoint. What is plugged into it is not state, and is passed to each run as an AceWiring. This
 * folder is freestanding C, as the processor is: it calls no library and allocates nothing.
 *
 *   0000-1FFF  ROM
 *   2000-27FF  1K of video RAM, twice; the upper copy waits for the picture
 *   2800-2FFF  1K of character RAM, twice, likewise. It can only be written.
 *   3000-3FFF  1K of RAM, four times
 *   4000-      the RAM pack, if any. The 96K pack has two pages here, chosen by bit 7 of R.
 *
 * A Minstrel never waits for the picture. It reads more ROM at 2800-3BFF, so its 1K has no mirrors.
 */
#pragma once

#include "base/ace-controls.h"
#include "base/ace-hardware.h"
#include "base/ace-model.h"
#include "machine/ace-acia.h"
#include "machine/ace-printer.h"
#include "z80/ace-z80.h"

typedef struct {
    uint8_t main[ACE_ROM_SIZE];
    uint8_t extra[ACE_EXTRA_ROM_SIZE]; /* read from where the characters are written, */
    uint16_t extra_size;               /* and all of it only by a Minstrel */
} AceRom;

typedef struct {
    AceZ80 cpu;
    AceKeys keys; /* held down */
    AcePrinter printer;
    AceAcia serial;
    AceModel model;   /* settled */
    bool wait_states; /* on, unless times are to be compared with a plain Z80's */
    bool poked;       /* since whoever wants to know last cleared this */
    bool speaker;
    bool cassette_out;
    AceAddOns add_ons;
    uint8_t ay_selected;
    uint8_t ay_registers[ACE_AY_REGISTERS];
    uint8_t colour_latch;
    uint8_t colours[ACE_ROWS * ACE_COLUMNS];
    uint8_t characters[ACE_BLOCK_SIZE];
    uint8_t memory[ACE_Z80_ADDRESSES];  /* video RAM is kept at 2000 alone, and RAM at 3C00 */
    uint8_t hidden_page[ACE_PAGE_SIZE]; /* of the 96K pack. It must come last. */
} AceMachine;

typedef struct AceTelevision AceTelevision;

/* Sees the processor use the bus, and may change what it gets. Each address is without its mirrors.
 * It sees the reads that the wiring marks as special, and the writes to anything but plain RAM. */
typedef struct {
    uint8_t (*read)(void *data, uint16_t address, uint8_t value);
    void (*write)(void *data, uint16_t address, uint8_t value);
    uint8_t (*in)(void *data, uint16_t port, uint8_t value);
    void (*out)(void *data, uint16_t port, uint8_t value);
    void *data;
} AceBusMonitor;

/* Any pointer may be NULL. */
typedef struct {
    const AceBusMonitor *monitor;
    void *listener;                                              /* for the next two */
    void (*speaker)(void *listener, uint64_t clock, bool level); /* at each change */
    void (*sound_chip)(void *listener, uint64_t clock, unsigned number, uint8_t value);
    void *context;                                                   /* for the cassette's */
    void (*cassette_out)(void *context, uint64_t clock, bool level); /* at each change */
    bool (*cassette_in)(void *context, uint64_t clock);
    AceSerialLine serial;
    AcePrintout *paper; /* in the printer */
    AceTelevision *television;
    void (*watch)(AceTelevision *television, const AceMachine *machine,
                  uint64_t clock); /* see that */
    AceZ80Lookout lookout;
    const AceZ80Jit *jit;             /* of the ROM of any machine that is run with this */
    bool stops_at_markers;            /* see ACE_Z80_MARKER */
    uint8_t stops[ACE_Z80_ADDRESSES]; /* any bit but ACE_Z80_SPECIAL: stop before the instruction */
} AceWiring;

/* With nothing plugged in, and no stops. */
void ace_wiring_init(AceWiring *wiring);

/* Switches it on. Where @model is silent it is the default. */
void ace_machine_init(AceMachine *machine, const AceRom *rom, AceModel model);

/* As an assignment, but quicker: it leaves the hidden page alone unless there is one. */
void ace_machine_copy(AceMachine *to, const AceMachine *from);

/* Runs until the clock reaches @until. Returns true if it met a stop first. */
bool ace_machine_run(AceMachine *machine, const AceWiring *wiring, uint64_t until);

/* Frames since it was switched on, and the T-states that are left of this one. */
uint64_t ace_machine_frame(const AceMachine *machine);
unsigned ace_machine_rest_of_frame(const AceMachine *machine);

/* The T-states of a 3.25 MHz processor that take as long as @tstates of this one's. */
uint64_t ace_machine_time(const AceMachine *machine, uint64_t tstates);

uint8_t ace_machine_sound_board(const AceMachine *machine);

/* Whether the processor reads ROM at @address: the first 8K, and a Minstrel's extra ROM. */
bool ace_machine_is_rom(const AceMachine *machine, unsigned address);

/* The first address past the RAM: up to 0x10000. */
unsigned ace_machine_ram_end(const AceMachine *machine);

/* Whether @port is that of the keyboard, the speaker and the cassette. */
bool ace_machine_is_own_port(const AceMachine *machine, uint8_t port);

/* As an IN and an OUT, but taking no time, and with nothing plugged in. */
uint8_t ace_machine_in(AceMachine *machine, uint16_t port);
void ace_machine_out(AceMachine *machine, uint16_t port, uint8_t value);

/* Memory as the processor sees it, but taking no time. */
uint8_t ace_machine_peek(const AceMachine *machine, uint16_t address);
uint16_t ace_machine_peek16(const AceMachine *machine, uint16_t address);
void ace_machine_poke(AceMachine *machine, uint16_t address, uint8_t value);
void ace_machine_poke16(AceMachine *machine, uint16_t address, uint16_t value);
/* As ace_machine_peek(), but it also sees the character RAM, which the processor cannot. */
uint8_t ace_machine_inspect(const AceMachine *machine, uint16_t address);
