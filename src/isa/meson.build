lib_sources += files(
  'ace-decoder.c',
  'ace-instructions.c',
)
