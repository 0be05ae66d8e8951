/* Copies of a machine's memory and of its screen. */
#pragma once

#include "machine/ace-machine.h"

#include <glib.h>

/* As ace_machine_peek() sees it. */
GBytes *ace_machine_read(const AceMachine *machine, guint16 start, gsize length);

/* The screen as 24 lines of UTF-8, less trailing spaces. */
char *ace_video_text(const AceMachine *machine);
