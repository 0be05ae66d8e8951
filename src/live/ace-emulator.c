#include "base/ace-charset.h"
#include "live/ace-emulator-private.h"

#define MAX_FRAMES_BEHIND 5      /* any more are dropped, as after a suspend */
#define BURST_MICROSECONDS 10000 /* at full speed, between turns of the main loop */

enum {
    PROP_TURBO = 1,
    PROP_REAL_SIGNAL,
    PROP_DEBUGGING,
    PROP_BUSY,
    PROP_PAUSED,
    N_PROPERTIES
};
enum {
    ADVANCING,
    ADVANCED,
    FED,
    RAISED,
    WARNED,
    NOTED,
    REBUILT,
    KEPT_THREADS,
    PRINTED,
    SOUNDED,
    N_SIGNALS
};

static GParamSpec *properties[N_PROPERTIES];
static guint signals[N_SIGNALS];

G_DEFINE_FINAL_TYPE(AceEmulator, ace_emulator, G_TYPE_OBJECT)

/* Running */

static void
on_print(gpointer data, guint8 character)
{
    g_string_append_unichar(ACE_EMULATOR(data)->printed, character == ACE_CHARACTER_RETURN
                                                             ? '\n'
                                                             : ace_charset_to_unicode(character));
}

static void
flush_printed(AceEmulator *self)
{
    if (self->printed->len > 0)
        g_signal_emit(self, signals[PRINTED], 0, self->printed->str);
    g_string_truncate(self->printed, 0);
}

static void
flush_warnings(AceEmulator *self)
{
    for (AceDiagnostic *warning; self->feeder && (warning = ace_feeder_take_warning(self->feeder));
         ace_diagnostic_free(warning))
        g_signal_emit(self, signals[warning->severity == ACE_SEVERITY_NOTE ? NOTED : WARNED], 0,
                      warning->message);
    for (char *message; !self->feeder && (message = ace_strays_take_warning(self->session->strays));
         g_free(message))
        g_signal_emit(self, signals[WARNED], 0, message);
}

static void
on_rebuild(gpointer data, AceRebuild *rebuild)
{
    ACE_EMULATOR(data)->rebuild = ace_rebuild_ref(rebuild);
    g_signal_emit(data, signals[REBUILT], 0);
}

void
ace_emulator_keep_threads(AceEmulator *self)
{
    if (self->feeder && ace_feeder_skip_rebuild(self->feeder))
        g_signal_emit(self, signals[KEPT_THREADS], 0);
}

static void
drop_feeder(AceEmulator *self)
{
    g_clear_pointer(&self->feeder, ace_feeder_free);
    g_clear_pointer(&self->source, ace_source_free);
    ace_emulator_end_keys(self);
}

void
ace_emulator_end_feeding(AceEmulator *self, AceFeedState state)
{
    const AceDiagnostic *found = ace_feeder_problem(self->feeder);
    g_autoptr(AceDiagnostic) problem = found ? ace_diagnostic_copy(found) : NULL;

    flush_warnings(self);
    drop_feeder(self);
    ace_emulator_forget_future(self);
    flush_printed(self);
    g_signal_emit(self, signals[FED], 0, state, problem);
}

static bool
wants_full_speed(AceEmulator *self)
{
    AceDebugState state = ace_debugger_get_state(self->debugger);

    if (state != ACE_DEBUG_LIVE)
        return state == ACE_DEBUG_SEARCHING || (state == ACE_DEBUG_REPLAYING && self->turbo);
    if (ace_emulator_is_compiling(self))
        return true;
    return self->turbo && !ace_is_editing(&self->session->machine);
}

void
ace_emulator_plug_in_deck(AceEmulator *self)
{
    self->session->wiring.paper = self->paper;
    self->session->wiring.serial = ace_cable_get_line(self->cable);
    self->session->tape = self->tape;
    self->session->winding = ACE_WINDING_NEVER_WAITS;
    self->session->real_signal = self->real_signal;
    ace_deck_connect(self->real_signal ? self->deck : NULL, &self->session->wiring);
}

