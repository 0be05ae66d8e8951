/* Plays the actions of a conformance case on one ROM, and says what its checks find.
 * tests/conformance/README.md has the language. */
#pragma once

#include "compile/ace-session.h"

typedef struct CasePlayer CasePlayer;

CasePlayer *case_player_new(const AceRom *rom);
void case_player_free(CasePlayer *player);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CasePlayer, case_player_free)

const AceMachine *case_player_machine(const CasePlayer *player);

/* Does what @line says. Returns false if it is not an action. */
bool case_player_act(CasePlayer *player, const char *line);

/* The check that @line names, written out with the values that hold now. `state` brings its `out`
 * and `stack` lines with it, and `screen` its rows. */
char *case_player_observe(CasePlayer *player, const char *line);

/* Plays @script, which has actions and the names of checks, and returns it as a finished case:
 * with `state` after each action that runs the Ace, and every check's values. */
char *case_player_record(const AceRom *rom, const char *script);

/* Turns the escapes in the quoted text of @line into bytes. */
GString *case_unquote(const char *line);
