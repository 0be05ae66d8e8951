/* The workspace of one kind of asset, such as maps. It makes that kind's editor when it is first
 * shown, and does for it what all such editors need: it follows the project's text, changes it,
 * undoes that, and sends each change to the running program. The asset that is being edited is the
 * one at the front tab's cursor.
 *
 * Signals:
 *   refresh                       the text or the cursor may have changed. Only while in sight.
 *   entered                       the user has asked to edit the asset at the cursor
 *   command (const char *name)    one of its kind's commands has been given
 */
#pragma once

#include "app/assets/ace-asset-text.h"
#include "app/run/ace-sender.h"

#define ACE_TYPE_ASSET_HOST (ace_asset_host_get_type())
G_DECLARE_FINAL_TYPE(AceAssetHost, ace_asset_host, ACE, ASSET_HOST, GtkBox)

typedef struct {
    const char *name; /* of its workspace, and of the action that enters it */
    GtkWidget *(*build)(AceAssetHost *host);
    AceAssetTest has_line;       /* or NULL, if its editor sends its own changes */
    const char *const *commands; /* the names of actions, and then NULL */
    bool enters_itself; /* so a command, which may be cancelled, does not bring it into sight */
} AceAssetKind;

AceAssetHost *ace_asset_host_new(const AceAssetKind *kind, AceShell *shell, AceTabs *tabs,
                                 AceSender *sender, AceEmulator *emulator);

AceShell *ace_asset_host_get_shell(AceAssetHost *self);
AceTabs *ace_asset_host_get_tabs(AceAssetHost *self);
AceSender *ace_asset_host_get_sender(AceAssetHost *self);
AceEmulator *ace_asset_host_get_emulator(AceAssetHost *self);

/* Whether the front tab's cursor is in an asset of its kind. */
bool ace_asset_host_has_cursor(AceAssetHost *self);

/* Brings it into sight, and emits "entered". */
void ace_asset_host_enter(AceAssetHost *self);

/* Emits "refresh" now, if one is due. An edit must be worked out from the text as it is. */
void ace_asset_host_flush(AceAssetHost *self);

/* Puts the cursor there, and emits "refresh". Code gets back the tab that it had. */
void ace_asset_host_select(AceAssetHost *self, const char *file, guint line);

/* As in ace-asset-text.h. They report a failure, and emit "refresh" before they return. */
bool ace_asset_host_rewrite(AceAssetHost *self, AceLines lines, const char *text);
bool ace_asset_host_insert(AceAssetHost *self, const char *file, guint after, const char *library,
                           const char *text);

/* In the file that was changed last. Ctrl+Z and Ctrl+Shift+Z do this, if the editor lets them by.
 */
void ace_asset_host_undo(AceAssetHost *self, bool again);

/* In the status bar. */
void ace_asset_host_report(AceAssetHost *self, const GError *error);
