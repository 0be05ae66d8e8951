lib_sources += files(
  'ace-routines-code.c',
  'ace-routines.c',
)
lib_sources += gnome.compile_resources('runtime-resources', 'runtime.gresource.xml',
  c_name: 'ace_runtime')