void
ace_emulator_run_for(AceEmulator *self, guint64 most)
{
    AceMachine *machine = &self->session->machine;
    guint64 tstates = MIN(most, ace_machine_rest_of_frame(machine));
    guint64 frame = ace_machine_frame(machine);

    ace_emulator_plug_in_deck(self);
    ace_deck_poll(self->deck, machine->cpu.clock);
    ace_emulator_plug_in_add_ons(self);

    if (ace_model_is_minstrel(machine->model) && frame != self->keyed_frame)
        ace_cable_poll(self->cable, self->keyboard);

    /* While a source goes in, keys wait their turn, or they would be typed into its lines. */
    if (ace_emulator_is_compiling(self))
        machine->keys = 0;
    else if (frame != self->keyed_frame && !self->script)
        machine->keys = ace_emulator_next_keys(self, machine);
    self->keyed_frame = frame;
    if (self->feeder && ace_debugger_needs_threads(self->debugger))
        ace_emulator_keep_threads(self);
    if (self->feeder) {
        AceFeedState state = ace_feeder_advance(self->feeder, tstates);

        if (state != ACE_FEED_BUSY)
            ace_emulator_end_feeding(self, state);
    } else {
        self->session->print = on_print;
        self->session->print_data = self;

        int error = ace_session_run_freely(self->session, machine->cpu.clock + tstates);

        if (error >= 0)
            g_signal_emit(self, signals[RAISED], 0, (guint) error,
                          ace_session_error_cause(self->session, error));
    }
}

void
ace_emulator_run_frame(AceEmulator *self)
{
    bool is_watched = ace_debugger_get_state(self->debugger) == ACE_DEBUG_LIVE &&
                      (self->film || !wants_full_speed(self));
    guint frame = ace_model_frame(self->session->machine.model);

    if (is_watched)
        ace_television_connect(&self->television, &self->session->wiring, &self->session->machine);
    else
        self->session->wiring.television = NULL;
    ace_emulator_pursue_change(self);
    ace_emulator_pursue_asides(self);
    if (ace_debugger_get_state(self->debugger) != ACE_DEBUG_LIVE) {
        ace_debugger_advance(self->debugger, frame);
        return;
    }
    ace_emulator_run_and_record(self);

    /* A step that outlasts its program is not to pause the next one. */
    if (!self->feeder && !self->session->held && ace_session_wait(self->session) == ACE_WAIT_PROMPT)
        ace_debugger_release(self->debugger);
}

static void
run_audible_frame(AceEmulator *self)
{
    guint count = 0;

    ace_sound_listen(self->sound, &self->session->machine, &self->session->wiring);
    ace_emulator_run_frame(self);

    const gint16 *samples = ace_sound_take(self->sound, &self->session->wiring,
                                           self->session->machine.cpu.clock, &count);
    g_signal_emit(self, signals[SOUNDED], 0, samples, count);
    self->sounding = true;
}

/* Cutting a sound off would click. */
static void
fall_silent(AceEmulator *self)
{
    guint count = 0;

    if (self->sounding) {
        const gint16 *samples = ace_sound_rest(self->sound, &count);
        g_signal_emit(self, signals[SOUNDED], 0, samples, count);
    }
    self->sounding = false;
}

static void
set_flag(AceEmulator *self, gboolean *flag, gboolean value, guint property)
{
    if (*flag != value) {
        *flag = value;
        g_object_notify_by_pspec(G_OBJECT(self), properties[property]);
    }
}

void
ace_emulator_announce(AceEmulator *self)
{
    AceDebugState state = ace_debugger_get_state(self->debugger);

    set_flag(self, &self->busy,
             self->feeder || state != ACE_DEBUG_LIVE || !ace_is_editing(&self->session->machine),
             PROP_BUSY);
    set_flag(self, &self->paused, state == ACE_DEBUG_PAUSED, PROP_PAUSED);
    flush_warnings(self);
    flush_printed(self);
    g_signal_emit(self, signals[ADVANCED], 0);
}

static gboolean
on_timer(gpointer data)
{
    AceEmulator *self = data;
    gint64 start = g_get_monotonic_time();
    gint64 frame = ace_model_frame_microseconds(self->session->machine.model);

    g_signal_emit(self, signals[ADVANCING], 0);
    if (wants_full_speed(self)) {
        fall_silent(self);
        do {
            ace_emulator_run_frame(self);
            self->next_frame = g_get_monotonic_time();
        } while (wants_full_speed(self) && self->next_frame - start < BURST_MICROSECONDS);
    } else {
        self->next_frame = MAX(self->next_frame, start - MAX_FRAMES_BEHIND * frame);
        for (; self->next_frame <= start && !wants_full_speed(self); self->next_frame += frame) {
            if (ace_debugger_get_state(self->debugger) == ACE_DEBUG_LIVE) {
                run_audible_frame(self);
            } else {
                fall_silent(self);
                ace_emulator_run_frame(self);
            }
        }
    }
    g_source_set_ready_time(self->timer, self->next_frame);
    ace_emulator_announce(self);
    return G_SOURCE_CONTINUE;
}

static gboolean
dispatch_timer(GSource *source, GSourceFunc callback, gpointer data)
{
    return callback(data);
}

