lib_sources += files(
  'ace-dump.c',
  'ace-keyboard.c',
  'ace-model-text.c',
  'ace-rom.c',
)
