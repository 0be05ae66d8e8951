app_sources += files(
  'ace-completion.c',
  'ace-document.c',
  'ace-edit-commands.c',
  'ace-editor.c',
  'ace-live-check.c',
  'ace-navigator.c',
  'ace-outline-panel.c',
  'ace-problems-panel.c',
  'ace-search-bar.c',
  'ace-tab-label.c',
  'ace-tabs.c',
  'ace-writing.c',
)
