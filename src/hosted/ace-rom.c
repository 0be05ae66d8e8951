#include "hosted/ace-rom.h"

#include "base/ace-error.h"

#include <glib/gi18n.h>

gboolean
ace_rom_parse(AceRom *rom, GBytes *image, GError **error)
{
    gsize size = 0;
    const guint8 *bytes = g_bytes_get_data(image, &size);

    if (size == ACE_ROM_SIZE / 2)
        return ace_fail(error, G_IO_ERROR_INVALID_DATA, "%s",
                        _("it has 4096 bytes, which is half of a Jupiter Ace ROM: join the two "
                          "halves into one file of 8192 bytes"));
    if (size != ACE_MINSTREL_ROM_SIZE &&
        (size < ACE_ROM_SIZE || size > ACE_ROM_SIZE + ACE_ROM_EXTENSION_SIZE))
        return ace_fail(
            error, G_IO_ERROR_INVALID_DATA,
            _("its size is %zu, and a Jupiter Ace ROM has 8192 bytes (10240 at most, with "
              "an extension), and a Minstrel’s 16384"),
            size);
    memcpy(rom->main, bytes, ACE_ROM_SIZE);

    gsize start = size == ACE_MINSTREL_ROM_SIZE ? ACE_ADDRESS_CHARACTERS : ACE_ROM_SIZE;
    rom->extra_size = MIN(size - start, sizeof rom->extra);
    memset(rom->extra, 0, sizeof rom->extra);
    memcpy(rom->extra, bytes + start, rom->extra_size);
    return TRUE;
}

void
ace_rom_get_fitted(AceRom *rom, const AceMachine *machine)
{
    *rom = (AceRom){.extra_size = ace_model_is_minstrel(machine->model) ? ACE_EXTRA_ROM_SIZE
                                                                        : ACE_ROM_EXTENSION_SIZE};
    memcpy(rom->main, machine->memory, sizeof rom->main);
    memcpy(rom->extra, machine->memory + ACE_ADDRESS_CHARACTERS, rom->extra_size);
}

bool
ace_rom_needs_minstrel(const AceRom *rom)
{
    return rom->extra_size > ACE_ROM_EXTENSION_SIZE;
}

void
ace_rom_get_builtin(AceRom *rom)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(GBytes) image = g_resources_lookup_data(ACE_RESOURCES "/acewright.rom", 0, &error);

    if (!image || !ace_rom_parse(rom, image, &error))
        g_error("The built-in ROM is damaged: %s", error->message);
}

void
ace_rom_digest(const guint8 *image, guint8 *digest)
{
    g_autoptr(GChecksum) checksum = g_checksum_new(G_CHECKSUM_SHA1);
    gsize size = ACE_ROM_DIGEST_SIZE;

    g_checksum_update(checksum, image, ACE_ROM_SIZE);
    g_checksum_get_digest(checksum, digest, &size);
}

/* Or NULL after the last. A resource that is not compressed lasts as long as the program. */
static const guint8 *
get_edition(guint index)
{
    g_autoptr(GBytes) all = g_resources_lookup_data(ACE_RESOURCES "/editions.rom", 0, NULL);
    gsize size = 0;
    const guint8 *images = g_bytes_get_data(all, &size);

    return index < size / ACE_ROM_SIZE ? images + (gsize) index * ACE_ROM_SIZE : NULL;
}

const guint8 *
ace_rom_find_edition(const guint8 *digest)
{
    guint8 found[ACE_ROM_DIGEST_SIZE];

    for (guint i = 0; get_edition(i); i++) {
        ace_rom_digest(get_edition(i), found);
        if (memcmp(found, digest, sizeof found) == 0)
            return get_edition(i);
    }
    return NULL;
}

bool
ace_rom_is_ours(const guint8 *image)
{
    for (guint i = 0; get_edition(i); i++) {
        if (memcmp(get_edition(i), image, ACE_ROM_SIZE) == 0)
            return true;
    }
    return false;
}
