lib_sources += files(
  'ace-emulator-commands.c',
  'ace-emulator.c',
  'ace-memory-image.c',
  'ace-probe.c',
  'ace-subject.c',
)
