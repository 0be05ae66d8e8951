lib_sources += files(
  'ace-audition.c',
  'ace-emulator-asides.c',
  'ace-emulator-changes.c',
  'ace-emulator-commands.c',
  'ace-emulator-recording.c',
  'ace-emulator.c',
  'ace-memory-image.c',
  'ace-probe.c',
  'ace-subject.c',
)
