#include "base/ace-model.h"

#include "base/ace-hardware.h"

#include <gio/gio.h>
#include <glib/gi18n.h>

static guint8
first_said(guint8 wish, guint8 otherwise, guint8 usual)
{
    return wish ? wish : otherwise ? otherwise : usual;
}

AceModel
ace_model_settle(AceModel wish, AceModel otherwise)
{
    if (first_said(wish.board, otherwise.board, ACE_BOARD_ACE) == ACE_BOARD_ACE)
        return (AceModel){ACE_BOARD_ACE,
                          first_said(wish.ram_kb, otherwise.ram_kb, ACE_DEFAULT_RAM_KB), 1,
                          ACE_PAL};
    return (AceModel){ACE_BOARD_MINSTREL4, ACE_MINSTREL_RAM_KB,
                      first_said(wish.speed, otherwise.speed, 1),
                      first_said(wish.television, otherwise.television, ACE_PAL)};
}

bool
ace_model_equal(AceModel first, AceModel second)
{
    return memcmp(&first, &second, sizeof first) == 0;
}

bool
ace_model_is_minstrel(AceModel model)
{
    return model.board == ACE_BOARD_MINSTREL4;
}

guint
ace_model_hertz(AceModel model)
{
    return ACE_CLOCK_HZ * model.speed;
}

guint
ace_model_frame(AceModel model)
{
    return (model.television == ACE_NTSC ? ACE_NTSC_FRAME_TSTATES : ACE_FRAME_TSTATES) *
           model.speed;
}

gint64
ace_model_frame_microseconds(AceModel model)
{
    return (gint64) ace_model_frame(model) * G_USEC_PER_SEC / ace_model_hertz(model);
}

guint
ace_model_interrupt(AceModel model)
{
    return (model.television == ACE_NTSC ? ACE_NTSC_INTERRUPT_START : ACE_INTERRUPT_START) *
           model.speed;
}

char *
ace_model_describe(AceModel model)
{
    if (!ace_model_is_minstrel(model))
        return g_strdup_printf(_("%uK Ace"), model.ram_kb);
    return g_strdup_printf("Minstrel 4th, %s MHz, %s", model.speed == 2 ? "6.5" : "3.25",
                           model.television == ACE_NTSC ? "NTSC" : "PAL");
}

bool
ace_model_is_ram_size(guint64 ram_kb)
{
    return ram_kb == 3 || ram_kb == 19 || ram_kb == 35 || ram_kb == 51 ||
           ram_kb == ACE_PAGED_RAM_KB;
}

gboolean
ace_model_parse_ram(const char *text, AceModel *model, GError **error)
{
    char *end = NULL;
    guint64 size = g_ascii_strtoull(text, &end, 10);

    if (!ace_model_is_ram_size(size) || (*end != '\0' && g_ascii_strcasecmp(end, "k") != 0)) {
        g_set_error(error, G_IO_ERROR, G_IO_ERROR_INVALID_ARGUMENT,
                    _("“%s” is not a RAM size: choose 3, 19, 35, 51 or 99"), text);
        return FALSE;
    }
    model->ram_kb = size;
    return TRUE;
}

static gboolean
choose(const char *text, const char *first, const char *second, guint8 *field, GError **error)
{
    if (g_ascii_strcasecmp(text, first) != 0 && g_ascii_strcasecmp(text, second) != 0) {
        g_set_error(error, G_IO_ERROR, G_IO_ERROR_INVALID_ARGUMENT,
                    _("there is no “%s”: choose %s or %s"), text, first, second);
        return FALSE;
    }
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
