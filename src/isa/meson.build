lib_sources += files(
  'ace-disassembler.c',
  'ace-instructions.c',
)
