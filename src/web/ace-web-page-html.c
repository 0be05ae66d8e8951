#include "web/ace-web-page-html.h"

#include "base/ace-charset.h"
#include "base/ace-text.h"
#include "hosted/ace-keycaps.h"
#include "machine/ace-sound.h"

#include <gio/gio.h>
#include <glib/gi18n.h>

/* In the order in which they need each other. */
static const char *const scripts[] = {"machine.js", "sound.js", "keys.js",
                                      "pads.js",    "main.js",  NULL};

static const struct {
    const char *name, *text;
} labels[] = {
    /* Translators: the code of your language, for a web page */
    {"language", N_("en")},
    {"pause", N_("Pause")},
    {"paused", N_("Paused")},
    {"restart", N_("Restart")},
    {"mute", N_("Mute")},
    {"keyboard", N_("Keyboard")},
    {"full-screen", N_("Full screen")},
    {"screen", N_("The Ace’s screen")},
    {"directions", N_("Directions")},
    {"fire", N_("Fire")},
    {"download", N_("Download the tape")},
    {"credit", N_("Made with Acewright, for the Jupiter Ace of 1982")},
    {"no-script", N_("This page needs JavaScript to play, and it is turned off.")},
    {"no-player",
     N_("This browser cannot play this page, as it has no WebAssembly or is too old.")},
    {"no-sound", N_("This browser gives no sound.")},
};

static GBytes *
read_part(const char *name)
{
    g_autofree char *path = g_strconcat(ACE_RESOURCES "/web/", name, NULL);

    return g_resources_lookup_data(path, 0, NULL);
}

static char *
join_parts(const char *const *names)
{
    GString *text = g_string_new(NULL);

    for (; *names; names++) {
        g_autoptr(GBytes) part = read_part(*names);

        g_string_append(text, g_bytes_get_data(part, NULL));
    }
    return g_string_free(text, FALSE);
}

static char *
encode(GBytes *bytes)
{
    return g_base64_encode(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes));
}

static char *
compress_and_encode(GBytes *bytes)
{
    g_autoptr(GZlibCompressor) zlib = g_zlib_compressor_new(G_ZLIB_COMPRESSOR_FORMAT_ZLIB, 9);
    g_autoptr(GOutputStream) memory = g_memory_output_stream_new_resizable();
    g_autoptr(GOutputStream) stream = g_converter_output_stream_new(memory, G_CONVERTER(zlib));

    g_output_stream_write_all(stream, g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes), NULL,
                              NULL, NULL);
    g_output_stream_close(stream, NULL, NULL);

    g_autoptr(GBytes) packed =
        g_memory_output_stream_steal_as_bytes(G_MEMORY_OUTPUT_STREAM(memory));
    return encode(packed);
}

static char *
escape(const char *text)
{
    g_autofree char *printable = ace_text_printable(text);

    return g_markup_escape_text(printable, -1);
}

/* The keys */

static bool
fires_joystick(const AceWebPageContents *contents)
{
    return contents->pad.keys[ACE_PAD_FIRE] == ACE_JOYSTICK_FIRE;
}

static void
append_chord(GString *json, const char *name, AceKeys chord)
{
    g_string_append_printf(json, "\"%s\":%" G_GUINT64_FORMAT ",", name, chord);
}

static void
append_character(GString *json, gunichar unicode)
{
    g_autofree char *name = g_strdup_printf("\\u%04x", unicode);
    int character = ace_charset_from_unicode(unicode);

    if (character >= 0)
        append_chord(json, name, ace_keys_for_character(character));
}

/* The Settings of page/keys.js. A chord goes by the name that a browser has for the host's key. */
static char *
write_settings(const AceWebPageContents *contents)
{
    static const struct {
        const char *name;
        AceEditKey key;
    } edits[] = {{"Backspace", ACE_EDIT_DELETE}, {"Escape", ACE_EDIT_BREAK},
                 {"ArrowUp", ACE_EDIT_UP},       {"ArrowDown", ACE_EDIT_DOWN},
                 {"ArrowLeft", ACE_EDIT_LEFT},   {"ArrowRight", ACE_EDIT_RIGHT}};
    GString *json = g_string_new("{\"chords\":{");

    for (gunichar unicode = ' '; unicode <= U'©'; unicode++)
        append_character(json, unicode);
    for (guint i = 0; i < G_N_ELEMENTS(edits); i++)
        append_chord(json, edits[i].name, ace_keys_for_edit(edits[i].key));
    append_chord(json, "Enter", ACE_KEY_ENTER);
    append_chord(json, "Shift", ACE_KEY_SHIFT);
    append_chord(json, "ControlRight", ACE_KEY_SYMBOL);
    json->str[json->len - 1] = '}';
    g_string_append(json, ",\"pad\":[");
    for (guint i = 0; i < ACE_PAD_CONTROLS; i++)
        g_string_append_printf(json, "%s%" G_GUINT64_FORMAT, i ? "," : "", contents->pad.keys[i]);
    g_string_append_printf(json, "],\"usesPad\":%s,\"firesJoystick\":%s,\"rate\":%d}",
                           contents->uses_pad ? "true" : "false",
                           fires_joystick(contents) ? "true" : "false", ACE_SOUND_RATE);
    return g_string_free(json, FALSE);
}

