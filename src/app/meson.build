app = executable('acewright',
  'ace-application.c', 'ace-data.c', 'ace-document.c', 'ace-editor.c', 'ace-export-command.c',
  'ace-file-commands.c', 'ace-host-keys.c', 'ace-notice.c', 'ace-run-commands.c', 'ace-screen.c',
  'ace-tab-label.c', 'ace-window.c', 'main.c', ui_resources, app_data,
  c_args: '-DACE_PKGDATADIR="@0@"'.format(get_option('prefix') / pkgdatadir),
  dependencies: [libace, dependency('gtk+-3.0', version: '>= 3.24', include_type: 'system'),
                 dependency('gtksourceview-4', include_type: 'system')],
  install: true,
)
