lib_sources += files(
  'ace-levels.c',
  'ace-tile-map.c',
)
