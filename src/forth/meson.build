lib_sources += files('ace-session.c', 'ace-tape-traps.c')
