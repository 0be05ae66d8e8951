app_sources += files(
  'ace-export-dialog.c',
  'ace-export-options.c',
  'ace-exporter.c',
  'ace-optimise-options.c',
  'ace-web-export.c',
  'ace-play-dialog.c',
  'ace-tape-loader.c',
  'ace-tape-panel.c',
  'ace-verify-dialog.c',
)
