#include "app/files/ace-follower.h"

#include "ide/ace-following.h"

#include <glib/gi18n.h>

#define FOLLOWING_KEY "ace-following"

struct _AceFollower {
    GObject parent;
    AceNotice *notice;
    AceTabs *tabs;
    AceLiveCheck *check;
    AceProjectFollowing *project;
};

ACE_DEFINE_OBJECT_WITH(AceFollower, ace_follower, finalize)

static bool
is_modified(AceDocument *document)
{
    return gtk_text_buffer_get_modified(GTK_TEXT_BUFFER(document));
}

/* Tabs */

static void
reload(AceFollower *self, AceDocument *document)
{
    g_autoptr(GError) error = NULL;

    ace_notice_withdraw(self->notice, document);
    if (!ace_document_reload(document, &error))
        ace_notice_show(self->notice, GTK_MESSAGE_ERROR, error->message, _("Cannot open “%s”"),
                        ace_document_get_title(document));
}

/* Another tab may have come to the front since the offer was made. */
static void
on_reload(GSimpleAction *action, GVariant *path, gpointer data)
{
    AceFollower *self = data;
    AceEditor *editor = ace_tabs_find_editor(self->tabs, g_variant_get_bytestring(path));

    ace_notice_hide(self->notice);
    if (!editor || !ace_document_get_path(ace_editor_get_document(editor)))
        return;
    ace_tabs_show_editor(self->tabs, editor);
    reload(self, ace_editor_get_document(editor));
}

static void
tell_of_change(AceFollower *self, AceDocument *document, AceDiskState state, const GError *error)
{
    const char *title = ace_document_get_title(document);
    const char *kept = _("its tab still has the text, and Save writes that again.");

    if (state == ACE_DISK_UNREADABLE)
        ace_notice_show(self->notice, GTK_MESSAGE_WARNING, error->message,
                        _("%s can no longer be read"), title);
    else if (state == ACE_DISK_DELETED)
        ace_notice_show(self->notice, GTK_MESSAGE_WARNING, kept, _("%s has been deleted or moved"),
                        title);
    else if (state == ACE_DISK_EMPTIED)
        ace_notice_show(self->notice, GTK_MESSAGE_WARNING, kept, _("%s is now empty on disk"),
                        title);
    else
        ace_notice_show(self->notice, GTK_MESSAGE_WARNING,
                        _("reloading it would replace your changes, though Undo brings them back."),
                        _("%s has changed on disk"), title);
    ace_notice_set_topic(self->notice, document);
    if (state == ACE_DISK_TEXT || state == ACE_DISK_EMPTIED)
        ace_notice_offer(self->notice, _("Reload"), "win.reload",
                         g_variant_new_bytestring(ace_document_get_path(document)));
}

/* A tab with changes is not asked about until it comes to the front. */
static void
look_at_tab(AceFollower *self, AceDocument *document)
{
    AceFollowing *following = g_object_get_data(G_OBJECT(document), FOLLOWING_KEY);
    const char *path = ace_document_get_path(document);

    if (!path || (is_modified(document) && document != ace_tabs_get_document(self->tabs)) ||
        !ace_following_look(following, path))
        return;

    g_autoptr(GError) error = NULL;
    g_autofree char *known = ace_document_get_text(document);
    AceDiskState state =
        ace_following_judge(following, path, is_modified(document) ? "" : known, &error);

    if (state == ACE_DISK_UNSETTLED)
        return;
    if (state != ACE_DISK_DELETED && !ace_document_is_outdated(document))
        ace_notice_withdraw(self->notice, document);
    else if (state == ACE_DISK_TEXT && !is_modified(document))
        reload(self, document);
    else
        tell_of_change(self, document, state, error);
}

static void
follow_afresh(AceDocument *document)
{
    g_object_set_data_full(G_OBJECT(document), FOLLOWING_KEY, ace_following_new(),
                           (GDestroyNotify) ace_following_free);
}

/* A tab whose changes have been undone catches up. */
static void
on_modified_changed(AceDocument *document, gpointer data)
{
    if (!is_modified(document))
        follow_afresh(document);
}

static void
on_editor_added(AceFollower *self, AceEditor *editor)
{
    follow_afresh(ace_editor_get_document(editor));
    g_signal_connect(ace_editor_get_document(editor), "modified-changed",
                     G_CALLBACK(on_modified_changed), NULL);
}

static void
on_removing(AceFollower *self, AceDocument *document)
{
    ace_notice_withdraw(self->notice, document);
}

/* The rest of the project */

static void
on_checked(AceFollower *self)
{
    ace_project_following_set_source(self->project, ace_live_check_get_result(self->check)->source);
}

static bool
has_tab(gpointer tabs, const char *path)
{
    return ace_tabs_find_editor(tabs, path) != NULL;
}

static void
look(AceFollower *self)
{
    for (int i = 0; ace_tabs_nth_document(self->tabs, i); i++)
        look_at_tab(self, ace_tabs_nth_document(self->tabs, i));

    const AceCheck *check = ace_live_check_get_fresh_result(self->check);
    if (check && ace_project_following_look(self->project, check->source, has_tab, self->tabs))
        g_signal_emit_by_name(self->tabs, "changed");
}

/* The object */

static void
ace_follower_finalize(GObject *object)
{
    ace_project_following_free(ACE_FOLLOWER(object)->project);
    G_OBJECT_CLASS(ace_follower_parent_class)->finalize(object);
}

AceFollower *
ace_follower_new(AceShell *shell, AceTabs *tabs, AceLiveCheck *check, AceProbe *probe)
{
    static const GActionEntry actions[] = {
        {.name = "reload", .activate = on_reload, .parameter_type = "ay"},
    };
    AceFollower *self = g_object_new(ACE_TYPE_FOLLOWER, NULL);

    self->notice = ace_shell_get_notice(shell);
    self->tabs = tabs;
    self->check = check;
    self->project = ace_project_following_new();
    ace_shell_add_actions(shell, actions, G_N_ELEMENTS(actions), self);
    ace_connect(tabs, "added", on_editor_added, self);
    ace_connect(tabs, "removing", on_removing, self);
    ace_connect(check, "checked", on_checked, self);

    /* The probe's pace is as good as any for a look at the files, and needs no help from their file
     * system. */
    ace_connect(probe, "sampled", look, self);
    return self;
}
