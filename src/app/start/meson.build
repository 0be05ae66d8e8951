app_sources += files(
  'ace-greeting.c',
  'ace-project-dialog.c',
  'ace-recent-projects.c',
  'ace-start-page.c',
  'ace-thumbnail.c',
)

# The command line runs each example and template, and saves its screen.
thumbnails = custom_target('thumbnails',
  output: ['apples.png', 'arcade.png', 'arcade-title.png', 'average.png', 'curve.png', 'empty.png',
           'flash.png', 'grotto.png', 'guess.png', 'hello.png', 'pages.png', 'platformer.png',
           'testing.png', 'welcome.png'],
  command: [python, files('../../../data/make-thumbnails.py'), cli, '@OUTPUT@'],
)
app_sources += gnome.compile_resources('thumbnail-resources', 'thumbnails.gresource.xml',
  c_name: 'ace_thumbnails', source_dir: meson.current_build_dir(), dependencies: thumbnails)
