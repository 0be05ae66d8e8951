# Each folder uses only those before it.
lib_sources = []
subdir('platform')
subdir('base')
subdir('z80')
subdir('jit')
subdir('isa')
subdir('asm')
subdir('machine')
subdir('hosted')
subdir('media')
subdir('maps')
subdir('levels/text')
subdir('music')
subdir('source')
subdir('pruning')
subdir('art')
subdir('levels')
subdir('dictionary')
subdir('characters')
subdir('advice')
subdir('analysis')
subdir('native')
subdir('compile/dialect')
subdir('compile')
subdir('images')
subdir('check')
subdir('patch')
subdir('names')
subdir('decompile')
subdir('debug')
subdir('verify')
subdir('web')
subdir('ide')
subdir('templates')
subdir('serial')
subdir('live')

lib_dependencies = [gio, dependency('gio-unix-2.0', include_type: 'system'),
                    cc.find_library('m'), dependency('sndfile', include_type: 'system'),
                    dependency('gdk-pixbuf-2.0', include_type: 'system'),
                    dependency('libpng', include_type: 'system'),
                    cc.find_library('gif', has_headers: 'gif_lib.h'), libspectrum]
src_include = include_directories('.')
libace = declare_dependency(
  link_whole: static_library('ace', lib_sources, core_resources, dependencies: lib_dependencies,
                             gnu_symbol_visibility: 'hidden'),
  include_directories: src_include,
  dependencies: lib_dependencies,
)

subdir('manual')
subdir('lsp')
subdir('cli')
subdir('app')
