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
  'PYTHONPATH': meson.current_source_dir(),
  'PYTHONDONTWRITEBYTECODE': '1',
})

on_desktop = find_program('support/on-desktop')

lib_headers = libace.partial_dependency(compile_args: true, includes: true)
support = declare_dependency(
  link_with: static_library('support',
    'support/calling.c', 'support/routines.c',
    'support/timed-programs.c', 'support/trial.c',
    'support/trial-generator.c', 'support/trial-phrases.c', 'support/trial-reducer.c',
    'support/trial-structures.c', 'support/trial-uneven.c', 'support/trial-writer.c',
    'support/case-player.c', 'support/debugging.c', 'support/playing.c', 'support/effect-watch.c', 'support/feeding.c',
    'support/habits.c', 'support/loading.c', 'support/phrases.c',
    'support/mutation.c', 'support/random-programs.c', 'support/random-scripts.c', 'support/roms.c',
    dependencies: lib_headers),
  include_directories: '.',
  dependencies: libace,
)

subdir('fuzz')
executable('measure-stacks', 'analysis/measure-stacks.c', dependencies: support)
executable('record-cases', 'rom/record-cases.c', dependencies: support)

# The suites, by folder. FOLDER/test-NAME.c is the suite NAME, and so is FOLDER/test_NAME.py.
c_suites = {
  'z80': ['manners', 'z80'],
  'isa': ['decoder', 'disassembler'],
  'asm': ['assembler', 'dialects', 'syntaxes'],
  'machine': ['machine', 'sound'],
  'media': ['deck', 'formats'],
  'maps': ['maps'],
  'music': ['songs'],
  'source': ['outline', 'source'],
  'art': ['art'],
  'levels': ['map-text'],
  'dictionary': ['load', 'rom-words', 'strays'],
  'characters': ['characters'],
  'analysis': ['effects', 'stack-comments', 'truth'],
  'native': ['benchmarks', 'code-calls', 'differential', 'floats', 'layout', 'linking', 'moving', 'output',
             'pointers', 'routines', 'shrink',
             'tools', 'codegen', 'operands', 'passes'],
  'compile': ['code', 'feeder', 'origin', 'source-map'],
  'images': ['export', 'images'],
  'check': ['advice', 'check', 'game-library', 'library', 'movers', 'rebuild', 'stack-check',
            'testing', 'warnings'],
  'patch': ['asides', 'assets', 'changes', 'patching', 'room'],
  'names': ['names'],
  'decompile': ['decompiler'],
  'debug': ['code-steps', 'debug-tests', 'conditions', 'debugger', 'history', 'inspection', 'profile'],
  'verify': ['verify'],
  'ide': ['fixes', 'following', 'formatter', 'help', 'in-tests', 'open-files', 'reference', 'stack-hints', 'typing'],
  'serial': ['serial'],
  'manual': ['pages'],
  'app': ['gamepads'],
  'rom': ['cassette', 'conformance', 'two-roms'],
  'fuzz': ['hostile'],
}
python_suites = {
  'asm': ['oracles'],
  'rom': ['rom'],
  'cli': ['characters_command',
          'assemble', 'cli', 'code_files', 'loading', 'eval', 'help_command', 'format', 'interruption', 'level_library', 'machines', 'media',
          'minstrel', 'modern', 'music_library', 'naming', 'optimising', 'outputs', 'picture', 'playing', 'printer',
          'recording', 'released', 'rough_input', 'stack', 'standard', 'standard_extras', 'standard_tapes',
          'templates', 'test_command', 'verify_command'],
  'web': ['browser', 'page'],
  'lsp': ['lsp', 'lsp_protocol', 'neovim'],
  'project': ['layers', 'manual'],
}
extras = {
  'z80': cc.find_library('z80ex'),
  'decoder': cc.find_library('z80ex'),
  'disassembler': cc.find_library('z80ex_dasm'),
  'gamepads': declare_dependency(sources: files('../src/app/run/ace-gamepads.c'),
    dependencies: dependency('sdl2', include_type: 'system')),
  'hostile': fuzz_targets,
  'pages': libmanual,
}

foreach folder, names : c_suites
  foreach name : names
    test(name,
      executable('test-' + name, folder / 'test-@0@.c'.format(name),
        dependencies: [support, extras.get(name, [])]),
      env: test_env, protocol: 'tap', timeout: 900)
  endforeach
endforeach

foreach folder, names : python_suites
  foreach name : names
    test(name, python, args: files(folder / 'test_@0@.py'.format(name)),
      depends: [cli, app, builtin_rom], env: test_env, protocol: 'tap', timeout: 900)
  endforeach
endforeach

subdir('app')

test('package', on_desktop, args: files('project/test_package.py'), suite: 'packaging',
  depends: [cli, app, builtin_rom, translations, desktop_files],
  env: test_env, protocol: 'tap', timeout: 1800)
