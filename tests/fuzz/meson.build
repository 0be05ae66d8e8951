fuzz_targets = declare_dependency(sources: 'targets.c', include_directories: '..',
                                  dependencies: [support, liblsp])

if get_option('fuzzer')
  executable('fuzzer', 'fuzzer.c', dependencies: fuzz_targets, link_args: '-fsanitize=fuzzer')
else
  # So that it is compiled and checked with the rest
  static_library('fuzzer', 'fuzzer.c', include_directories: '..', dependencies: lib_headers)
endif
