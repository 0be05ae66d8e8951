lib_sources += files('ace-keys.c', 'ace-machine.c', 'ace-rom.c', 'ace-video.c')
