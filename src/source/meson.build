lib_sources += files(
  'ace-code.c',
  'ace-comments.c',
  'ace-diagnostic.c',
  'ace-directives.c',
  'ace-insertion.c',
  'ace-lexicon.c',
  'ace-outline.c',
  'ace-reader-code.c',
  'ace-reader.c',
  'ace-source-read.c',
  'ace-source.c',
)
