/* Another Z80 machine, which is inspected and not emulated: its map, the values of its ports, and
 * perhaps an image of its memory. It is an AceSubject. */
#pragma once

#include "live/ace-subject.h"

#define ACE_TYPE_MEMORY_IMAGE (ace_memory_image_get_type())
G_DECLARE_FINAL_TYPE(AceMemoryImage, ace_memory_image, ACE, MEMORY_IMAGE, GObject)

/* The machines that have maps, but for the Ace: those built in, and then the user's. */
char **ace_memory_image_list_machines(void);

/* @machine is one of those, or the path of a file that ends in ".map". */
AceMemoryImage *ace_memory_image_new(const char *machine, GError **error);

/* Takes a raw image or a snapshot, whose @name may tell which. The ports go back to their defaults,
 * or to the snapshot's values. If this fails, nothing changes. */
gboolean ace_memory_image_load(AceMemoryImage *self, GBytes *file, const char *name,
                               GError **error);

/* The machine's name, and that of the model which the image is from, if that is another. */
char *ace_memory_image_describe(AceMemoryImage *self);

/* The machine that @file is an image of, or NULL if that cannot be told. It must not be text. */
char *ace_memory_image_guess_machine(GBytes *file, const char *name);

/* @value is a byte in hex. */
gboolean ace_memory_image_set_port(AceMemoryImage *self, const char *port, const char *value,
                                   GError **error);
