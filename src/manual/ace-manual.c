#include "manual/ace-manual.h"

#include "manual/ace-markdown.h"

#include <gio/gio.h>

static void
list_folder(GHashTable *files, const char *folder)
{
    g_autofree char *resource = g_strconcat(ACE_MANUAL_RESOURCES, folder, NULL);
    g_auto(GStrv) names = g_resources_enumerate_children(resource, 0, NULL);

    for (char **name = names; *name; name++) {
        g_autofree char *file = g_strconcat(folder, *name, NULL);
        char *address = ace_markdown_address_of(file);

        if (address)
            g_hash_table_insert(files, address, g_steal_pointer(&file));
    }
}

/* An address is looked up among the pages that there are, and is never made into a path. */
AcePage *
ace_manual_get_page(const char *address)
{
    static GHashTable *files, *pages;

    if (!files) {
        files = g_hash_table_new(g_str_hash, g_str_equal);
        pages = g_hash_table_new(NULL, NULL);
        list_folder(files, "/");
        list_folder(files, "/docs/");
    }

    char *file = g_hash_table_lookup(files, address);
    if (file && !g_hash_table_contains(pages, file)) {
        g_autofree char *resource = g_strconcat(ACE_MANUAL_RESOURCES, file, NULL);
        g_autoptr(GBytes) text = g_resources_lookup_data(resource, 0, NULL);

        g_hash_table_insert(pages, file, ace_markdown_read(file, g_bytes_get_data(text, NULL)));
    }
    return g_hash_table_lookup(pages, file);
}

static void
add_entries(GArray *contents, const char *group, const AcePageBlock *table)
{
    guint columns = strlen(table->alignments);

    for (guint i = columns; i < table->cells->len; i += columns) {
        const AceStyledText *title = table->cells->pdata[i];
        const AceStyledText *topic = table->cells->pdata[i + columns - 1];
        const char *link =
            title->runs->len > 0 ? g_array_index(title->runs, AceTextRun, 0).link : NULL;
        AceContentsEntry entry = {group, title->plain->str, topic->plain->str, link};

        if (link && !ace_address_is_on_the_web(link))
            g_array_append_val(contents, entry);
    }
}

const GArray *
ace_manual_get_contents(void)
{
    static GArray *contents;
    const GPtrArray *blocks = ace_manual_get_page("")->blocks;
    const char *group = "";

    if (contents)
        return contents;
    contents = g_array_new(FALSE, FALSE, sizeof(AceContentsEntry));
    for (guint i = 0; i < blocks->len; i++) {
        const AcePageBlock *block = blocks->pdata[i];

        if (block->kind == ACE_BLOCK_HEADING)
            group = block->text->plain->str;
        else if (block->kind == ACE_BLOCK_TABLE)
            add_entries(contents, group, block);
    }
    return contents;
}
