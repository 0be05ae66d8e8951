lib_sources += files(
  'ace-address-cells.c',
  'ace-half-addresses.c',
  'ace-object.c',
  'ace-relocations.c',
)
