#include "hosted/ace-keyboard.h"

#define HOLD_FRAMES 3
#define ENTER_FRAMES 25 /* for a line to be obeyed, before what was typed after it goes on */

typedef struct {
    guint host_key;
    AceKeys chord; /* 0 for a release */
    guint frames;  /* for which the Ace has had it */
} Key;

struct AceKeyboard {
    GArray *on_host; /* what the user is holding */
    GArray *queue;
    GArray *on_ace;
    guint after_enter; /* frames still to wait */
};

AceKeyboard *
ace_keyboard_new(void)
{
    AceKeyboard *keyboard = g_new0(AceKeyboard, 1);

    keyboard->on_host = g_array_new(FALSE, FALSE, sizeof(Key));
    keyboard->queue = g_array_new(FALSE, FALSE, sizeof(Key));
    keyboard->on_ace = g_array_new(FALSE, FALSE, sizeof(Key));
    return keyboard;
}

void
ace_keyboard_free(AceKeyboard *keyboard)
{
    g_array_unref(keyboard->on_host);
    g_array_unref(keyboard->queue);
    g_array_unref(keyboard->on_ace);
    g_free(keyboard);
}

static Key *
key_at(const GArray *keys, guint index)
{
    return &g_array_index(keys, Key, index);
}

static int
find(const GArray *keys, guint host_key)
{
    for (guint i = 0; i < keys->len; i++) {
        if (key_at(keys, i)->host_key == host_key)
            return (int) i;
    }
    return -1;
}

void
ace_keyboard_press(AceKeyboard *keyboard, guint host_key, AceKeys chord)
{
    Key key = {host_key, chord, 0};

    if (chord == 0 || find(keyboard->on_host, host_key) >= 0)
        return;
    g_array_append_val(keyboard->on_host, key);
    g_array_append_val(keyboard->queue, key);
}

void
ace_keyboard_release(AceKeyboard *keyboard, guint host_key)
{
    Key key = {host_key, 0, 0};
    int index = find(keyboard->on_host, host_key);

    if (index < 0)
        return;
    g_array_remove_index(keyboard->on_host, index);
    g_array_append_val(keyboard->queue, key);
}

void
ace_keyboard_release_all(AceKeyboard *keyboard)
{
    while (keyboard->on_host->len > 0)
        ace_keyboard_release(keyboard, key_at(keyboard->on_host, 0)->host_key);
}

bool
ace_keyboard_has_waiting(const AceKeyboard *keyboard)
{
    return keyboard->queue->len > 0;
}

void
ace_keyboard_clear(AceKeyboard *keyboard)
{
    g_array_set_size(keyboard->on_host, 0);
    g_array_set_size(keyboard->queue, 0);
    g_array_set_size(keyboard->on_ace, 0);
    keyboard->after_enter = 0;
}

static bool
is_shift_alone(AceKeys chord)
{
    return (chord & ~ACE_KEYS_MODIFIERS) == 0;
}

/* Returns false if the Ace must have the key for longer. */
static bool
let_go(AceKeyboard *keyboard, guint index, AceKeys *released)
{
    const Key *key = key_at(keyboard->on_ace, index);

    if (key->frames < HOLD_FRAMES && !is_shift_alone(key->chord))
        return false;
    *released |= key->chord & ~ACE_KEYS_MODIFIERS;
    g_array_remove_index(keyboard->on_ace, index);
    return true;
}

/* Returns false if @event must wait. @released is what has been let go since the last frame. */
static bool
let_through(AceKeyboard *keyboard, const Key *event, bool editing, AceKeys *released)
{
    if (event->chord == 0) {
        int index = find(keyboard->on_ace, event->host_key);
        return index < 0 || let_go(keyboard, index, released);
    }
    if (keyboard->after_enter > 0)
        return false;
    while (editing && keyboard->on_ace->len > 0) {
        if (!let_go(keyboard, 0, released))
            return false;
    }
    /* The editor takes a key only after a frame with none. */
    if (editing ? *released : *released & event->chord)
        return false;
    if (editing && event->chord == ACE_KEY_ENTER)
        keyboard->after_enter = ENTER_FRAMES;
    g_array_append_val(keyboard->on_ace, *event);
    return true;
}

AceKeys
ace_keyboard_next_frame(AceKeyboard *keyboard, bool editing)
{
    AceKeys released = 0;
    AceKeys keys = 0;
    AceKeys shifts = 0;

    if (keyboard->after_enter > 0)
        keyboard->after_enter--;
    if (editing && keyboard->after_enter <= ENTER_FRAMES - HOLD_FRAMES)
        keyboard->after_enter = 0;
    while (keyboard->queue->len > 0 &&
           let_through(keyboard, key_at(keyboard->queue, 0), editing, &released))
        g_array_remove_index(keyboard->queue, 0);

    for (guint i = 0; i < keyboard->on_ace->len; i++) {
        Key *key = key_at(keyboard->on_ace, i);

        key->frames++;
        /* To the editor BREAK is only a space. */
        if (is_shift_alone(key->chord))
            shifts |= key->chord;
        else if (!editing || key->chord != ace_keys_for_edit(ACE_EDIT_BREAK))
            keys |= key->chord;
    }
    /* The host's Shift has had its say in which character a key types. */
    return keys ? keys : shifts;
}
