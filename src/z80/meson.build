lib_sources += files(
  'ace-z80-fast.c',
  'ace-z80.c',
)
if jit.allowed()
  lib_sources += files('../jit/ace-jit.c', '../jit/ace-x86.c')
endif
