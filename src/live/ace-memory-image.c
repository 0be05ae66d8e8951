#include "live/ace-memory-image.h"

#include "base/ace-error.h"
#include "maps/ace-map-file.h"
#include "maps/ace-spectrum.h"
#include "media/ace-files.h"
#include "media/ace-formats.h"

#include <glib/gi18n.h>

#define EXTENSION ".map"

struct _AceMemoryImage {
    GObject parent;
    char *map_file;
    GHashTable *inputs;
    GBytes *bytes;     /* or NULL */
    const char *model; /* that those are from, if it is not the map's, or NULL */
    char *warning;     /* about them, or NULL */
    AceMap *map;
    guint serial;
};

static const char *const built_in[] = {"plus3", "aquarius", NULL};

static void init_subject(AceSubjectInterface *interface);

G_DEFINE_FINAL_TYPE_WITH_CODE(AceMemoryImage, ace_memory_image, G_TYPE_OBJECT,
                              G_IMPLEMENT_INTERFACE(ACE_TYPE_SUBJECT, init_subject))

/* Map files */

static char *
get_user_folder(void)
{
    return g_build_filename(g_get_user_data_dir(), "acewright", "maps", NULL);
}

static int
compare_names(gconstpointer first, gconstpointer second)
{
    return strcmp(*(char *const *) first, *(char *const *) second);
}

char **
ace_memory_image_list_machines(void)
{
    g_autofree char *path = get_user_folder();
    g_autoptr(GDir) folder = g_dir_open(path, 0, NULL);
    GPtrArray *names = g_ptr_array_new();

    for (const char *file; folder && (file = g_dir_read_name(folder));) {
        g_autofree char *name = ace_file_stem(file);

        if (g_str_has_suffix(file, EXTENSION) && !g_strv_contains(built_in, name) &&
            !g_str_equal(name, "ace"))
            g_ptr_array_add(names, g_steal_pointer(&name));
    }
    g_ptr_array_sort(names, compare_names);
    for (int i = 0; built_in[i]; i++)
        g_ptr_array_insert(names, i, g_strdup(built_in[i]));
    g_ptr_array_add(names, NULL);
    return (char **) g_ptr_array_free(names, FALSE);
}

static GBytes *
read_map_file(const char *machine, GError **error)
{
    g_autofree char *folder = g_strv_contains(built_in, machine) ? NULL : get_user_folder();
    g_autofree char *path =
        g_strconcat(folder ? folder : ACE_RESOURCES "/maps", "/", machine, EXTENSION, NULL);

    if (!folder)
        return g_resources_lookup_data(path, 0, error);
    return ace_file_read_small(ace_file_has_extension(machine, EXTENSION) ? machine : path, error);
}

/* Working the map out */

static GHashTable *
new_inputs(void)
{
    return g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
}

static void
set_input(GHashTable *inputs, const char *name, gint64 value)
{
    g_hash_table_replace(inputs, g_strdup(name), g_memdup2(&value, sizeof value));
}

/* Takes @map. */
static void
set_map(AceMemoryImage *self, AceMap *map)
{
    g_clear_pointer(&self->map, ace_map_unref);
    self->map = map;
    self->serial++;
    if (self->warning)
        g_ptr_array_insert(map->problems, 0, g_strdup(self->warning));
    ace_subject_emit_sampled(ACE_SUBJECT(self));
}

AceMemoryImage *
ace_memory_image_new(const char *machine, GError **error)
{
    g_autoptr(AceMemoryImage) self = g_object_new(ACE_TYPE_MEMORY_IMAGE, NULL);
    g_autoptr(GBytes) file = read_map_file(machine, error);

    self->map_file = file ? ace_text_decode(file, NULL, error) : NULL;

    AceMap *map = self->map_file ? ace_map_new_for_image(self->map_file, NULL, NULL, error) : NULL;
    if (!map)
        return NULL;
    set_map(self, map);
    if (!*map->machine)
        return ace_fail_null(error, G_IO_ERROR_INVALID_DATA, "%s", _("it has no “machine” line"));
    return g_steal_pointer(&self);
}

static void
refuse_size(const AceMap *map, gsize size, GError **error)
{
    g_autoptr(GString) sizes = g_string_new(NULL);

    for (guint i = 0; i < map->image_sizes->len; i++)
        g_string_append_printf(sizes, "%s%s", i == 0 ? "" : _("; or "),
                               (const char *) map->image_sizes->pdata[i]);
    if (sizes->len == 0)
        g_set_error(error, G_IO_ERROR, G_IO_ERROR_INVALID_DATA,
                    _("the map of the %s has no “image” line"), map->machine);
    else
        g_set_error(error, G_IO_ERROR, G_IO_ERROR_INVALID_DATA,
                    ngettext("it has %u byte, but an image of the %s has %s",
                             "it has %u bytes, but an image of the %s has %s", size),
                    (guint) size, map->machine, sizes->str);
}

