#include "forth/ace-export.h"

#include "forth/ace-charset.h"
#include "forth/ace-contract.h"
#include "forth/ace-dictionary.h"

#include <gio/gio.h>
#include <glib/gi18n.h>

#define FALLBACK_NAME "program"

/* Names */

/* @text in the Ace's characters, with "-" for each that no key types. Sets @exact if none was. */
static char *
to_typed(const char *text, gsize limit, bool *exact)
{
    GString *typed = g_string_new(NULL);

    *exact = true;
    for (const char *p = text; *p && typed->len < limit; p = g_utf8_next_char(p)) {
        int character = ace_charset_from_unicode(g_utf8_get_char(p));
        bool has_key = character > ' ' && character < ACE_INVERSE;

        g_string_append_c(typed, (char) (has_key ? character : '-'));
        *exact &= has_key;
    }
    return g_string_free(typed, FALSE);
}

char *
ace_export_parse_name(const char *text, GError **error)
{
    bool exact = false;
    g_autofree char *name = to_typed(text, ACE_TAPE_NAME_LENGTH, &exact);

    if (*name && exact)
        return g_steal_pointer(&name);
    g_set_error(
        error, G_IO_ERROR, G_IO_ERROR_INVALID_ARGUMENT,
        _("“%s” cannot be a name on tape: it must be one word that the Ace’s keys can type"), text);
    return NULL;
}

static char *
nearest_name(const char *stem)
{
    bool exact = false;
    return to_typed(*stem ? stem : FALLBACK_NAME, ACE_TAPE_NAME_LENGTH, &exact);
}

char *
ace_export_choose_name(const AceSource *source, const char *stem)
{
    return source->tape_name ? g_strdup(source->tape_name) : nearest_name(stem);
}

/* Loading */

static GString *
load_everything(const AceSource *source, const char *name)
{
    GString *line = g_string_new(NULL);

    g_string_printf(line, "load %s", name);
    for (guint i = 0; i < source->binaries->len; i++) {
        g_autofree char *binary = nearest_name(((AceBinary *) source->binaries->pdata[i])->name);
        g_string_append_printf(line, " 0 0 bload %s", binary);
    }
    return line;
}

char *
ace_export_load_line(const AceSource *source, const char *name, bool autorun)
{
    g_autoptr(GString) line = load_everything(source, name);

    if (autorun)
        g_string_printf(line, "0 0 bload %s", name);
    return ace_charset_to_utf8(line->str, line->len);
}

/* The file is loaded over the input line, which the Ace then goes on to read. */
static gboolean
append_autorun(AceTape *tape, const AceMachine *machine, const AceSource *source, const char *name,
               const char *autorun, GError **error)
{
    bool exact = false;
    g_autofree char *word = to_typed(autorun, G_MAXSIZE, &exact);
    g_autoptr(GString) line = load_everything(source, name);

    if (!exact || !ace_dictionary_find(machine, ACE_FORTH_NEWEST, word)) {
        g_set_error(error, G_IO_ERROR, G_IO_ERROR_NOT_FOUND,
                    _("the tape cannot run “%s”, as FORTH has no word of that name"), autorun);
        return FALSE;
    }
    g_string_append_printf(line, " %s", word);
    if (line->len >= ACE_COLUMNS) {
        g_autofree char *shown = ace_charset_to_utf8(line->str, line->len);
        g_set_error(error, G_IO_ERROR, G_IO_ERROR_NO_SPACE,
                    _("a tape can run a line of %d characters, and “%s” is longer: shorten a name"),
                    ACE_COLUMNS - 1, shown);
        return FALSE;
    }

    char row[ACE_COLUMNS + 1] = "";
    g_snprintf(row + 1, ACE_COLUMNS, "%-*s", ACE_COLUMNS - 1, line->str);
    g_autoptr(GBytes) bytes = g_bytes_new(row, ACE_COLUMNS);
    ace_tape_append_file(tape, name, ACE_INPUT_LINE_MIRROR, bytes, NULL);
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
ace_export_tape(const AceMachine *machine, const AceSource *source, const char *name,
                const char *autorun, GError **error)
{
    g_autoptr(AceTape) tape = ace_tape_new();

    if (ace_machine_peek16(machine, ACE_SYSVAR_STKBOT) <= ACE_USER_WORDS) {
        g_set_error_literal(error, G_IO_ERROR, G_IO_ERROR_INVALID_DATA,
                            _("there is nothing to put on a tape, as the source defines no words"));
        return NULL;
    }
    if (autorun && !append_autorun(tape, machine, source, name, autorun, error))
        return NULL;
    append_dictionary(tape, machine, name);
    for (guint i = 0; i < source->binaries->len; i++) {
        const AceBinary *binary = source->binaries->pdata[i];
        g_autofree char *binary_name = nearest_name(binary->name);

        ace_tape_append_file(tape, binary_name, binary->address, binary->bytes, NULL);
    }
    return g_steal_pointer(&tape);
}

AceTape *
ace_export_build(const AceRom *rom, const AceSource *source, const char *name, const char *autorun,
                 GCancellable *cancellable, AceDiagnostic **problem)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(AceSession) session = ace_session_new(rom, source->ram_kb, &error);
    AceTape *tape = NULL;

    if (session) {
        g_autoptr(AceFeeder) feeder =
            ace_feeder_new(session, source, ACE_FEED_FOR_TAPE, NULL, NULL);

        if (ace_feeder_complete(feeder, ACE_DEFAULT_MAX_SECONDS, cancellable) == ACE_FEED_DONE)
            tape = ace_export_tape(&session->machine, source, name, autorun, &error);
        else if (ace_feeder_problem(feeder))
            *problem = ace_diagnostic_copy(ace_feeder_problem(feeder));
    }
    if (error)
        *problem = ace_diagnostic_new(ACE_SEVERITY_ERROR, (AceLocation){.file = source->file}, "%s",
                                      error->message);
    return tape;
}
