app_sources += files(
  'ace-audio.c',
  'ace-change-marks.c',
  'ace-console.c',
  'ace-equipment.c',
  'ace-gamepads.c',
  'ace-paper.c',
  'ace-recorder.c',
  'ace-runner.c',
  'ace-sender.c',
  'ace-serial-port.c',
  'ace-watcher.c',
)
