lib_sources += files(
  'ace-x86.c',
  'ace-z80-fast.c',
  'ace-z80-jit.c',
  'ace-z80.c',
)
