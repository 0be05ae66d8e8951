# Each folder uses only those before it.
app_sources = files('main.c')
subdir('widgets')
subdir('shell')
subdir('editor')
subdir('project')
subdir('run')
subdir('assets')
subdir('studio')
subdir('levels')
subdir('music')
subdir('debugger')
subdir('testing')
subdir('tape')
subdir('panels')
subdir('files')
subdir('help')
subdir('start')
subdir('window')

app = executable('acewright', app_sources, ui_resources, app_data,
  c_args: '-DACE_PKGDATADIR="@0@"'.format(get_option('prefix') / pkgdatadir),
  dependencies: [libace, libmanual,
                 dependency('gtk+-3.0', version: '>= 3.24', include_type: 'system'),
                 dependency('gtksourceview-4', include_type: 'system'),
                 dependency('libhandy-1', version: '>= 1.6', include_type: 'system'),
                 dependency('sdl2', include_type: 'system')],
  install: true,
)
