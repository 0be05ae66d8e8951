app_sources += files(
  'ace-audio.c',
  'ace-console.c',
  'ace-equipment.c',
  'ace-runner.c',
)
