lib_sources += files(
  'ace-disassembler.c',
  'ace-instructions.c',
  'ace-x86.c',
  'ace-z80-hurry.c',
  'ace-z80-translation.c',
  'ace-z80.c',
)
