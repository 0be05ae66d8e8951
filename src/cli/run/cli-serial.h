/* The serial port of the Minstrel that `run` runs. */
#pragma once

#include "cli/cli-job.h"
#include "serial/ace-cable.h"

typedef struct {
    char *device, *in_path, *out_path; /* the options. Any may be NULL. */
    gboolean types;
    AceCable *cable; /* or NULL */
    gint64 next_frame;
} CliSerial;

void cli_serial_clear(CliSerial *serial);

/* If it is wanted, the first reads what is to arrive, and the second joins it up. The job must be
 * open. */
CliStatus cli_serial_prepare(CliSerial *serial, const CliJob *job);
CliStatus cli_serial_connect(CliSerial *serial, CliJob *job);

/* With a terminal at the far end, this keeps the machine to its real speed. */
void cli_serial_start_frame(CliSerial *serial, const AceMachine *machine);

/* Whether the far end can type at the prompt: on the keyboard, or because the machine goes on
 * reading its serial card there, as a serial ROM does after TTY. */
bool cli_serial_types(const CliSerial *serial, const CliJob *job);

/* Lets the far end type, until it has finished and the machine has too. */
CliStatus cli_serial_take_typing(CliSerial *serial, CliJob *job, bool printing);

CliStatus cli_serial_finish(CliSerial *serial, const AceMachine *machine);
