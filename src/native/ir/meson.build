lib_sources += files(
  'ace-code-calls.c',
  'ir-alias.c',
  'ir-build-routines.c',
  'ir-build-words.c',
  'ir-build.c',
  'ir-fact.c',
  'ir-floats.c',
  'ir-fold.c',
  'ir-graph.c',
  'ir-infer.c',
  'ir-order.c',
)