void
ace_emulator_start_feeding(AceEmulator *self, AceSource *source, AceFeedPurpose purpose)
{
    source->optimising.is_live = true;
    self->source = source;
    self->feeder = ace_feeder_new(self->session, source, purpose, on_print, self);
    ace_feeder_watch_rebuild(self->feeder, on_rebuild, self);
    g_source_set_ready_time(self->timer, 0);
    ace_emulator_announce(self);
}

void
ace_emulator_change_session(AceEmulator *self, AceSession *session)
{
    drop_feeder(self);
    g_clear_pointer(&self->change, ace_change_free);
    ace_emulator_drop_asides(self, session != NULL);
    g_ptr_array_set_size(self->versions, 0);
    ace_debugger_attach(self->debugger, self->debugging ? session : NULL);
    g_clear_pointer(&self->session, ace_session_free);
    g_clear_pointer(&self->rebuild, ace_rebuild_unref);
    g_clear_pointer(&self->tape_name, g_free);
    g_clear_pointer(&self->calls, g_strfreev);
    self->serial++;
    self->has_gamepad_joystick = false;
    self->session = session;
    ace_keyboard_clear(self->keyboard);
}

/* The object */

const AceRom *
ace_emulator_get_rom(AceEmulator *self)
{
    return &self->rom;
}

const AceMachine *
ace_emulator_get_machine(AceEmulator *self)
{
    const AceMachine *past = ace_debugger_get_past(self->debugger);
    return past ? past : &self->session->machine;
}

AceDebugger *
ace_emulator_get_debugger(AceEmulator *self)
{
    return self->debugger;
}

AceRebuild *
ace_emulator_get_rebuild(AceEmulator *self)
{
    return self->rebuild;
}

const char *
ace_emulator_get_tape_name(AceEmulator *self)
{
    return self->tape_name;
}

char **
ace_emulator_get_calls(AceEmulator *self)
{
    return self->calls;
}

guint
ace_emulator_get_serial(AceEmulator *self)
{
    return self->serial;
}

bool
ace_emulator_is_feeding(AceEmulator *self)
{
    return self->feeder != NULL;
}

bool
ace_emulator_wants_joystick(AceEmulator *self)
{
    return self->add_ons.joystick && !ace_is_editing(&self->session->machine);
}

AceSound *
ace_emulator_get_sound(AceEmulator *self)
{
    return self->sound;
}

AceCable *
ace_emulator_get_cable(AceEmulator *self)
{
    return self->cable;
}

AceKeyboard *
ace_emulator_get_keyboard(AceEmulator *self)
{
    return self->keyboard;
}

static gboolean *
flag_of(AceEmulator *self, guint id)
{
    switch (id) {
    case PROP_TURBO: return &self->turbo;
    case PROP_REAL_SIGNAL: return &self->real_signal;
    case PROP_DEBUGGING: return &self->debugging;
    case PROP_BUSY: return &self->busy;
    default: return &self->paused;
    }
}

static void
ace_emulator_get_property(GObject *object, guint id, GValue *value, GParamSpec *spec)
{
    g_value_set_boolean(value, *flag_of(ACE_EMULATOR(object), id));
}

static void
ace_emulator_set_property(GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
    AceEmulator *self = ACE_EMULATOR(object);
    gboolean was_debugging = self->debugging;

    *flag_of(self, id) = g_value_get_boolean(value);
    if (self->debugging != was_debugging) {
        ace_debugger_attach(self->debugger, self->debugging ? self->session : NULL);
        ace_emulator_announce(self);
    }
}

static void
ace_emulator_finalize(GObject *object)
{
    AceEmulator *self = ACE_EMULATOR(object);

    g_source_destroy(self->timer);
    g_source_unref(self->timer);
    g_clear_pointer(&self->script, ace_key_script_free);
    g_clear_pointer(&self->film, ace_gif_free);
    g_clear_pointer(&self->soundtrack, ace_soundtrack_free);
    ace_emulator_change_session(self, NULL);
    g_ptr_array_unref(self->versions);
    ace_debugger_free(self->debugger);
    g_free(self->keyboard);
    ace_deck_free(self->deck);
    ace_tape_free(self->tape);
    g_free(self->sound);
    g_free(self->paper);
    ace_cable_free(self->cable);
    g_string_free(self->printed, TRUE);
    G_OBJECT_CLASS(ace_emulator_parent_class)->finalize(object);
}

