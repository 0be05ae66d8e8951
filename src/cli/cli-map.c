/* The command `map`. */
#include "cli/cli-commands.h"
#include "cli/cli-job.h"

#include "base/ace-text.h"
#include "live/ace-memory-image.h"
#include "maps/ace-map-file.h"
#include "maps/ace-spectrum.h"
#include "media/ace-files.h"

#include <glib/gi18n.h>

static char *
format_range(guint start, guint end, const char *indent, const char *name, const char *meaning)
{
    if (start == end)
        return g_strdup_printf("%04X\t\t0\t%s%s\t%s", start, indent, name, meaning);
    return g_strdup_printf("%04X\t%04X\t%u\t%s%s\t%s", start, end - 1, end - start, indent, name,
                           meaning);
}

static void
add_words(GPtrArray *rows, const AceDictionary *dictionary)
{
    for (guint i = dictionary->first_user_word - 1; i < dictionary->words->len; i++) {
        const AceWord *word = ace_dictionary_word(dictionary, i);
        g_ptr_array_add(rows, format_range(word->start, word->end, "  ", word->label,
                                           ace_word_describe_kind(word)));
    }
}

/* @dictionary may be NULL. */
static void
print_regions(const AceMap *map, const AceDictionary *dictionary)
{
    GPtrArray *rows = cli_start_table(_("Start\tEnd\tSize\tRegion\tMeaning"));

    for (guint i = 0; i < map->regions->len; i++) {
        const AceRegion *region = &g_array_index(map->regions, AceRegion, i);
        bool has_words = dictionary && region->kind == ACE_REGION_DICTIONARY && !region->faulty;

        g_ptr_array_add(rows, format_range(region->start, region->end, "", region->name,
                                           ace_region_describe(region)));
        if (has_words)
            add_words(rows, dictionary);
        for (guint n = 0; n < region->items; n++) {
            const AceRegion *item = ace_map_item(map, region, n);
            g_ptr_array_add(rows,
                            format_range(item->start, item->end, "  ", item->name, item->meaning));
        }
    }
    for (guint i = 0; i < map->banks->len; i++) {
        const AceBank *bank = &g_array_index(map->banks, AceBank, i);
        g_ptr_array_add(
            rows, format_range(bank->start, bank->end, "", bank->name, ace_bank_describe(bank)));
    }
    cli_print_table(rows);
}

static void
print_variables(const AceMap *map)
{
    GPtrArray *rows = cli_start_table(_("Address\tVariable\tValue\tMeaning"));

    for (guint i = 0; i < map->variables->len; i++) {
        const AceVariable *variable = &g_array_index(map->variables, AceVariable, i);
        g_autofree char *value = ace_variable_describe_value(variable);

        ace_text_add(rows, "%04X\t%s\t%s\t%s", variable->address, variable->name, value,
                     variable->meaning);
        for (guint bit = 0; bit < G_N_ELEMENTS(variable->bits); bit++) {
            g_autofree char *name = g_strdup_printf(_("bit %u"), bit);

            if (variable->bits[bit])
                ace_text_add(rows, "\t  %s\t%s\t%s", name, ace_variable_describe_bit(variable, bit),
                             variable->bits[bit]);
        }
    }
    cli_print_table(rows);
}

static void
print_state(const AceMap *map)
{
    if (map->ports->len > 0) {
        GPtrArray *rows = cli_start_table(_("Port\tValue\tMeaning"));

        for (guint i = 0; i < map->ports->len; i++) {
            const AcePort *port = &g_array_index(map->ports, AcePort, i);
            ace_text_add(rows, "%s\t%02X\t%s", port->name, port->value, port->meaning);
        }
        cli_print_table(rows);
        cli_print("\n");
    }
    for (guint i = 0; i < map->facts->len; i++) {
        const AceFact *fact = &g_array_index(map->facts, AceFact, i);
        cli_print("%s: %s\n%s", fact->name, fact->text, i + 1 == map->facts->len ? "\n" : "");
    }
}

static void
print_map(const AceMap *map, const AceDictionary *dictionary)
{
    print_state(map);
    print_regions(map, dictionary);
    cli_print("\n");
    print_variables(map);
}

static CliStatus
map_ace(CliJob *job)
{
    g_autoptr(AceDictionary) dictionary = NULL;

    if (!job->path) {
        job->path = g_strdup("-");
        job->file = g_bytes_new_static("", 0);
    }

    CliStatus status = cli_open_dictionary(job, &dictionary);
    if (status != CLI_DONE)
        return status;

    g_autoptr(AceMap) map = ace_map_of_ace(&dictionary->machine);
    print_map(map, dictionary);
    cli_print_size(&dictionary->machine);
    return CLI_DONE;
}

