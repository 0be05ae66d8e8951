lib_sources += files(
  'ace-formula.c',
  'ace-map-file.c',
  'ace-map-lists.c',
  'ace-map.c',
  'ace-pointer-order.c',
  'ace-spectrum.c',
)
