lib_sources += files('ace-keyboard.c', 'ace-keys.c', 'ace-machine.c', 'ace-rom.c', 'ace-video.c')
