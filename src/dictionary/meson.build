lib_sources += files(
  'ace-code-walk.c',
  'ace-dictionary-walk.c',
  'ace-dictionary.c',
  'ace-entry-points.c',
  'ace-instruction.c',
  'ace-load-check.c',
  'ace-printing.c',
  'ace-rom-calls.c',
  'ace-rom-names.c',
  'ace-strays.c',
  'ace-thread.c',
  'ace-uses.c',
)
