#include "forth/ace-emulator.h"

#include "forth/ace-charset.h"
#include "forth/ace-export.h"
#include "forth/ace-files.h"
#include "media/ace-deck.h"

#include <glib/gi18n.h>

#define FRAME_MICROSECONDS ((gint64) ACE_FRAME_TSTATES * G_USEC_PER_SEC / ACE_CLOCK_HZ)
#define MAX_FRAMES_BEHIND 5      /* any more are dropped, as after a suspend */
#define BURST_MICROSECONDS 10000 /* at full speed, between turns of the main loop */

struct _AceEmulator {
    GObject parent;
    AceRom rom;
    guint ram_kb; /* unless a source asks for another */
    AceAddOns add_ons;
    AceSession *session;
    AceSound *sound;
    bool sounding; /* the last frame was listened to */
    AceKeyboard *keyboard;
    AceSource *source; /* these two are set while it is being fed */
    AceFeeder *feeder;
    char *tape_name;
    AceTape *tape;
    AceDeck *deck;
    gboolean real_signal;
    GString *printed; /* since the last announcement */
    GSource *timer;
    gint64 next_frame; /* by the monotonic clock */
    gboolean turbo;
    gboolean busy;
};

enum {
    PROP_TURBO = 1,
    PROP_REAL_SIGNAL,
    PROP_BUSY,
    N_PROPERTIES
};
enum {
    ADVANCED,
    FED,
    RAISED,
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
drop_feeder(AceEmulator *self)
{
    g_clear_pointer(&self->feeder, ace_feeder_free);
    g_clear_pointer(&self->source, ace_source_free);
}

static void
end_feeding(AceEmulator *self, AceFeedState state)
{
    const AceDiagnostic *found = ace_feeder_problem(self->feeder);
    g_autoptr(AceDiagnostic) problem = found ? ace_diagnostic_copy(found) : NULL;

    drop_feeder(self);
    flush_printed(self);
    g_signal_emit(self, signals[FED], 0, state, problem);
}

static bool
wants_full_speed(AceEmulator *self)
{
    if (self->feeder && !ace_feeder_wants_real_speed(self->feeder))
        return true;
    return self->turbo && !ace_session_is_editing(self->session);
}

static void
plug_in_deck(AceEmulator *self)
{
    self->session->tape = self->tape;
    self->session->winding = ACE_WINDING_HURRIES;
    self->session->real_signal = self->real_signal;
    ace_deck_connect(self->real_signal ? self->deck : NULL, &self->session->wiring);
}

static void
run_frame(AceEmulator *self)
{
    AceMachine *machine = &self->session->machine;
    guint64 tstates = ACE_FRAME_TSTATES - machine->cpu.clock % ACE_FRAME_TSTATES;

    plug_in_deck(self);
    ace_deck_poll(self->deck, machine->cpu.clock);
    machine->add_ons = self->add_ons;
    machine->keys = ace_keyboard_next_frame(self->keyboard, ace_session_is_editing(self->session));
    if (self->feeder) {
        AceFeedState state = ace_feeder_advance(self->feeder, tstates);

        if (state != ACE_FEED_BUSY)
            end_feeding(self, state);
    } else {
        self->session->print = on_print;
        self->session->print_data = self;

        int error = ace_session_run_freely(self->session, machine->cpu.clock + tstates);

        if (error >= 0)
            g_signal_emit(self, signals[RAISED], 0, (guint) error,
                          ace_session_error_cause(self->session, error));
    }
}

static void
run_audible_frame(AceEmulator *self)
{
    guint count = 0;

    ace_sound_listen(self->sound, &self->session->machine, &self->session->wiring);
    run_frame(self);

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
announce(AceEmulator *self)
{
    gboolean busy = self->feeder || !ace_session_is_editing(self->session);

    if (busy != self->busy) {
        self->busy = busy;
        g_object_notify_by_pspec(G_OBJECT(self), properties[PROP_BUSY]);
    }
    flush_printed(self);
    g_signal_emit(self, signals[ADVANCED], 0);
}

static gboolean
on_timer(gpointer data)
{
    AceEmulator *self = data;
    gint64 start = g_get_monotonic_time();

    if (wants_full_speed(self)) {
        fall_silent(self);
        do {
            run_frame(self);
            self->next_frame = g_get_monotonic_time();
        } while (wants_full_speed(self) && self->next_frame - start < BURST_MICROSECONDS);
    } else {
        self->next_frame = MAX(self->next_frame, start - MAX_FRAMES_BEHIND * FRAME_MICROSECONDS);
        for (; self->next_frame <= start; self->next_frame += FRAME_MICROSECONDS)
            run_audible_frame(self);
    }
    g_source_set_ready_time(self->timer, self->next_frame);
    announce(self);
    return G_SOURCE_CONTINUE;
}

static gboolean
dispatch_timer(GSource *source, GSourceFunc callback, gpointer data)
{
    return callback(data);
}

static void
start_feeding(AceEmulator *self, AceSource *source, AceFeedPurpose purpose)
{
    self->source = source;
    self->feeder = ace_feeder_new(self->session, source, purpose, on_print, self);
    g_source_set_ready_time(self->timer, 0);
    announce(self);
}

/* Commands */

static void
change_session(AceEmulator *self, AceSession *session)
{
    drop_feeder(self);
    g_clear_pointer(&self->session, ace_session_free);
    g_clear_pointer(&self->tape_name, g_free);
    self->session = session;
    ace_keyboard_clear(self->keyboard);
}

static gboolean
switch_on(AceEmulator *self, const AceRom *rom, guint ram_kb, GError **error)
{
    AceSession *session = ace_session_new(rom, ram_kb, error);

    if (session)
        change_session(self, session);
    return session != NULL;
}

void
ace_emulator_insert(AceEmulator *self, AceTape *tape)
{
    g_clear_pointer(&self->deck, ace_deck_free);
    g_clear_pointer(&self->tape, ace_tape_free);
    self->tape = tape;
    self->deck = ace_deck_new(tape);
    plug_in_deck(self);
}

AceTape *
ace_emulator_get_tape(AceEmulator *self)
{
    return self->tape;
}

void
ace_emulator_take(AceEmulator *self, AceImage *image)
{
    change_session(self, g_steal_pointer(&image->session));
    if (self->session->tape->blocks->len > 0)
        ace_emulator_insert(self, ace_session_swap_tape(self->session, ace_tape_new()));
    if (image->running)
        self->session->machine = *image->running;
    self->tape_name = g_strdup(image->name);
    announce(self);
}

GBytes *
ace_emulator_snapshot(AceEmulator *self)
{
    AceSession *session = self->session;

    if (ace_session_is_editing(session) &&
        ace_session_run_until_waiting(session, ACE_FRAME_TSTATES) &&
        ace_session_wait(session) == ACE_WAIT_PROMPT && !self->feeder)
        return ace_export_snapshot(&session->machine, NULL, NULL);

    bool invisible = ace_session_flag(session, ACE_FLAG_INVISIBLE);
    ace_session_set_flag(session, ACE_FLAG_INVISIBLE,
                         self->feeder ? ace_feeder_is_invisible(self->feeder) : invisible);

    GBytes *snapshot = ace_snapshot_write(&session->machine, false);
    ace_session_set_flag(session, ACE_FLAG_INVISIBLE, invisible);
    return snapshot;
}

void
ace_emulator_poke(AceEmulator *self, guint16 address, guint8 value)
{
    ace_machine_poke(&self->session->machine, address, value);
    announce(self);
}

gboolean
ace_emulator_load_rom(AceEmulator *self, const char *path, GError **error)
{
    g_autofree AceRom *rom = g_new(AceRom, 1);

    if (!ace_file_read_rom(path, rom, error) || !switch_on(self, rom, self->ram_kb, error))
        return FALSE;
    self->rom = *rom;
    announce(self);
    return TRUE;
}

void
ace_emulator_set_hardware(AceEmulator *self, guint ram_kb, AceAddOns add_ons)
{
    self->ram_kb = ram_kb;
    self->add_ons = add_ons;
}

void
ace_emulator_equip(AceEmulator *self, AceSource *source)
{
    source->add_ons = self->add_ons;
    if (!source->asks_for_ram)
        source->ram_kb = self->ram_kb;
}

void
ace_emulator_run(AceEmulator *self, AceSource *source, const AceCheck *check)
{
    g_autoptr(GError) error = NULL;

    if (switch_on(self, &self->rom, source->ram_kb, &error)) {
        const AceCheckpoint *checkpoint = ace_check_find_checkpoint(check, &self->rom, source);

        start_feeding(self, source, ACE_FEED_FOR_RUN);
        if (checkpoint)
            ace_feeder_resume(self->feeder, checkpoint);
        return;
    }

    g_autoptr(AceDiagnostic) problem =
        ace_diagnostic_new(ACE_SEVERITY_ERROR, (AceLocation){.file = source->file},
                           _("the ROM is no use with %uK: %s"), source->ram_kb, error->message);
    ace_source_free(source);
    g_signal_emit(self, signals[FED], 0, ACE_FEED_FAILED, problem);
}

static void
type_first_line(AceSession *session, const char *text)
{
    const char *end = text + strcspn(text, "\n");

    for (const char *p = text; p < end; p = g_utf8_next_char(p)) {
        int found = ace_charset_from_unicode(g_utf8_get_char(p));
        guint8 character = *p == '\t' ? ' ' : found < 0 ? '?' : found;

        ace_session_feed(session, &character, 1);
    }
    if (*end)
        ace_session_enter(session);
}

bool
ace_emulator_paste(AceEmulator *self, const char *file, const char *text)
{
    g_autofree char *lines = ace_text_unify_newlines(text);

    if (!ace_session_is_editing(self->session) ||
        !ace_session_run_until_waiting(self->session, ACE_FRAME_TSTATES))
        return false;
    if (ace_session_wait(self->session) != ACE_WAIT_PROMPT)
        type_first_line(self->session, lines);
    else if (self->feeder)
        return false;
    else
        start_feeding(self, ace_source_read(file, lines, NULL), ACE_FEED_FOR_PASTE);
    return true;
}

void
ace_emulator_stop(AceEmulator *self)
{
    ace_keyboard_clear(self->keyboard);
    if (self->feeder) {
        ace_feeder_stop(self->feeder);
        end_feeding(self, ACE_FEED_STOPPED);
    } else if (ace_session_wait(self->session) != ACE_WAIT_PROMPT &&
               !ace_session_break(self->session)) {
        ace_session_reset(self->session);
    }
    announce(self);
}

void
ace_emulator_reset(AceEmulator *self)
{
    if (!switch_on(self, &self->rom, self->ram_kb, NULL))
        switch_on(self, &self->rom, self->session->machine.ram_kb, NULL);
    announce(self);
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
    return &self->session->machine;
}

const char *
ace_emulator_get_tape_name(AceEmulator *self)
{
    return self->tape_name;
}

bool
ace_emulator_wants_joystick(AceEmulator *self)
{
    return self->add_ons.joystick && !ace_session_is_editing(self->session);
}

AceSound *
ace_emulator_get_sound(AceEmulator *self)
{
    return self->sound;
}

AceKeyboard *
ace_emulator_get_keyboard(AceEmulator *self)
{
    return self->keyboard;
}

static void
ace_emulator_get_property(GObject *object, guint id, GValue *value, GParamSpec *spec)
{
    AceEmulator *self = ACE_EMULATOR(object);
    g_value_set_boolean(value, id == PROP_TURBO         ? self->turbo
                               : id == PROP_REAL_SIGNAL ? self->real_signal
                                                        : self->busy);
}

static void
ace_emulator_set_property(GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
    AceEmulator *self = ACE_EMULATOR(object);
    *(id == PROP_TURBO ? &self->turbo : &self->real_signal) = g_value_get_boolean(value);
}

static void
ace_emulator_finalize(GObject *object)
{
    AceEmulator *self = ACE_EMULATOR(object);

    g_source_destroy(self->timer);
    g_source_unref(self->timer);
    change_session(self, NULL);
    ace_keyboard_free(self->keyboard);
    ace_deck_free(self->deck);
    ace_tape_free(self->tape);
    ace_sound_free(self->sound);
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
    g_object_class_install_properties(object_class, N_PROPERTIES, properties);

    signals[ADVANCED] = g_signal_new("advanced", ACE_TYPE_EMULATOR, G_SIGNAL_RUN_LAST, 0, NULL,
                                     NULL, NULL, G_TYPE_NONE, 0);
    signals[FED] = g_signal_new("fed", ACE_TYPE_EMULATOR, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                G_TYPE_NONE, 2, G_TYPE_UINT, G_TYPE_POINTER);
    signals[PRINTED] = g_signal_new("printed", ACE_TYPE_EMULATOR, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                    NULL, G_TYPE_NONE, 1, G_TYPE_STRING);
    signals[SOUNDED] = g_signal_new("sounded", ACE_TYPE_EMULATOR, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                    NULL, G_TYPE_NONE, 2, G_TYPE_POINTER, G_TYPE_UINT);
    signals[RAISED] = g_signal_new("raised", ACE_TYPE_EMULATOR, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                   NULL, G_TYPE_NONE, 2, G_TYPE_UINT, G_TYPE_STRING);
}

static void
ace_emulator_init(AceEmulator *self)
{
    static GSourceFuncs timer_functions = {.dispatch = dispatch_timer};

    self->ram_kb = ACE_DEFAULT_RAM_KB;
    self->sound = ace_sound_new();
    self->keyboard = ace_keyboard_new();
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
