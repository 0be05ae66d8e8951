test_env = environment({
  'ACEWRIGHT_BUILD': meson.project_build_root(),
  'ACEWRIGHT_LIBSPECTRUM': libspectrum.found().to_string(),
  'G_TEST_SRCDIR': meson.current_source_dir(),
  'G_TEST_BUILDDIR': meson.current_build_dir(),
  'G_DEBUG': 'fatal-warnings',
  'G_SLICE': 'always-malloc',
  # The command line's own statuses are 0 to 3.
  'ASAN_OPTIONS': 'exitcode=99',
  'UBSAN_OPTIONS': 'exitcode=99:print_stacktrace=1',
  'LC_ALL': 'C.UTF-8',
  'PYTHONDONTWRITEBYTECODE': '1',
})

on_desktop = find_program('support/on-desktop')

lib_headers = libace.partial_dependency(compile_args: true, includes: true)
support = declare_dependency(
  link_with: static_library('support',
    'support/case-player.c', 'support/debugging.c', 'support/feeding.c',
    'support/random-programs.c', 'support/random-scripts.c', 'support/roms.c',
    dependencies: lib_headers),
  dependencies: libace,
)

subdir('fuzz')
executable('record-cases', 'record-cases.c', dependencies: support)

foreach name : ['cassette', 'check', 'conformance', 'debugger', 'deck', 'decompiler', 'export',
                'feeder', 'formats', 'history', 'images', 'inspection', 'library', 'machine',
                'maps', 'origin', 'outline', 'profile', 'sound', 'source', 'source-map', 'strays',
                'two-roms']
  test(name, executable('test-' + name, 'test-@0@.c'.format(name), dependencies: support),
    env: test_env, protocol: 'tap', timeout: 900)
endforeach

test('hostile', executable('test-hostile', 'test-hostile.c', dependencies: fuzz_targets),
  env: test_env, protocol: 'tap', timeout: 900)

foreach name : ['cli', 'machines', 'media', 'released', 'rom', 'rough_input']
  test(name, python, args: files('test_@0@.py'.format(name)), depends: [cli, app, builtin_rom],
    env: test_env, protocol: 'tap', timeout: 900)
endforeach

# What only the tests need is not asked of someone who only wants the program.
if get_option('all_tests')
  test('z80', executable('test-z80', 'test-z80.c', dependencies: [support, cc.find_library('z80ex')]),
    env: test_env, protocol: 'tap', timeout: 900)

  test('disassembler',
    executable('test-disassembler', 'test-disassembler.c',
      dependencies: [support, cc.find_library('z80ex_dasm')]),
    env: test_env, protocol: 'tap')

  foreach name : ['access', 'debugging', 'editor', 'image_window', 'panels', 'preferences', 'tapes',
                  'wild_window', 'window']
    test(name, on_desktop, args: files('test_@0@.py'.format(name)),
      depends: [cli, app], env: test_env, protocol: 'tap', timeout: 1800, is_parallel: false)
  endforeach

  small_env = test_env
  small_env.set('ACEWRIGHT_TEST_SCREEN', '1024x600')
  test('small_screen', on_desktop, args: files('test_small_screen.py'),
    depends: [cli, app], env: small_env, protocol: 'tap', timeout: 1800, is_parallel: false)

  test('package', on_desktop, args: files('test_package.py'), suite: 'packaging',
    depends: [cli, app, builtin_rom, translations, desktop_files],
    env: test_env, protocol: 'tap', timeout: 1800, is_parallel: false)
endif
