/* Plays a program threaded and optimised on another thread, and shows how the two compare. */
#pragma once

#include "app/shell/ace-shell.h"
#include "verify/ace-verify.h"

#define ACE_TYPE_VERIFY_DIALOG (ace_verify_dialog_get_type())
G_DECLARE_FINAL_TYPE(AceVerifyDialog, ace_verify_dialog, ACE, VERIFY_DIALOG, GtkDialog)

/* Shows it over @parent, which all that @request points to must outlive. The dialog chooses the
 * lines, the keys and the time, and starts with @line, which may be NULL. */
void ace_verify_dialog_show(AceShell *shell, GtkWindow *parent, const AceVerifyRequest *request,
                            const char *line);
