/* Presses the user's keys or a script's, and records the keys, the screen, the sound and the
 * printer. */
#include "live/ace-emulator-private.h"

/* The keyboard and the gamepad */

static AcePad
current_pad(AceEmulator *self)
{
    const AceRunning *running = ace_emulator_get_running(self);

    return running ? running->source->pad : ACE_PAD_JOYSTICK;
}

void
ace_emulator_set_gamepad(AceEmulator *self, bool is_connected, guint controls)
{
    self->has_gamepad = is_connected;
    self->gamepad_controls = controls;
}

static bool
gamepad_is_joystick(AceEmulator *self)
{
    AcePad pad = current_pad(self);

    return self->has_gamepad && ace_pad_uses_joystick(&pad);
}

/* A gamepad's joystick outlasts the gamepad, since an empty port reads as FIRE. A script has its
 * joystick from its first frame or not at all, so a gamepad adds none to it. */
void
ace_emulator_plug_in_add_ons(AceEmulator *self)
{
    AceAddOns *add_ons = &self->session->machine.add_ons;

    self->has_gamepad_joystick |= gamepad_is_joystick(self);
    *add_ons = self->add_ons;
    add_ons->joystick |= self->script ? self->script->has_joystick : self->has_gamepad_joystick;
}

static AceKeys
gamepad_keys(AceEmulator *self)
{
    AcePad pad = current_pad(self);
    AceKeys keys = 0;

    for (guint control = 0; control < ACE_PAD_CONTROLS; control++) {
        if (self->gamepad_controls & 1U << control)
            keys |= pad.keys[control];
    }
    /* Recording a switch would plug the joystick in for the whole of the replay. */
    if (self->script && !self->script->has_joystick)
        keys &= ((AceKeys) 1 << ACE_KEYS_JOYSTICK_SHIFT) - 1;
    return keys;
}

AceKeys
ace_emulator_next_keys(AceEmulator *self, const AceMachine *machine)
{
    bool is_editing = ace_is_editing(machine);

    return ace_keyboard_next_frame(self->keyboard, is_editing) |
           (is_editing ? 0 : gamepad_keys(self));
}

/* Scripts and recordings */

static bool
on_frame(gpointer data, guint frame, AceMachine *machine, AceKeys *keys)
{
    AceEmulator *self = data;

    if (self->records_keys)
        ace_key_script_set(self->script, frame, ace_emulator_next_keys(self, machine));
    *keys = ace_key_script_get(self->script, frame);
    self->has_frames = true;

    /* The user takes over where a script ends. */
    if (!self->records_keys && ace_key_script_goes_on(self->script, frame)) {
        ace_keyboard_clear(self->keyboard);
    } else if (!self->records_keys) {
        self->script->has_joystick |= self->has_gamepad_joystick;
        *keys |= ace_emulator_next_keys(self, machine);
    }
    return true;
}

/* There is no checkpoint and no hook, either of which would make it differ from `run --keys`. */
void
ace_emulator_run_with_keys(AceEmulator *self, AceSource *source, AceKeyScript *script)
{
    g_autoptr(AceKeyScript) own = script ? script : ace_key_script_new();

    if (!ace_emulator_switch_on_for(self, source))
        return;
    self->records_keys = !script;
    self->has_frames = false;
    self->script = g_steal_pointer(&own);
    self->script->has_joystick |=
        self->records_keys && (self->add_ons.joystick || gamepad_is_joystick(self));
    ace_emulator_start_feeding(self, source, ACE_FEED_FOR_RUN);
    ace_feeder_watch_frames(self->feeder, on_frame, self);
}

void
ace_emulator_end_keys(AceEmulator *self)
{
    g_autoptr(AceKeyScript) script = g_steal_pointer(&self->script);

    if (script && self->records_keys && self->has_frames)
        g_signal_emit_by_name(self, "keys-recorded", script);
}

void
ace_emulator_get_picture(AceEmulator *self, AcePicture *picture)
{
    if (self->session->wiring.television &&
        ace_debugger_get_state(self->debugger) == ACE_DEBUG_LIVE)
        *picture = *ace_television_look(&self->television, &self->session->machine);
    else
        ace_video_render(ace_emulator_get_machine(self), picture);
}

AcePrintout *
ace_emulator_get_paper(AceEmulator *self)
{
    return self->paper;
}

void
ace_emulator_start_filming(AceEmulator *self, guint scale)
{
    g_clear_pointer(&self->film, ace_gif_free);
    self->film = ace_gif_new(scale);
}

static void
film_frame(AceEmulator *self)
{
    const AceMachine *machine = &self->session->machine;
    AcePicture picture;

    if (!self->film || ace_gif_get_seconds(self->film) >= ACE_LONGEST_FILM_SECONDS)
        return;
    ace_emulator_get_picture(self, &picture);
    ace_gif_add(self->film, &picture, ace_machine_time(machine, ace_model_frame(machine->model)));
}

/* Compiling is left out, and so is a pause. */
void
ace_emulator_run_and_record(AceEmulator *self)
{
    bool is_recorded = !self->feeder || ace_feeder_wants_real_speed(self->feeder);
    guint serial = self->serial;

    if (is_recorded && self->soundtrack)
        ace_soundtrack_listen(self->soundtrack, &self->session->machine, &self->session->wiring);
    ace_emulator_run_for(self, ace_model_frame(self->session->machine.model));
    if (!is_recorded || serial != self->serial)
        return;
    if (self->soundtrack)
        ace_soundtrack_stop(self->soundtrack, &self->session->wiring,
                            self->session->machine.cpu.clock);
    film_frame(self);
}

double
ace_emulator_get_filmed_seconds(AceEmulator *self)
{
    return self->film ? ace_gif_get_seconds(self->film) : 0;
}

GBytes *
ace_emulator_end_filming(AceEmulator *self)
{
    g_autoptr(AceGif) film = g_steal_pointer(&self->film);
    AcePicture picture;

    ace_video_render(ace_emulator_get_machine(self), &picture);
    ace_gif_add(film, &picture, 0);
    return ace_gif_finish(film);
}

void
ace_emulator_start_soundtrack(AceEmulator *self)
{
    g_clear_pointer(&self->soundtrack, ace_soundtrack_free);
    self->soundtrack = ace_soundtrack_new();
}

double
ace_emulator_get_soundtrack_seconds(AceEmulator *self)
{
    return self->soundtrack ? ace_soundtrack_get_seconds(self->soundtrack) : 0;
}

GBytes *
ace_emulator_end_soundtrack(AceEmulator *self)
{
    g_autoptr(AceSoundtrack) track = g_steal_pointer(&self->soundtrack);

    return ace_soundtrack_finish(track);
}
