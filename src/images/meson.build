lib_sources += files(
  'ace-export.c',
  'ace-image-lexicon.c',
  'ace-image-snapshot.c',
  'ace-image-tape.c',
  'ace-image.c',
  'ace-program.c',
  'ace-rom-load.c',
)
