lib_sources += files(
  'ace-code-names.c',
  'ace-evaluated.c',
  'ace-names.c',
  'ace-rename.c',
)
