/* This process: its signals, its standard streams, a child to crash in, and executable memory. */
#pragma once

#include <gio/gio.h>

/* The program's own file, or NULL. */
char *ace_process_find_program(void);

/* Calls @function from the main loop at each SIGINT or SIGTERM. Gives the source's ID. */
guint ace_process_watch_signal(int number, GSourceFunc function, gpointer data);

/* A signal to end that comes between these two takes effect at the second. */
void ace_process_defer_signals(void);
void ace_process_resume_signals(void);

/* Makes a write past the limit on a file's size an error like any other. */
void ace_process_survive_file_limit(void);

/* Standard input and output, for the main loop. A full pipe does not block it. */
GIOStream *ace_process_open_standard_streams(void);

/* What the first gives is for the second. */
int ace_process_silence_stderr(void);
void ace_process_restore_stderr(int saved);

/* Calls @work in a silent child process, which may crash, and is killed after @seconds. Gives a
 * copy of the @size bytes at @result, which start as zeros; or NULL if there can be no child. */
gpointer ace_process_isolate(void (*work)(gconstpointer input, gpointer result),
                             gconstpointer input, gsize size, guint seconds, GError **error);

/* A lasting copy of @code that can be run and never written, or NULL if the host forbids that. */
const guint8 *ace_process_map_code(const guint8 *code, gsize size);
