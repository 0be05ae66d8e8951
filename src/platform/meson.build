lib_sources += files(
  'ace-file-system.c',
  'ace-process.c',
  'ace-tty.c',
)
