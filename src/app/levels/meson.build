app_sources += files(
  'ace-levels-workspace.c',
)
