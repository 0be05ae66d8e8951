lib_sources += files(
  'ace-formula.c',
  'ace-map-file.c',
  'ace-map-lists.c',
  'ace-map.c',
  'ace-pointers.c',
  'ace-spectrum.c',
)
