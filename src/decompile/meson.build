lib_sources += files(
  'ace-decompiler.c',
  'ace-listing-children.c',
  'ace-listing-code.c',
  'ace-listing-threads.c',
  'ace-listing-words.c',
  'ace-listing.c',
)
