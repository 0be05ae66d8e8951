#include "fuzz/targets.h"

#include "analysis/ace-stack-picture.h"
#include "art/ace-art-text.h"
#include "asm/ace-assembler.h"
#include "base/ace-charset.h"
#include "base/ace-respace.h"
#include "check/ace-test-report.h"
#include "debug/ace-backtrace.h"
#include "debug/ace-inspection.h"
#include "decompile/ace-decompiler.h"
#include "decompile/ace-listing.h"
#include "dictionary/ace-uses.h"
#include "ide/ace-formatter.h"
#include "ide/ace-help.h"
#include "ide/ace-indentation.h"
#include "ide/ace-stack-hints.h"
#include "images/ace-image.h"
#include "live/ace-memory-image.h"
#include "lsp/lsp-reader.h"
#include "lsp/lsp-text.h"
#include "maps/ace-map-file.h"
#include "media/ace-catalogue.h"
#include "media/ace-files.h"
#include "media/ace-image-container.h"
#include "media/ace-key-script.h"
#include "media/ace-png.h"
#include "media/ace-tzx.h"
#include "media/ace-wav.h"
#include "source/ace-outline.h"
#include "source/ace-source-read.h"
#include "support/phrases.h"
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
        g_autofree char *word = ace_charset_to_utf8(phrase->text, strlen(phrase->text));
        guint first = 0;
        guint last = 0;

        g_assert_cmpint(ace_outline_partner(source, (int) i), <, source->phrases->len);
        ace_outline_extent(source, phrase->where, &first, &last);
        g_assert_cmpuint(first, <=, last);

        g_autoptr(AceHelp) help = ace_help_resolve(source, word, phrase->where);
        if (help)
            take_plain(g_strjoin(" ", help->name, help->effect, help->meaning, help->example,
                                 help->prints, NULL));
    }
    g_array_unref(ace_indent_new_line(&(AceOpenFile){source->file, .text = text}, 2));
}

static char *
format_text(const char *text)
{
    g_autoptr(AceSource) source = ace_source_read("/nonexistent/fuzz.fs", text, NULL);
    g_autoptr(GPtrArray) notes =
        g_ptr_array_new_with_free_func((GDestroyNotify) ace_diagnostic_free);

    return ace_formatter_run(source, &(AceOpenFile){source->file, .text = (char *) text}, notes);
}

static void
try_format(GBytes *input)
{
    g_autofree char *text = ace_file_decode_source(input, NULL, NULL);

    if (!text)
        return;

    g_autoptr(GError) error = NULL;
    g_autofree char *formatted = format_text(text);
    g_autofree char *again = format_text(formatted);
    g_autofree char *before = phrases_describe("/nonexistent/fuzz.fs", text);
    g_autofree char *after = phrases_describe("/nonexistent/fuzz.fs", formatted);
    g_autoptr(GBytes) file = ace_respace(input, formatted, &error);

    succeeded(file, error);
    g_assert_cmpstr(again, ==, formatted);
    g_assert_cmpstr(after, ==, before);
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

    const GArray *phrases = check->source->phrases;
    for (guint i = 0; i < phrases->len && check->stacks; i += 1 + phrases->len / 8) {
        AceLocation place = ace_source_phrase(check->source, i)->where;

        take_plain(ace_stack_hint_picture(check->stacks, place));
        take_plain(ace_stack_hint_comment(check->stacks, place, &place, NULL));
    }

    g_autoptr(AceTestReport) report =
        ace_test_report_new(check, builtin_rom(), CHECK_SECONDS, NULL);
    g_assert_cmpuint(report->problems->len, >=, MIN(report->failed, 1));
    for (guint i = 0; i < report->problems->len; i++)
        take_plain(ace_diagnostic_format(report->problems->pdata[i]));
}

static GBytes *
seed_source(const char *text, const AceSource *source, const AceMachine *machine)
{
    return g_bytes_new(text, strlen(text));
}

