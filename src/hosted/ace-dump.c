#include "hosted/ace-dump.h"

#include "base/ace-charset.h"
#include "machine/ace-video.h"

GBytes *
ace_machine_read(const AceMachine *machine, guint16 start, gsize length)
{
    guint8 *bytes = g_malloc(length);

    for (gsize i = 0; i < length; i++)
        bytes[i] = ace_machine_peek(machine, start + i);
    return g_bytes_new_take(bytes, length);
}

char *
ace_video_text(const AceMachine *machine)
{
    GString *text = g_string_new(NULL);

    for (guint row = 0; row < ACE_ROWS; row++) {
        char cells[ACE_COLUMNS];

        for (guint column = 0; column < ACE_COLUMNS; column++)
            cells[column] = (char) ace_video_cell(machine, row, column);

        g_autofree char *line = ace_charset_to_utf8(cells, sizeof cells);
        g_string_append_printf(text, "%s\n", g_strchomp(line));
    }
    return g_string_free(text, FALSE);
}
