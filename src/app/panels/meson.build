app_sources += files(
  'ace-characters-panel.c',
  'ace-dictionary-panel.c',
  'ace-image-window.c',
  'ace-keyboard-panel.c',
  'ace-machine-map.c',
  'ace-memory-panel.c',
  'ace-readouts.c',
  'ace-variables-panel.c',
  'ace-word-view.c',
)
