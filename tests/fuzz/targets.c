#include "fuzz/targets.h"

#include "forth/ace-backtrace.h"
#include "forth/ace-catalogue.h"
#include "forth/ace-check.h"
#include "forth/ace-decompiler.h"
#include "forth/ace-files.h"
#include "forth/ace-image.h"
#include "forth/ace-inspection.h"
#include "forth/ace-outline.h"
#include "media/ace-tzx.h"
#include "media/ace-wav.h"
#include "support/roms.h"

#define EXAMPLES ACE_RESOURCES "/examples/"
#define CHECK_SECONDS 0.01

/* Whatever a user is shown is UTF-8, and has nothing that a terminal would obey. */
static void
assert_plain(const char *text)
{
    g_assert_true(g_utf8_validate(text, -1, NULL));
    for (const char *p = text; *p; p = g_utf8_next_char(p))
        g_assert_true(*p == '\n' || !g_unichar_iscntrl(g_utf8_get_char(p)));
}

static void
take_plain(char *text)
{
    assert_plain(text ? text : "");
    g_free(text);
}

static void
assert_all_plain(const GPtrArray *sentences)
{
    for (guint i = 0; i < sentences->len; i++)
        assert_plain(sentences->pdata[i]);
}

/* There is a result or a reason, and never both. */
static bool
succeeded(gconstpointer result, const GError *error)
{
    g_assert_true(!result != !error);
    if (error) {
        g_assert_cmpstr(error->message, !=, "");
        assert_plain(error->message);
    }
    return result != NULL;
}

/* Sources */

static void
try_source(GBytes *input)
{
    g_autoptr(GError) error = NULL;
    AceTextFormat format;
    g_autofree char *text = ace_file_decode_source(input, &format, &error);

    if (!succeeded(text, error))
        return;
    g_bytes_unref(ace_text_encode(text, &format));

    g_autoptr(AceSource) source = ace_source_read("/nonexistent/fuzz.fs", text, NULL);
    for (guint i = 0; i < source->diagnostics->len; i++)
        take_plain(ace_diagnostic_format(source->diagnostics->pdata[i]));
    for (guint i = 0; i < source->phrases->len; i += 1 + source->phrases->len / 8) {
        const AcePhrase *phrase = ace_source_phrase(source, i);
        guint first = 0;
        guint last = 0;

        g_assert_cmpint(ace_outline_partner(source, (int) i), <, source->phrases->len);
        ace_outline_extent(source, phrase->where, &first, &last);
        g_assert_cmpuint(first, <=, last);
        take_plain(ace_outline_help(source, phrase->text, phrase->where));
    }
    ace_outline_indent_change(text);
}

/* This runs the source too, so it is what crashes the Ace. */
static void
try_check(GBytes *input)
{
    g_autofree char *text = ace_file_decode_source(input, NULL, NULL);

    if (!text)
        return;

    g_autoptr(AceCheck) check =
        ace_check_new(builtin_rom(), ace_source_read("/nonexistent/fuzz.fs", text, NULL), NULL,
                      CHECK_SECONDS, NULL);
    g_assert_true(check->state == ACE_FEED_DONE || check->problems->len > 0);
    for (guint i = 0; i < check->problems->len; i++)
        take_plain(ace_diagnostic_format(check->problems->pdata[i]));
}

static GBytes *
seed_source(const char *text, const AceSource *source, const AceMachine *machine)
{
    return g_bytes_new(text, strlen(text));
}

/* Dictionaries. The input is memory, from the first of the dictionary's system variables on. */

static void
inspect(const AceMachine *machine)
{
    g_autoptr(AceDictionary) dictionary = ace_dictionary_read(machine);
    g_autoptr(AceMap) map = ace_map_of_ace(machine);

    assert_all_plain(dictionary->problems);
    for (guint i = dictionary->first_user_word; i < dictionary->words->len; i++) {
        const AceWord *word = ace_dictionary_word(dictionary, i);

        g_assert_cmpuint(word->end, <=, ACE_Z80_ADDRESSES);
        assert_plain(word->label);
        take_plain(ace_word_describe_value(dictionary, word));
        take_plain(ace_word_describe_marks(word));
        take_plain(ace_inspect_owner(map, dictionary, word->parameters));
        take_plain(ace_decompile_word(dictionary, word, ACE_SOURCE_WIDTH));
    }
    take_plain(ace_inspect_stack(machine));
    g_assert_cmpuint(ace_dictionary_smallest_ace(machine), >=, 3);
}

static AceMachine *
make_machine(GBytes *input)
{
    static AceSession *fresh;
    gsize size = 0;
    const guint8 *bytes = g_bytes_get_data(input, &size);

    if (!fresh)
        fresh = ace_session_new(builtin_rom(), ACE_DEFAULT_RAM_KB, NULL);

    AceMachine *machine = g_memdup2(&fresh->machine, sizeof *machine);
    for (gsize i = 0; i < MIN(size, ACE_Z80_ADDRESSES - ACE_SYSVAR_CURRENT); i++)
        machine->memory[ACE_SYSVAR_CURRENT + i] = bytes[i];
    return machine;
}

static void
try_dictionary(GBytes *input)
{
    g_autofree AceMachine *machine = make_machine(input);
    inspect(machine);
}

