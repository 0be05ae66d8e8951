#include "media/ace-snapshot.h"

#include <gio/gio.h>
#include <glib/gi18n.h>

#define RUN 0xED

bool
ace_snapshot_is_snapshot(GBytes *file)
{
    gsize size = 0;
    const guint8 *bytes = g_bytes_get_data(file, &size);

    return size > 2 && bytes[0] == 0x01 && bytes[1] == 0x80;
}

AceSnapshot *
ace_snapshot_parse(GBytes *file, GError **error)
{
    g_autofree AceSnapshot *snapshot = g_new0(AceSnapshot, 1);
    gsize size = 0;
    const guint8 *bytes = g_bytes_get_data(file, &size);
    gsize at = 0;

    /* Some files go on past 64K with padding, which is dropped. */
    snapshot->end = ACE_ADDRESS_VIDEO;
    while (at + 1 < size && (bytes[at] != RUN || (bytes[at + 1] != 0 && at + 2 < size))) {
        bool run = bytes[at] == RUN;
        guint count = MIN(run ? bytes[at + 1] : 1U, ACE_Z80_ADDRESSES - snapshot->end);

        memset(snapshot->memory + snapshot->end, bytes[run ? at + 2 : at], count);
        snapshot->end += count;
        at += run ? 3 : 1;
    }
    if (at + 1 >= size || bytes[at + 1] != 0 || snapshot->end < ACE_ADDRESS_RAM_PACK) {
        g_set_error(error, G_IO_ERROR, G_IO_ERROR_INVALID_DATA,
                    _("the snapshot is cut short, at address %u"), snapshot->end);
        return NULL;
    }
    return g_steal_pointer(&snapshot);
}
