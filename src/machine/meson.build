machine_sources = files(
  'ace-acia.c',
  'ace-ay.c',
  'ace-keyboard.c',
  'ace-keys.c',
  'ace-machine-ports.c',
  'ace-machine.c',
  'ace-printer.c',
  'ace-sound.c',
  'ace-television.c',
  'ace-video.c',
)
lib_sources += machine_sources
