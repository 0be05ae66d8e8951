subdir('link')
subdir('runtime')
subdir('ir')
subdir('passes')
subdir('z80')
lib_sources += files(
  'ace-assumptions.c',
  'ace-code-stacks.c',
  'ace-codegen-link.c',
  'ace-codegen.c',
  'ace-hazards.c',
  'ace-inlining.c',
  'ace-main-loops.c',
  'ace-native.c',
  'ace-plan.c',
  'ace-units.c',
)
