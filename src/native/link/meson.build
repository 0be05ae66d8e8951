lib_sources += files(
  'ace-layout.c',
  'ace-marks.c',
  'ace-pointers.c',
  'ace-rewrite.c',
)
