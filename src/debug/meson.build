lib_sources += files(
  'ace-backtrace.c',
  'ace-breakpoints.c',
  'ace-code-step.c',
  'ace-debugger-search.c',
  'ace-debugger.c',
  'ace-history.c',
  'ace-inspection.c',
  'ace-native-entry.c',
  'ace-profile.c',
  'ace-registers.c',
  'ace-trace.c',
  'ace-underflow.c',
)
