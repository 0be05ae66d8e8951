lib_sources += files(
  'ace-build.c',
  'ace-change.c',
  'ace-matching.c',
  'ace-moment.c',
  'ace-patcher-native.c',
  'ace-patcher.c',
  'ace-running.c',
)
