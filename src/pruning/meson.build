lib_sources += files('ace-pruning.c', 'ace-trimming.c')
