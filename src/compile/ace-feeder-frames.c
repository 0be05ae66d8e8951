/* Runs a program frame by frame, for a script of keys or a recording. It is run in the same slices
 * whoever asks, so that the window and the command line see the same run to the T-state. */
#include "compile/ace-feeder-private.h"

guint
ace_feeder_find_last_line(const AceSource *source)
{
    guint start = source->program_phrases;

    while (start > 0 && source->program_phrases == source->phrases->len &&
           ace_source_phrase(source, start - 1)->line_serial ==
               ace_source_phrase(source, source->program_phrases - 1)->line_serial)
        start--;
    return start;
}

void
ace_feeder_watch_frames(AceFeeder *feeder, AceFrameFunc function, gpointer data)
{
    feeder->on_frame = function;
    feeder->on_frame_data = data;
    feeder->first_counted = ace_feeder_find_last_line(feeder->source);
    feeder->first_frame = feeder->last_frame = G_MAXUINT64;
}

guint64
ace_feeder_follow_frames(AceFeeder *feeder)
{
    AceMachine *machine = &feeder->session->machine;
    guint64 frame = ace_machine_frame(machine);
    guint length = ace_model_frame(machine->model), interrupt = ace_model_interrupt(machine->model);
    guint in_frame = machine->cpu.clock % length;

    if (feeder->piece.first >= feeder->first_counted && frame != feeder->last_frame) {
        feeder->first_frame = MIN(feeder->first_frame, frame);
        feeder->last_frame = frame;
        feeder->has_typist = feeder->on_frame(feeder->on_frame_data, frame - feeder->first_frame,
                                              machine, &feeder->keys);
    }

    /* The interrupt would type them into the next line that is fed. */
    machine->keys = ace_is_editing(machine) && !feeder->wants_input ? 0 : feeder->keys;
    return (in_frame < interrupt ? interrupt : length) - in_frame;
}
