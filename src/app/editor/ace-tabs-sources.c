/* Gives the tabs' texts to src/ide/, and shows what its live check finds. */
#include "app/editor/ace-tabs-private.h"

#include "source/ace-project.h"

#define PAUSE_MS 350 /* in typing, before a check */

/* Titles need not differ, so the document that is meant comes @first. */
static GArray *
list_open_files(AceTabs *self, AceDocument *first)
{
    GArray *files = ace_open_files_new();

    for (int i = 0; ace_tabs_nth_document(self, i); i++) {
        AceDocument *document = ace_tabs_nth_document(self, i);
        AceOpenFile open = ace_document_snapshot(document);

        g_array_insert_val(files, document == first ? 0 : files->len, open);
    }
    return files;
}

static AceSource *
read_file(AceTabs *self, AceDocument *first, const char *file)
{
    g_autoptr(GArray) files = list_open_files(self, first);
    AceSource *source = ace_open_files_read(files, file);

    if (source)
        ace_emulator_equip(self->emulator, source);
    return source;
}

AceSource *
ace_tabs_read_source_of(AceTabs *self, AceDocument *document)
{
    return read_file(self, document, ace_document_get_file(document));
}

AceSource *
ace_tabs_read_file(AceTabs *self, const char *file)
{
    return read_file(self, ace_tabs_get_document(self), file);
}

AceSource *
ace_tabs_read_source(AceTabs *self)
{
    AceDocument *front = ace_tabs_get_document(self);
    g_autoptr(GArray) files = list_open_files(self, front);
    AceSource *source =
        ace_open_files_read_main(files, ace_document_get_file(front), &self->search);

    ace_emulator_equip(self->emulator, source);
    return source;
}

/* The live check */

/* Those of a run that failed go with it. A check that an edit has outdated has no places. */
void
ace_tabs_show_problems(AceTabs *self, AceLiveCheck *live_check)
{
    const AceCheck *check = ace_live_check_get_fresh_result(live_check);

    for (int i = 0; ace_tabs_nth_editor(self, i); i++)
        ace_document_clear_marks(ace_tabs_nth_document(self, i));
    for (guint i = 0; check && i < check->problems->len; i++)
        ace_tabs_mark(self, check->problems->pdata[i]);
    if (!gtk_grab_get_current()) /* or a tooltip would come up over a menu */
        gtk_widget_trigger_tooltip_query(GTK_WIDGET(self));
}

static void
on_checked(AceLiveCheck *live_check, AceTabs *self)
{
    const AceCheck *check = ace_live_check_get_result(live_check);

    ace_tabs_show_problems(self, live_check);
    for (int i = 0; ace_tabs_nth_document(self, i); i++) {
        AceDocument *document = ace_tabs_nth_document(self, i);

        if (document == ace_tabs_get_document(self) ||
            ace_project_has_file(check->source, ace_document_get_file(document)))
            ace_document_set_check(document, (AceCheck *) check);
    }
}

static AceSource *
read_for_check(gpointer self, AceRom *rom)
{
    *rom = *ace_emulator_get_rom(ACE_TABS(self)->emulator);
    return ace_tabs_read_source(self);
}

AceLiveCheck *
ace_tabs_new_live_check(AceTabs *self)
{
    AceLiveCheck *live_check = ace_live_check_new(read_for_check, self, PAUSE_MS);

    g_signal_connect_object(live_check, "checked", G_CALLBACK(on_checked), self, 0);
    ace_connect(self, "changed", ace_live_check_queue, live_check);
    return live_check;
}
