lib_sources += files(
  'ace-disassembler.c',
  'ace-z80.c',
)
