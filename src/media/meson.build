lib_sources += files('ace-png.c', 'ace-tape.c')
