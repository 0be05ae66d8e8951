/* The language server. docs/other-editors.md says what it offers. */
#pragma once

#include "ide/ace-projects.h"

/* Serves one client until that says "exit" or its input ends. Gives whether it had asked for a
 * shutdown first. */
bool lsp_serve(const AceSetup *setup, GIOStream *stream);
