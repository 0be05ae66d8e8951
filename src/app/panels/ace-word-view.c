#include "app/panels/ace-word-view.h"

#include "app/widgets/ace-data.h"
#include "base/ace-reference.h"
#include "decompile/ace-decompiler.h"

#include <glib/gi18n.h>

#define MAX_LINKS 60
#define SOURCE_WIDTH 32

struct _AceWordView {
    GtkBox parent;
    GtkStack *stack;
    GtkLabel *heading;
    GtkActionable *definition_button, *bytes_button;
    GtkLabel *meaning;
    GtkTextView *source;
    GtkLabel *links;
    GBytes *bytes; /* of the word whose source is shown */
};

G_DEFINE_FINAL_TYPE(AceWordView, ace_word_view, GTK_TYPE_BOX)

static void
append_links(GString *markup, const char *title, const GPtrArray *words)
{
    g_autofree char *escaped_title = g_markup_escape_text(title, -1);

    if (words->len == 0)
        return;
    g_string_append_printf(markup, "%s<b>%s</b>", markup->len > 0 ? "\n" : "", escaped_title);
    for (guint i = 0; i < MIN(words->len, MAX_LINKS); i++) {
        const AceWord *word = words->pdata[i];
        g_autofree char *link =
            g_markup_printf_escaped("  <a href=\"%u\">%s</a>", word->start, word->label);

        g_string_append(markup, link);
    }
    if (words->len > MAX_LINKS)
        g_string_append(markup, "  …");
}

static void
show_links(AceWordView *self, const AceWord *word)
{
    g_autoptr(GString) markup = g_string_new(NULL);
    g_autoptr(GPtrArray) users = g_ptr_array_new();

    /* The standard layer's would crowd out the user's own. */
    for (guint i = 0; i < word->users->len; i++) {
        if (word->unmarked || !((const AceWord *) word->users->pdata[i])->unmarked)
            g_ptr_array_add(users, word->users->pdata[i]);
    }
    append_links(markup, _("Used by"), users);
    append_links(markup, _("Uses"), word->uses);
    ace_panel_set_label(self->links, markup->str);
    gtk_widget_set_visible(GTK_WIDGET(self->links), markup->len > 0);
}

static void
show_source(AceWordView *self, const AceDictionary *dictionary, const AceWord *word,
            const AceReference *reference)
{
    g_autoptr(GBytes) bytes =
        ace_machine_read(&dictionary->machine, word->start, word->end - word->start);

    if (self->bytes && g_bytes_equal(bytes, self->bytes))
        return;
    g_clear_pointer(&self->bytes, g_bytes_unref);
    self->bytes = g_steal_pointer(&bytes);

    g_autofree char *text =
        reference ? g_strdup_printf(_("%s\n\\ prints %s"), reference->example, reference->prints)
                  : ace_decompile_word(dictionary, word, SOURCE_WIDTH);
    gtk_text_buffer_set_text(gtk_text_view_get_buffer(self->source), g_strchomp(text), -1);
}

void
ace_word_view_show(AceWordView *self, const AceDictionary *dictionary, const AceWord *word,
                   const char *effect)
{
    gtk_stack_set_visible_child_name(self->stack, word ? "word" : "none");
    if (!word)
        return;

    bool in_rom = word->index < dictionary->first_user_word;
    const AceReference *reference = in_rom ? ace_reference_find(word->name) : NULL;
    g_autofree char *meaning =
        reference ? g_strconcat(reference->stack, "\n", _(reference->meaning), NULL)
                  : g_strdup(effect);

    ace_panel_set_label(self->heading, word->label);
    ace_panel_set_label(self->meaning, meaning ? meaning : "");
    gtk_widget_set_visible(GTK_WIDGET(self->meaning), meaning != NULL);
    gtk_widget_set_visible(GTK_WIDGET(self->definition_button), !in_rom);
    gtk_actionable_set_action_target(self->definition_button, "u", word->start);
    gtk_actionable_set_action_target(self->bytes_button, "u", word->start);
    show_links(self, word);
    if (reference || !in_rom)
        show_source(self, dictionary, word, reference);
}

static gboolean
on_link(AceWordView *self, const char *address)
{
    g_signal_emit_by_name(self, "chosen", (guint) g_ascii_strtoull(address, NULL, 10));
    return TRUE;
}

static void
ace_word_view_finalize(GObject *object)
{
    g_clear_pointer(&ACE_WORD_VIEW(object)->bytes, g_bytes_unref);
    G_OBJECT_CLASS(ace_word_view_parent_class)->finalize(object);
}

static void
ace_word_view_class_init(AceWordViewClass *class)
{
    GtkWidgetClass *widget_class = ace_panel_set_template(class, "panels/word-view");

    g_type_ensure(GTK_SOURCE_TYPE_VIEW);
    G_OBJECT_CLASS(class)->finalize = ace_word_view_finalize;
    gtk_widget_class_bind_template_child(widget_class, AceWordView, stack);
    gtk_widget_class_bind_template_child(widget_class, AceWordView, heading);
    gtk_widget_class_bind_template_child(widget_class, AceWordView, definition_button);
    gtk_widget_class_bind_template_child(widget_class, AceWordView, bytes_button);
    gtk_widget_class_bind_template_child(widget_class, AceWordView, meaning);
    gtk_widget_class_bind_template_child(widget_class, AceWordView, source);
    gtk_widget_class_bind_template_child(widget_class, AceWordView, links);
    gtk_widget_class_bind_template_callback(widget_class, on_link);
    ace_signal_new(class, "chosen", 1, G_TYPE_UINT);
}

static void
ace_word_view_init(AceWordView *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    ace_panel_name(self->source, _("The word’s source"));

    GtkSourceBuffer *buffer = GTK_SOURCE_BUFFER(gtk_text_view_get_buffer(self->source));
    gtk_source_buffer_set_language(buffer, ace_data_get_language());
    gtk_source_buffer_set_highlight_matching_brackets(buffer, FALSE);
    gtk_source_buffer_set_max_undo_levels(buffer, 0);
    ace_data_follow_theme(GTK_WIDGET(self), self->source);
}
