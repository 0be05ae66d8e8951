/* From a compiled dictionary to a tape or a snapshot.
 *
 * The tape is made here and not by the Ace's SAVE, which a source may have redefined. It is the
 * same, byte for byte. */
#pragma once

#include "compile/ace-feeder.h"
#include "images/ace-image.h"
#include "media/ace-formats.h"
#include "media/ace-snapshot.h"

typedef struct {
    AceFormat format;
    const char *name;    /* in the Ace's characters */
    const char *autorun; /* words and decimal numbers in UTF-8, or NULL */
    guint start, length; /* of a Bytes file. With no length, the program goes out. */
} AceExport;

/* The name that @source asks for, or else the nearest to @stem that can be typed. */
char *ace_export_choose_name(const AceSource *source, const char *stem);

/* Takes "screen", "characters" or "START,LENGTH", whose numbers may be hex after "0x" or "$". */
gboolean ace_export_parse_range(const char *text, AceExport *export, GError **error);

/* Fills in the length of the newest word, as SAVE does first. */
void ace_export_fill_length(AceMachine *machine);

/* Compiles @source on an Ace of its own. It may be called from any thread. Gives NULL and the
 * @problem if it fails, and NULL alone if it is cancelled. If the source is made native or shrunk,
 * it sets @rebuild too. */
AceMachine *ace_export_compile(const AceRom *rom, const AceSource *source,
                               GCancellable *cancellable, AceRebuild **rebuild,
                               AceDiagnostic **problem);

/* A program is any words in @machine, and then the binaries of @source, which may be NULL.
 * With autorun, a file that loads them and runs it comes first. */
AceTape *ace_export_tape(const AceMachine *machine, const AceSource *source,
                         const AceExport *export, GError **error);

/* The whole @tape that @image came from, with the words of @machine in place of the image's. */
AceTape *ace_export_replace_words(const AceTape *tape, const AceImage *image,
                                  const AceMachine *machine);

/* @machine is at its prompt. The snapshot works under any ROM. */
GBytes *ace_export_snapshot(const AceMachine *machine, const char *autorun, GError **error);

/* If MAME would refuse a snapshot of @machine, a sentence that says what it would take, or else
 * NULL. @setting is how the RAM's size is given, or NULL if it cannot be changed. */
char *ace_export_advise_on_mame(const AceMachine *machine, const AceSource *source,
                                const char *setting);

/* One or the other, in its format. */
GBytes *ace_export_file(const AceMachine *machine, const AceSource *source, const AceExport *export,
                        GError **error);

/* What to type on an Ace to load that tape, in UTF-8. */
char *ace_export_load_line(const AceMachine *machine, const AceSource *source,
                           const AceExport *export);
