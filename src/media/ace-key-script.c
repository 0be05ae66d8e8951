#include "media/ace-key-script.h"

#include "base/ace-text.h"

#include <gio/gio.h>
#include <glib/gi18n.h>

#define SPACES " \t"
#define JOYSTICK "JOYSTICK" /* which is plugged in, and at rest */
#define LAST_FRAME 999999999
#define FRAMES_TO_TAKE_A_KEY 10
#define LONGEST_SHOWN 40

static const struct {
    const char *name;
    AceKeys keys;
} names[] = {
    {"SHIFT", ACE_KEY_SHIFT},    {"SYMBOL", ACE_KEY_SYMBOL},    {"ENTER", ACE_KEY_ENTER},
    {"SPACE", ACE_KEY_SPACE},    {"UP", ACE_JOYSTICK_UP},       {"DOWN", ACE_JOYSTICK_DOWN},
    {"LEFT", ACE_JOYSTICK_LEFT}, {"RIGHT", ACE_JOYSTICK_RIGHT}, {"FIRE", ACE_JOYSTICK_FIRE},
};

AceKeyScript *
ace_key_script_new(void)
{
    AceKeyScript *script = g_new0(AceKeyScript, 1);

    script->changes = g_array_new(FALSE, FALSE, sizeof(AceKeyChange));
    return script;
}

void
ace_key_script_free(AceKeyScript *script)
{
    g_array_unref(script->changes);
    g_free(script);
}

static AceKeyChange
last_change(const AceKeyScript *script)
{
    guint count = script->changes->len;

    return count > 0 ? g_array_index(script->changes, AceKeyChange, count - 1) : (AceKeyChange){0};
}

AceKeys
ace_key_script_get(const AceKeyScript *script, guint frame)
{
    const AceKeyChange *changes = (const AceKeyChange *) script->changes->data;
    guint low = 0;

    for (guint high = script->changes->len; low < high;) {
        guint middle = low + (high - low) / 2;

        if (changes[middle].frame <= frame)
            low = middle + 1;
        else
            high = middle;
    }
    return low > 0 ? changes[low - 1].keys : 0;
}

bool
ace_key_script_goes_on(const AceKeyScript *script, guint frame)
{
    return script->changes->len > 0 && frame < last_change(script).frame + FRAMES_TO_TAKE_A_KEY;
}

void
ace_key_script_set(AceKeyScript *script, guint frame, AceKeys keys)
{
    while (script->changes->len > 0 && last_change(script).frame >= frame)
        g_array_set_size(script->changes, script->changes->len - 1);
    if (keys != last_change(script).keys)
        g_array_append_val(script->changes, ((AceKeyChange){frame, keys}));
}

/* Reading */

static bool
read_key(AceKeyScript *script, const char *name, AceKeys *keys)
{
    AceKeys found =
        name[0] && !name[1] && *name != '-' ? ace_keys_for_character(g_ascii_tolower(*name)) : 0;
    bool is_joystick = g_ascii_strcasecmp(name, JOYSTICK) == 0;

    for (guint i = 0; i < G_N_ELEMENTS(names); i++)
        found |= g_ascii_strcasecmp(name, names[i].name) == 0 ? names[i].keys : 0;
    *keys |= found;
    script->has_joystick |= is_joystick || found >> ACE_KEYS_JOYSTICK_SHIFT;
    return found || is_joystick;
}

/* Gives @at. */
G_GNUC_PRINTF(3, 4)
static const char *
blame(GError **error, const char *at, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    g_propagate_error(error,
                      g_error_new_valist(G_IO_ERROR, G_IO_ERROR_INVALID_DATA, format, arguments));
    va_end(arguments);
    return at;
}

static char *
take_word(const char *at, const char *ends)
{
    g_autofree char *word = g_strndup(at, MIN(strcspn(at, ends), LONGEST_SHOWN));

    return g_utf8_make_valid(word, -1);
}

