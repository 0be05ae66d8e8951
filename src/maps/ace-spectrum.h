/* The ZX Spectrum's .z80 and .szx snapshots, which libspectrum reads if the build has it. */
#pragma once

#include <glib.h>
#include <stdbool.h>

typedef struct {
    GBytes *ram; /* pages 0 to 7 */
    guint8 port_7ffd, port_1ffd;
    guint16 sp;
    const char *warning; /* if it is of another model, or NULL */
} AceSpectrum;

/* Whether it has the header of an .szx, or of a .z80 of version 2 or 3. Version 1 has no mark. */
bool ace_spectrum_has_header(GBytes *file);

/* The caller frees @spectrum's RAM. */
gboolean ace_spectrum_read(GBytes *file, AceSpectrum *spectrum, GError **error);
