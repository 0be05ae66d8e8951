lib_sources += files(
  'ace-half-addresses.c',
  'ace-object.c',
  'ace-relocations.c',
)
