# Each folder uses only those before it.
lib_sources = []
subdir('z80')
subdir('machine')
subdir('media')
subdir('forth')

src_include = include_directories('.')
libace = declare_dependency(
  link_whole: static_library('ace', lib_sources, core_resources, dependencies: gio),
  include_directories: src_include,
  dependencies: gio,
)

subdir('cli')
subdir('app')
