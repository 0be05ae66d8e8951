app_sources += files(
  'ace-appearance.c',
  'ace-application.c',
  'ace-commands.c',
  'ace-drawer.c',
  'ace-full-screen.c',
  'ace-look.c',
  'ace-palette.c',
  'ace-pane-sizes.c',
  'ace-panes.c',
  'ace-preferences.c',
  'ace-shortcuts.c',
  'ace-window.c',
)
