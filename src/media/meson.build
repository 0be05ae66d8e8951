lib_sources += files(
  'ace-deck.c', 'ace-formats.c', 'ace-noise.c', 'ace-png.c', 'ace-signal.c', 'ace-slicer.c',
  'ace-snapshot.c', 'ace-tap.c', 'ace-tape.c', 'ace-tzx.c', 'ace-tzx-blocks.c', 'ace-tzx-signals.c',
  'ace-wav.c',
)
