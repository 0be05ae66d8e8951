lib_sources += files(
  'ace-culprit.c',
  'ace-observer.c',
  'ace-pacing.c',
  'ace-player.c',
  'ace-random-keys.c',
  'ace-sync-log.c',
  'ace-timesheet.c',
  'ace-twins.c',
  'ace-verify-difference.c',
  'ace-verify-summary.c',
  'ace-verify.c',
)
