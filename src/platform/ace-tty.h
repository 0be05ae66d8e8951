/* The host's serial devices. Each is opened raw, and never blocks. An error's message starts in
 * lower case, and does not name the device. */
#pragma once

#include <gio/gio.h>
#include <stdbool.h>
#include <stdio.h>

#define ACE_DEFAULT_BAUD 115200

/* The rates that a device can be set to, from the lowest. It gives 0 after the last. */
guint ace_tty_baud(guint index);
gboolean ace_tty_parse_baud(const char *text, guint *baud, GError **error);

/* Whether a device sends only while CTS is on. Left to itself, it obeys CTS if that is on as it is
 * opened: on a cable without that wire it would never come. */
typedef enum {
    ACE_FLOW_CONTROL_AUTO,
    ACE_FLOW_CONTROL_ON,
    ACE_FLOW_CONTROL_OFF,
} AceFlowControl;

/* From "auto", "on" or "off". */
gboolean ace_tty_parse_flow_control(const char *text, AceFlowControl *flow, GError **error);

/* Gives a descriptor, or -1. No other program can open it until ace_tty_close(). */
int ace_tty_open(const char *path, guint baud, AceFlowControl flow, GError **error);

/* The near end of a new pseudo-terminal, whose far end is at @path; or -1. */
int ace_tty_open_pseudo(char **path, GError **error);

void ace_tty_close(int fd);

/* Each gives how many bytes it moved, which may be 0, or -1 if the far end has gone. */
gssize ace_tty_read(int fd, void *bytes, gsize size);
gssize ace_tty_write(int fd, const void *bytes, gsize size);

/* Of the bytes that have been written. It is 0 if the device cannot tell. */
int ace_tty_count_unsent(int fd);

/* Drops the bytes that have yet to be sent, or else those that have yet to be read. */
void ace_tty_discard(int fd, bool unsent);

bool ace_tty_is_terminal(FILE *stream);

/* The USB serial adapters that are plugged in. */
char **ace_tty_list(void);
