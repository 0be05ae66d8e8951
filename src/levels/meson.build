lib_sources += files(
  'ace-levels-write.c',
  'ace-map-sketch.c',
)
