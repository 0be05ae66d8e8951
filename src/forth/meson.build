lib_sources += files(
  'ace-advice.c', 'ace-backtrace.c', 'ace-breakpoints.c', 'ace-catalogue.c', 'ace-charset.c',
  'ace-check.c', 'ace-debugger.c', 'ace-decompiler.c', 'ace-diagnostic.c',
  'ace-dictionary-walk.c', 'ace-dictionary.c', 'ace-directives.c', 'ace-emulator-commands.c',
  'ace-emulator.c', 'ace-entry-points.c', 'ace-export.c', 'ace-fallout.c', 'ace-feeder.c', 'ace-files.c', 'ace-history.c',
  'ace-image-snapshot.c', 'ace-image-tape.c', 'ace-image.c', 'ace-inspection.c',
  'ace-installation.c', 'ace-lexicon.c', 'ace-listing-children.c', 'ace-listing-threads.c',
  'ace-listing-words.c', 'ace-listing.c', 'ace-memory-image.c', 'ace-outline.c', 'ace-piece.c',
  'ace-probe.c', 'ace-profile.c', 'ace-program.c',
  'ace-reader.c', 'ace-reference.c', 'ace-registers.c', 'ace-session.c', 'ace-slip.c',
  'ace-source-map.c', 'ace-source.c', 'ace-strays.c', 'ace-subject.c', 'ace-tape-traps.c', 'ace-text.c',
  'ace-thread.c', 'ace-trace.c',
  'ace-insertion.c', 'ace-origin.c', 'ace-underflow.c',
)
