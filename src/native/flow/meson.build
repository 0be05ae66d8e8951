lib_sources += files(
  'ace-delay-threads.c',
  'ace-returns.c',
)
