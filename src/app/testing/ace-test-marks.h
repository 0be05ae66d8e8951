/* Shows in the tabs how each test and assertion came out: a mark in the gutter, and for a failure
 * an underline and a label. A click on a failure's mark debugs it. */
#pragma once

#include "app/editor/ace-tabs.h"

#define ACE_TYPE_TEST_MARKS (ace_test_marks_get_type())
G_DECLARE_FINAL_TYPE(AceTestMarks, ace_test_marks, ACE, TEST_MARKS, GObject)

/* It must be made before the debugger's marks, for which a click in the gutter is a breakpoint. */
AceTestMarks *ace_test_marks_new(AceTabs *tabs, AceLiveCheck *live_check);
