lib_sources += files(
  'ace-interpreter-fast.c',
  'ace-interpreter.c',
)
if jit.allowed()
  lib_sources += files('../jit/ace-jit.c', '../jit/ace-x86.c')
endif
