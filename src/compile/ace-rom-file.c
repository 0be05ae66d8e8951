#include "compile/ace-rom-file.h"

#include "base/ace-error.h"
#include "compile/ace-session.h"
#include "media/ace-files.h"

#include <glib/gi18n.h>

#define LARGEST_SET (512 << 10)

static gboolean
take_rom(GBytes *image, AceRom *rom, GError **error)
{
    if (!ace_rom_parse(rom, image, error))
        return FALSE;

    AceModel model = {.board = ace_rom_needs_minstrel(rom) ? ACE_BOARD_MINSTREL4 : ACE_BOARD_ACE};
    g_autoptr(AceSession) trial = ace_session_new(rom, model, error);
    return trial != NULL;
}

/* A Minstrel's chip holds several ROMs, of which a switch picks one. */
static gboolean
refuse_set(GBytes *set, GError **error)
{
    guint count = g_bytes_get_size(set) / ACE_MINSTREL_ROM_SIZE;
    g_autoptr(GString) working = g_string_new(NULL);
    g_autofree AceRom *rom = g_new(AceRom, 1);

    for (gsize i = 0; i < count; i++) {
        g_autoptr(GBytes) image =
            g_bytes_new_from_bytes(set, i * ACE_MINSTREL_ROM_SIZE, ACE_MINSTREL_ROM_SIZE);

        if (take_rom(image, rom, NULL))
            g_string_append_printf(working, "%s%zu", working->len > 0 ? ", " : "", i);
    }
    if (working->len > 0)
        return ace_fail(error, G_IO_ERROR_INVALID_DATA,
                        _("it is a set of %u Minstrel ROMs of 16K: take one out with “dd if=SET "
                          "of=one.rom bs=16384 count=1 skip=N”. Forth starts if N is %s"),
                        count, working->str);
    return ace_fail(error, G_IO_ERROR_INVALID_DATA,
                    _("it has the size of a set of %u Minstrel ROMs of 16K, and none starts Forth. "
                      "To take one out, use “dd if=SET of=one.rom bs=16384 count=1 skip=N”"),
                    count);
}

gboolean
ace_rom_file_read(const char *path, AceRom *rom, GError **error)
{
    if (!path || !*path) {
        ace_rom_get_builtin(rom);
        return TRUE;
    }

    g_autoptr(GBytes) image = ace_file_read_small(path, error);
    gsize size = image ? g_bytes_get_size(image) : 0;

    if (size > ACE_MINSTREL_ROM_SIZE && size <= LARGEST_SET && size % ACE_MINSTREL_ROM_SIZE == 0)
        return refuse_set(image, error);
    return image && take_rom(image, rom, error);
}
