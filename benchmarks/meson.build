bench = declare_dependency(sources: 'bench.c', dependencies: libace)

benchmark('machine',
  executable('bench-machine', 'bench-machine.c', dependencies: [bench, cc.find_library('z80ex')]),
  timeout: 600, verbose: true)
benchmark('check', executable('bench-check', 'bench-check.c', dependencies: bench),
  timeout: 600, verbose: true)
benchmark('lsp', executable('bench-lsp', 'bench-lsp.c', dependencies: [bench, liblsp]), args: cli,
  timeout: 1800, verbose: true)
benchmark('native',
  executable('bench-native', 'bench-native.c', 'sdcc.c', dependencies: [bench, support],
    c_args: '-DPROGRAMS="@0@"'.format(meson.current_source_dir() / 'programs')),
  timeout: 600, verbose: true)
benchmark('standard',
  executable('bench-standard', 'bench-standard.c', dependencies: [bench, support],
    c_args: '-DPROGRAMS="@0@"'.format(meson.current_source_dir() / 'programs')),
  timeout: 600, verbose: true)
benchmark('movers', executable('bench-movers', 'bench-movers.c', dependencies: [bench, support]),
  timeout: 600, verbose: true)
benchmark('assembler', python, args: files('bench_assembler.py'), depends: cli, env: test_env,
  timeout: 600, verbose: true)
benchmark('growth', python, args: files('bench_growth.py'), depends: cli, env: test_env,
  timeout: 600, verbose: true)
benchmark('levels', python, args: files('bench_levels.py'), depends: cli, env: test_env,
  timeout: 600, verbose: true)
benchmark('window', on_desktop, args: files('bench_window.py'), depends: app, env: test_env,
  timeout: 600, verbose: true)
benchmark('map-editor', on_desktop, args: files('bench_map_editor.py'), depends: app, env: test_env,
  timeout: 600, verbose: true)
bare_editor = executable('bare-editor', 'bare-editor.c',
  dependencies: dependency('gtksourceview-4', include_type: 'system'))
benchmark('launch', on_desktop, args: [files('bench_launch.py'), bare_editor], depends: app,
  env: test_env, timeout: 600, verbose: true)
benchmark('player', python,
  args: [files('bench_player.py'), executable('bench-player', 'bench-player.c', dependencies: libace)],
  depends: cli, env: test_env, timeout: 600, verbose: true)
