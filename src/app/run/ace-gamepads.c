/* It has no timer of its own, and reads SDL's state just before the Ace runs. While no gamepad is
 * connected it looks only once a second, and the first look, which starts SDL, is left until the
 * launch is over. */
#include "app/run/ace-gamepads.h"

#include <SDL.h>

#define SEARCH_MICROSECONDS G_USEC_PER_SEC
#define DEAD_ZONE (SDL_JOYSTICK_AXIS_MAX * 2 / 5) /* which makes the eight ways about as wide */

struct _AceGamepads {
    GObject parent;
    GPtrArray *open;    /* of SDL_GameController; NULL until SDL has started */
    gint64 next_search; /* by the monotonic clock */
    bool is_active;
};

G_DEFINE_FINAL_TYPE(AceGamepads, ace_gamepads, G_TYPE_OBJECT)

static const struct {
    SDL_GameControllerButton button;
    guint control;
} buttons[] = {
    {SDL_CONTROLLER_BUTTON_DPAD_UP, ACE_PAD_UP},
    {SDL_CONTROLLER_BUTTON_DPAD_DOWN, ACE_PAD_DOWN},
    {SDL_CONTROLLER_BUTTON_DPAD_LEFT, ACE_PAD_LEFT},
    {SDL_CONTROLLER_BUTTON_DPAD_RIGHT, ACE_PAD_RIGHT},
    {SDL_CONTROLLER_BUTTON_A, ACE_PAD_FIRE},
    {SDL_CONTROLLER_BUTTON_B, ACE_PAD_FIRE},
    {SDL_CONTROLLER_BUTTON_X, ACE_PAD_FIRE},
    {SDL_CONTROLLER_BUTTON_Y, ACE_PAD_FIRE},
};

static guint
read_axis(SDL_GameController *gamepad, SDL_GameControllerAxis axis, guint negative, guint positive)
{
    int value = SDL_GameControllerGetAxis(gamepad, axis);

    return ABS(value) > DEAD_ZONE ? 1U << (value < 0 ? negative : positive) : 0;
}

static guint
read_controls(SDL_GameController *gamepad)
{
    guint controls = read_axis(gamepad, SDL_CONTROLLER_AXIS_LEFTX, ACE_PAD_LEFT, ACE_PAD_RIGHT) |
                     read_axis(gamepad, SDL_CONTROLLER_AXIS_LEFTY, ACE_PAD_UP, ACE_PAD_DOWN);

    for (guint i = 0; i < G_N_ELEMENTS(buttons); i++) {
        if (SDL_GameControllerGetButton(gamepad, buttons[i].button))
            controls |= 1U << buttons[i].control;
    }
    return controls;
}

static void
announce(AceGamepads *self, const char *signal, SDL_GameController *gamepad)
{
    const char *given = SDL_GameControllerName(gamepad);
    g_autofree char *name = g_utf8_make_valid(given ? given : "?", -1);

    g_signal_emit_by_name(self, signal, name);
}

static void
close_unplugged(AceGamepads *self)
{
    for (guint i = self->open->len; i-- > 0;) {
        if (!SDL_GameControllerGetAttached(self->open->pdata[i])) {
            announce(self, "disconnected", self->open->pdata[i]);
            g_ptr_array_remove_index(self->open, i);
        }
    }
}

/* SDL counts the openings of each, and gives the same pointer for all. */
static void
open_plugged(AceGamepads *self)
{
    for (int i = 0; i < SDL_NumJoysticks(); i++) {
        SDL_GameController *gamepad = SDL_IsGameController(i) ? SDL_GameControllerOpen(i) : NULL;

        if (gamepad && g_ptr_array_find(self->open, gamepad, NULL)) {
            SDL_GameControllerClose(gamepad);
        } else if (gamepad) {
            g_ptr_array_add(self->open, gamepad);
            announce(self, "connected", gamepad);
        }
    }
}

/* Nothing reads SDL's queue of events, so nothing is put there. */
static bool
start(AceGamepads *self)
{
    SDL_SetHint(SDL_HINT_NO_SIGNAL_HANDLERS, "1");
    if (SDL_InitSubSystem(SDL_INIT_GAMECONTROLLER) != 0)
        return false;
    SDL_JoystickEventState(SDL_IGNORE);
    SDL_GameControllerEventState(SDL_IGNORE);
    self->open = g_ptr_array_new_with_free_func((GDestroyNotify) SDL_GameControllerClose);
    return true;
}

static void
on_advancing(AceGamepads *self, AceEmulator *emulator)
{
    gint64 now = g_get_monotonic_time();
    bool searches = now >= self->next_search;
    guint controls = 0;

    if (searches)
        self->next_search = self->open || start(self) ? now + SEARCH_MICROSECONDS : G_MAXINT64;
    if (!self->open || (!searches && self->open->len == 0))
        return;
    SDL_GameControllerUpdate();
    close_unplugged(self);
    if (searches)
        open_plugged(self);
    for (guint i = 0; self->is_active && i < self->open->len; i++)
        controls |= read_controls(self->open->pdata[i]);
    ace_emulator_set_gamepad(emulator, self->open->len > 0, controls);
}

void
ace_gamepads_set_active(AceGamepads *self, bool is_active)
{
    self->is_active = is_active;
}

static void
ace_gamepads_finalize(GObject *object)
{
    AceGamepads *self = ACE_GAMEPADS(object);

    if (self->open) {
        g_ptr_array_unref(self->open);
        SDL_QuitSubSystem(SDL_INIT_GAMECONTROLLER);
    }
    G_OBJECT_CLASS(ace_gamepads_parent_class)->finalize(object);
}

static void
ace_gamepads_class_init(AceGamepadsClass *class)
{
    G_OBJECT_CLASS(class)->finalize = ace_gamepads_finalize;
    g_signal_new("connected", ACE_TYPE_GAMEPADS, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 1, G_TYPE_STRING);
    g_signal_new("disconnected", ACE_TYPE_GAMEPADS, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 1, G_TYPE_STRING);
}

static void
ace_gamepads_init(AceGamepads *self)
{
    self->next_search = g_get_monotonic_time() + SEARCH_MICROSECONDS;
}

AceGamepads *
ace_gamepads_new(AceEmulator *emulator)
{
    AceGamepads *self = g_object_new(ACE_TYPE_GAMEPADS, NULL);

    g_signal_connect_object(emulator, "advancing", G_CALLBACK(on_advancing), self,
                            G_CONNECT_SWAPPED);
    return self;
}
