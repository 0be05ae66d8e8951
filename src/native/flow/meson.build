lib_sources += files(
  'ace-defining.c',
  'ace-delay-threads.c',
  'ace-expansion.c',
  'ace-returns.c',
  'ace-specialise.c',
  'ace-statics.c',
  'ace-stores.c',
)
