app_sources += files(
  'ace-appearance.c',
  'ace-application.c',
  'ace-layout.c',
  'ace-preferences.c',
  'ace-shortcuts.c',
  'ace-window.c',
)
