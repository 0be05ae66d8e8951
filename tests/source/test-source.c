/* Decoding and reading sources, with no Ace. */
#include "base/ace-charset.h"
#include "base/ace-text.h"
#include "machine/ace-keys.h"
#include "source/ace-source-read.h"
#include "support/feeding.h"

#include <glib/gstdio.h>

/* Text */

static void
test_encodings(void)
{
    static const char text[] = ": A .\" £©\" ;\n\nA";

    for (int kind = 0; kind < 4 * 3 * 2; kind++) {
        AceTextFormat format = {kind % 4, kind / 4 % 3,
                                kind / 12 && kind % 4 != ACE_ENCODING_LATIN1};
        AceTextFormat found = {0};
        g_autoptr(GBytes) file = ace_text_encode(text, &format);
        g_autofree char *decoded = ace_text_decode(file, &found, NULL);

        g_assert_cmpint(format.encoding, ==, kind % 4);
        g_assert_cmpstr(decoded, ==, text);
        g_assert_cmpint(found.encoding, ==, format.encoding);
        g_assert_cmpint(found.newline, ==, format.newline);
        g_assert_cmpint(found.marked, ==, format.marked);
    }
}

static void
test_latin1_gives_way(void)
{
    AceTextFormat format = {.encoding = ACE_ENCODING_LATIN1};
    g_autoptr(GBytes) file = ace_text_encode("▛", &format);

    g_assert_cmpint(format.encoding, ==, ACE_ENCODING_UTF8);
    g_assert_cmpmem(g_bytes_get_data(file, NULL), g_bytes_get_size(file), "▛", strlen("▛"));
}

static void
test_stray_bytes(void)
{
    static const char *const cases[][2] = {
        {"\\ caf\xE9\n£5", "\\ café\n£5"},
        {"\\ \x93\xE9\xE8\x94 \xA3\n▛", "\\ “éè” £\n▛"},
        {"\xEF\xBB\xBF\\ caf\xE9 noir", "\\ café noir"},
        {"£ \xE2\x96", "£ â–"},
        {"\xAB\xC9\xBB \xA3", "«É» £"},
    };

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GBytes) file = g_bytes_new_static(cases[i][0], strlen(cases[i][0]));
        g_autofree char *text = ace_text_decode(file, NULL, NULL);

        g_assert_cmpstr(text, ==, cases[i][1]);
    }
}

static void
test_damaged_text(void)
{
    static const struct {
        const char *bytes;
        gsize size;
        const char *cause;
    } files[] = {
        {"\xFF\xFE"
         "A\0B",
         5, "UTF-16LE"},
        {"\xEF\xBB\xBF\xA3", 4, "UTF-8"},
        {"A\0\0\0B\0\0\0", 8, "zero bytes"},
    };

    for (guint i = 0; i < G_N_ELEMENTS(files); i++) {
        g_autoptr(GBytes) file = g_bytes_new_static(files[i].bytes, files[i].size);
        g_autoptr(GError) error = NULL;

        g_assert_null(ace_text_decode(file, NULL, &error));
        assert_contains(error->message, files[i].cause);
    }
}

static void
test_characters(void)
{
    g_assert_cmpint(ace_charset_from_unicode(U'↑'), ==, 94);
    g_assert_cmpint(ace_charset_from_unicode(U'▖'), ==, 0x97);
    g_assert_cmpint(ace_charset_from_unicode(U'▝'), ==, 0x11);
    g_assert_cmpint(ace_charset_from_unicode(U'é'), ==, -1);
    for (guint character = 0; character <= G_MAXUINT8; character++) {
        gunichar unicode = ace_charset_to_unicode(character);

        g_assert_true(g_unichar_isprint(unicode));
        g_assert_cmpuint(ace_charset_to_unicode(ace_charset_from_unicode(unicode)), ==, unicode);
    }
}

/* Phrases */

