/* The picture as the beam draws it. Each eight pixels are of the memory as it was when the beam
 * came to them, so a change in mid-frame tears.
 *
 * It draws only when it must: a machine that has it in its wiring calls it before each write to the
 * screen or the characters. */
#pragma once

#include "machine/ace-video.h"

struct AceTelevision {
    AcePicture drawing, shown;
    uint64_t drawn; /* bytes of picture since the Ace was switched on */
};

/* Puts it into @wiring, with a still picture of @machine, unless it is there already. */
void ace_television_connect(AceTelevision *television, AceWiring *wiring,
                            const AceMachine *machine);

/* The last whole picture. */
const AcePicture *ace_television_look(AceTelevision *television, const AceMachine *machine);

/* In lines from the top of the picture, and pixels from its left. Either may be beyond it. */
typedef struct {
    unsigned line, x;
} AceBeam;

AceBeam ace_television_find_beam(const AceMachine *machine);
