lib_sources += files(
  'ace-cascade.c',
  'ace-check.c',
  'ace-code-check.c',
  'ace-recursion.c',
  'ace-stack-check.c',
  'ace-test-report.c',
  'ace-testing.c',
  'ace-text-flow.c',
)
