# The player is built twice: into the library, which tries each page with it, and as WebAssembly.
player_sources = files('player/ace-web-player.c', 'player/ace-web-program.c')

clang = [find_program('clang'), '--target=wasm32', '-O2']
find_program('wasm-ld') # which clang links with
compile_for_web = generator(clang[0],
  output: '@BASENAME@.o',
  depfile: '@BASENAME@.d',
  arguments: [clang[1], clang[2], '-std=gnu11', '-ffreestanding', '-fvisibility=hidden',
              '-mbulk-memory', '-msign-ext', '-I' + meson.project_source_root() / 'src',
              '-MD', '-MF', '@DEPFILE@', '-c', '@INPUT@', '-o', '@OUTPUT@'],
)
player_wasm = custom_target('player.wasm',
  input: compile_for_web.process(machine_sources + player_sources + files(
    '../base/ace-model.c', '../z80/ace-interpreter.c', '../dictionary/ace-rom-calls.c',
    'player/ace-web-exports.c', 'player/ace-web-memory.c')),
  output: 'player.wasm',
  command: [clang, '-nostdlib', '-Wl,--no-entry,--export-dynamic,--strip-all,--stack-first',
            '@INPUT@', '-o', '@OUTPUT@'],
)

lib_sources += player_sources + files('ace-web-page-html.c', 'ace-web-page-trial.c', 'ace-web-page.c')
lib_sources += gnome.compile_resources('web-resources', 'web.gresource.xml', c_name: 'ace_web',
  dependencies: player_wasm)
