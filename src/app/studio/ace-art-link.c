#include "app/studio/ace-art-link.h"

#include "app/studio/ace-art-source.h"
#include "art/ace-art-refresh.h"

#define PAUSE_MS 200 /* for a run of strokes to end */

struct _AceArtLink {
    GObject parent;
    AceTabs *tabs;
    AceSender *sender;
    AceEmulator *emulator;
    char *name; /* of the art that is to be sent */
    guint timer;
};

ACE_DEFINE_OBJECT_WITH(AceArtLink, ace_art_link, dispose)

static void
send_art(gpointer data)
{
    AceArtLink *self = data;
    AceDocument *document = ace_tabs_get_document(self->tabs);
    const AceArt *art = ace_art_find_named(ace_art_source_list(document), self->name);
    const AceRunning *running = ace_emulator_get_running(self->emulator);
    g_autofree char *upper = g_ascii_strup(self->name, -1);

    self->timer = 0;
    if (art && !art->problem && running && ace_source_find_definition(running->source, upper, 0))
        ace_sender_send_quietly(self->sender, &(AceLines){ace_document_get_file(document),
                                                          art->first_line, art->last_line});
}

void
ace_art_link_show_change(AceArtLink *self, const AceArt *was, const AceArt *is)
{
    g_autofree AceMachine *machine =
        g_memdup2(ace_emulator_get_machine(self->emulator), sizeof *machine);
    g_autoptr(AceDictionary) dictionary = ace_dictionary_list(machine);
    g_autoptr(AceArt) before = ace_art_copy(was);
    g_autoptr(AceArt) after = ace_art_copy(is);

    ace_art_place(before, dictionary);
    after->first = is->is_auto && is->kind != ACE_ART_SCENE ? before->first : is->first;
    ace_art_refresh(before, after, machine, (AcePokeFunc) ace_emulator_poke, self->emulator);
    g_free(self->name);
    self->name = g_strdup(is->name);
    g_clear_handle_id(&self->timer, g_source_remove);
    self->timer = g_timeout_add_once(PAUSE_MS, send_art, self);
}

static void
ace_art_link_dispose(GObject *object)
{
    g_clear_handle_id(&ACE_ART_LINK(object)->timer, g_source_remove);
    g_clear_pointer(&ACE_ART_LINK(object)->name, g_free);
    G_OBJECT_CLASS(ace_art_link_parent_class)->dispose(object);
}

AceArtLink *
ace_art_link_new(AceTabs *tabs, AceSender *sender, AceEmulator *emulator)
{
    AceArtLink *self = g_object_new(ACE_TYPE_ART_LINK, NULL);

    self->tabs = tabs;
    self->sender = sender;
    self->emulator = emulator;
    return self;
}
