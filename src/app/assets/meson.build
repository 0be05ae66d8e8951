app_sources += files(
  'ace-asset-host.c',
  'ace-asset-list.c',
  'ace-asset-text.c',
  'ace-tool-button.c',
)
