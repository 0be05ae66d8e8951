cli = executable('acewright-cli',
  'cli-assemble.c', 'cli-build.c', 'cli-characters.c', 'cli-check.c',
  'cli-format.c', 'cli-help.c', 'cli-inspect.c', 'cli-job-options.c',
  'cli-job.c', 'cli-lsp.c', 'cli-map.c', 'cli-names.c', 'cli-new.c', 'cli-output.c',
  'cli-picture.c', 'cli-send.c', 'cli-tape.c', 'cli-test.c', 'main.c',
  'run/cli-console.c', 'run/cli-playing.c', 'run/cli-run.c', 'run/cli-serial.c', 'run/cli-verify.c',
  dependencies: [libace, liblsp],
  install: true,
)
