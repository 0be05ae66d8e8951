lib_sources += files('ace-pruning.c')
