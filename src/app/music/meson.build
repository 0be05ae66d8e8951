app_sources += files(
  'ace-music-workspace.c',
)
