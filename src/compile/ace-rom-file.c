#include "compile/ace-rom-file.h"

#include "compile/ace-session.h"
#include "media/ace-files.h"

gboolean
ace_rom_file_read(const char *path, AceRom *rom, GError **error)
{
    if (!path || !*path) {
        ace_rom_get_builtin(rom);
        return TRUE;
    }

    g_autoptr(GBytes) image = ace_file_read_small(path, error);
    if (!image || !ace_rom_parse(rom, image, error))
        return FALSE;

    g_autoptr(AceSession) trial = ace_session_new(rom, ACE_DEFAULT_RAM_KB, error);
    return trial != NULL;
}
