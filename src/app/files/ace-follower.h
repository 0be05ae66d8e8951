/* Keeps up with what other programs write. A tab with no changes takes its file's new text, one
 * with changes asks, and a change to a project's file that has no tab starts a new check. */
#pragma once

#include "app/editor/ace-tabs.h"
#include "live/ace-probe.h"

#define ACE_TYPE_FOLLOWER (ace_follower_get_type())
G_DECLARE_FINAL_TYPE(AceFollower, ace_follower, ACE, FOLLOWER, GObject)

AceFollower *ace_follower_new(AceShell *shell, AceTabs *tabs, AceLiveCheck *check, AceProbe *probe);
