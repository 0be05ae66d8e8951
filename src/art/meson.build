lib_sources += files(
  'ace-art-overlap.c',
  'ace-art-refresh.c',
  'ace-art-text.c',
  'ace-art-usage.c',
  'ace-art.c',
  'ace-bitmap.c',
  'ace-font.c',
  'ace-image-file.c',
  'ace-import.c',
  'ace-sprite-sheet.c',
  'ace-tile-merge.c',
)
