lib_sources += files(
  'ace-build.c',
  'ace-change.c',
  'ace-graft-native.c',
  'ace-graft.c',
  'ace-likeness.c',
  'ace-moment.c',
  'ace-running.c',
)
