lib_sources += files(
  'ace-charset.c',
  'ace-diff.c',
  'ace-installation.c',
  'ace-model.c',
  'ace-reference.c',
  'ace-respace.c',
  'ace-rom-words.c',
  'ace-text.c',
)