static CliStatus
set_ports(AceMemoryImage *image, char **ports)
{
    for (char **port = ports; port && *port; port++) {
        g_autofree char *text = cli_argument_text(*port);
        g_auto(GStrv) parts = g_strsplit(text, "=", 2);
        g_autoptr(GError) error = NULL;

        if (g_strv_length(parts) != 2)
            return cli_misuse(_("--port needs PORT=VALUE, such as 7FFD=10, and not “%s”"), text);
        if (!ace_memory_image_set_port(image, parts[0], parts[1], &error))
            return cli_misuse("%s", error->message);
    }
    return CLI_DONE;
}

static bool
has_map(const char *machine)
{
    g_auto(GStrv) machines = ace_memory_image_list_machines();

    return g_strv_contains((const char **) machines, machine);
}

static CliStatus
map_image(CliJob *job, const char *machine, char **ports)
{
    g_auto(GStrv) machines = ace_memory_image_list_machines();
    g_autofree char *choice = g_strjoinv(", ", machines);
    g_autoptr(GError) error = NULL;

    if (!has_map(machine) && !ace_file_has_extension(machine, ".map"))
        return cli_misuse(_("there is no map of “%s”: choose ace, %s or a .map file"), machine,
                          choice);

    g_autoptr(AceMemoryImage) image = ace_memory_image_new(machine, &error);
    if (!image)
        return cli_fail(CLI_MISUSED, machine, _("cannot use this map: %s"), error->message);

    CliStatus status = job->path ? cli_job_read(job) : CLI_DONE;
    if (status != CLI_DONE)
        return status;
    if (job->path && !ace_memory_image_load(image, job->file, job->path, &error))
        return cli_fail(CLI_FAULTY, cli_job_name(job), "%s", error->message);
    if (set_ports(image, ports) != CLI_DONE)
        return CLI_MISUSED;

    const AceMap *map = ace_subject_get_map(ACE_SUBJECT(image));
    g_autofree char *title = ace_memory_image_describe(image);
    if (job->path)
        cli_print("%s\n\n", title);
    else
        cli_print(_("%s, with no image: the pointers are as at switch-on\n\n"), map->machine);
    print_map(map, NULL);
    cli_warn_all(job->path ? cli_job_name(job) : machine, map->problems);
    return CLI_DONE;
}

/* Leaves @machine NULL for the Ace. A Spectrum's registers may start as an Ace's file does. */
static CliStatus
guess_machine(CliJob *job, char **machine)
{
    g_autoptr(GError) error = NULL;
    CliStatus status = cli_job_read(job);

    if (status != CLI_DONE)
        return status;

    bool named = ace_spectrum_is_named(job->path);
    if (!named && ace_image_is_image(job->file))
        return CLI_DONE;

    g_autofree char *text = ace_file_decode_source(job->file, NULL, &error);
    if (text && !(named && ace_format_is_blank(job->file)))
        return CLI_DONE;
    *machine = ace_memory_image_guess_machine(job->file, job->path);
    if (!*machine)
        return cli_fail(CLI_FAULTY, cli_job_name(job),
                        _("this is not a Forth source (%s): if it is an image of memory, name its "
                          "machine with --machine"),
                        error ? error->message : "");
    return CLI_DONE;
}

CliStatus
cli_map(char **arguments, const char *summary)
{
    g_auto(CliJob) job = {.may_lack_file = true};
    g_autofree char *machine = NULL;
    g_auto(GStrv) ports = NULL;
    const GOptionEntry entries[] = {
        {"machine", 0, 0, G_OPTION_ARG_FILENAME, &machine,
         N_("The machine that the file is for. With this, the file may be left out."),
         "ace|minstrel4|plus3|aquarius"},
        {"port", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &ports,
         N_("Set a paging port, in hex, such as 7FFD=10"), N_("PORT=VALUE")},
        G_OPTION_ENTRY_NULL,
    };
    CliStatus status = cli_job_parse(&job, arguments, summary, entries);

    if (status != CLI_DONE)
        return status;
    if (!machine && job.path && (status = guess_machine(&job, &machine)) != CLI_DONE)
        return status;
    if (machine && g_str_equal(machine, "minstrel4") && !has_map(machine))
        job.model.board = ACE_BOARD_MINSTREL4;
    else if (machine && !g_str_equal(machine, "ace"))
        return map_image(&job, machine, ports);
    if (ports)
        return cli_misuse("%s", _("the Ace has no ports to set: name another with --machine"));
    if (!machine && !job.path && !job.model.board)
        return cli_misuse("%s", _("name a file, or “-” for standard input"));
    return map_ace(&job);
}
