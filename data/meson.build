core_resources = gnome.compile_resources('core-resources', 'core.gresource.xml',
  c_name: 'ace_core', dependencies: [builtin_rom, rom_editions])

# The window needs these as files. It finds them here in the build tree, and in pkgdatadir once it is
# installed, so it runs from any prefix.
app_data = [
  custom_target('ace-forth.lang',
    input: ['ace-forth.lang.in', 'words.tsv'],
    output: 'ace-forth.lang',
    depfile: 'ace-forth.lang.d',
    command: [python, files('make-language.py'), '@INPUT@', meson.current_source_dir() / 'library/standard',
              '@OUTPUT@', '@DEPFILE@'],
    install: true,
    install_dir: pkgdatadir,
  ),
  custom_target('gschemas.compiled',
    input: app_id + '.gschema.xml',
    output: 'gschemas.compiled',
    command: [find_program('glib-compile-schemas'), '--strict', '--targetdir=@OUTDIR@',
              meson.current_source_dir()],
    install: true,
    install_dir: pkgdatadir,
  ),
]
foreach file : ['ace-z80.lang', 'acewright.xml', 'acewright-dark.xml']
  app_data += import('fs').copyfile(file, install: true, install_dir: pkgdatadir)
endforeach

install_subdir('examples', install_dir: pkgdatadir)
install_subdir('maps', install_dir: pkgdatadir)

# For the gsettings command
install_data(app_id + '.gschema.xml', install_dir: get_option('datadir') / 'glib-2.0' / 'schemas')

subdir('desktop')
