lib_sources += files(
  'ace-png.c', 'ace-snapshot.c', 'ace-tape.c',
)
