lib_sources += files(
  'ace-advice.c',
  'ace-dialect-guess.c',
  'ace-foreign.c',
  'ace-misspelling.c',
  'ace-numeral.c',
  'ace-overrun.c',
  'ace-refusal.c',
  'ace-runaway.c',
  'ace-syntax-repair.c',
)
