project('acewright', 'c',
  version: '0.1.0',
  license: 'MIT',
  meson_version: '>= 1.0',
  default_options: ['c_std=gnu11', 'buildtype=debugoptimized', 'warning_level=2'],
)

gnome = import('gnome')
i18n = import('i18n')
python = find_program('python3')
cc = meson.get_compiler('c')

gio = dependency('gio-2.0', version: '>= 2.74', include_type: 'system')
libspectrum = dependency('libspectrum', required: get_option('libspectrum'), include_type: 'system')
if libspectrum.found()
  add_project_arguments('-DACE_HAVE_LIBSPECTRUM', language: 'c')
endif

# Its code follows the System V calling convention, with 64-bit pointers.
jit = get_option('jit').require(
  host_machine.cpu_family() == 'x86_64' and cc.get_define('__LP64__') == '1',
  error_message: 'the JIT is for x86-64 with 64-bit pointers, and not for Windows')
if jit.allowed()
  add_project_arguments('-DACE_HAVE_JIT', language: 'c')
endif

app_id = 'org.acewright.Acewright'
pkgdatadir = get_option('datadir') / 'acewright'

add_project_arguments(
  '-DACE_APP_ID="@0@"'.format(app_id),
  '-DACE_RESOURCES="/@0@"'.format(app_id.replace('.', '/')),
  '-DACE_VERSION="@0@"'.format(meson.project_version()),
  '-DACE_LOCALEDIR="@0@"'.format(get_option('prefix') / get_option('localedir')),
  '-DGETTEXT_PACKAGE="acewright"',
  '-Wno-unused-parameter',
  '-Wformat=2',
  '-Wmissing-prototypes',
  '-Wshadow',
  '-Wstrict-prototypes',
  language: 'c',
)

if get_option('b_sanitize') != 'none'
  add_project_arguments('-fno-sanitize-recover=all', language: 'c')
endif
if get_option('fuzzer')
  add_project_arguments('-fsanitize=fuzzer-no-link',
    '-fsanitize-coverage-ignorelist=' + meson.project_source_root() / 'tests/fuzz/uncounted.txt',
    language: 'c')
endif

docdir = get_option('datadir') / 'doc' / 'acewright'
install_data('CONTRIBUTING.md', 'README.md', install_dir: docdir)
install_subdir('docs', install_dir: docdir)

subdir('roms')
subdir('data')
subdir('ui')
subdir('po')
subdir('src')
if get_option('all_tests')
  subdir('tests')
  subdir('benchmarks')
endif
