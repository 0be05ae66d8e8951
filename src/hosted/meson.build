lib_sources += files(
  'ace-dump.c',
  'ace-keycaps.c',
  'ace-model-text.c',
  'ace-rom.c',
)
