#include "hosted/ace-model-text.h"

#include "base/ace-error.h"

#include <glib/gi18n.h>

char *
ace_model_describe(AceModel model)
{
    if (!ace_model_is_minstrel(model))
        return g_strdup_printf(_("%uK Ace"), model.ram_kb);
    return g_strdup_printf("Minstrel 4th, %s MHz, %s", model.speed == 2 ? "6.5" : "3.25",
                           model.television == ACE_NTSC ? "NTSC" : "PAL");
}

gboolean
ace_model_parse_ram(const char *text, AceModel *model, GError **error)
{
    char *end = NULL;
    guint64 size = g_ascii_strtoull(text, &end, 10);

    if (!ace_model_is_ram_size(size) || (*end != '\0' && g_ascii_strcasecmp(end, "k") != 0))
        return ace_fail(error, G_IO_ERROR_INVALID_ARGUMENT,
                        _("“%s” is not a RAM size: choose 3, 19, 35, 51 or 99"), text);
    model->ram_kb = size;
    return TRUE;
}

static gboolean
choose(const char *text, const char *first, const char *second, guint8 *field, GError **error)
{
    if (g_ascii_strcasecmp(text, first) != 0 && g_ascii_strcasecmp(text, second) != 0)
        return ace_fail(error, G_IO_ERROR_INVALID_ARGUMENT, _("there is no “%s”: choose %s or %s"),
                        text, first, second);
    *field = g_ascii_strcasecmp(text, first) == 0 ? 1 : 2;
    return TRUE;
}

gboolean
ace_model_parse_board(const char *text, AceModel *model, GError **error)
{
    return choose(text, "ace", "minstrel4", &model->board, error);
}

gboolean
ace_model_parse_speed(const char *text, AceModel *model, GError **error)
{
    return choose(text, "3.25", "6.5", &model->speed, error);
}

gboolean
ace_model_parse_television(const char *text, AceModel *model, GError **error)
{
    return choose(text, "pal", "ntsc", &model->television, error);
}
