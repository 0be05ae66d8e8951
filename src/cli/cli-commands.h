/* The commands of acewright-cli. The first argument is the command's own name. */
#pragma once

#include "cli/cli-output.h"

CliStatus cli_new(char **arguments, const char *summary);
CliStatus cli_run(char **arguments, const char *summary);
CliStatus cli_build(char **arguments, const char *summary);
CliStatus cli_check(char **arguments, const char *summary);
CliStatus cli_test(char **arguments, const char *summary);
CliStatus cli_characters(char **arguments, const char *summary);
CliStatus cli_stack(char **arguments, const char *summary);
CliStatus cli_words(char **arguments, const char *summary);
CliStatus cli_decompile(char **arguments, const char *summary);
CliStatus cli_send(char **arguments, const char *summary);
CliStatus cli_expand(char **arguments, const char *summary);
CliStatus cli_uses(char **arguments, const char *summary);
CliStatus cli_rename(char **arguments, const char *summary);
CliStatus cli_format(char **arguments, const char *summary);
CliStatus cli_map(char **arguments, const char *summary);
CliStatus cli_profile(char **arguments, const char *summary);
CliStatus cli_verify(char **arguments, const char *summary);
CliStatus cli_tape(char **arguments, const char *summary);
CliStatus cli_picture(char **arguments, const char *summary);
CliStatus cli_assemble(char **arguments, const char *summary);
CliStatus cli_help(char **arguments, const char *summary);
CliStatus cli_lsp(char **arguments, const char *summary);

bool cli_is_command(const char *name);