/* Assembly. The one file that it can include, "more", is the input again. */

static GBytes *
include_input(const char *path, gpointer input, GError **error)
{
    if (g_str_equal(path, "more"))
        return g_bytes_ref(input);
    g_set_error_literal(error, G_FILE_ERROR, G_FILE_ERROR_NOENT, "absent");
    return NULL;
}

static void
try_assembly(GBytes *input)
{
    g_autofree char *text = g_strndup(g_bytes_get_data(input, NULL), g_bytes_get_size(input));
    AceAsmOptions options = {.file = "fuzz.asm", .read = include_input, .data = input};
    g_autoptr(AceAssembly) assembly = ace_assemble(text ? text : "", &options);
    bool has_error = false;

    for (guint i = 0; i < assembly->diagnostics->len; i++) {
        const AceAsmDiagnostic *said = &g_array_index(assembly->diagnostics, AceAsmDiagnostic, i);

        assert_plain(said->message);
        has_error |= said->is_error;
    }
    g_assert_true(has_error == assembly->failed);
    take_plain(ace_assembly_format_listing(assembly));
}

static GBytes *
seed_assembly(const char *text, const AceSource *source, const AceMachine *machine)
{
    static const char program[] =
        "#define TWICE(x) x \\ x\n org $4000\nfill macro what,count\n.again: dup count,i\n"
        " db what+i,\"a\\n\"\n edup\n djnz .again\n endm\n struct point\nx byte 1\ny word\n ends\n"
        " module m\nstart: fill 'a',3 : TWICE(inc hl)\n1 ld de,(ix+point.y) /* note */\n"
        " if start>2 ? 1 : 0\n jr 1b\n else\n include \"more\"\n endif\n endmodule\n"
        "here point 2,m.start\n irp r,b,c\n ld r,high($*%101)\n endm\nn = 0\n while n<2\n"
        "n = n+1\n endw\n disp 0\n align 8\n incbin \"more\",1,2\n ent\n assert {here}\n";

    return g_bytes_new_static(program, strlen(program));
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
        if (i % (1 + (dictionary->words->len - dictionary->first_user_word) / 4) == 0)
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
        fresh = ace_session_new(builtin_rom(), ACE_MODEL_DEFAULT, NULL);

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
try_analysis(GBytes *input)
{
    g_autofree AceMachine *machine = make_machine(input);
    g_autoptr(AceDictionary) dictionary = ace_dictionary_list(machine);
    g_autoptr(AceAnalysis) analysis = ace_analysis_new(dictionary, NULL);

    for (guint i = dictionary->first_user_word; i < dictionary->words->len; i++) {
        const AceWord *word = ace_dictionary_word(dictionary, i);
        const AceStackFault *fault = ace_analysis_fault(analysis, word);
        g_autoptr(AceFlow) flow = ace_flow_read(dictionary, word, i % ACE_PARTS);

        assert_plain(fault ? fault->message : "");
        take_plain(ace_analysis_describe(analysis, word));
        take_plain(ace_stack_picture_write_comment(analysis, word));
        if (flow)
            take_plain(ace_stack_picture_draw(analysis, flow, NULL, flow->steps->len / 2));
    }
}

/* Nearly all of a decompilation's time is the Ace's, as it builds each text and tries definers.
 * This writes the text in forms that the input picks, and leaves the Ace to the next target. */
static void
try_decompiler(GBytes *input)
{
    g_autofree AceMachine *machine = make_machine(input);
    g_autoptr(AceDictionary) dictionary = ace_dictionary_read(machine);
    g_autoptr(AceListing) listing = ace_listing_new(dictionary, ACE_SOURCE_WIDTH);
    guint choices = g_bytes_hash(input);

    listing->sized_stubs = choices & 1;
    for (guint i = dictionary->first_user_word; i < dictionary->words->len; i++) {
        listing->forms[i] = choices & 2 ? choices >> (2 + i % 15 * 2) & 3 : ACE_FORM_PLAIN;
        listing->recipes[i] = g_new0(AceRecipe, 1);
        listing->recipes[i]->found = choices & 4;
    }
    ace_listing_write_all(listing);
    ace_listing_write_fills(listing);
    assert_plain(listing->text->str);
}

static void
try_rebuilding(GBytes *input)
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
    g_autoptr(AceImage) image = ace_image_load(input, builtin_rom(), ACE_MODEL_DEFAULT, &error);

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

/* Maps */

static void
inspect_map(const AceMap *map)
{
    assert_plain(map->machine);
    assert_all_plain(map->problems);
    assert_all_plain(map->image_sizes);
    for (guint i = 0; i < map->regions->len; i++) {
        const AceRegion *region = &g_array_index(map->regions, AceRegion, i);

        g_assert_true(region->start <= region->end && region->end <= ACE_Z80_ADDRESSES);
        assert_plain(region->name);
        assert_plain(ace_region_describe(region));
        for (guint n = 0; n < region->items; n++) {
            const AceRegion *item = ace_map_item(map, region, n);

            g_assert_true(item->start >= region->start && item->end <= region->end);
            assert_plain(item->name);
        }
    }
    for (guint i = 0; i < map->variables->len; i++)
        take_plain(ace_variable_describe_value(&g_array_index(map->variables, AceVariable, i)));
    for (guint address = 0; address < ACE_Z80_ADDRESSES; address += 0x3FFF) {
        g_assert_cmpint(ace_map_read_paged(map, address), <=, G_MAXUINT8);
        take_plain(ace_inspect_owner(map, NULL, address));
    }
}

/* The input is a map file, and its own image too. */
static void
try_map(GBytes *input)
{
    g_autofree char *text = ace_text_decode(input, NULL, NULL);
    g_autoptr(GError) error = NULL;

    if (!text)
        return;

    g_autoptr(AceMap) map = ace_map_new_for_image(text, NULL, input, &error);
    if (succeeded(map, error))
        inspect_map(map);
}

static GBytes *
seed_map(const char *text, const AceSource *source, const AceMachine *machine)
{
    static const char small[] =
        "image | SIZE > 1 | any\nport | FE | 1 |\nmemory | 0 | 0x10000 | 0\nvariable | A | 0 | 1 | "
        "| 9\n"
        "bit | 1 |\nvariable | B | 1 | 1 |\npointers | 1 | 255 | A B\nfact | F | | A\n"
        "region | R | work | A | B + 99 | |\nlist | sinclair-variables\nbank | P | 0 | 9 | | "
        "PORT_FE | 2 |\n";

    return strlen(text) % 3 ? g_bytes_new_static(small, strlen(small))
                            : g_resources_lookup_data(ACE_RESOURCES "/maps/aquarius.map", 0, NULL);
}

/* The input is a +3's memory, from VARS on. */
#define PLUS3_RAM 0x20000
#define PLUS3_VARS 0x15C4B

static void
try_plus3(GBytes *input)
{
    static AceMemoryImage *image;
    guint8 *ram = g_malloc0(PLUS3_RAM);
    g_autoptr(GBytes) file = g_bytes_new_take(ram, PLUS3_RAM);
    gsize size = 0;
    const guint8 *bytes = g_bytes_get_data(input, &size);

    for (gsize i = 0; i < MIN(size, PLUS3_RAM - PLUS3_VARS); i++)
        ram[PLUS3_VARS + i] = bytes[i];
    if (!image)
        image = ace_memory_image_new("plus3", NULL);
    g_assert_true(ace_memory_image_load(image, file, "fuzz", NULL));
    inspect_map(ace_subject_get_map(ACE_SUBJECT(image)));
}

static GBytes *
seed_plus3(const char *text, const AceSource *source, const AceMachine *machine)
{
    static const guint8 line_and_variables[] = {0, 10, 2,    0, 0xE2, 13, 0xB3, 0xE5, 0,   0,   0,
                                                0, 0,  0xC3, 4, 0,    1,  1,    0,    'a', 0x80};
    static const guint16 pointers[][2] = {{0x5C4B, 0x5CD1}, {0x5C4F, 0x5CB6}, {0x5C53, 0x5CCB},
                                          {0x5C59, 0x5D40}, {0x5C61, 0x6000}, {0x5C63, 0x6000},
                                          {0x5C65, 0x6000}, {0x5CB2, 0xFF57}};
    guint8 memory[0x100] = {0};

    for (guint i = 0; i < G_N_ELEMENTS(pointers); i++) {
        memory[pointers[i][0] - 0x5C4B] = pointers[i][1] & 0xFF;
        memory[pointers[i][0] - 0x5C4A] = pointers[i][1] >> 8;
    }
    memcpy(&memory[0x5CCB - 0x5C4B], line_and_variables, sizeof line_and_variables);
    return g_bytes_new(memory, sizeof memory);
}

/* Art and keys */

static void
try_art(GBytes *input)
{
    g_autofree char *text = ace_text_decode(input, NULL, NULL);
    g_autoptr(GPtrArray) arts = ace_art_find(text ? text : "");

    for (guint i = 0; i < arts->len; i++) {
        AceArt *art = arts->pdata[i];

        if (art->problem)
            continue;
        g_assert_true(ace_art_lay_out(art, NULL));

        g_autofree char *lines = ace_art_write(art, NULL);
        g_autoptr(GPtrArray) again = ace_art_find(lines);
        g_assert_true(again->len == 1 && ace_art_equal(art, again->pdata[0]));
    }
}

static GBytes *
seed_art(const char *text, const AceSource *source, const AceMachine *machine)
{
    return g_resources_lookup_data(
        strlen(text) % 2 ? EXAMPLES "grotto/art.fs" : EXAMPLES "grotto/title.fs", 0, NULL);
}

static void
try_keys(GBytes *input)
{
    g_autoptr(GError) error = NULL;
    guint line = 0;
    guint column = 0;
    g_autoptr(AceKeyScript) script = ace_key_script_read(input, &line, &column, &error);

    g_assert_true(!script != !error);
    if (!script)
        return;

    g_autoptr(GBytes) written = ace_key_script_write(script);
    g_autoptr(AceKeyScript) again = ace_key_script_read(written, &line, &column, NULL);
    for (guint i = 0; i < script->changes->len; i++) {
        guint frame = g_array_index(script->changes, AceKeyChange, i).frame;

        g_assert_cmpuint(ace_key_script_get(again, frame), ==, ace_key_script_get(script, frame));
    }
}

static GBytes *
seed_keys(const char *text, const AceSource *source, const AceMachine *machine)
{
    return g_resources_lookup_data(EXAMPLES "grotto/demo.keys", 0, NULL);
}

/* Our own part of reading an image. The pixels are GdkPixbuf's. */
static void
try_picture(GBytes *input)
{
    GBytes *(*const trims[])(GBytes *) = {ace_png_trim, ace_jpeg_trim, ace_gif_trim};
    guint orientation = ace_png_get_orientation(input);

    g_assert_true(orientation >= 1 && orientation <= 8);
    for (guint i = 0; i < G_N_ELEMENTS(trims); i++) {
        g_autoptr(GBytes) first = trims[i](input);
        g_autoptr(GBytes) again = first ? trims[i](first) : NULL;

        g_assert_true(!first || (again && g_bytes_equal(first, again)));
    }
}

static GBytes *
seed_picture(const char *text, const AceSource *source, const AceMachine *machine)
{
    AcePicture picture;

    ace_video_render(machine, &picture);
    return ace_png_write(&picture);
}

/* The language server */

static void
try_changes(GVariant *message)
{
    g_autoptr(GPtrArray) changes = lsp_find_items(message, "params.contentChanges");
    g_autoptr(LspText) before = lsp_text_new("\uFEFF( \U0001F600 )\r\n\r1\n");
    g_autoptr(LspText) after = lsp_text_change(before, changes, NULL);
    g_autofree char *text = lsp_text_for_source(after ? after : before);

    g_assert_true(g_utf8_validate(text, -1, NULL));
}

/* The input is sent as a body, and then bare. */
static void
try_lsp(GBytes *input)
{
    g_autoptr(LspReader) reader = lsp_reader_new();
    char *length = g_strdup_printf("Content-Length: %zu\r\n\r\n", g_bytes_get_size(input));
    g_autoptr(GBytes) header = g_bytes_new_take(length, strlen(length));

    lsp_reader_add(reader, header);
    lsp_reader_add(reader, input);
    lsp_reader_add(reader, input);
    for (guint count = 0;; count++) {
        g_autoptr(GError) error = NULL;
        g_autoptr(GVariant) message = lsp_reader_next(reader, &error);

        g_assert_true(count > 0 || !message != !error);
        if (message)
            try_changes(message);
        else if (!error)
            return;
    }
}

static GBytes *
seed_lsp(const char *text, const AceSource *source, const AceMachine *machine)
{
    static const char message[] =
        "{\"id\": -1.5e3, \"method\": null, \"params\": {\"contentChanges\": [{\"range\": "
        "{\"start\": {\"line\": 0, \"character\": 3}, \"end\": {\"line\": 2, \"character\": 1}}, "
        "\"text\": \"\\ud83d\\ude00\\r\\n\\\"\"}, {\"text\": \"\"}], \"more\": [true, [], {}]}}";

    return g_bytes_new_static(message, strlen(message));
}

const FuzzTarget fuzz_targets[] = {
    {"source", try_source, seed_source},
    {"format", try_format, seed_source},
    {"check", try_check, seed_source},
    {"assembly", try_assembly, seed_assembly},
    {"tap", try_tap, seed_tap},
    {"tzx", try_tape, seed_tzx},
    {"wav", try_tape, seed_wav},
    {"snapshot", try_image, seed_snapshot},
    {"dictionary", try_dictionary, seed_dictionary},
    {"analysis", try_analysis, seed_dictionary},
    {"decompiler", try_decompiler, seed_dictionary},
    {"rebuild", try_rebuilding, seed_dictionary},
    {"art", try_art, seed_art},
    {"keys", try_keys, seed_keys},
    {"picture", try_picture, seed_picture},
    {"map", try_map, seed_map},
    {"plus3", try_plus3, seed_plus3},
    {"lsp", try_lsp, seed_lsp},
    {NULL, NULL, NULL},
};

GPtrArray *
fuzz_make_seeds(const FuzzTarget *target)
{
    g_auto(GStrv) names = g_resources_enumerate_children(EXAMPLES, 0, NULL);
    GPtrArray *seeds = g_ptr_array_new_with_free_func((GDestroyNotify) g_bytes_unref);

    for (char **name = names; *name; name++) {
        if (g_str_has_suffix(*name, "/"))
            continue;

        g_autofree char *path = g_strconcat(EXAMPLES, *name, NULL);
        g_autoptr(GBytes) file = g_resources_lookup_data(path, 0, NULL);
        const char *text = g_bytes_get_data(file, NULL);
        g_autoptr(AceSource) source = ace_source_read(*name, text, NULL);
        g_autoptr(AceDiagnostic) problem = NULL;
        g_autoptr(AceRebuild) rebuild = NULL;
        g_autofree AceMachine *machine =
            ace_export_compile(builtin_rom(), source, NULL, &rebuild, &problem);
        GBytes *seed = machine ? target->seed(text, source, machine) : NULL;

        if (seed)
            g_ptr_array_add(seeds, seed);
    }
    g_assert_cmpuint(seeds->len, >, 0);
    return seeds;
}