gboolean
ace_memory_image_load(AceMemoryImage *self, GBytes *file, const char *name, GError **error)
{
    g_autoptr(GHashTable) inputs = new_inputs();
    g_autoptr(AceMap) map = ace_map_new_for_image(self->map_file, inputs, file, error);
    bool named = ace_spectrum_is_named(name);
    bool marked = ace_format_is_spectrum(file) || ace_spectrum_has_sna_size(file);
    g_autoptr(GBytes) bytes = NULL;
    g_autofree char *warning = NULL;
    AceSpectrum spectrum = {0};

    if (!map)
        return FALSE;
    if (map->takes_snapshots && (map->image_fits ? named && marked : named || marked)) {
        if (!ace_spectrum_read(file, name, &spectrum, error))
            return FALSE;
        bytes = spectrum.ram;
        warning = spectrum.warning;
        set_input(inputs, "RAM_END", spectrum.ram_end);
        set_input(inputs, ACE_MAP_PORT_PREFIX "7FFD", spectrum.port_7ffd);
        set_input(inputs, ACE_MAP_PORT_PREFIX "1FFD", spectrum.port_1ffd);
        set_input(inputs, "SP", spectrum.sp);
        ace_map_unref(map);
        map = ace_map_new_for_image(self->map_file, inputs, bytes, error);
        if (!map)
            return FALSE;
    } else {
        bytes = g_bytes_ref(file);
    }
    if (!map->image_fits) {
        refuse_size(map, g_bytes_get_size(bytes), error);
        return FALSE;
    }
    if (map->objection)
        return ace_fail(error, G_IO_ERROR_INVALID_DATA, "%s", map->objection);

    g_hash_table_unref(self->inputs);
    g_bytes_unref(self->bytes);
    g_free(self->warning);
    self->inputs = g_steal_pointer(&inputs);
    self->bytes = g_steal_pointer(&bytes);
    self->model = spectrum.model;
    self->warning = g_steal_pointer(&warning);
    set_map(self, g_steal_pointer(&map));
    return TRUE;
}

char *
ace_memory_image_describe(AceMemoryImage *self)
{
    return self->model ? g_strdup_printf(_("%s, shown as a %s"), self->model, self->map->machine)
                       : g_strdup(self->map->machine);
}

/* A size alone is weak evidence, so the memory must be as that machine's map expects. */
char *
ace_memory_image_guess_machine(GBytes *file, const char *name)
{
    if (ace_spectrum_is_named(name) || ace_format_is_spectrum(file) ||
        ace_spectrum_has_sna_size(file))
        return g_strdup("plus3");

    g_auto(GStrv) machines = ace_memory_image_list_machines();
    for (char **machine = machines; *machine; machine++) {
        g_autoptr(AceMemoryImage) image = ace_memory_image_new(*machine, NULL);

        if (image && ace_memory_image_load(image, file, name, NULL) &&
            image->map->problems->len == 0)
            return g_strdup(*machine);
    }
    return NULL;
}

static const AcePort *
find_port(const AceMap *map, const char *name, GError **error)
{
    g_autoptr(GString) names = g_string_new(NULL);

    for (guint i = 0; i < map->ports->len; i++) {
        const AcePort *port = &g_array_index(map->ports, AcePort, i);

        if (g_ascii_strcasecmp(port->name, name + ace_text_hex_prefix(name)) == 0)
            return port;
        g_string_append_printf(names, "%s%s", i == 0 ? "" : ", ", port->name);
    }
    if (names->len == 0)
        return ace_fail_null(error, G_IO_ERROR_INVALID_ARGUMENT, _("the %s has no ports to set"),
                             map->machine);
    return ace_fail_null(error, G_IO_ERROR_INVALID_ARGUMENT,
                         _("there is no port “%s”: choose from %s"), name, names->str);
}

gboolean
ace_memory_image_set_port(AceMemoryImage *self, const char *port, const char *value, GError **error)
{
    const AcePort *found = find_port(self->map, port, error);
    guint64 byte = 0;

    if (!found)
        return FALSE;
    if (!g_ascii_string_to_unsigned(value + ace_text_hex_prefix(value), 16, 0, G_MAXUINT8, &byte,
                                    NULL))
        return ace_fail(error, G_IO_ERROR_INVALID_ARGUMENT,
                        _("“%s” is not a byte in hex, from 00 to FF"), value);

    g_autofree char *name = g_strconcat(ACE_MAP_PORT_PREFIX, found->name, NULL);
    set_input(self->inputs, name, (gint64) byte);

    AceMap *map = ace_map_new_for_image(self->map_file, self->inputs, self->bytes, error);
    if (map)
        set_map(self, map);
    else
        set_input(self->inputs, name, found->value);
    return map != NULL;
}

/* The object */

static const AceMap *
get_map(AceSubject *self)
{
    return ACE_MEMORY_IMAGE(self)->map;
}

static int
peek(AceSubject *self, guint16 address)
{
    return ace_map_read_paged(((AceMemoryImage *) self)->map, address);
}

static gunichar
get_character(AceSubject *self, guint8 byte)
{
    return g_ascii_isprint(byte) ? byte : 0;
}

static guint
get_serial(AceSubject *self)
{
    return ACE_MEMORY_IMAGE(self)->serial;
}

static void
init_subject(AceSubjectInterface *interface)
{
    interface->get_map = get_map;
    interface->peek = peek;
    interface->get_character = get_character;
    interface->get_serial = get_serial;
}

static void
ace_memory_image_finalize(GObject *object)
{
    AceMemoryImage *self = ACE_MEMORY_IMAGE(object);

    g_free(self->map_file);
    g_free(self->warning);
    g_hash_table_unref(self->inputs);
    g_bytes_unref(self->bytes);
    g_clear_pointer(&self->map, ace_map_unref);
    G_OBJECT_CLASS(ace_memory_image_parent_class)->finalize(object);
}

static void
ace_memory_image_class_init(AceMemoryImageClass *class)
{
    G_OBJECT_CLASS(class)->finalize = ace_memory_image_finalize;
}

static void
ace_memory_image_init(AceMemoryImage *self)
{
    self->inputs = new_inputs();
}
