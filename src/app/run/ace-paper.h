/* The ZX Printer's paper, in a window of its own, which comes up when something is printed. */
#pragma once

#include "app/shell/ace-shell.h"
#include "live/ace-probe.h"

#define ACE_TYPE_PAPER (ace_paper_get_type())
G_DECLARE_FINAL_TYPE(AcePaper, ace_paper, ACE, PAPER, GObject)

AcePaper *ace_paper_new(AceShell *shell, AceProbe *probe);
