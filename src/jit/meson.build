if jit.allowed()
  lib_sources += files('ace-jit.c', 'ace-x86.c')
endif
