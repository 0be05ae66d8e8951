#include "app/panels/ace-machine-map.h"

#include "app/widgets/ace-map-bar.h"
#include "app/widgets/ace-word-map.h"

#include <glib/gi18n.h>

struct _AceMachineMap {
    GtkBox parent;
    GtkContainer *caption;
    GtkLabel *summary;
    AceMapBar *bar;
    AceWordMap *words;

    AceProbe *probe;
    AceDictionaryPanel *dictionary;
    AceMemoryPanel *memory;
    guint serial; /* of the words that are drawn */
};

G_DEFINE_FINAL_TYPE(AceMachineMap, ace_machine_map, GTK_TYPE_BOX)

static bool
shows_bytes(AceMachineMap *self)
{
    return gtk_widget_get_mapped(GTK_WIDGET(self->memory));
}

static void
show_summary(AceMachineMap *self, const AceDictionary *dictionary)
{
    guint all = dictionary->words->len - dictionary->first_user_word;
    guint used = ace_dictionary_bytes_used(ace_probe_get_machine(self->probe));
    guint words = 0;

    for (guint i = dictionary->first_user_word; i < dictionary->words->len; i++)
        words += !ace_dictionary_word(dictionary, i)->unmarked;

    g_autofree char *text = g_strdup_printf(
        words == all ? ngettext("Memory: %u word of yours, in %u bytes",
                                "Memory: %u words of yours, in %u bytes", words)
                     : ngettext("Memory: standard Forth and %u word of yours, in %u bytes",
                                "Memory: standard Forth and %u words of yours, in %u bytes", words),
        words, used);
    ace_panel_set_label(self->summary, text);
}

static void
refresh(GtkWidget *widget)
{
    AceMachineMap *self = ACE_MACHINE_MAP(widget);
    const AceMap *map = ace_subject_get_map(ACE_SUBJECT(self->probe));
    const AceDictionary *dictionary = ace_probe_get_dictionary(self->probe);
    guint mark = shows_bytes(self) ? ace_memory_panel_get_cursor(self->memory)
                                   : ace_dictionary_panel_get_chosen(self->dictionary);

    if (self->serial != ace_probe_get_words_serial(self->probe))
        ace_word_map_show(self->words, dictionary);
    self->serial = ace_probe_get_words_serial(self->probe);
    ace_word_map_mark(self->words, mark);
    ace_map_bar_show(self->bar, map, mark);
    show_summary(self, dictionary);
}

static void
on_address_chosen(AceMachineMap *self, guint address)
{
    ace_panel_show(self->memory);
    ace_memory_panel_go_to(self->memory, address);
    refresh(GTK_WIDGET(self));
}

static void
on_word_chosen(AceMachineMap *self, guint start)
{
    if (shows_bytes(self))
        ace_memory_panel_go_to(self->memory, start);
    else
        ace_dictionary_panel_show_word(self->dictionary, start);
    refresh(GTK_WIDGET(self));
}

static void
ace_machine_map_class_init(AceMachineMapClass *class)
{
    GtkWidgetClass *widget_class = ace_panel_set_template(class, "panels/machine-map");

    g_type_ensure(ACE_TYPE_MAP_BAR);
    g_type_ensure(ACE_TYPE_WORD_MAP);
    gtk_widget_class_bind_template_child(widget_class, AceMachineMap, caption);
    gtk_widget_class_bind_template_child(widget_class, AceMachineMap, summary);
    gtk_widget_class_bind_template_child(widget_class, AceMachineMap, bar);
    gtk_widget_class_bind_template_child(widget_class, AceMachineMap, words);
    gtk_widget_class_bind_template_callback(widget_class, on_address_chosen);
    gtk_widget_class_bind_template_callback(widget_class, on_word_chosen);
}

static void
ace_machine_map_init(AceMachineMap *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    gtk_container_add(self->caption, ace_word_map_new_legend());
}

AceMachineMap *
ace_machine_map_new(AceProbe *probe, AceDictionaryPanel *dictionary, AceMemoryPanel *memory)
{
    AceMachineMap *self = g_object_new(ACE_TYPE_MACHINE_MAP, NULL);

    self->probe = probe;
    self->dictionary = dictionary;
    self->memory = memory;
    ace_panel_follow(GTK_WIDGET(self), probe, refresh);
    return self;
}
