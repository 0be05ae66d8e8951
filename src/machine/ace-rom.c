#include "machine/ace-rom.h"

#include <gio/gio.h>
#include <glib/gi18n.h>

gboolean
ace_rom_parse(AceRom *rom, GBytes *image, GError **error)
{
    gsize size = 0;
    const guint8 *bytes = g_bytes_get_data(image, &size);

    if (size == ACE_ROM_SIZE / 2) {
        g_set_error_literal(error, G_IO_ERROR, G_IO_ERROR_INVALID_DATA,
                            _("it has 4096 bytes, which is half of a Jupiter Ace ROM: join the two "
                              "halves into one file of 8192 bytes"));
        return FALSE;
    }
    if (size < ACE_ROM_SIZE || size > ACE_ROM_SIZE + ACE_ROM_EXTENSION_SIZE) {
        g_set_error(error, G_IO_ERROR, G_IO_ERROR_INVALID_DATA,
                    _("its size is %zu, and a Jupiter Ace ROM has 8192 bytes (10240 at most, with "
                      "an extension)"),
                    size);
        return FALSE;
    }
    memcpy(rom->main, bytes, ACE_ROM_SIZE);
    memset(rom->extension, ACE_IDLE_BUS, sizeof rom->extension);
    memcpy(rom->extension, bytes + ACE_ROM_SIZE, size - ACE_ROM_SIZE);
    return TRUE;
}

void
ace_rom_get_builtin(AceRom *rom)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(GBytes) image = g_resources_lookup_data(ACE_RESOURCES "/acewright.rom", 0, &error);

    if (!image || !ace_rom_parse(rom, image, &error))
        g_error("The built-in ROM is damaged: %s", error->message);
}
