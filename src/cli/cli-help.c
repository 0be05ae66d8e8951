/* The command `help`. */
#include "cli/cli-commands.h"

#include "advice/ace-advice.h"
#include "base/ace-text.h"
#include "cli/cli-job.h"
#include "hosted/ace-rom.h"
#include "ide/ace-help.h"
#include "media/ace-files.h"
#include "source/ace-source-read.h"

#include <glib/gi18n.h>

#define WIDTH 79
#define INDENT "  "
#define MOST_MENTIONS 8

/* Printing */

static void
print_wrapped(const char *text)
{
    g_auto(GStrv) words = g_strsplit(text, " ", -1);
    glong column = 0;

    for (char **word = words; *word; word++) {
        glong length = g_utf8_strlen(*word, -1);

        if (column > 0 && column + 1 + length > WIDTH) {
            cli_print("\n");
            column = 0;
        }
        cli_print("%s%s", column > 0 ? " " : INDENT, *word);
        column += length + (column > 0 ? 1 : (glong) strlen(INDENT));
    }
    if (column > 0)
        cli_print("\n");
}

static void
print_section(const char *heading, const char *text)
{
    g_auto(GStrv) lines = g_strsplit(text, "\n", -1);

    if (*text)
        cli_print(INDENT "%s\n", heading);
    for (char **line = lines; *line; line++) {
        if (**line)
            cli_print(INDENT INDENT "%s\n", *line);
    }
}

static void
print_entry(const AceHelp *help)
{
    g_autofree char *example = ace_help_example_source(help);

    cli_print("%s%s%s", help->name, *help->effect ? "  " : "", help->effect);
    if (help->library)
        cli_print("  %s", help->library);
    if (help->kind == ACE_HELP_STANDARD)
        cli_print("  %s", _("standard Forth"));
    if (help->kind == ACE_HELP_USER) {
        g_autofree char *file = ace_text_printable(help->where.file);

        cli_print("  %s:%u", file, help->where.line);
    }
    cli_print("\n");
    print_wrapped(help->meaning);
    print_section(_("Example:"), example ? example : help->example);
    print_section(_("Prints:"), help->prints);
}

static void
print_index(const GPtrArray *all)
{
    g_autoptr(GString) names = g_string_new(NULL);

    for (guint i = 0; i < all->len; i++) {
        const AceHelp *help = all->pdata[i];

        g_string_append_printf(names, "%s%s", names->len > 0 ? " " : "", help->name);
        if (i + 1 < all->len && g_str_equal(help->group, ((AceHelp *) all->pdata[i + 1])->group))
            continue;
        cli_print("%s\n", help->group);
        print_wrapped(names->str);
        g_string_truncate(names, 0);
    }
    cli_print(
        "\n%s\n",
        _("“acewright-cli help WORD” explains one. “acewright-cli --help” lists the commands."));
}

/* Looking up */

/* A file of the library stands for its words. */
static GPtrArray *
find_entries(const AceSource *source, const char *name)
{
    const GPtrArray *all = ace_help_all();
    GPtrArray *found = ace_help_find(source, name);

    for (guint i = 0; i < all->len; i++) {
        const AceHelp *help = all->pdata[i];

        if (help->library && g_ascii_strcasecmp(help->library, name) == 0)
            g_ptr_array_add(found, ace_help_ref(help));
    }
    return found;
}

static char *
join_names(const GPtrArray *entries)
{
    g_autoptr(GPtrArray) names = g_ptr_array_new();

    for (guint i = 0; i < entries->len; i++)
        g_ptr_array_add(names, ((AceHelp *) entries->pdata[i])->name);
    return ace_text_join(names, " ", MOST_MENTIONS);
}

/* What the checker says of a word of other Forths; or NULL. */
static char *
advise(const char *name)
{
    g_autoptr(AceSource) source = ace_source_read("", name, NULL);
    g_autofree char *spelt = ace_source_spell(name);
    g_autofree char *mend = NULL;
    g_autofree AceRom *rom = g_new(AceRom, 1);

    ace_rom_get_builtin(rom);

    g_autoptr(AceSession) session = ace_session_new(rom, ACE_MODEL_DEFAULT, NULL);
    return source->phrases->len == 1 && ace_advice_is_sure(&session->machine, source, 0, spelt)
               ? ace_advise(&session->machine, source, 0, spelt, &mend)
               : NULL;
}

