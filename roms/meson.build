builtin_rom = custom_target('acewright.rom',
  input: 'acewright.s',
  output: 'acewright.rom',
  command: [python, '-B', files('pack.py'), '--assembler', find_program('z80-unknown-coff-as'),
            '@INPUT@', '@OUTPUT@'],
  depend_files: files(
    'addresses.s', 'macros.s', 'font.py', 'font.txt',
    '01-stack.s', '02-threads.s', '03-arithmetic.s', '04-screen.s', '05-numerals.s', '06-floats.s',
    '07-ports.s', '08-editor.s', '09-input.s', '10-dictionary.s', '11-compiler.s',
    '12-interpreter.s', '13-listing.s', '14-relocation.s', '15-cassette.s', '16-files.s',
  ),
  install: true,
  install_dir: pkgdatadir / 'roms',
)

# Snapshots need every edition that there has been, so this list only grows.
rom_editions = custom_target('editions.rom',
  output: 'editions.rom',
  command: [python, '-B', files('editions.py'), 'join', '@OUTPUT@'],
  depend_files: files('editions/d179744a4906.hex', 'editions/4371bfe1b0a6.hex'),
)