/* The phrases between bars, and then the diagnostics. */
static char *
describe(const char *file, const char *text)
{
    g_autoptr(AceSource) source = ace_source_read(file, text, NULL);
    GString *found = g_string_new(NULL);

    for (guint i = 0; i < source->phrases->len; i++) {
        if (!ace_source_phrase(source, i)->comment)
            g_string_append_printf(found, "%s|", ace_source_phrase(source, i)->text);
    }
    for (guint i = 0; i < source->diagnostics->len; i++) {
        g_autofree char *line = ace_diagnostic_format(source->diagnostics->pdata[i]);
        g_string_append_printf(found, "\n%s", line);
    }
    return g_string_free(found, FALSE);
}

static void
test_phrases(void)
{
    static const char *const cases[][2] = {
        {"", ""},
        {"A\fB\u00A0C\tD\u202FE\n\x1A\x1A", "A|B|C|D|E|"},
        {"( a\nb ) C", "C|"},
        {"(\n) C \\", "C|"},
        {"(RND) \\x", "(RND)|\\x|"},
        {"( é ) \\ ü", ""},
        {"1 .\" \n A ( B\" 2", "1|.\"  A ( B\"|2|"},
        {".\"\nA\"", ".\" A\"|"},
        {".\"\n.\" A\"", ".\" A\"|\nt:1:1: error: this string has no closing"},
        {".\" \nAé\"", ".\" A?\"|\nt:2:2: error: the Ace has no character é"},
        {"\\ @ fetches", ""},
        {"( a\nB\n  \n)",
         "B|)|\nt:1:1: warning: this comment has no “)”, so it ends with its line"},
        {"( a\n(B)", "(B)|\nt:1:1: warning: this comment has no “)”, so it ends with its line"},
        {"( a\nb) é", "?|\nt:2:4: error: the Ace has no character é (U+00E9)"},
        {"5 – 1",
         "5|?|1|\nt:1:3: error: the Ace has no character – (U+2013): type a plain - instead"},
        {"A\x1B", "A\x1B|\nt:1:2: error: there is a control code here (U+001B)"},
        {"\\ @ram 20", "\nt:1:8: error: “20” is not a RAM size"},
        {"\\ @name two words", "\nt:1:9: error: “two words” cannot be a name on tape"},
        {"\\ @title", "\nt:1:3: error: @title needs something after it"},
        {"\\ @pad q a o p", "\nt:1:8: error: @pad needs five keys"},
        {"\\ @pad q a o p \\ no fire", "\nt:1:8: error: @pad needs five keys"},
        {"\\ @pad q a o p m n", "\nt:1:18: error: @pad needs five keys"},
        {"\\ @pad q a SHIFT+é p m", "\nt:1:18: error: “é” is not a key"},
        {"\\ @pad q a o p SHIFT+", "\nt:1:22: error: a key is missing here"},
        {"\\ @run", "\nt:1:3: error: @run needs something after it"},
        {"\\ @rum GO", "\nt:1:3: warning: “@rum” is not a directive"},
        {"\\ @bytes here a.bin", "\nt:1:10: error: @bytes needs an address and a file"},
        {"\\ @include <../acewright.rom>",
         "\nt:1:12: error: the library has no <../acewright.rom>"},
        {"\\ @include /dev/zero",
         "\nt:1:12: error: cannot read “/dev/zero”: it is not an ordinary"},
    };

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *found = describe("t", cases[i][0]);

        /* Only the start of a message is given. */
        if (strchr(cases[i][1], '\n') && strlen(found) > strlen(cases[i][1]))
            found[strlen(cases[i][1])] = '\0';
        g_assert_cmpstr(found, ==, cases[i][1]);
    }
}

