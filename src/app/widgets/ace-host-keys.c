#include "app/widgets/ace-host-keys.h"

#include "base/ace-charset.h"

AceKeys
ace_host_keys_for_character(gunichar unicode)
{
    int character = ace_charset_from_unicode(unicode);
    return character < 0 ? 0 : ace_keys_for_character(character);
}

/* What the key would be in the first of the user's layouts that has it in ASCII. */
static guint
latin_keyval(const GdkEventKey *event)
{
    GdkKeymap *keymap = gdk_keymap_get_for_display(gdk_window_get_display(event->window));
    guint keyval = event->keyval;

    for (int group = 0; group < 4 && keyval >= 0x80; group++)
        gdk_keymap_translate_keyboard_state(keymap, event->hardware_keycode, event->state, group,
                                            &keyval, NULL, NULL, NULL);
    return keyval;
}

bool
ace_host_keys_is_paste(const GdkEventKey *event)
{
    if (event->state & GDK_CONTROL_MASK)
        return gdk_keyval_to_lower(latin_keyval(event)) == GDK_KEY_v;
    return event->state & GDK_SHIFT_MASK && event->keyval == GDK_KEY_Insert;
}

AceKeys
ace_host_keys_for_event(const GdkEventKey *event)
{
    gunichar unicode = gdk_keyval_to_unicode(event->keyval);

    if (event->state & GDK_CONTROL_MASK)
        return event->keyval == GDK_KEY_BackSpace ? ace_keys_for_edit(ACE_EDIT_DELETE_LINE) : 0;
    if (event->state & GDK_MOD1_MASK)
        return unicode >= '0' && unicode <= '9' ? ace_keys_for_edit((AceEditKey) unicode) : 0;

    switch (event->keyval) {
    case GDK_KEY_Return:
    case GDK_KEY_KP_Enter: return ACE_KEY_ENTER;
    case GDK_KEY_BackSpace: return ace_keys_for_edit(ACE_EDIT_DELETE);
    case GDK_KEY_Escape: return ace_keys_for_edit(ACE_EDIT_BREAK);
    case GDK_KEY_Left:
    case GDK_KEY_KP_Left: return ace_keys_for_edit(ACE_EDIT_LEFT);
    case GDK_KEY_Right:
    case GDK_KEY_KP_Right: return ace_keys_for_edit(ACE_EDIT_RIGHT);
    case GDK_KEY_Up:
    case GDK_KEY_KP_Up: return ace_keys_for_edit(ACE_EDIT_UP);
    case GDK_KEY_Down:
    case GDK_KEY_KP_Down: return ace_keys_for_edit(ACE_EDIT_DOWN);
    case GDK_KEY_Shift_L:
    case GDK_KEY_Shift_R: return ACE_KEY_SHIFT;
    case GDK_KEY_Control_R: return ACE_KEY_SYMBOL;
    default: break;
    }
    if (g_unichar_isalpha(unicode) && g_unichar_get_script(unicode) != G_UNICODE_SCRIPT_LATIN)
        return ace_host_keys_for_character(gdk_keyval_to_unicode(latin_keyval(event)));
    return 0;
}

AceKeys
ace_host_keys_for_joystick(const GdkEventKey *event)
{
    switch (event->keyval) {
    case GDK_KEY_Up: return ACE_JOYSTICK_UP;
    case GDK_KEY_Down: return ACE_JOYSTICK_DOWN;
    case GDK_KEY_Left: return ACE_JOYSTICK_LEFT;
    case GDK_KEY_Right: return ACE_JOYSTICK_RIGHT;
    case GDK_KEY_Control_L: return ACE_JOYSTICK_FIRE;
    default: return 0;
    }
}
