test_env = environment({
  'G_TEST_SRCDIR': meson.current_source_dir(),
  'G_TEST_BUILDDIR': meson.current_build_dir(),
  'G_DEBUG': 'fatal-warnings',
  'LC_ALL': 'C.UTF-8',
})

support = declare_dependency(
  link_with: static_library('support',
    'support/case-player.c', 'support/random-programs.c', 'support/random-scripts.c',
    'support/roms.c',
    dependencies: libace.partial_dependency(compile_args: true, includes: true)),
  dependencies: libace,
)

executable('record-cases', 'record-cases.c', dependencies: support)

tests = {
  'cassette': [],
  'conformance': [],
  'two-roms': [],
  'z80': [cc.find_library('z80ex')],
}

foreach name, dependencies : tests
  test(name, executable('test-' + name, 'test-@0@.c'.format(name), dependencies: [support, dependencies]),
    env: test_env, protocol: 'tap', timeout: 600)
endforeach
