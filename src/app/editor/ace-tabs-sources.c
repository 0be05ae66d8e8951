/* Reads the tabs as sources, and finds which is the main one. */
#include "app/editor/ace-tabs-private.h"

#include "source/ace-project.h"

#define DEEPEST 16 /* of includes, which may go round in a ring */

static GHashTable *
list_unsaved(AceTabs *self)
{
    GHashTable *unsaved = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);

    for (int i = 0; ace_tabs_nth_editor(self, i); i++) {
        AceDocument *document = ace_tabs_nth_document(self, i);
        const char *path = ace_document_get_path(document);

        if (path && gtk_text_buffer_get_modified(GTK_TEXT_BUFFER(document)))
            g_hash_table_insert(unsaved, g_canonicalize_filename(path, NULL),
                                ace_document_get_text(document));
    }
    return unsaved;
}

AceSource *
ace_tabs_read_source_of(AceTabs *self, AceDocument *document)
{
    g_autoptr(GHashTable) unsaved = list_unsaved(self);
    AceSource *source = ace_document_read_source(document, unsaved);

    ace_emulator_equip(self->emulator, source);
    return source;
}

AceSource *
ace_tabs_read_file(AceTabs *self, const char *file)
{
    AceEditor *editor = ace_tabs_find_editor(self, file);

    if (editor)
        return ace_tabs_read_source_of(self, ace_editor_get_document(editor));

    g_autoptr(GHashTable) unsaved = list_unsaved(self);
    AceSource *source = g_path_is_absolute(file) ? ace_project_read(file, unsaved) : NULL;
    if (source)
        ace_emulator_equip(self->emulator, source);
    return source;
}

/* The source of @file, which may be NULL, if it includes @part. */
static AceSource *
read_if_including(AceTabs *self, const char *file, const AceSource *part)
{
    g_autoptr(AceSource) source =
        file && file != part->file ? ace_tabs_read_file(self, file) : NULL;

    return source && ace_project_has_file(source, part->file) ? g_steal_pointer(&source) : NULL;
}

/* A source with a word to run is not looked for among files that are not open. */
static AceSource *
read_includer(AceTabs *self, const AceSource *part)
{
    AceSource *whole = read_if_including(self, self->main, part);

    for (int i = 0; !whole && ace_tabs_nth_document(self, i); i++)
        whole = read_if_including(
            self, ace_document_locate(ace_tabs_nth_document(self, i), NULL).file, part);
    if (whole || part->run_text || !g_path_is_absolute(part->file))
        return whole;
    if (self->searched != part->file) {
        g_autofree char *found = ace_project_find_main(part->file);

        self->searched = part->file;
        self->found = g_intern_string(found);
    }
    return read_if_including(self, self->found, part);
}

AceSource *
ace_tabs_read_source(AceTabs *self)
{
    AceSource *source = ace_tabs_read_source_of(self, ace_tabs_get_document(self));
    const char *front = source->file;

    for (guint depth = 0; depth < DEEPEST; depth++) {
        g_autoptr(AceSource) whole = read_includer(self, source);

        if (!whole || whole->file == front)
            break;
        ace_source_free(source);
        source = g_steal_pointer(&whole);
    }
    self->main = source->file;
    return source;
}
