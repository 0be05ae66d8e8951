lib_sources += files('ace-z80.c')
