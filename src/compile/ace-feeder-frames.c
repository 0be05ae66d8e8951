/* Runs a program frame by frame, for a script of keys or a recording. It is run in the same slices
 * whoever asks, so that the window and the command line see the same run to the T-state. */
#include "compile/ace-feeder-private.h"

#include "compile/ace-run-lines.h"

void
ace_feeder_watch_frames(AceFeeder *feeder, AceFrameFunc function, gpointer data)
{
    feeder->on_frame = function;
    feeder->on_frame_data = data;
    feeder->first_counted = ace_run_lines_find_last(feeder->source);
    feeder->first_frame = feeder->last_frame = G_MAXUINT64;
}

guint64
ace_feeder_follow_frames(AceFeeder *feeder)
{
    AceMachine *machine = &feeder->session->machine;
    guint64 frame = ace_machine_frame(machine);
    guint length = ace_model_frame(machine->model), interrupt = ace_model_interrupt(machine->model);
    guint in_frame = machine->cpu.clock % length;

    if (feeder->on_frame && feeder->piece.first >= feeder->first_counted &&
        frame != feeder->last_frame) {
        feeder->first_frame = MIN(feeder->first_frame, frame);
        feeder->last_frame = frame;
        feeder->has_typist = feeder->on_frame(feeder->on_frame_data, frame - feeder->first_frame,
                                              machine, &feeder->keys);
    }

    /* The interrupt would type them into the next line that is fed. */
    machine->keys = ace_is_editing(machine) && !feeder->wants_input ? 0 : feeder->keys;
    return (in_frame < interrupt ? interrupt : length) - in_frame;
}
