/* Changes to the text of an asset: a sprite, a map or a song. The source is its only store, so each
 * of these is one step to undo. They bring its file to the front, opening it if need be. */
#pragma once

#include "app/editor/ace-tabs.h"
#include "patch/ace-merge.h"

/* Puts the whole lines of @text in place of @lines. If the last of those is the one before the
 * first, it only inserts. With no file, they are the front tab's. */
gboolean ace_asset_text_rewrite(AceTabs *tabs, AceLines lines, const char *text, GError **error);

/* Puts the whole lines of @text after line @after of @file, with a blank line between; or near the
 * cursor if @file is NULL. It includes @library, such as "<levels>", unless that has been done by
 * then or it is NULL. The cursor is left on the new text. */
gboolean ace_asset_text_insert(AceTabs *tabs, const char *file, guint after, const char *library,
                               const char *text, GError **error);

/* Whether the words of @library are known by that line: some word of it is compiled before the
 * first that follows there. */
bool ace_asset_text_has_library(const AceSource *source, const char *library, const char *file,
                                guint line);

/* For a new asset in that project: a name that starts with @stem, and that no other word has. */
char *ace_asset_text_choose_name(AceTabs *tabs, const char *stem);
