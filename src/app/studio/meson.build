app_sources += files(
  'ace-art-canvas.c',
  'ace-art-gallery.c',
  'ace-art-link.c',
  'ace-art-movie.c',
  'ace-art-paint.c',
  'ace-art-previews.c',
  'ace-art-source.c',
  'ace-art-tools.c',
  'ace-import-dialog.c',
  'ace-sketch.c',
  'ace-studio-changes.c',
  'ace-studio.c',
)
