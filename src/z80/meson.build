lib_sources += files(
  'ace-disassembler.c',
  'ace-instructions.c',
  'ace-z80-hurry.c',
  'ace-z80.c',
)
