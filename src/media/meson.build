lib_sources += files('ace-tape.c')
