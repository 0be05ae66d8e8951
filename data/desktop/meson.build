datadir = get_option('datadir')
desktop_files = []
foreach file : [['.desktop', 'desktop', 'applications'], ['.metainfo.xml', 'xml', 'metainfo'],
                ['.xml', 'xml', 'mime' / 'packages']]
  desktop_files += i18n.merge_file(input: app_id + file[0] + '.in', output: app_id + file[0],
    type: file[1], po_dir: '../../po', install: true, install_dir: datadir / file[2])
endforeach
install_data(app_id + '.svg', install_dir: datadir / 'icons/hicolor/scalable/apps')
install_data(app_id + '-symbolic.svg', install_dir: datadir / 'icons/hicolor/symbolic/apps')
install_data('acewright-cli.bash', rename: 'acewright-cli',
  install_dir: datadir / 'bash-completion/completions')
install_symlink('acewright', pointing_to: 'acewright-cli',
  install_dir: datadir / 'bash-completion/completions')
install_man('acewright.1', 'acewright-cli.1')

gnome.post_install(glib_compile_schemas: true, gtk_update_icon_cache: true,
  update_desktop_database: find_program('update-desktop-database', required: false).found(),
  update_mime_database: true)
