app_sources += files(
  'ace-appearance.c',
  'ace-application.c',
  'ace-commands.c',
  'ace-full-screen.c',
  'ace-palette.c',
  'ace-panes.c',
  'ace-preferences.c',
  'ace-shortcuts.c',
  'ace-window.c',
)
