lib_sources += files(
  'ace-code-names.c',
  'ace-fixes.c',
  'ace-names.c',
  'ace-rename.c',
)
