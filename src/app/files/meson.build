app_sources += files(
  'ace-drops.c',
  'ace-examples.c',
  'ace-expander.c',
  'ace-file-commands.c',
  'ace-file-watch.c',
  'ace-follower.c',
  'ace-recent-files.c',
  'ace-recovery.c',
  'ace-reopener.c',
  'ace-send-dialog.c',
  'ace-source-opener.c',
)
