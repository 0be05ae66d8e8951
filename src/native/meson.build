subdir('link')
subdir('ir')
subdir('z80')
lib_sources += files(
  'ace-native.c',
  'ace-plan.c',
)
