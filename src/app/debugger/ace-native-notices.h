/* Says, in the gutter and in the bar, what has become of a source that asks to be native or shrunk.
 */
#pragma once

#include "app/run/ace-runner.h"

#define ACE_TYPE_NATIVE_NOTICES (ace_native_notices_get_type())
G_DECLARE_FINAL_TYPE(AceNativeNotices, ace_native_notices, ACE, NATIVE_NOTICES, GObject)

AceNativeNotices *ace_native_notices_new(AceShell *shell, AceTabs *tabs, AceRunner *runner,
                                         AceProbe *probe);
