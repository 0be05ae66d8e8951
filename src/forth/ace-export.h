/* From a compiled dictionary to a tape.
 *
 * The tape is made here and not by the Ace's SAVE, which a source may have redefined. It is the
 * same, byte for byte. */
#pragma once

#include "forth/ace-feeder.h"

/* Turns @text into a name that can be typed after LOAD, cut to ten characters as SAVE cuts it. */
char *ace_export_parse_name(const char *text, GError **error);

/* The name that @source asks for, or else the nearest to @stem that can be typed. */
char *ace_export_choose_name(const AceSource *source, const char *stem);

/* Fills in the length of the newest word, as SAVE does first. */
void ace_export_fill_length(AceMachine *machine);

/* The dictionary in @machine, and then the binaries of @source. With an @autorun word, a file that
 * loads them and runs it comes first. */
AceTape *ace_export_tape(const AceMachine *machine, const AceSource *source, const char *name,
                         const char *autorun, GError **error);

/* Compiles @source on an Ace of its own, and makes that tape. It may be called from any thread.
 * Gives NULL and the @problem if it fails, and NULL alone if it is cancelled. */
AceTape *ace_export_build(const AceRom *rom, const AceSource *source, const char *name,
                          const char *autorun, GCancellable *cancellable, AceDiagnostic **problem);

/* What to type on an Ace to load that tape, in UTF-8. */
char *ace_export_load_line(const AceSource *source, const char *name, bool autorun);
