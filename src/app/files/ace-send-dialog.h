/* Send to Device: types the program into a real Minstrel. */
#pragma once

#include "app/shell/ace-shell.h"

#define ACE_TYPE_SEND_DIALOG (ace_send_dialog_get_type())
G_DECLARE_FINAL_TYPE(AceSendDialog, ace_send_dialog, ACE, SEND_DIALOG, GtkDialog)

/* @lines are a typescript's. Closing the dialog cancels the sending. */
void ace_send_dialog_show(AceShell *shell, GArray *lines);
