cli = executable('acewright-cli',
  'cli-assemble.c', 'cli-build.c', 'cli-check.c', 'cli-help.c', 'cli-inspect.c', 'cli-job.c', 'cli-map.c',
  'cli-names.c', 'cli-new.c', 'cli-output.c', 'cli-picture.c', 'cli-playing.c', 'cli-run.c',
  'cli-console.c', 'cli-format.c', 'cli-send.c',
  'cli-serial.c', 'cli-tape.c', 'cli-test.c', 'main.c',
  dependencies: libace,
  install: true,
)
