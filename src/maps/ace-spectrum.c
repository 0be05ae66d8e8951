#include "maps/ace-spectrum.h"

#include "base/ace-error.h"
#include "media/ace-files.h"
#include "media/ace-formats.h"
#include "platform/ace-process.h"

#include <glib/gi18n.h>

#define SZX_MARK "ZXST"
#define PAGE_BYTES 0x4000
#define SNA_48K_SIZE (27 + 3 * PAGE_BYTES)
#define SNA_128K_SIZE (SNA_48K_SIZE + 4 + 5 * PAGE_BYTES)

static bool
is_szx(GBytes *file)
{
    const char *mark = g_bytes_get_region(file, 1, 0, strlen(SZX_MARK));
    return mark && memcmp(mark, SZX_MARK, strlen(SZX_MARK)) == 0;
}

/* A 128K one holds a page twice if that is paged in at two places. */
bool
ace_spectrum_has_sna_size(GBytes *file)
{
    gsize size = g_bytes_get_size(file);
    return size == SNA_48K_SIZE || size == SNA_128K_SIZE || size == SNA_128K_SIZE + PAGE_BYTES;
}

bool
ace_spectrum_is_named(const char *name)
{
    return ace_file_has_extension(name, ".z80") || ace_file_has_extension(name, ".szx") ||
           ace_file_has_extension(name, ".sna");
}

#ifndef ACE_HAVE_LIBSPECTRUM

gboolean
ace_spectrum_read(GBytes *file, const char *name, AceSpectrum *spectrum, GError **error)
{
    return ace_fail(error, G_IO_ERROR_NOT_SUPPORTED, "%s",
                    _("it is a Spectrum snapshot, and Acewright was built without libspectrum"));
}

#else

#include <libspectrum.h>

#define PAGES 8
#define PAGES_OF_16K (1 << 5)
#define PAGES_OF_48K (1 << 5 | 1 << 2 | 1 << 0)
#define LONGEST_HEADER 87
#define LARGEST_BLOCK (16 << 20)
#define MOST_SECONDS 5
#define ROM_LOW_BIT 0x10 /* of port 7FFD */
#define LOCK_BIT 0x20
#define ROM_HIGH_BIT 0x04 /* of port 1FFD */

typedef struct {
    const guint8 *bytes;
    gsize size;
    libspectrum_id_t format;
} Input;

typedef struct {
    bool read;
    libspectrum_machine machine;
    int capabilities;
    guint pages; /* a bit for each that it has */
    guint8 port_7ffd, port_1ffd;
    guint16 sp;
    guint8 ram[PAGES][PAGE_BYTES];
} Result;

/* libspectrum trusts the lengths in a file, and a damaged one can crash it. So it runs in a child
 * process, where that costs the user nothing. */

static void *
reallocate(void *old, size_t size)
{
    if (size > LARGEST_BLOCK)
        _Exit(EXIT_FAILURE);
    return realloc(old, MAX(size, 1));
}

static void
read_in_child(gconstpointer from, gpointer to)
{
    const Input *input = from;
    Result *result = to;
    libspectrum_mem_vtable_t allocators = {malloc, calloc, reallocate, free};

    libspectrum_mem_set_vtable(&allocators);

    libspectrum_snap *snap = libspectrum_init() == 0 ? libspectrum_snap_alloc() : NULL;
    if (!snap || libspectrum_snap_read(snap, input->bytes, input->size, input->format, NULL) !=
                     LIBSPECTRUM_ERROR_NONE)
        return;
    for (int page = 0; page < PAGES; page++) {
        if (libspectrum_snap_pages(snap, page)) {
            memcpy(result->ram[page], libspectrum_snap_pages(snap, page), PAGE_BYTES);
            result->pages |= 1U << page;
        }
    }
    result->machine = libspectrum_snap_machine(snap);

    /* An .sna does not say which 128K machine it is of, and libspectrum supposes a Pentagon. */
    if (input->format == LIBSPECTRUM_ID_SNAPSHOT_SNA && result->machine != LIBSPECTRUM_MACHINE_48)
        result->machine = LIBSPECTRUM_MACHINE_128;
    result->capabilities = libspectrum_machine_capabilities(result->machine);
    result->port_7ffd = libspectrum_snap_out_128_memoryport(snap);
    result->port_1ffd = libspectrum_snap_out_plus3_memoryport(snap);
    result->sp = libspectrum_snap_sp(snap);
    result->read = true;
}

