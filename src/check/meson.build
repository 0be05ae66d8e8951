lib_sources += files(
  'ace-check.c',
  'ace-code-check.c',
  'ace-fallout.c',
  'ace-recursion.c',
  'ace-sketch.c',
  'ace-stack-check.c',
  'ace-stack-hints.c',
)
