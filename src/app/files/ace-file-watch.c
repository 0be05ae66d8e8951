#include "app/files/ace-file-watch.h"

#include "app/files/ace-recovery.h"

#include <glib/gi18n.h>

struct _AceFileWatch {
    GObject parent;
    AceNotice *notice;
    AceTabs *tabs;
};

ACE_DEFINE_OBJECT_WITH(AceFileWatch, ace_file_watch, dispose)

/* Recovery */

static void
on_unprotected(AceFileWatch *self, const char *cause)
{
    ace_notice_show(self->notice, GTK_MESSAGE_WARNING, cause, "%s",
                    _("Cannot keep a recovery copy, so a crash would lose your changes"));
}

static void
on_editor_added(AceFileWatch *self, AceEditor *editor)
{
    AceDocument *document = ace_editor_get_document(editor);

    ace_recovery_protect(document);
    ace_connect(document, "unprotected", on_unprotected, self);
}

static void
on_removing(AceFileWatch *self, AceDocument *document)
{
    ace_recovery_forget(document);
}

void
ace_file_watch_forget_all(AceFileWatch *self)
{
    for (int i = 0; ace_tabs_nth_document(self->tabs, i); i++)
        ace_recovery_forget(ace_tabs_nth_document(self->tabs, i));
}

void
ace_file_watch_recover(AceFileWatch *self)
{
    g_autoptr(GPtrArray) documents = ace_recovery_claim();

    for (guint i = 0; i < documents->len; i++)
        ace_tabs_add_document(self->tabs, documents->pdata[i]);
    if (documents->len > 0)
        ace_notice_show(
            self->notice, GTK_MESSAGE_WARNING,
            _("Acewright did not close properly. Save what you want to keep, and close the rest."),
            ngettext("Recovered %u unsaved source", "Recovered %u unsaved sources", documents->len),
            documents->len);
}

/* The object */

/* A window that goes with no questions asked leaves its last changes to be recovered. */
static void
ace_file_watch_dispose(GObject *object)
{
    AceTabs *tabs = g_steal_pointer(&ACE_FILE_WATCH(object)->tabs);

    for (int i = 0; tabs && ace_tabs_nth_document(tabs, i); i++)
        ace_recovery_flush(ace_tabs_nth_document(tabs, i));
    G_OBJECT_CLASS(ace_file_watch_parent_class)->dispose(object);
}

AceFileWatch *
ace_file_watch_new(AceShell *shell, AceTabs *tabs)
{
    AceFileWatch *self = g_object_new(ACE_TYPE_FILE_WATCH, NULL);

    self->notice = ace_shell_get_notice(shell);
    self->tabs = tabs;
    ace_connect(tabs, "added", on_editor_added, self);
    ace_connect(tabs, "removing", on_removing, self);
    return self;
}
