app_sources += files(
  'ace-test-commands.c',
  'ace-test-labels.c',
  'ace-test-marks.c',
)
