lib_sources += files(
  'ace-dictionary-walk.c',
  'ace-dictionary.c',
  'ace-entry-points.c',
  'ace-strays.c',
  'ace-thread.c',
  'ace-uses.c',
)
