/* What `run` does in each frame: it holds the keys of a script, and records the screen. */
#pragma once

#include "cli/cli-job.h"
#include "media/ace-gif.h"
#include "media/ace-key-script.h"

typedef struct {
    char *keys_path, *gif_path; /* the options. Either may be NULL. */
    AceKeyScript *script;
    AceGif *gif;
    guint64 recorded; /* the clock at the last picture, or 0 */
} CliPlaying;

void cli_playing_clear(CliPlaying *playing);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(CliPlaying, cli_playing_clear)

/* Reads the script, and has @job call it in each frame. */
CliStatus cli_playing_prepare(CliPlaying *playing, CliJob *job);

/* Writes the recording, which ends with @machine's screen. */
CliStatus cli_playing_finish(CliPlaying *playing, const AceMachine *machine);
