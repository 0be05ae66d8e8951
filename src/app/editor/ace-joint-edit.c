#include "app/editor/ace-joint-edit.h"

#include "source/ace-edits.h"
#include "source/ace-project.h"

#include <glib/gi18n.h>

enum {
    BEFORE,
    AFTER
};

typedef struct {
    AceDocument *document; /* a weak pointer */
    char *digests[2];      /* of its text */
} Member;

typedef struct {
    Member *members;
    guint count;
    bool leads; /* the document in hand is going from one side of this edit to the other */
} Joint;

static void
joint_clear(gpointer data)
{
    Joint *joint = data;

    for (guint i = 0; i < joint->count; i++) {
        g_clear_weak_pointer(&joint->members[i].document);
        g_free(joint->members[i].digests[BEFORE]);
        g_free(joint->members[i].digests[AFTER]);
    }
    g_free(joint->members);
}

static void
release(gpointer joint, GClosure *closure)
{
    g_rc_box_release_full(joint, joint_clear);
}

static char *
digest_of(AceDocument *document)
{
    g_autofree char *text = ace_document_get_text(document);

    return g_compute_checksum_for_string(G_CHECKSUM_SHA256, text, -1);
}

static bool
is_at(const Member *member, guint side)
{
    g_autofree char *digest = member->document ? digest_of(member->document) : NULL;

    return g_strcmp0(digest, member->digests[side]) == 0;
}

static const Member *
member_for(const Joint *joint, AceDocument *document)
{
    const Member *member = joint->members;

    while (member->document != document)
        member++;
    return member;
}

/* Undo and Redo */

static guint
side_being_left(AceDocument *document)
{
    return g_str_equal(g_signal_name(g_signal_get_invocation_hint(document)->signal_id), "undo")
               ? AFTER
               : BEFORE;
}

static void
on_leaving(AceDocument *document, Joint *joint)
{
    joint->leads = is_at(member_for(joint, document), side_being_left(document));
}

/* A tab that has been edited since is left as it is. */
static void
on_left(AceDocument *document, Joint *joint)
{
    guint side = side_being_left(document);

    if (!joint->leads || !is_at(member_for(joint, document), !side))
        return;
    for (guint i = 0; i < joint->count; i++) {
        GtkSourceBuffer *other = GTK_SOURCE_BUFFER(joint->members[i].document);

        if (is_at(&joint->members[i], side) &&
            (side == AFTER ? gtk_source_buffer_can_undo : gtk_source_buffer_can_redo)(other))
            (side == AFTER ? gtk_source_buffer_undo : gtk_source_buffer_redo)(other);
    }
}

static void
join(Joint *joint, AceDocument *document)
{
    for (guint i = 0; i < 2; i++) {
        g_signal_connect_data(document, i ? "redo" : "undo", G_CALLBACK(on_leaving),
                              g_rc_box_acquire(joint), release, 0);
        g_signal_connect_data(document, i ? "redo" : "undo", G_CALLBACK(on_left),
                              g_rc_box_acquire(joint), release, G_CONNECT_AFTER);
    }
}

/* Editing */

static AceDocument *
open_unchanged(AceTabs *tabs, const AceSource *source, const char *file, GError **error)
{
    if (!ace_tabs_find_editor(tabs, file))
        ace_tabs_go_to(tabs, ace_location_new(file, 1, 1, 0));

    AceEditor *editor = ace_tabs_find_editor(tabs, file);
    g_autofree char *expected = ace_project_get_text(source, file);
    g_autofree char *text = editor ? ace_document_get_text(ace_editor_get_document(editor)) : NULL;
    g_autofree char *name = g_filename_display_basename(file);

    if (text && g_strcmp0(text, expected) == 0 &&
        gtk_text_view_get_editable(ace_editor_get_view(editor)))
        return ace_editor_get_document(editor);
    g_set_error(error, G_IO_ERROR, G_IO_ERROR_FAILED,
                _("“%s” has changed meanwhile, or cannot be edited"), name);
    return NULL;
}

gboolean
ace_joint_edit(AceTabs *tabs, const AceSource *source, const GArray *edits, GError **error)
{
    g_autoptr(GPtrArray) files = ace_edits_list_files(edits);
    g_autoptr(GPtrArray) documents = g_ptr_array_new();
    AceEditor *front = ace_tabs_get_editor(tabs);
    g_autoptr(GtkWidget) kept = g_object_ref(GTK_WIDGET(front));

    for (AceDocument *document;
         documents->len < files->len &&
         (document = open_unchanged(tabs, source, files->pdata[documents->len], error));)
        g_ptr_array_add(documents, document);
    if (front != ace_tabs_get_editor(tabs) && gtk_widget_get_parent(kept))
        ace_tabs_show_editor(tabs, front);
    if (documents->len < files->len)
        return FALSE;
    for (guint i = 0, first = 0; i < documents->len; i++) {
        if (g_ptr_array_find(documents, documents->pdata[i], &first) && first < i) {
            g_set_error(error, G_IO_ERROR, G_IO_ERROR_FAILED,
                        _("“%s” is included under two names: include it by one"),
                        ace_document_get_title(documents->pdata[i]));
            return FALSE;
        }
    }

    Joint *joint = g_rc_box_new0(Joint);
    *joint = (Joint){g_new0(Member, files->len), files->len, false};
    for (guint i = 0; i < files->len; i++) {
        Member *member = &joint->members[i];

        g_set_weak_pointer(&member->document, documents->pdata[i]);
        member->digests[BEFORE] = digest_of(member->document);
        ace_document_apply(member->document, files->pdata[i], edits);
        member->digests[AFTER] = digest_of(member->document);
        if (files->len > 1)
            join(joint, member->document);
    }
    release(joint, NULL);
    return TRUE;
}
