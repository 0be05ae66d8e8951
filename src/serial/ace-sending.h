/* Types a program into a real machine, through a serial device. */
#pragma once

#include "platform/ace-tty.h"
#include "serial/ace-typescript.h"

typedef struct {
    int fd;
    const GArray *lines; /* of AceTypedLine */
    guint baud, pace;
    GCancellable *cancellable;
    void (*progress)(gpointer data, guint sent); /* before the first line, and after each */
    gpointer data;
} AceSending;

/* It blocks. An error says how far it got, as a sentence that does not name the device. */
gboolean ace_sending_run(const AceSending *sending, GError **error);

/* Such as “Line 3 of 40, 1:05 left”. */
char *ace_sending_describe(const GArray *lines, guint sent, guint pace);
