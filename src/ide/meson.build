lib_sources += files(
  'ace-annotations.c',
  'ace-completion.c',
  'ace-context.c',
  'ace-fixes.c',
  'ace-hover.c',
  'ace-indentation.c',
  'ace-insertion.c',
  'ace-live-check.c',
  'ace-open-files.c',
  'ace-stack-hints.c',
  'ace-symbol.c',
)
