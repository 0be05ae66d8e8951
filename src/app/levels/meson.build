app_sources += files(
  'ace-level-edits.c',
  'ace-levels-workspace.c',
  'ace-map-canvas.c',
  'ace-map-size.c',
  'ace-map-tools.c',
  'ace-tile-palette.c',
  'ace-tile-pictures.c',
)
