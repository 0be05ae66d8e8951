lib_sources += files(
  'ir-block-moves.c',
  'ir-branches.c',
  'ir-exits.c',
  'ir-expand.c',
  'ir-induction.c',
  'ir-loop.c',
  'ir-loops.c',
  'ir-memory.c',
  'ir-motion.c',
  'ir-passes.c',
  'ir-simplify.c',
  'ir-sums.c',
)
