lib_sources += files(
  'ace-dictionary-walk.c',
  'ace-dictionary.c',
  'ace-entry-points.c',
  'ace-load-check.c',
  'ace-strays.c',
  'ace-thread.c',
  'ace-uses.c',
)
