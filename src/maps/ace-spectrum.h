/* The ZX Spectrum's .z80, .szx and .sna snapshots, which libspectrum reads if the build has it. */
#pragma once

#include <glib.h>
#include <stdbool.h>

typedef struct {
    GBytes *ram; /* pages 0 to 7 */
    guint8 port_7ffd, port_1ffd;
    guint16 sp;
    guint ram_end;
    const char *model; /* its name, or NULL for a +3 */
    char *warning;     /* of how it differs from a +3, or NULL */
} AceSpectrum;

/* Whether it has one of the sizes of an .sna, which has no other mark. */
bool ace_spectrum_has_sna_size(GBytes *file);

bool ace_spectrum_is_named(const char *name);

/* The file's @name tells formats with no mark apart. The caller frees the RAM and the warning. */
gboolean ace_spectrum_read(GBytes *file, const char *name, AceSpectrum *spectrum, GError **error);
