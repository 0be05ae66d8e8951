lib_sources += files(
  'ace-interpreter-fast.c',
  'ace-interpreter.c',
)
