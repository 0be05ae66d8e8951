lib_sources += files(
  'ace-character-problems.c',
  'ace-character-sheet.c',
)