static char *
suggest(const AceSource *source, const char *name)
{
    if (cli_is_command(name))
        return g_strdup_printf(_("for that command, type “acewright-cli %s --help”"), name);

    char *advice = advise(name);
    if (advice)
        return advice;

    g_autoptr(GPtrArray) near = ace_help_find_near(source, name);
    g_autoptr(GPtrArray) found =
        near->len > 0 ? g_ptr_array_ref(near) : ace_help_search(source, name);
    g_autofree char *names = join_names(found);

    if (found->len == 0)
        return g_strdup(_("“acewright-cli help” lists them all"));
    return g_strdup_printf(near->len > 0 ? _("names that are like it: %s")
                                         : _("words that have to do with it: %s"),
                           names);
}

static CliStatus
explain(const AceSource *source, const char *name)
{
    g_autoptr(GPtrArray) found = find_entries(source, name);

    for (guint i = 0; i < found->len; i++) {
        cli_print("%s", i > 0 ? "\n" : "");
        print_entry(found->pdata[i]);
    }
    if (found->len > 0)
        return CLI_DONE;

    g_autofree char *suggestion = suggest(source, name);
    return cli_fail(CLI_FAULTY, "acewright-cli", _("no word is called “%s”; %s"), name, suggestion);
}

/* The source is only read, so its words have help even if it does not compile. */
static CliStatus
explain_in_file(const char *path, const char *name)
{
    g_auto(CliJob) job = {.path = g_strdup(path)};
    CliStatus status = cli_job_read(&job);
    g_autoptr(GError) error = NULL;

    if (status != CLI_DONE)
        return status;

    g_autofree char *text = ace_file_decode_source(job.file, NULL, &error);
    if (!text)
        return cli_fail(CLI_FAULTY, cli_job_name(&job), "%s", error->message);

    g_autoptr(AceSource) source = ace_source_read(cli_job_name(&job), text, NULL);
    if (source->first_gap != G_MAXUINT && ace_source_first_error(source))
        cli_report(ace_source_first_error(source));
    return explain(source, name);
}

CliStatus
cli_help(char **arguments, const char *summary)
{
    g_auto(GStrv) rest = NULL;
    g_autofree char *dialect = NULL;
    const GOptionEntry entries[] = {
        {"dialect", 0, 0, G_OPTION_ARG_STRING, &dialect,
         N_("Explain the words of this dialect: ace or standard"), N_("DIALECT")},
        {G_OPTION_REMAINING, 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &rest, NULL, N_("[WORD [FILE]]")},
        G_OPTION_ENTRY_NULL,
    };
    g_autoptr(GOptionContext) context = g_option_context_new(NULL);
    g_auto(GStrv) unparsed = g_strdupv(arguments);
    g_autoptr(GError) error = NULL;
    const char *first = arguments[1];

    g_option_context_set_summary(context, summary);
    g_option_context_add_main_entries(context, entries, GETTEXT_PACKAGE);
    /* -ROT and -> are words, and not options. */
    if (first && first[0] == '-' && first[1] != '-' && !g_str_equal(first, "-h"))
        rest = g_strdupv(arguments + 1);
    else if (!g_option_context_parse_strv(context, &unparsed, &error))
        return cli_misuse("%s", error->message);

    AceDialect asked = ACE_DIALECT_ACE;
    if (dialect && !ace_dialect_parse(dialect, &asked, &error))
        return cli_misuse("%s", error->message);

    bool is_standard = asked == ACE_DIALECT_STANDARD;
    if (!rest) {
        print_index(is_standard ? ace_help_standard() : ace_help_all());
        return CLI_DONE;
    }
    if (g_strv_length(rest) > 2)
        return cli_misuse(
            _("“%s” is one argument too many: put a word such as * in quotation marks"), rest[2]);

    g_autofree char *name = g_strstrip(cli_argument_text(rest[0]));
    if (!*name)
        return cli_misuse("%s", _("name a word"));

    g_autoptr(AceSource) standard =
        is_standard ? ace_source_read("", "\\ @dialect standard\n", NULL) : NULL;
    return rest[1] ? explain_in_file(rest[1], name) : explain(standard, name);
}
