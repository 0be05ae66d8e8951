#include "machine/ace-television.h"

#include "base/ace-freestanding.h"

#define PIXELS_IN_TSTATE (ACE_SCREEN_WIDTH / ACE_PICTURE_TSTATES)
#define BYTES_IN_FRAME ((uint64_t) ACE_SCREEN_HEIGHT * ACE_COLUMNS)

static AceBeam
beam_at(const AceMachine *machine, uint64_t clock)
{
    unsigned in_frame = ace_machine_time(machine, clock % ace_model_frame(machine->model));

    return (AceBeam){in_frame / ACE_LINE_TSTATES, in_frame % ACE_LINE_TSTATES * PIXELS_IN_TSTATE};
}

AceBeam
ace_television_find_beam(const AceMachine *machine)
{
    return beam_at(machine, machine->cpu.clock);
}

static uint64_t
count_bytes(const AceMachine *machine, uint64_t clock)
{
    AceBeam beam = beam_at(machine, clock);

    return clock / ace_model_frame(machine->model) * BYTES_IN_FRAME +
           MIN(beam.line * ACE_COLUMNS + MIN((beam.x + 7) / 8, ACE_COLUMNS), BYTES_IN_FRAME);
}

static void
tune(AceTelevision *television, const AceMachine *machine)
{
    ace_video_render(machine, &television->drawing);
    television->shown = television->drawing;
    television->drawn = count_bytes(machine, machine->cpu.clock);
}

/* Draws what the beam has passed by @clock. */
static void
catch_up(AceTelevision *television, const AceMachine *machine, uint64_t clock)
{
    AcePicture *picture = &television->drawing;
    uint64_t due = count_bytes(machine, clock);

    /* Time has gone back, or nothing has changed for the whole of a picture. */
    if (due < television->drawn || due - television->drawn >= 2 * BYTES_IN_FRAME) {
        tune(television, machine);
        television->drawn = due;
    }
    picture->coloured = machine->add_ons.colour_board;
    while (television->drawn < due) {
        unsigned y = television->drawn % BYTES_IN_FRAME / ACE_COLUMNS;
        unsigned column = television->drawn % ACE_COLUMNS;

        picture->rows[y][column] = ace_video_byte(machine, y, column);
        picture->colours[y / 8][column] =
            picture->coloured ? machine->colours[y / 8 * ACE_COLUMNS + column] : ACE_COLOUR_WHITE;
        if (++television->drawn % BYTES_IN_FRAME == 0)
            television->shown = *picture;
    }
}

const AcePicture *
ace_television_look(AceTelevision *television, const AceMachine *machine)
{
    catch_up(television, machine, machine->cpu.clock);
    return &television->shown;
}

void
ace_television_connect(AceTelevision *television, AceWiring *wiring, const AceMachine *machine)
{
    if (!wiring->television)
        tune(television, machine);
    wiring->television = television;
    wiring->watch = catch_up;
}
