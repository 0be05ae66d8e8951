app_sources += files(
  'ace-questions.c',
  'ace-shell.c',
)
