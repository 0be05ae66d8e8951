core_resources = gnome.compile_resources('core-resources', 'core.gresource.xml',
  c_name: 'ace_core', dependencies: builtin_rom)
