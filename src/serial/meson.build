lib_sources += files(
  'ace-cable.c',
  'ace-sending.c',
  'ace-tty.c',
  'ace-typescript.c',
)