/* Gives the place of any mistake. */
static const char *
read_keys(AceKeyScript *script, const char *at, AceKeys *keys, GError **error)
{
    if (g_str_equal(at, "-"))
        return NULL;
    for (bool wanted = true; *at || wanted;) {
        g_autofree char *name = take_word(at, SPACES "+");

        if (!*name)
            return blame(error, at, _("a key is missing here: name one, or write “-” for none"));
        if (!read_key(script, name, keys))
            return blame(error, at,
                         _("“%s” is not a key: write a letter, a digit, SHIFT, SYMBOL, ENTER or "
                           "SPACE; or UP, DOWN, LEFT, RIGHT or FIRE for the joystick"),
                         name);
        at += strlen(name);
        at += strspn(at, SPACES);
        wanted = *at == '+';
        at += wanted;
        at += strspn(at, SPACES);
    }
    return NULL;
}

const char *
ace_key_script_parse_keys(const char *text, AceKeys *keys, GError **error)
{
    AceKeyScript unused = {0};

    *keys = 0;
    return read_keys(&unused, text, keys, error);
}

static const char *
read_line(AceKeyScript *script, char *line, GError **error)
{
    line[strcspn(line, "#")] = 0;

    const char *at = g_strchomp(line) + strspn(line, SPACES);
    g_autofree char *number = take_word(at, SPACES);
    guint64 frame = 0;
    AceKeys keys = 0;

    if (!*at)
        return NULL;
    if (!g_ascii_string_to_unsigned(number, 10, 0, LAST_FRAME, &frame, NULL))
        return blame(error, at,
                     _("“%s” is not the number of a frame, which a line must start with"), number);
    if (frame < last_change(script).frame)
        return blame(error, at, _("frame %u comes after frame %u: the lines must be in order"),
                     (guint) frame, last_change(script).frame);
    at += strlen(number);

    const char *mistake = read_keys(script, at + strspn(at, SPACES), &keys, error);
    g_array_append_val(script->changes, ((AceKeyChange){frame, keys}));
    return mistake;
}

AceKeyScript *
ace_key_script_read(GBytes *file, guint *line, guint *column, GError **error)
{
    g_autoptr(AceKeyScript) script = ace_key_script_new();
    g_autofree char *text = ace_text_decode(file, NULL, error);
    g_auto(GStrv) lines = text ? g_strsplit(text, "\n", -1) : NULL;

    *line = *column = 0;
    for (guint i = 0; lines && lines[i]; i++) {
        const char *mistake = read_line(script, lines[i], error);

        if (mistake) {
            *line = i + 1;
            *column = g_utf8_pointer_to_offset(lines[i], mistake) + 1;
            return NULL;
        }
    }
    return text ? g_steal_pointer(&script) : NULL;
}

/* Writing */

static void
write_keys(GString *text, AceKeys keys)
{
    const char *joint = " ";

    for (guint i = 0; i < G_N_ELEMENTS(names); i++) {
        if (keys & names[i].keys) {
            g_string_append_printf(text, "%s%s", joint, names[i].name);
            joint = "+";
        }
    }
    for (const char *key = G_CSET_DIGITS G_CSET_a_2_z; *key; key++) {
        if (keys & ace_keys_for_character(*key)) {
            g_string_append_printf(text, "%s%c", joint, *key);
            joint = "+";
        }
    }
    g_string_append(text, *joint == ' ' ? " -\n" : "\n");
}

GBytes *
ace_key_script_write(const AceKeyScript *script)
{
    GString *text = g_string_new(script->has_joystick ? "0 " JOYSTICK "\n" : NULL);

    for (guint i = 0; i < script->changes->len; i++) {
        g_string_append_printf(text, "%u", g_array_index(script->changes, AceKeyChange, i).frame);
        write_keys(text, g_array_index(script->changes, AceKeyChange, i).keys);
    }
    return g_string_free_to_bytes(text);
}
