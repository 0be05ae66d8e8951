#include "images/ace-export.h"

#include "base/ace-charset.h"
#include "base/ace-error.h"
#include "base/ace-text.h"
#include "dictionary/ace-contract.h"
#include "dictionary/ace-dictionary.h"
#include "media/ace-tape-name.h"

#include <glib/gi18n.h>

#define FALLBACK_NAME "program"
#define MAME_RAM_KB 19
#define MAME_RAM_END 0x8000
#define STACK_ROOM 256

/* Names */

static char *
nearest_name(const char *stem)
{
    bool exact = false;
    return ace_tape_name_make_typable(*stem ? stem : FALLBACK_NAME, ACE_TAPE_NAME_LENGTH, &exact);
}

char *
ace_export_choose_name(const AceSource *source, const char *stem)
{
    return source && source->tape_name ? g_strdup(source->tape_name) : nearest_name(stem);
}

gboolean
ace_export_parse_range(const char *text, AceExport *export, GError **error)
{
    const char *range = g_ascii_strcasecmp(text, "screen") == 0
                            ? G_STRINGIFY(ACE_ADDRESS_VIDEO) ",768"
                        : g_ascii_strcasecmp(text, "characters") == 0
                            ? G_STRINGIFY(ACE_ADDRESS_CHARACTERS_WAITING) ",1024"
                            : text;
    g_auto(GStrv) parts = g_strsplit(range, ",", 3);

    if (g_strv_length(parts) == 2 && ace_text_parse_address(g_strstrip(parts[0]), &export->start) &&
        ace_text_parse_address(g_strstrip(parts[1]), &export->length) && export->length > 0 &&
        export->start + export->length <= ACE_Z80_ADDRESSES && export->length <= G_MAXUINT16 - 2)
        return TRUE;
    return ace_fail(
        error, G_IO_ERROR_INVALID_ARGUMENT,
        _("“%s” is not a range of memory: give a start and a length such as 0xC000,256, or "
          "“screen” or “characters”"),
        text);
}

/* Loading */

/* The cells that would run @autorun. */
static GArray *
compile_autorun(const AceMachine *machine, const char *autorun, GError **error)
{
    g_auto(GStrv) words = g_regex_split_simple("\\s+", autorun, 0, 0);
    g_autoptr(GArray) cells = g_array_new(FALSE, FALSE, sizeof(guint16));

    for (char **word = words; *word; word++) {
        bool exact = false;
        g_autofree char *typed = ace_tape_name_make_typable(*word, G_MAXSIZE, &exact);
        guint16 found = exact && *typed ? ace_dictionary_find(machine, ACE_FORTH_NEWEST, typed) : 0;
        gint64 number = 0;

        if (found) {
            g_array_append_val(cells, found);
        } else if (g_ascii_string_to_signed(typed, 10, G_MININT16, G_MAXUINT16, &number, NULL)) {
            g_array_append_vals(cells, (guint16[]){ACE_CELL_NUMBER, (guint16) number}, 2);
        } else if (*typed) {
            return ace_fail_null(
                error, G_IO_ERROR_NOT_FOUND,
                _("it cannot run “%s” by itself, as FORTH has no word of that name"), *word);
        }
    }
    return g_steal_pointer(&cells);
}

static bool
has_words(const AceMachine *machine)
{
    return ace_machine_peek16(machine, ACE_SYSVAR_STKBOT) > ACE_USER_WORDS;
}

/* The tape's own name goes to its first file, if nothing comes before the binaries. */
static char *
name_binary(const AceMachine *machine, const AceSource *source, const AceExport *export,
            guint index)
{
    if (index == 0 && !export->autorun && !has_words(machine))
        return g_strdup(export->name);
    return nearest_name(((AceBinary *) source->binaries->pdata[index])->name);
}

static GString *
load_everything(const AceMachine *machine, const AceSource *source, const AceExport *export)
{
    GString *line = g_string_new(NULL);

    if (has_words(machine))
        g_string_printf(line, "load %s", export->name);
    for (guint i = 0; source && i < source->binaries->len; i++) {
        g_autofree char *binary = name_binary(machine, source, export, i);
        g_string_append_printf(line, "%s0 0 bload %s", line->len > 0 ? " " : "", binary);
    }
    return line;
}

char *
ace_export_load_line(const AceMachine *machine, const AceSource *source, const AceExport *export)
{
    g_autoptr(GString) line = load_everything(machine, source, export);

    if (export->autorun || export->length > 0)
        g_string_printf(line, "0 0 bload %s", export->name);
    return ace_charset_to_utf8(line->str, line->len);
}

