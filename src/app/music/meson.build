app_sources += files(
  'ace-pattern-grid.c',
  'ace-piano.c',
  'ace-tracker-changes.c',
  'ace-tracker-playing.c',
  'ace-tracker.c',
)
