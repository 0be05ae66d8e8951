/* Sends definitions to the program while it runs, and marks in the gutter those that differ from
 * it. As a widget, it is a button that sends them all, and is seen only while there are any.
 *
 * It emits "held-up" when the old version of a word that has changed is slow to return. */
#pragma once

#include "app/run/ace-console.h"

#define ACE_TYPE_SENDER (ace_sender_get_type())
G_DECLARE_FINAL_TYPE(AceSender, ace_sender, ACE, SENDER, GtkButton)

AceSender *ace_sender_new(AceShell *shell, AceTabs *tabs, AceLiveCheck *live_check,
                          AceRunner *runner, AceConsole *console, AceProbe *probe);

/* Returns false if @source is not a later version of the program in the Ace. */
bool ace_sender_send_all(AceSender *self, const AceSource *source);

/* Whether that line of @text is part of some kind of asset. */
typedef bool (*AceAssetTest)(const char *text, guint line);

/* Sends each changed definition of the project that passes @is_asset, and no other. A refusal gets
 * no notice. */
void ace_sender_send_assets(AceSender *self, AceAssetTest is_asset);

/* Sends what is defined in @lines, if its program is in the Ace. A refusal gets no notice. */
void ace_sender_send_quietly(AceSender *self, const AceLines *lines);
