lib_sources += files(
  'ace-cable.c',
  'ace-sending.c',
  'ace-typescript.c',
)