static void
try_decompiler(GBytes *input)
{
    g_autofree AceMachine *machine = make_machine(input);
    g_autoptr(AceDictionary) dictionary = ace_dictionary_read(machine);
    g_autoptr(GPtrArray) warnings = g_ptr_array_new_with_free_func(g_free);

    take_plain(ace_decompile(dictionary, "fuzz", warnings, NULL));
    assert_all_plain(warnings);
}

static GBytes *
seed_dictionary(const char *text, const AceSource *source, const AceMachine *machine)
{
    return ace_machine_read(machine, ACE_SYSVAR_CURRENT,
                            ace_machine_peek16(machine, ACE_SYSVAR_STKBOT) - ACE_SYSVAR_CURRENT);
}

/* Tapes and snapshots */

static void
try_image(GBytes *input)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(AceImage) image = ace_image_load(input, builtin_rom(), 0, &error);

    if (!succeeded(image, error))
        return;
    assert_all_plain(image->warnings);
    assert_plain(image->autorun ? image->autorun : "");
    take_plain(ace_image_guess_word(image));
    inspect(&image->session->machine);
    if (image->running) {
        image->session->machine = *image->running;
        ace_session_run_freely(image->session, image->running->cpu.clock + ACE_FRAME_TSTATES);
    }
}

static void
try_tape(GBytes *input)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(AceTape) tape = ace_tape_parse(input, &error);

    if (!succeeded(tape, error))
        return;

    g_autoptr(GArray) files = ace_tape_list_files(tape);
    for (guint i = 0; i < files->len; i++) {
        const AceTapeFile *file = &g_array_index(files, AceTapeFile, i);

        take_plain(ace_catalogue_name(file));
        take_plain(ace_catalogue_describe_fault(file));
        take_plain(ace_catalogue_load_line(file));
    }
    for (AceFormat format = ACE_FORMAT_TAP; format <= ACE_FORMAT_TZX; format++)
        g_bytes_unref(ace_tape_write(tape, format, NULL));
}

static void
try_tap(GBytes *input)
{
    try_tape(input);
    if (ace_image_is_image(input))
        try_image(input);
}

static GBytes *
seed_export(const AceSource *source, const AceMachine *machine, AceFormat format)
{
    AceExport export = {format, "seed", .autorun = source->run_text};
    return ace_export_file(machine, source, &export, NULL);
}

static GBytes *
seed_tap(const char *text, const AceSource *source, const AceMachine *machine)
{
    return seed_export(source, machine,
                       strlen(text) % 2 ? ACE_FORMAT_TAP : ACE_FORMAT_TAP_WITH_FLAGS);
}

static GBytes *
seed_tzx(const char *text, const AceSource *source, const AceMachine *machine)
{
    return seed_export(source, machine, ACE_FORMAT_TZX);
}

static GBytes *
seed_snapshot(const char *text, const AceSource *source, const AceMachine *machine)
{
    return seed_export(source, machine, ACE_FORMAT_SNAPSHOT);
}

/* A whole tape would be too long to be fuzzed well, so this is the end of a leader and a header. */
static GBytes *
seed_wav(const char *text, const AceSource *source, const AceMachine *machine)
{
    enum {
        RIFF_HEADER = 44,
        FIRST = 400000,
        LENGTH = 70000
    };
    g_autoptr(GBytes) whole = seed_export(source, machine, ACE_FORMAT_WAV);
    const guint8 *bytes = g_bytes_get_data(whole, NULL);
    GByteArray *part = g_byte_array_new();

    g_byte_array_append(part, bytes, RIFF_HEADER);
    g_byte_array_append(part, bytes + RIFF_HEADER + FIRST, LENGTH);
    return g_byte_array_free_to_bytes(part);
}

const FuzzTarget fuzz_targets[] = {
    {"source", try_source, seed_source},
    {"check", try_check, seed_source},
    {"tap", try_tap, seed_tap},
    {"tzx", try_tape, seed_tzx},
    {"wav", try_tape, seed_wav},
    {"snapshot", try_image, seed_snapshot},
    {"dictionary", try_dictionary, seed_dictionary},
    {"decompiler", try_decompiler, seed_dictionary},
    {NULL, NULL, NULL},
};

GPtrArray *
fuzz_make_seeds(const FuzzTarget *target)
{
    g_auto(GStrv) names = g_resources_enumerate_children(EXAMPLES, 0, NULL);
    GPtrArray *seeds = g_ptr_array_new_with_free_func((GDestroyNotify) g_bytes_unref);

    for (char **name = names; *name; name++) {
        g_autofree char *path = g_strconcat(EXAMPLES, *name, NULL);
        g_autoptr(GBytes) file = g_resources_lookup_data(path, 0, NULL);
        const char *text = g_bytes_get_data(file, NULL);
        g_autoptr(AceSource) source = ace_source_read(*name, text, NULL);
        g_autoptr(AceDiagnostic) problem = NULL;
        g_autofree AceMachine *machine = ace_export_compile(builtin_rom(), source, NULL, &problem);
        GBytes *seed = machine ? target->seed(text, source, machine) : NULL;

        if (seed)
            g_ptr_array_add(seeds, seed);
    }
    g_assert_cmpuint(seeds->len, >, 0);
    return seeds;
}
