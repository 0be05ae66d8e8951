#include "base/ace-reference.h"

#include "base/ace-rom-words.h"

#include <gio/gio.h>

static gpointer
read_table(gpointer resource)
{
    g_autoptr(GBytes) file = g_resources_lookup_data(resource, 0, NULL);
    g_auto(GStrv) rows = g_strsplit(g_bytes_get_data(file, NULL), "\n", -1);
    GArray *entries = g_array_new(FALSE, FALSE, sizeof(AceReference));

    for (char **row = rows + 1; **row; row++) {
        g_auto(GStrv) c = g_strsplit(*row, "\t", -1);
        AceReference entry = {g_intern_string(c[0]), g_intern_string(c[1]), g_intern_string(c[2]),
                              g_intern_string(c[3]), g_intern_string(c[4]), g_intern_string(c[5])};

        g_array_append_val(entries, entry);
    }
    return entries;
}

const AceReference *
ace_reference_all(guint *count)
{
    static GOnce once = G_ONCE_INIT;
    const GArray *entries = g_once(&once, read_table, ACE_RESOURCES "/words.tsv");

    *count = entries->len;
    return (const AceReference *) entries->data;
}

const AceReference *
ace_reference_directives(guint *count)
{
    static GOnce once = G_ONCE_INIT;
    const GArray *entries = g_once(&once, read_table, ACE_RESOURCES "/directives.tsv");

    *count = entries->len;
    return (const AceReference *) entries->data;
}

const AceReference *
ace_reference_standard(guint *count)
{
    static GOnce once = G_ONCE_INIT;
    const GArray *entries = g_once(&once, read_table, ACE_RESOURCES "/standard.tsv");

    *count = entries->len;
    return (const AceReference *) entries->data;
}

const AceReference *
ace_reference_find(const char *name)
{
    guint count = 0;
    AceRomId id = ace_rom_word_named(name);

    return id ? &ace_reference_all(&count)[id - 1] : NULL;
}
