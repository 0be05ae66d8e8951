lib_sources += files(
  'ace-ay.c',
  'ace-keyboard.c',
  'ace-keys.c',
  'ace-machine.c',
  'ace-rom.c',
  'ace-sound.c',
  'ace-video.c',
)
