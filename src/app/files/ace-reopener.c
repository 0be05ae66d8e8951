#include "app/files/ace-reopener.h"

#include "app/debugger/ace-debug-marks.h"
#include "app/debugger/ace-debug-settings.h"
#include "app/widgets/ace-data.h"
#include "media/ace-files.h"

#define FILES_TYPE                                                                                 \
    "a(ayuuau)" /* the path, the cursor's line and column, and the breakpoints' lines */

struct _AceReopener {
    GObject parent;
    AceTabs *tabs;
    AceDebugLink *link;
    AceEmulator *emulator;
};

ACE_DEFINE_OBJECT_WITH(AceReopener, ace_reopener, dispose)

/* Saving */

static GVariant *
describe_document(AceDocument *document)
{
    g_autoptr(GArray) breakpoints = g_array_new(FALSE, FALSE, sizeof(AceLocation));
    AceLocation cursor = ace_document_locate(document, NULL);
    GVariantBuilder lines = G_VARIANT_BUILDER_INIT(G_VARIANT_TYPE("au"));

    ace_debug_marks_list(document, breakpoints);
    for (guint i = 0; i < breakpoints->len; i++)
        g_variant_builder_add(&lines, "u", g_array_index(breakpoints, AceLocation, i).line);
    return g_variant_new("(^ayuu@au)", cursor.file, cursor.line, cursor.column,
                         g_variant_builder_end(&lines));
}

static void
save(AceReopener *self)
{
    GSettings *settings = ace_data_get_settings();
    GVariantBuilder files = G_VARIANT_BUILDER_INIT(G_VARIANT_TYPE(FILES_TYPE));
    int count = 0;
    int front = 0;
    int other = -1;
    int on_right = 0;

    for (int i = 0; ace_tabs_nth_document(self->tabs, i); i++) {
        AceEditor *editor = ace_tabs_nth_editor(self->tabs, i);
        AceDocument *document = ace_editor_get_document(editor);

        if (!ace_document_get_path(document))
            continue;
        front = document == ace_tabs_get_document(self->tabs) ? count : front;
        other = editor == ace_tabs_get_other_editor(self->tabs) ? count : other;
        on_right += ace_tabs_get_side(self->tabs, editor) == ACE_SIDE_RIGHT;
        g_variant_builder_add_value(&files, describe_document(document));
        count++;
    }
    g_settings_set_value(settings, "open-files", g_variant_builder_end(&files));
    ace_debug_settings_save(self->tabs, ace_emulator_get_debugger(self->emulator));
    g_settings_set_int(settings, "front-file", front);
    g_settings_set_int(settings, "other-file", other);
    g_settings_set_int(settings, "right-files", on_right);
    g_settings_set_double(settings, "left-share", ace_tabs_get_share(self->tabs));
}

/* Restoring */

static bool
is_among(GVariant *remembered, GFile **files, int count)
{
    for (gsize i = 0; i < g_variant_n_children(remembered); i++) {
        g_autofree char *path = NULL;

        g_variant_get_child(remembered, i, "(^ayuuau)", &path, NULL, NULL, NULL);
        for (int n = 0; n < count; n++) {
            if (ace_file_is_same(path, g_file_peek_path(files[n])))
                return true;
        }
    }
    return false;
}

/* A file that has gone is passed over. Gives its tab, or NULL. */
static AceEditor *
restore_file(AceReopener *self, GVariant *remembered, gsize index)
{
    g_autoptr(GVariantIter) lines = NULL;
    g_autofree char *path = NULL;
    AceLocation cursor = {0};

    g_variant_get_child(remembered, index, "(^ayuuau)", &path, &cursor.line, &cursor.column,
                        &lines);
    if (!g_path_is_absolute(path) || !g_file_test(path, G_FILE_TEST_IS_REGULAR))
        return NULL;
    cursor = ace_location_new(g_intern_string(path), CLAMP(cursor.line, 1, G_MAXINT),
                              CLAMP(cursor.column, 1, G_MAXINT), 0);

    AceEditor *editor = ace_tabs_go_to(self->tabs, cursor);
    AceDocument *document = editor ? ace_editor_get_document(editor) : NULL;
    for (guint line = 0; document && g_variant_iter_next(lines, "u", &line);) {
        if (line >= 1 && line <= (guint) gtk_text_buffer_get_line_count(GTK_TEXT_BUFFER(document)))
            ace_debug_marks_toggle(document, line);
    }
    return editor;
}

/* @editors has the tab of each remembered file, or NULL for one that has gone. */
static void
restore_sides(AceReopener *self, GSettings *settings, GPtrArray *editors)
{
    guint on_right = MIN((guint) g_settings_get_int(settings, "right-files"), editors->len);
    guint other = (guint) g_settings_get_int(settings, "other-file");

    ace_tabs_set_share(self->tabs, g_settings_get_double(settings, "left-share"));
    for (guint i = editors->len - on_right; i < editors->len; i++) {
        if (editors->pdata[i] && ace_tabs_get_side(self->tabs, editors->pdata[i]) == ACE_SIDE_LEFT)
            ace_tabs_move_across(self->tabs, editors->pdata[i]);
    }
    if (other < editors->len && editors->pdata[other])
        ace_tabs_show_editor(self->tabs, editors->pdata[other]);
}

void
ace_reopener_restore(AceReopener *self, GFile **files, int count)
{
    GSettings *settings = ace_data_get_settings();
    g_autoptr(GVariant) remembered = g_settings_get_value(settings, "open-files");
    g_autoptr(GPtrArray) editors = g_ptr_array_new();
    AceEditor *front = NULL;

    if (count > 0 && !is_among(remembered, files, count))
        return;
    for (gsize i = 0; i < g_variant_n_children(remembered); i++) {
        AceEditor *editor = restore_file(self, remembered, i);

        g_ptr_array_add(editors, editor);
        front = editor && (!front || (int) i == g_settings_get_int(settings, "front-file")) ? editor
                                                                                            : front;
    }
    if (!front)
        return;
    restore_sides(self, settings, editors);
    ace_tabs_show_editor(self->tabs, front);
    ace_debug_settings_restore(self->tabs, ace_emulator_get_debugger(self->emulator));
    ace_debug_link_outdate(self->link);
    ace_debug_link_sync(self->link);
}

/* The object */

static void
ace_reopener_dispose(GObject *object)
{
    AceReopener *self = ACE_REOPENER(object);

    if (self->tabs)
        save(self);
    self->tabs = NULL;
    G_OBJECT_CLASS(ace_reopener_parent_class)->dispose(object);
}

AceReopener *
ace_reopener_new(AceTabs *tabs, AceDebugLink *link, AceEmulator *emulator)
{
    AceReopener *self = g_object_new(ACE_TYPE_REOPENER, NULL);

    self->tabs = tabs;
    self->link = link;
    self->emulator = emulator;
    return self;
}
