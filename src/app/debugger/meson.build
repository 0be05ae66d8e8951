app_sources += files(
  'ace-breakpoints-panel.c',
  'ace-debug-link.c',
  'ace-debug-marks.c',
  'ace-debug-settings.c',
  'ace-debugger-panel.c',
  'ace-native-notices.c',
  'ace-native-panel.c',
  'ace-profile-panel.c',
  'ace-stepper.c',
  'ace-watch-list.c',
)
