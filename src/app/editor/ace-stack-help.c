#include "app/editor/ace-stack-help.h"

#include "app/widgets/ace-panel.h"
#include "ide/ace-annotations.h"
#include "ide/ace-stack-hints.h"

#include <glib/gi18n.h>

#define WIDEST_PICTURE 60

struct _AceStackHelp {
    GtkLabel parent;
    AceShell *shell;
    AceTabs *tabs;
    bool wants_comment; /* once the check has caught up */
};

G_DEFINE_FINAL_TYPE(AceStackHelp, ace_stack_help, GTK_TYPE_LABEL)

/* Or NULL, if no assembly is selected. A line counts if any of it is. */
static char *
sum_selection(AceDocument *document, const AceCheck *check)
{
    GtkTextIter start;
    GtkTextIter end;

    if (!gtk_text_buffer_get_selection_bounds(GTK_TEXT_BUFFER(document), &start, &end))
        return NULL;
    gtk_text_iter_backward_char(&end);

    g_autofree char *sum =
        ace_annotate_assembly(check, ace_location_join(ace_document_locate(document, &start),
                                                       ace_document_locate(document, &end)));
    return *sum ? g_strdup_printf(_("Selected: %s"), sum) : NULL;
}

/* From an edit to the next check, the last picture stays and is dimmed. */
static void
show_picture(AceStackHelp *self)
{
    AceDocument *document = ace_tabs_get_document(self->tabs);
    const AceCheck *check = document ? ace_document_get_fresh_check(document) : NULL;

    gtk_widget_set_sensitive(GTK_WIDGET(self), check != NULL);
    if (!check)
        return;

    g_autofree char *picture =
        check->stacks ? ace_stack_hint_picture(check->stacks, ace_document_locate(document, NULL))
                      : NULL;
    g_autofree char *sum = sum_selection(document, check);
    g_autofree char *text = picture ? g_strdup_printf(_("Stack %s"), picture) : g_strdup("");
    ace_panel_set_label(GTK_LABEL(self), sum ? sum : text);
}

static void
write_comment(AceStackHelp *self)
{
    AceDocument *document = ace_tabs_get_document(self->tabs);
    const AceCheck *check = ace_document_get_fresh_check(document);
    g_autoptr(GError) error = NULL;
    AceLocation where;

    self->wants_comment = !check;
    if (!check)
        return;

    /* Where a slip has been mended, the places are not quite those of the text. */
    if (!check->stacks || check->stacks->source != check->source) {
        ace_shell_set_status(self->shell, "%s", _("Mend the source’s errors first"));
        return;
    }

    g_autofree char *comment =
        ace_stack_hint_comment(check->stacks, ace_document_locate(document, NULL), &where, &error);
    if (comment)
        ace_document_replace(document, where, comment);
    ace_shell_set_status(self->shell, "%s",
                         comment ? _("Wrote the stack comment") : error->message);
}

static void
on_write_comment(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    AceStackHelp *self = data;
    GtkTextView *view = ace_editor_get_view(ace_tabs_get_editor(self->tabs));

    if (gtk_text_view_get_editable(view))
        write_comment(self);
    else
        gtk_widget_error_bell(GTK_WIDGET(view));
}

static void
on_outdated(AceStackHelp *self)
{
    self->wants_comment = false;
    show_picture(self);
}

static void
on_checked(AceStackHelp *self)
{
    show_picture(self);
    if (self->wants_comment)
        write_comment(self);
}

static void
ace_stack_help_class_init(AceStackHelpClass *class)
{
}

static void
ace_stack_help_init(AceStackHelp *self)
{
    g_object_set(self, "ellipsize", PANGO_ELLIPSIZE_MIDDLE, "max-width-chars", WIDEST_PICTURE,
                 "tooltip-text", _("What is on the stack at the cursor, with its top on the right"),
                 NULL);
    gtk_style_context_add_class(gtk_widget_get_style_context(GTK_WIDGET(self)), "stack-picture");
}

AceStackHelp *
ace_stack_help_new(AceShell *shell, AceTabs *tabs, AceLiveCheck *live_check)
{
    static const GActionEntry actions[] = {
        {.name = "write-stack-comment", .activate = on_write_comment},
    };
    AceStackHelp *self = g_object_new(ACE_TYPE_STACK_HELP, NULL);

    self->shell = shell;
    self->tabs = tabs;
    ace_shell_add_actions(shell, actions, G_N_ELEMENTS(actions), self);
    ace_connect(tabs, "cursor-moved", show_picture, self);
    ace_connect(live_check, "outdated", on_outdated, self);
    ace_connect(live_check, "checked", on_checked, self);
    return self;
}
