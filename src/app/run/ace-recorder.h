/* Records a run's keys as a script, runs with one, and records the screen as a GIF and the sound as
 * a WAV. As a widget, it is a button that ends those two, and is seen only while either goes on. */
#pragma once

#include "app/run/ace-runner.h"

#define ACE_TYPE_RECORDER (ace_recorder_get_type())
G_DECLARE_FINAL_TYPE(AceRecorder, ace_recorder, ACE, RECORDER, GtkButton)

AceRecorder *ace_recorder_new(AceShell *shell, AceTabs *tabs, AceRunner *runner, AceProbe *probe);
