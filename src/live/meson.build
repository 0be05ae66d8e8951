lib_sources += files(
  'ace-emulator-asides.c',
  'ace-emulator-changes.c',
  'ace-emulator-commands.c',
  'ace-emulator-recording.c',
  'ace-emulator.c',
  'ace-memory-image.c',
  'ace-probe.c',
  'ace-subject.c',
)
