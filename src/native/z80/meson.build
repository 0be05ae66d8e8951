lib_sources += files(
  'ace-routines.c',
)