static char *
write_keyboard(void)
{
    GString *html = g_string_new(NULL);

    for (guint i = 0; i < ACE_KEYCAPS; i++) {
        AceKeycap cap = ace_keycap_get(i);
        g_autofree char *key = g_markup_printf_escaped(
            "<button tabindex=\"-1\" data-chord=\"%" G_GUINT64_FORMAT "\" aria-label=\"%s\" "
            "style=\"grid-area:%d/%d/auto/span %d\" class=\"%s %s\">"
            "<small>%s</small><b>%s</b><i>%s</i></button>\n",
            cap.key, cap.name, cap.row + 1, cap.column + 1, cap.width, cap.name[1] ? "long" : "",
            cap.key & ACE_KEYS_MODIFIERS ? "shift" : "", cap.shifted, cap.name, cap.symbol);

        g_string_append(html, key);
    }
    return g_string_free(html, FALSE);
}

/* The tape */

/* A sentence, with a <kbd> for each line. */
static char *
write_typing(const AceWebPageContents *contents)
{
    const char *lines[] = {contents->load_line, contents->run_line ? contents->run_line : ""};
    g_autofree char *machine =
        ace_model_is_minstrel(contents->model)
            ? g_strdup(_("a Minstrel 4th"))
            : g_strdup_printf(_("a real Ace with %uK"), contents->model.ram_kb);
    g_autofree char *plain =
        contents->run_line ? g_strdup_printf(_("On %s, type %s, play the tape, and then type %s."),
                                             machine, "\t", "\n")
                           : g_strdup_printf(_("On %s, type %s and play the tape."), machine, "\t");
    g_autofree char *sentence = g_markup_escape_text(plain, -1);
    GString *html = g_string_new(sentence);

    for (guint i = 0; i < G_N_ELEMENTS(lines); i++) {
        g_autofree char *line = escape(lines[i]);
        g_autofree char *marked = g_strconcat("<kbd>", line, "</kbd>", NULL);

        g_string_replace(html, i == 0 ? "\t" : "\n", marked, 1);
    }
    if (contents->has_only_words) {
        g_autofree char *caveat = escape(_("It holds only the program’s words."));

        g_string_append_printf(html, " %s", caveat);
    }
    return g_string_free(html, FALSE);
}

/* The template */

static gboolean
fill_in(const GMatchInfo *match, GString *page, gpointer values)
{
    g_autofree char *name = g_match_info_fetch(match, 1);

    g_string_append(page, g_hash_table_lookup(values, name));
    return FALSE;
}

/* It is one pass, so that a value which looks like a placeholder stays as it is. */
GBytes *
ace_web_page_html(const AceWebPageContents *contents)
{
    g_autoptr(GHashTable) values = g_hash_table_new_full(g_str_hash, g_str_equal, NULL, g_free);
    g_autoptr(GRegex) placeholder = g_regex_new("\\{\\{([a-z-]+)\\}\\}", 0, 0, NULL);
    g_autoptr(GBytes) template = read_part("page.html");
    g_autoptr(GBytes) player = read_part("player.wasm");
    g_autoptr(GBytes) icon = read_part("icon.svg");
    GBytes *tap = contents->tap;

    for (guint i = 0; i < G_N_ELEMENTS(labels); i++)
        g_hash_table_insert(values, (gpointer) labels[i].name, escape(_(labels[i].text)));
    g_hash_table_insert(values, "title", escape(contents->title));
    g_hash_table_insert(values, "hint",
                        escape(contents->uses_pad && fires_joystick(contents)
                                   ? _("Play with the arrow keys and the space bar, or a gamepad.")
                               : contents->uses_pad
                                   ? _("Play with the keyboard or a gamepad.")
                                   : _("Your keyboard is the Ace’s. Esc is BREAK.")));
    g_hash_table_insert(values, "icon", encode(icon));
    g_hash_table_insert(values, "style", join_parts((const char *const[]){"page.css", NULL}));
    g_hash_table_insert(values, "script", join_parts(scripts));
    g_hash_table_insert(values, "player", compress_and_encode(player));
    g_hash_table_insert(values, "program", compress_and_encode(contents->program));
    g_hash_table_insert(values, "settings", write_settings(contents));
    g_hash_table_insert(values, "keys", write_keyboard());
    g_hash_table_insert(values, "tape-hidden", g_strdup(tap ? "" : "hidden"));
    g_hash_table_insert(values, "stem", escape(contents->stem));
    g_hash_table_insert(values, "tap", tap ? encode(tap) : g_strdup(""));
    g_hash_table_insert(values, "typing",
                        contents->load_line ? write_typing(contents) : g_strdup(""));

    char *page = g_regex_replace_eval(placeholder, g_bytes_get_data(template, NULL), -1, 0, 0,
                                      fill_in, values, NULL);
    return g_bytes_new_take(page, strlen(page));
}
