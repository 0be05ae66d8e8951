app_sources += files(
  'ace-blank-slate.c',
  'ace-data.c',
  'ace-hex-view.c',
  'ace-host-keys.c',
  'ace-map-bar.c',
  'ace-notice.c',
  'ace-panel.c',
  'ace-screen.c',
  'ace-tile-grid.c',
  'ace-word-map.c',
)
