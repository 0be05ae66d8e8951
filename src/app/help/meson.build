app_sources += files(
  'ace-blocks.c',
  'ace-code-sample.c',
  'ace-contents-list.c',
  'ace-figure.c',
  'ace-help-actions.c',
  'ace-help-panel.c',
  'ace-page-parts.c',
  'ace-page-view.c',
  'ace-prose.c',
)
