lib_sources += files(
  'ace-aside.c',
  'ace-build.c',
  'ace-change.c',
  'ace-matching.c',
  'ace-moment.c',
  'ace-patcher-native.c',
  'ace-patcher.c',
  'ace-quiescence.c',
  'ace-running.c',
)
