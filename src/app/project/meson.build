app_sources += files(
  'ace-files-panel.c',
  'ace-naming.c',
  'ace-quick-fix.c',
  'ace-rename-popover.c',
  'ace-search-panel.c',
)