static void
ace_emulator_class_init(AceEmulatorClass *class)
{
    GObjectClass *object_class = G_OBJECT_CLASS(class);

    object_class->get_property = ace_emulator_get_property;
    object_class->set_property = ace_emulator_set_property;
    object_class->finalize = ace_emulator_finalize;
    properties[PROP_TURBO] = g_param_spec_boolean("turbo", NULL, NULL, FALSE, G_PARAM_READWRITE);
    properties[PROP_REAL_SIGNAL] =
        g_param_spec_boolean("real-signal", NULL, NULL, FALSE, G_PARAM_READWRITE);
    properties[PROP_BUSY] = g_param_spec_boolean("busy", NULL, NULL, FALSE, G_PARAM_READABLE);
    properties[PROP_DEBUGGING] =
        g_param_spec_boolean("debugging", NULL, NULL, FALSE, G_PARAM_READWRITE);
    properties[PROP_PAUSED] = g_param_spec_boolean("paused", NULL, NULL, FALSE, G_PARAM_READABLE);
    g_object_class_install_properties(object_class, N_PROPERTIES, properties);

    signals[ADVANCING] = g_signal_new("advancing", ACE_TYPE_EMULATOR, G_SIGNAL_RUN_LAST, 0, NULL,
                                      NULL, NULL, G_TYPE_NONE, 0);
    signals[ADVANCED] = g_signal_new("advanced", ACE_TYPE_EMULATOR, G_SIGNAL_RUN_LAST, 0, NULL,
                                     NULL, NULL, G_TYPE_NONE, 0);
    signals[FED] = g_signal_new("fed", ACE_TYPE_EMULATOR, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                G_TYPE_NONE, 2, G_TYPE_UINT, G_TYPE_POINTER);
    signals[PRINTED] = g_signal_new("printed", ACE_TYPE_EMULATOR, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                    NULL, G_TYPE_NONE, 1, G_TYPE_STRING);
    signals[WARNED] = g_signal_new("warned", ACE_TYPE_EMULATOR, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                   NULL, G_TYPE_NONE, 1, G_TYPE_STRING);
    signals[NOTED] = g_signal_new("noted", ACE_TYPE_EMULATOR, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                  NULL, G_TYPE_NONE, 1, G_TYPE_STRING);
    signals[REBUILT] = g_signal_new("rebuilt", ACE_TYPE_EMULATOR, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                    NULL, G_TYPE_NONE, 0);
    signals[KEPT_THREADS] = g_signal_new("kept-threads", ACE_TYPE_EMULATOR, G_SIGNAL_RUN_LAST, 0,
                                         NULL, NULL, NULL, G_TYPE_NONE, 0);
    g_signal_new("changed", ACE_TYPE_EMULATOR, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                 1, G_TYPE_POINTER);
    g_signal_new("answered", ACE_TYPE_EMULATOR, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                 1, G_TYPE_POINTER);
    g_signal_new("handed-back", ACE_TYPE_EMULATOR, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 1, G_TYPE_STRING);
    g_signal_new("keys-recorded", ACE_TYPE_EMULATOR, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 1, G_TYPE_POINTER);
    signals[SOUNDED] = g_signal_new("sounded", ACE_TYPE_EMULATOR, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                    NULL, G_TYPE_NONE, 2, G_TYPE_POINTER, G_TYPE_UINT);
    signals[RAISED] = g_signal_new("raised", ACE_TYPE_EMULATOR, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                   NULL, G_TYPE_NONE, 2, G_TYPE_UINT, G_TYPE_STRING);
}

static void
ace_emulator_init(AceEmulator *self)
{
    static GSourceFuncs timer_functions = {.dispatch = dispatch_timer};

    self->versions = g_ptr_array_new_with_free_func((GDestroyNotify) ace_running_unref);
    self->debugger = ace_debugger_new();
    self->paper = g_new0(AcePrintout, 1);
    self->cable = ace_cable_new();
    self->sound = g_new(AceSound, 1);
    ace_sound_init(self->sound);
    self->keyboard = g_new0(AceKeyboard, 1);
    self->printed = g_string_new(NULL);
    if (!ace_emulator_load_rom(self, "", NULL))
        g_error("The built-in ROM does not start");
    ace_emulator_insert(self, ace_tape_new());

    /* Input and drawing come first, so that full speed cannot freeze a window. */
    self->timer = g_source_new(&timer_functions, sizeof(GSource));
    self->next_frame = g_get_monotonic_time();
    g_source_set_priority(self->timer, G_PRIORITY_DEFAULT_IDLE);
    g_source_set_callback(self->timer, on_timer, self, NULL);
    g_source_set_ready_time(self->timer, 0);
    g_source_attach(self->timer, NULL);
}

AceEmulator *
ace_emulator_new(void)
{
    return g_object_new(ACE_TYPE_EMULATOR, NULL);
}
