subdir('link')
subdir('ir')
subdir('z80')
lib_sources += files(
  'ace-assumptions.c',
  'ace-hazards.c',
  'ace-inlining.c',
  'ace-main-loops.c',
  'ace-native.c',
  'ace-plan.c',
  'ace-translation-link.c',
  'ace-translation.c',
  'ace-units.c',
)