static const char *
name_model(libspectrum_machine machine)
{
    switch (machine) {
    case LIBSPECTRUM_MACHINE_16: return "16K Spectrum";
    case LIBSPECTRUM_MACHINE_48:
    case LIBSPECTRUM_MACHINE_48_NTSC: return "48K Spectrum";
    case LIBSPECTRUM_MACHINE_128: return "128K Spectrum";
    case LIBSPECTRUM_MACHINE_PLUS3: return NULL;
    default: return libspectrum_machine_name(machine);
    }
}

/* Another model is given the ports that would make a +3 the most like it. */
static gboolean
take_result(const Result *result, AceSpectrum *spectrum, GError **error)
{
    bool paged = result->capabilities & LIBSPECTRUM_MACHINE_CAPABILITY_128_MEMORY;
    bool small = result->machine == LIBSPECTRUM_MACHINE_16;
    guint missing = (paged   ? (1U << PAGES) - 1
                     : small ? PAGES_OF_16K
                             : PAGES_OF_48K) &
                    ~result->pages;

    if (!result->read)
        return ace_fail(error, G_IO_ERROR_INVALID_DATA, "%s",
                        _("this Spectrum snapshot is damaged or cut short"));
    if (missing)
        return ace_fail(error, G_IO_ERROR_INVALID_DATA,
                        _("this Spectrum snapshot lacks RAM page %d"), g_bit_nth_lsf(missing, -1));
    *spectrum = (AceSpectrum){g_bytes_new(result->ram, sizeof result->ram),
                              result->port_7ffd,
                              result->port_1ffd,
                              result->sp,
                              (small ? 2 : 4) * PAGE_BYTES,
                              name_model(result->machine),
                              NULL};
    if (!paged) {
        spectrum->port_7ffd = ROM_LOW_BIT | LOCK_BIT;
        spectrum->port_1ffd = ROM_HIGH_BIT;
        spectrum->warning = g_strdup_printf(
            _("this snapshot is of a %s, and is shown as a +3 that is locked in 48 BASIC"),
            spectrum->model);
    } else if (!(result->capabilities & LIBSPECTRUM_MACHINE_CAPABILITY_PLUS3_MEMORY)) {
        /* Its second ROM is 48 BASIC, which is a +3's fourth. */
        spectrum->port_1ffd = result->port_7ffd & ROM_LOW_BIT ? ROM_HIGH_BIT : 0;
        spectrum->warning = g_strdup_printf(
            _("this snapshot is of a %s, and not of a +2A or a +3, so its ROMs, contended pages "
              "and variables below 5C00 differ from those shown"),
            spectrum->model);
    }
    return TRUE;
}

static libspectrum_id_t
find_format(GBytes *file, const char *name)
{
    if (is_szx(file))
        return LIBSPECTRUM_ID_SNAPSHOT_SZX;
    if (ace_spectrum_has_sna_size(file)
            ? !ace_file_has_extension(name, ".z80") || !ace_format_is_spectrum(file)
            : ace_file_has_extension(name, ".sna") && !ace_format_is_spectrum(file))
        return LIBSPECTRUM_ID_SNAPSHOT_SNA;
    return LIBSPECTRUM_ID_SNAPSHOT_Z80;
}

gboolean
ace_spectrum_read(GBytes *file, const char *name, AceSpectrum *spectrum, GError **error)
{
    gsize size = g_bytes_get_size(file);
    g_autofree guint8 *padded = g_malloc0(size + LONGEST_HEADER);

    if (size > 0)
        memcpy(padded, g_bytes_get_data(file, NULL), size);

    Input input = {padded, size, find_format(file, name)};
    g_autofree Result *result =
        ace_process_isolate(read_in_child, &input, sizeof *result, MOST_SECONDS, error);
    return result && take_result(result, spectrum, error);
}

#endif
