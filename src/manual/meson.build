# A library of its own, so that the command line carries neither the manual nor cmark-gfm.
manual_list = custom_target('manual.gresource.xml',
  output: 'manual.gresource.xml',
  depfile: 'manual.gresource.xml.d',
  command: [python, files('../../data/list-manual.py'), meson.project_source_root(), '@OUTPUT@',
            '@DEPFILE@'],
)
cmark = dependency('libcmark-gfm', include_type: 'system')
libmanual = declare_dependency(
  link_whole: static_library('manual',
    'ace-lookup.c',
    'ace-manual.c',
    'ace-markdown.c',
    'ace-page.c',
    'ace-sections.c',
    'ace-visits.c',
    'ace-word-pages.c',
    gnome.compile_resources('manual-resources', manual_list, c_name: 'ace_manual',
      source_dir: '../..'),
    include_directories: src_include, dependencies: [gio, cmark], gnu_symbol_visibility: 'hidden'),
  dependencies: cmark,
)