/* The file is loaded over the input line, which the Ace then goes on to read. */
static gboolean
append_autorun(AceTape *tape, const AceMachine *machine, const AceSource *source,
               const AceExport *export, GError **error)
{
    const char *autorun = export->autorun;
    g_autoptr(GArray) cells = compile_autorun(machine, autorun, error);
    g_autoptr(GString) line = load_everything(machine, source, export);

    if (!cells)
        return FALSE;
    g_string_append_c(line, ' ');
    for (const char *p = autorun; *p; p = g_utf8_next_char(p))
        g_string_append_c(line, (char) MAX(' ', ace_charset_from_unicode(g_utf8_get_char(p))));
    if (line->len >= ACE_COLUMNS) {
        g_autofree char *shown = ace_charset_to_utf8(line->str, line->len);
        return ace_fail(
            error, G_IO_ERROR_NO_SPACE,
            _("a tape can run a line of %d characters, and “%s” is longer: shorten a name"),
            ACE_COLUMNS - 1, shown);
    }

    char row[ACE_COLUMNS + 1] = "";
    g_snprintf(row + 1, ACE_COLUMNS, "%-*s", ACE_COLUMNS - 1, line->str);
    g_autoptr(GBytes) bytes = g_bytes_new(row, ACE_COLUMNS);
    ace_tape_append_file(tape, export->name, ACE_INPUT_LINE_MIRROR, bytes, NULL);
    return TRUE;
}

/* Saving */

void
ace_export_fill_length(AceMachine *machine)
{
    guint16 unfilled = ace_machine_peek16(machine, ACE_SYSVAR_DICT);

    if (unfilled != 0)
        ace_machine_poke16(machine, unfilled,
                           ace_machine_peek16(machine, ACE_SYSVAR_STKBOT) - unfilled);
}

static void
append_dictionary(AceTape *tape, const AceMachine *running, const char *name)
{
    g_autofree AceMachine *machine = g_memdup2(running, sizeof *running);
    AceTapeDictionary variables = {
        .newest = ace_machine_peek16(machine, ACE_FORTH_NEWEST),
        .current = ace_machine_peek16(machine, ACE_SYSVAR_CURRENT),
        .context = ace_machine_peek16(machine, ACE_SYSVAR_CONTEXT),
        .voclnk = ace_machine_peek16(machine, ACE_SYSVAR_VOCLNK),
        .stkbot = ace_machine_peek16(machine, ACE_SYSVAR_STKBOT),
    };

    ace_export_fill_length(machine);

    g_autoptr(GBytes) words =
        ace_machine_read(machine, ACE_USER_WORDS, variables.stkbot - ACE_USER_WORDS);
    ace_tape_append_file(tape, name, ACE_USER_WORDS, words, &variables);
}

AceTape *
ace_export_tape(const AceMachine *machine, const AceSource *source, const AceExport *export,
                GError **error)
{
    g_autoptr(AceTape) tape = ace_tape_new();
    const char *name = export->name;

    if (export->length > 0) {
        guint8 *copy = g_malloc(export->length);

        for (guint i = 0; i < export->length; i++)
            copy[i] = ace_machine_inspect(machine, export->start + i);

        g_autoptr(GBytes) bytes = g_bytes_new_take(copy, export->length);
        ace_tape_append_file(tape, name, export->start, bytes, NULL);
        return g_steal_pointer(&tape);
    }
    if (!has_words(machine) && (!source || source->binaries->len == 0))
        return ace_fail_null(
            error, G_IO_ERROR_INVALID_DATA, "%s",
            _("there is nothing to put on a tape, as the source defines no words"));
    if (export->autorun && !append_autorun(tape, machine, source, export, error))
        return NULL;
    if (has_words(machine))
        append_dictionary(tape, machine, name);
    for (guint i = 0; source && i < source->binaries->len; i++) {
        const AceBinary *binary = source->binaries->pdata[i];
        g_autofree char *binary_name = name_binary(machine, source, export, i);
        g_autoptr(GBytes) bytes =
            binary->is_trial
                ? ace_machine_read(machine, binary->address, g_bytes_get_size(binary->bytes))
                : g_bytes_ref(binary->bytes);

        ace_tape_append_file(tape, binary_name, binary->address, bytes, NULL);
    }
    return g_steal_pointer(&tape);
}

AceTape *
ace_export_replace_words(const AceTape *tape, const AceImage *image, const AceMachine *machine)
{
    AceTape *result = ace_tape_new();
    AceTapeHeader header;

    ace_tape_append_part(result, tape, 0, image->first_block);
    if (image->end_block > 0 &&
        ace_tape_read_header(ace_tape_block(tape, image->first_block), &header))
        append_dictionary(result, machine, header.name);
    ace_tape_append_part(result, tape, image->end_block, tape->blocks->len);
    return result;
}

