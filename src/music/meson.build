lib_sources += files(
  'ace-music.c',
  'ace-song-changes.c',
  'ace-song-read.c',
  'ace-song-write.c',
)
