lib_sources += files(
  'ace-deck.c', 'ace-formats.c', 'ace-png.c', 'ace-signal.c', 'ace-slicer.c', 'ace-snapshot.c',
  'ace-tap.c', 'ace-tape.c', 'ace-tzx.c', 'ace-wav.c',
)
