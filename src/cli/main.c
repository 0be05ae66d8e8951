#include "cli/cli-commands.h"

#include "base/ace-installation.h"
#include "media/ace-files.h"
#include "platform/ace-process.h"

#include <errno.h>
#include <glib/gi18n.h>
#include <stdio.h>

static const struct {
    const char *name;
    CliStatus (*run)(char **arguments, const char *summary);
    const char *summary;
} commands[] = {
    {"new", cli_new, N_("Make a project from a template")},
    {"run", cli_run, N_("Run a program, and print what it prints")},
    {"build", cli_build, N_("Compile a source to a tape")},
    {"check", cli_check, N_("Compile a source, and report what is wrong with it")},
    {"test", cli_test, N_("Run a source’s tests, or only the one that is named")},
    {"stack", cli_stack, N_("Print each word’s stack effect")},
    {"words", cli_words, N_("List a program’s words")},
    {"decompile", cli_decompile, N_("Print a program, or one of its words, as source")},
    {"expand", cli_expand, N_("Print a source as plain Ace Forth, for typing in")},
    {"send", cli_send, N_("Type a source into a Minstrel, through a serial port")},
    {"uses", cli_uses, N_("Print each line that uses a word")},
    {"rename", cli_rename, N_("Rename a word, in a source and what that includes")},
    {"format", cli_format, N_("Indent sources by their structure")},
    {"map", cli_map, N_("Print the memory map and the system variables")},
    {"characters", cli_characters, N_("List who has each of the 128 characters")},
    {"profile", cli_profile, N_("Run a program, and list the time that each word takes")},
    {"verify", cli_verify, N_("Play a program threaded and optimised, and compare the two")},
    {"tape", cli_tape, N_("List a tape’s files, or convert it to another format")},
    {"picture", cli_picture, N_("Print Forth that puts an image on the screen")},
    {"assemble", cli_assemble, N_("Assemble Z80 source to a binary or a tape")},
    {"lsp", cli_lsp, N_("Serve another editor, as a language server")},
    {"help", cli_help, N_("Explain a word or a directive, with an example")},
};

bool
cli_is_command(const char *name)
{
    for (guint i = 0; i < G_N_ELEMENTS(commands); i++) {
        if (g_str_equal(name, commands[i].name))
            return true;
    }
    return false;
}

static CliStatus
print_help(void)
{
    cli_print("%s",
              _("Usage:\n"
                "  acewright-cli COMMAND FILE [OPTION…]\n"
                "\n"
                "Forth for the Jupiter Ace. FILE is a source, a tape or a snapshot, or “-” for\n"
                "standard input.\n"
                "\n"
                "Commands:\n"));
    for (guint i = 0; i < G_N_ELEMENTS(commands); i++)
        cli_print("  %-12s%s\n", commands[i].name, _(commands[i].summary));
    cli_print("%s", _("\n"
                      "Options:\n"
                      "  -h, --help  Show this; after a command, show that command’s options\n"
                      "  --version   Show the version\n"
                      "\n"
                      "Exit status:\n"
                      "  0  done\n"
                      "  1  the program or the file has an error\n"
                      "  2  wrong usage, or a file cannot be read or written\n"
                      "  3  time ran out, or the program waits for input\n"));
    return CLI_DONE;
}

static CliStatus
dispatch(char **arguments)
{
    const char *name = arguments[0];

    if (!name)
        return cli_misuse("%s", _("name a command"));
    if (g_str_equal(name, "--help") || g_str_equal(name, "-h"))
        return print_help();
    if (g_str_equal(name, "--version")) {
        cli_print("acewright-cli %s\n", ACE_VERSION);
        return CLI_DONE;
    }
    for (guint i = 0; i < G_N_ELEMENTS(commands); i++) {
        if (g_str_equal(name, commands[i].name)) {
            g_autofree char *program = g_strconcat("acewright-cli ", name, NULL);

            g_set_prgname(program);
            return commands[i].run(arguments, _(commands[i].summary));
        }
    }
    return cli_misuse(_("“%s” is not a command"), name);
}

/* GOption prints its help through this. */
static void
print_unconverted(const char *text)
{
    cli_print("%s", text);
}

int
main(int argc, char **argv)
{
    ace_installation_set_locale();
    g_set_prgname("acewright-cli");
    g_set_print_handler(print_unconverted);
    ace_process_survive_file_limit();
    ace_file_start_read_log();

    CliStatus status = dispatch(argv + MIN(argc, 1));
    ace_file_end_read_log();
    if (fflush(stdout) != 0 || ferror(stdout))
        return cli_fail(CLI_MISUSED, "acewright-cli", _("cannot write to standard output: %s"),
                        g_strerror(errno));
    return status;
}
