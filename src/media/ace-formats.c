#include "media/ace-formats.h"

#include "base/ace-error.h"
#include "media/ace-bytes.h"
#include "media/ace-snapshot.h"
#include "media/ace-tzx.h"
#include "media/ace-wav.h"

#include <glib/gi18n.h>

#define SPECTRUM_HEADER_SIZE 17

static const struct {
    const char *extension;
    bool (*recognise)(GBytes *file);
    AceTape *(*parse)(GBytes *file, GError **error);
} formats[] = {
    [ACE_FORMAT_TAP] = {".tap", ace_tape_is_tap, ace_tape_parse_tap},
    [ACE_FORMAT_TAP_WITH_FLAGS] = {".tap", ace_tape_is_tap, ace_tape_parse_tap},
    [ACE_FORMAT_TZX] = {".tzx", ace_tape_is_tzx, ace_tape_parse_tzx},
    [ACE_FORMAT_WAV] = {".wav", ace_tape_is_wav, ace_tape_parse_wav},
    [ACE_FORMAT_TZX_STANDARD] = {".tzx", ace_tape_is_tzx, ace_tape_parse_tzx},
    [ACE_FORMAT_SNAPSHOT] = {".ace", ace_snapshot_is_snapshot, NULL},
};

AceFormat
ace_format_of_content(GBytes *file)
{
    for (AceFormat format = ACE_FORMAT_TAP; format < G_N_ELEMENTS(formats); format++) {
        if (formats[format].recognise(file))
            return format;
    }
    return ACE_FORMAT_NONE;
}

/* A .z80 of those versions has 0 for its PC at 6, and the length of a second header at 30. */
bool
ace_format_is_spectrum(GBytes *file)
{
    const guint8 *header = g_bytes_get_region(file, 1, 0, 32);
    const char *mark = g_bytes_get_region(file, 1, 0, 4);

    return (mark && memcmp(mark, "ZXST", 4) == 0) ||
           (header && header[6] == 0 && header[7] == 0 && header[31] == 0 &&
            (header[30] == 23 || header[30] == 54 || header[30] == 55));
}

AceFormat
ace_format_of_name(const char *path)
{
    const char *dot = strrchr(path, '.');

    for (AceFormat format = ACE_FORMAT_TAP; dot && format < G_N_ELEMENTS(formats); format++) {
        if (g_ascii_strcasecmp(dot, formats[format].extension) == 0)
            return format;
    }
    return ACE_FORMAT_NONE;
}

bool
ace_format_is_blank(GBytes *file)
{
    gsize size = 0;
    const guint8 *bytes = g_bytes_get_data(file, &size);

    while (size > 0 && (ace_is_padding(bytes[size - 1]) || g_ascii_isspace(bytes[size - 1])))
        size--;
    return size == 0;
}

const char *
ace_format_extension(AceFormat format)
{
    return formats[format].extension;
}

/* Why a tape that has been read is of no use, or NULL. */
static const char *
find_objection(const AceTape *tape)
{
    bool has_signal = false;

    if (tape->blocks->len > ACE_TAPE_MAX_BLOCKS)
        return _("it has more than the limit of 4096 blocks");
    for (guint i = 0; i < tape->blocks->len; i++) {
        const AceTapeBlock *block = ace_tape_block(tape, i);
        gsize size = g_bytes_get_size(block->payload);

        /* The Spectrum's checksum takes in the flag, but a header's flag is 0. */
        if (block->flag == ACE_TAPE_FLAG_HEADER && size == SPECTRUM_HEADER_SIZE && !has_signal &&
            ace_tape_block_is_sound(block))
            return _("it is a tape for the ZX Spectrum, not the Jupiter Ace");
        has_signal |= !block->custom;
    }
    if (has_signal)
        return NULL;
    if (tape->faults->len > 0)
        return tape->faults->pdata[0];
    if (tape->passed_over && tape->passed_over->blocks->len > 0)
        return _("its jumps pass over every file on it");
    return tape->blocks->len > 0
               ? _("its signal is not a Jupiter Ace’s: it may be for another computer")
               : _("there is no Jupiter Ace signal in it");
}

AceTape *
ace_tape_parse(GBytes *file, GError **error)
{
    AceFormat format = ace_format_of_content(file);

    if (!formats[format].parse)
        return ace_fail_null(error, G_IO_ERROR_INVALID_DATA, "%s",
                             format == ACE_FORMAT_SNAPSHOT ? _("it is a snapshot, not a tape")
                             : ace_format_is_blank(file)
                                 ? _("the file is empty")
                                 : _("it is not a .tap, .tzx or .wav tape"));

    g_autoptr(AceTape) tape = formats[format].parse(file, error);
    const char *objection = tape ? find_objection(tape) : NULL;
    if (!objection)
        return g_steal_pointer(&tape);
    return ace_fail_null(error, G_IO_ERROR_INVALID_DATA, "%s", objection);
}

GBytes *
ace_tape_write(const AceTape *tape, AceFormat format, GError **error)
{
    g_assert(formats[format].parse);

    if (format == ACE_FORMAT_WAV)
        return ace_tape_write_wav(tape, error);
    if (format == ACE_FORMAT_TZX || format == ACE_FORMAT_TZX_STANDARD)
        return ace_tape_write_tzx(tape, format == ACE_FORMAT_TZX_STANDARD);
    return ace_tape_write_tap(tape, format == ACE_FORMAT_TAP_WITH_FLAGS);
}

const char *
ace_tape_describe_loss(const AceTape *tape, AceFormat format)
{
    if (format == ACE_FORMAT_TZX || format == ACE_FORMAT_WAV)
        return NULL;
    for (guint i = 0; i < tape->blocks->len; i++) {
        const AceTapeBlock *block = ace_tape_block(tape, i);
        bool lost = block->custom || g_bytes_get_size(block->payload) > G_MAXUINT16 - 2;

        if (lost && format == ACE_FORMAT_TZX_STANDARD)
            return _("standard blocks cannot hold a custom loader’s signal, so that is left out");
        if (lost)
            return _("a .tap cannot hold a custom loader’s signal, so that is left out: choose "
                     ".tzx or .wav to keep it");
    }
    for (guint i = 0; i < tape->blocks->len && format == ACE_FORMAT_TAP; i++) {
        if (ace_tape_block(tape, i)->flag != (i % 2 ? ACE_TAPE_FLAG_DATA : ACE_TAPE_FLAG_HEADER))
            return _("headers and data do not alternate on this tape, so other programs may "
                     "misread a .tap of it that has no flag bytes");
    }
    return NULL;
}
