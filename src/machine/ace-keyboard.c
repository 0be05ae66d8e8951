#include "machine/ace-keyboard.h"

#include "base/ace-freestanding.h"

#define HOLD_FRAMES 3
#define ENTER_FRAMES 25 /* for a line to be obeyed, before what was typed after it goes on */

static void
append(AceKeyList *keys, AceKeyEvent key)
{
    keys->items[keys->length++] = key;
}

static void
take_out(AceKeyList *keys, unsigned index)
{
    keys->length--;
    memmove(&keys->items[index], &keys->items[index + 1],
            (keys->length - index) * sizeof *keys->items);
}

static int
find(const AceKeyList *keys, unsigned host_key)
{
    for (unsigned i = 0; i < keys->length; i++) {
        if (keys->items[i].host_key == host_key)
            return (int) i;
    }
    return -1;
}

void
ace_keyboard_press(AceKeyboard *keyboard, unsigned host_key, AceKeys chord)
{
    AceKeyEvent key = {host_key, .chord = chord};

    /* Each key that is down must have room for its release. */
    if (chord == 0 || find(&keyboard->on_host, host_key) >= 0 ||
        keyboard->queue.length + keyboard->on_host.length + 2 > ACE_KEYBOARD_CAPACITY)
        return;
    append(&keyboard->on_host, key);
    append(&keyboard->queue, key);
}

void
ace_keyboard_release(AceKeyboard *keyboard, unsigned host_key)
{
    AceKeyEvent key = {.host_key = host_key};
    int index = find(&keyboard->on_host, host_key);

    if (index < 0)
        return;
    take_out(&keyboard->on_host, index);
    append(&keyboard->queue, key);
}

void
ace_keyboard_release_all(AceKeyboard *keyboard)
{
    while (keyboard->on_host.length > 0)
        ace_keyboard_release(keyboard, keyboard->on_host.items[0].host_key);
}

bool
ace_keyboard_has_waiting(const AceKeyboard *keyboard)
{
    return keyboard->queue.length > 0;
}

void
ace_keyboard_clear(AceKeyboard *keyboard)
{
    keyboard->on_host.length = 0;
    keyboard->queue.length = 0;
    keyboard->on_ace.length = 0;
    keyboard->after_enter = 0;
}

static bool
is_shift_alone(AceKeys chord)
{
    return (chord & ~ACE_KEYS_MODIFIERS) == 0;
}

/* Returns false if the Ace must have the key for longer. */
static bool
let_go(AceKeyboard *keyboard, unsigned index, AceKeys *released)
{
    const AceKeyEvent *key = &keyboard->on_ace.items[index];

    if (key->frames < HOLD_FRAMES && !is_shift_alone(key->chord))
        return false;
    *released |= key->chord & ~ACE_KEYS_MODIFIERS;
    take_out(&keyboard->on_ace, index);
    return true;
}

/* Returns false if @event must wait. @released is what has been let go since the last frame. */
static bool
let_through(AceKeyboard *keyboard, const AceKeyEvent *event, bool editing, AceKeys *released)
{
    if (event->chord == 0) {
        int index = find(&keyboard->on_ace, event->host_key);
        return index < 0 || let_go(keyboard, index, released);
    }
    if (keyboard->after_enter > 0)
        return false;
    while (editing && keyboard->on_ace.length > 0) {
        if (!let_go(keyboard, 0, released))
            return false;
    }
    /* The editor takes a key only after a frame with none. */
    if (editing ? *released : *released & event->chord)
        return false;
    if (editing && event->chord == ACE_KEY_ENTER)
        keyboard->after_enter = ENTER_FRAMES;
    append(&keyboard->on_ace, *event);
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
    while (keyboard->queue.length > 0 &&
           let_through(keyboard, &keyboard->queue.items[0], editing, &released))
        take_out(&keyboard->queue, 0);

    for (unsigned i = 0; i < keyboard->on_ace.length; i++) {
        AceKeyEvent *key = &keyboard->on_ace.items[i];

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
