lib_sources += files(
  'ace-charset.c', 'ace-diagnostic.c', 'ace-dictionary.c', 'ace-directives.c', 'ace-emulator.c',
  'ace-export.c', 'ace-feeder.c', 'ace-files.c', 'ace-lexicon.c', 'ace-piece.c', 'ace-session.c', 'ace-source.c',
  'ace-tape-traps.c', 'ace-text.c',
)
