#include "base/ace-model.h"

#include <gio/gio.h>
#include <glib/gi18n.h>

bool
ace_model_is_ram_size(guint64 ram_kb)
{
    return ram_kb == 3 || ram_kb == 19 || ram_kb == 35 || ram_kb == 51 ||
           ram_kb == ACE_PAGED_RAM_KB;
}

gboolean
ace_model_parse_ram(const char *text, guint *ram_kb, GError **error)
{
    char *end = NULL;
    guint64 size = g_ascii_strtoull(text, &end, 10);

    if (!ace_model_is_ram_size(size) || (*end != '\0' && g_ascii_strcasecmp(end, "k") != 0)) {
        g_set_error(error, G_IO_ERROR, G_IO_ERROR_INVALID_ARGUMENT,
                    _("“%s” is not a RAM size: choose 3, 19, 35, 51 or 99"), text);
        return FALSE;
    }
    *ram_kb = size;
    return TRUE;
}