/* To run by itself, it is left about to take the next word from a thread on its return stack. */
GBytes *
ace_export_snapshot(const AceMachine *machine, const char *autorun, GError **error)
{
    g_autoptr(GArray) cells = compile_autorun(machine, autorun ? autorun : "", error);
    if (!cells)
        return NULL;

    g_autofree AceMachine *copy = g_memdup2(machine, sizeof *machine);
    AceZ80 *cpu = &copy->cpu;
    guint16 ramtop = ace_machine_peek16(machine, ACE_SYSVAR_RAMTOP);

    *cpu = (AceZ80){.pc = ACE_ENTRY_QUIT,
                    .sp = ramtop - 2,
                    .ix = ACE_SYSVARS,
                    .iy = cpu->iy,
                    .im = 1,
                    .iff1 = true,
                    .iff2 = true,
                    .i = cpu->i};
    ace_machine_poke(copy, ACE_SYSVAR_STATIN, 0);
    if (cells->len > 0) {
        ace_machine_poke16(copy, cpu->sp, ACE_WORD_QUIT);
        for (guint i = cells->len; i-- > 0;)
            ace_machine_poke16(copy, cpu->sp -= 2, g_array_index(cells, guint16, i));
        ace_machine_poke16(copy, cpu->sp - 2, cpu->sp);
        cpu->sp -= 2;
        cpu->pc = ACE_ENTRY_NEXT_FAST;
    }
    return ace_snapshot_write(copy, true);
}

/* What is stored above the dictionary counts too, but for the return stack, and the first byte of
 * each page, where the original ROM leaves a mark as it measures the RAM. */
static bool
would_fit_mame(const AceMachine *machine, const AceSource *source)
{
    for (guint i = 0; source && i < source->binaries->len; i++) {
        const AceBinary *binary = source->binaries->pdata[i];

        if (binary->address + g_bytes_get_size(binary->bytes) + STACK_ROOM > MAME_RAM_END)
            return false;
    }
    for (guint at = MAME_RAM_END; at < ace_machine_ram_end(machine) - STACK_ROOM; at++) {
        if ((guint8) at != 0 && ace_machine_inspect(machine, at) != 0)
            return false;
    }
    return ace_dictionary_smallest_ace(machine) <= MAME_RAM_KB;
}

char *
ace_export_advise_on_mame(const AceMachine *machine, const AceSource *source, const char *setting)
{
    if (machine->model.ram_kb <= MAME_RAM_KB)
        return NULL;
    if (ace_model_is_minstrel(machine->model))
        return NULL;
    if (setting && would_fit_mame(machine, source))
        return g_strdup_printf(_("MAME opens no snapshot of an Ace with more than %dK: for MAME, "
                                 "use “%s %d”, and start it with “-ramsize 16K”"),
                               MAME_RAM_KB, setting, MAME_RAM_KB);
    return g_strdup_printf(_("MAME opens no snapshot of an Ace with more than %dK, and this one "
                             "needs more: for MAME, make a .tap"),
                           MAME_RAM_KB);
}

GBytes *
ace_export_file(const AceMachine *machine, const AceSource *source, const AceExport *export,
                GError **error)
{
    if (export->format == ACE_FORMAT_SNAPSHOT)
        return ace_export_snapshot(machine, export->autorun, error);

    g_autoptr(AceTape) tape = ace_export_tape(machine, source, export, error);
    return tape ? ace_tape_write(tape, export->format, error) : NULL;
}

static void
keep_rebuild(gpointer kept, AceRebuild *rebuild)
{
    *(AceRebuild **) kept = ace_rebuild_ref(rebuild);
}

AceMachine *
ace_export_compile(const AceRom *rom, const AceSource *source, GCancellable *cancellable,
                   AceRebuild **rebuild, AceDiagnostic **problem)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(AceSession) session = ace_session_new(rom, source->model, &error);

    if (!session) {
        *problem = ace_diagnostic_new(ACE_SEVERITY_ERROR, (AceLocation){.file = source->file}, "%s",
                                      error->message);
        return NULL;
    }

    g_autoptr(AceFeeder) feeder = ace_feeder_new(session, source, ACE_FEED_FOR_TAPE, NULL, NULL);
    ace_feeder_watch_rebuild(feeder, keep_rebuild, (gpointer) rebuild);
    if (ace_feeder_complete(feeder, ACE_DEFAULT_MAX_SECONDS, cancellable) == ACE_FEED_DONE)
        return g_memdup2(&session->machine, sizeof session->machine);
    if (ace_feeder_problem(feeder))
        *problem = ace_diagnostic_copy(ace_feeder_problem(feeder));
    return NULL;
}
