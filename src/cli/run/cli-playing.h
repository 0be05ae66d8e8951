/* What `run` does in each frame: it holds the keys of a script, gives the console's lines, and
 * records the screen, the sound and the printer. */
#pragma once

#include "cli/run/cli-console.h"
#include "cli/run/cli-serial.h"
#include "machine/ace-television.h"
#include "media/ace-gif.h"
#include "media/ace-key-script.h"
#include "media/sound/ace-soundtrack.h"

typedef struct {
    char *keys_path, *gif_path, *screenshot_path, *paper_path; /* the options. Any may be NULL. */
    char *sound_path, *scale_text;
    guint scale;
    const CliJob *job;
    CliSerial serial;
    CliConsole console;
    AceTelevision television;
    AcePrintout *paper;
    AceKeyScript *script;
    AceGif *gif;
    guint64 recorded; /* the clock at the last picture, or 0 */
    AceSoundtrack *sound;
    bool has_started; /* frame 0 has come, for the sound */
} CliPlaying;

void cli_playing_clear(CliPlaying *playing);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(CliPlaying, cli_playing_clear)

/* The options --eval and --keys. */
GOptionEntry cli_eval_entry(char ***lines);
GOptionEntry cli_keys_entry(CliPlaying *playing);

/* As cli_job_open(), for the @lines of --eval, which it leaves in UTF-8. */
CliStatus cli_open_with_lines(CliJob *job, char **lines);

/* Reads the script, and has @job call it in each frame. */
CliStatus cli_playing_prepare(CliPlaying *playing, CliJob *job);

/* Plugs the television, the printer, a sound board and the serial cable into the job's Ace, if they
 * are wanted. */
CliStatus cli_playing_connect(CliPlaying *playing, CliJob *job);

/* Says that the program in @machine, a snapshot's, is about to go on. */
void cli_playing_resume(CliPlaying *playing, const AceMachine *machine);

/* Writes the files that were asked for. @is_running says that the program was cut short. */
CliStatus cli_playing_finish(CliPlaying *playing, const AceMachine *machine, bool is_running);
