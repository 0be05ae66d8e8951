lib_sources += files('ace-templates.c')
lib_sources += gnome.compile_resources('template-resources', '../../data/templates.gresource.xml',
  c_name: 'ace_templates', source_dir: '../../data')
