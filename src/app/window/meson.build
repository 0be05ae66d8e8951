app_sources += files(
  'ace-appearance.c',
  'ace-application.c',
  'ace-panes.c',
  'ace-preferences.c',
  'ace-shortcuts.c',
  'ace-window.c',
)
