/* What an emulated Minstrel's serial port is joined to: a terminal, bytes from a file, or neither.
 * It leads to the 6850 card, or else to the keyboard, as on a 4D. */
#pragma once

#include "machine/ace-keyboard.h"

#include <glib.h>

#define ACE_CABLE_MOST_KEPT (16 << 20)

typedef struct AceCable AceCable;

AceCable *ace_cable_new(void);
void ace_cable_free(AceCable *cable);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AceCable, ace_cable_free)

/* Joins it to the device at @path, or with NULL to a new pseudo-terminal. Errors are ace-tty.h's.
 */
gboolean ace_cable_join(AceCable *cable, const char *path, GError **error);
void ace_cable_part(AceCable *cable);

/* Of that device, or of the pseudo-terminal's far end; or NULL. */
const char *ace_cable_get_path(const AceCable *cable);

void ace_cable_lead_to_keyboard(AceCable *cable, bool types);

/* These arrive next, in place of any that were waiting. */
void ace_cable_queue(AceCable *cable, GBytes *bytes);

/* What the card has sent, up to ACE_CABLE_MOST_KEPT bytes. */
const GByteArray *ace_cable_get_sent(const AceCable *cable);

AceSerialLine ace_cable_get_line(AceCable *cable);

/* Call it once a frame. It types on @keyboard, if it leads there and that is not NULL. */
void ace_cable_poll(AceCable *cable, AceKeyboard *keyboard);

/* Whether all has arrived, and any terminal has hung up. */
bool ace_cable_is_spent(const AceCable *cable);
