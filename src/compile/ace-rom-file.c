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

    AceModel model = {.board = ace_rom_needs_minstrel(rom) ? ACE_BOARD_MINSTREL4 : ACE_BOARD_ACE};
    g_autoptr(AceSession) trial = ace_session_new(rom, model, error);
    return trial != NULL;
}