static void
test_title_and_pad(void)
{
    g_autoptr(AceSource) plain = ace_source_read("t", "", NULL);
    g_autoptr(AceSource) source = ace_source_read(
        "t",
        "\\ @title First\n\\ @pad up down left right fire\n"
        "\\ @TITLE  Höhle <b> \\ (2) 🚀 \n\\ @pad Q\t- shift + 5 SHIFT+8 Space \\ why\n",
        NULL);
    AcePad joystick = ACE_PAD_JOYSTICK;
    AcePad keys = {{ace_keys_for_character('q'), 0, ace_keys_for_edit(ACE_EDIT_LEFT),
                    ace_keys_for_edit(ACE_EDIT_RIGHT), ACE_KEY_SPACE}};

    g_assert_null(plain->title);
    g_assert_cmpmem(&plain->pad, sizeof(AcePad), &joystick, sizeof(AcePad));
    g_assert_true(ace_pad_uses_joystick(&plain->pad));
    g_assert_cmpuint(source->diagnostics->len, ==, 0);
    g_assert_cmpstr(source->title, ==, "Höhle <b> \\ (2) 🚀");
    g_assert_cmpmem(&source->pad, sizeof(AcePad), &keys, sizeof(AcePad));
    g_assert_false(ace_pad_uses_joystick(&source->pad));
}

static void
remove_path(gpointer path)
{
    g_assert_cmpint(g_remove(path), ==, 0);
    g_free(path);
}

static void
put(const char *path, const char *text)
{
    g_test_queue_destroy(remove_path, g_canonicalize_filename(path, NULL));
    g_assert_true(g_file_set_contents(path, text, -1, NULL));
}

static void
test_includes(void)
{
    char *folder = g_dir_make_tmp(NULL, NULL);
    char *inner = g_build_filename(folder, "lib", NULL);

    g_assert_cmpint(g_chdir(folder), ==, 0);
    g_assert_cmpint(g_mkdir(inner, 0700), ==, 0);
    g_test_queue_destroy(remove_path, folder);
    g_test_queue_destroy(remove_path, inner);
    put("lib/a b.fs", "\\ @run IGNORED\r\nA\r\n\\ @include c.fs\r\n");
    put("lib/c.fs", "C é");
    put("lib/loop.fs", "\\ @include ../lib/loop.fs");

    g_autofree char *nested = describe("t", "1\n\\ @include \"lib/a b.fs\"\n2");
    g_autofree char *loop = describe("t", "\\ @include lib/loop.fs");
    g_autofree char *missing = describe("lib/t", "\\ @include no.fs");
    g_assert_cmpstr(nested, ==,
                    "1|A|C|?|2|\nlib/c.fs:1:3: error: the Ace has no character é (U+00E9)");
    g_assert_cmpstr(loop, ==, "\nlib/loop.fs:1:12: error: “lib/../lib/loop.fs” includes itself");
    g_assert_cmpstr(missing, ==,
                    "\nlib/t:1:12: error: cannot read “lib/no.fs”: No such file or directory");

    /* Each file takes in the next ten times, which would come to ten thousand million. */
    for (int i = 0; i <= 10; i++) {
        g_autofree char *name = g_strdup_printf("%d.fs", i);
        g_autoptr(GString) text = g_string_new(NULL);

        for (int copy = 0; copy < 10 && i < 10; copy++)
            g_string_append_printf(text, "\\ @include %d.fs\n", i + 1);
        put(name, text->str);
    }
    g_autofree char *flood = describe("t", "\\ @include 0.fs");
    assert_contains(flood, "more than 16 MB has been included");
    g_assert_cmpint(g_chdir("/"), ==, 0);
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_set_nonfatal_assertions();
    g_test_add_func("/text/encodings", test_encodings);
    g_test_add_func("/text/latin1-gives-way", test_latin1_gives_way);
    g_test_add_func("/text/stray-bytes", test_stray_bytes);
    g_test_add_func("/text/damaged", test_damaged_text);
    g_test_add_func("/text/characters", test_characters);
    g_test_add_func("/source/phrases", test_phrases);
    g_test_add_func("/source/title-and-pad", test_title_and_pad);
    g_test_add_func("/source/includes", test_includes);
    return g_test_run();
}
