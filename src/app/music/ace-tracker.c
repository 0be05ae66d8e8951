#include "app/music/ace-tracker-private.h"

#include "app/widgets/ace-panel.h"

#include <glib/gi18n.h>

#define DEFAULT_OCTAVE 4

G_DEFINE_FINAL_TYPE(AceTracker, ace_tracker, GTK_TYPE_BOX)

/* The list */

static char *
describe(const AceSong *song)
{
    guint count = song->patterns->len;

    if (song->errors->len > 0)
        return g_strdup(_("Has a mistake"));
    if (song->kind == ACE_SONG)
        return g_strdup_printf(ngettext("%u pattern", "%u patterns", count), count);
    return g_strdup(song->kind == ACE_SONG_EFFECT ? _("Effect") : _("Tune"));
}

static void
show_list(AceTracker *self)
{
    const GPtrArray *songs = self->source->songs;
    g_autoptr(GPtrArray) details = g_ptr_array_new_with_free_func(g_free);
    g_autofree AceAssetRow *rows = g_new(AceAssetRow, songs->len);
    int selected = -1;

    for (guint i = 0; i < songs->len; i++) {
        g_ptr_array_add(details, describe(songs->pdata[i]));
        rows[i] = (AceAssetRow){((AceSong *) songs->pdata[i])->name, details->pdata[i]};
        selected = songs->pdata[i] == self->song ? (int) i : selected;
    }
    gtk_widget_set_visible(self->list_pane, songs->len > 0);
    ace_asset_list_show(self->list, rows, songs->len, selected);
}

/* Its first pattern, as a piano roll. */
static void
draw_picture(AceTracker *self, guint index, cairo_t *cairo)
{
    const AceSong *song = self->source->songs->pdata[index];
    const AcePattern *pattern = song->obstacle ? NULL : song->patterns->pdata[0];

    cairo_set_source_rgb(cairo, 0.15, 0.14, 0.18);
    cairo_paint(cairo);
    for (guint i = 0; pattern && i < pattern->rows->len * ACE_VOICES; i++) {
        guint row = i / ACE_VOICES;
        AceTone tone = ace_pattern_row(pattern, row)->tones[i % ACE_VOICES];
        double width = (ACE_ASSET_PICTURE_WIDTH - 4.0) / pattern->rows->len;
        int depth = ACE_NOTE_HIGHEST - (tone.kind == ACE_TONE_NOTE ? tone.pitch : ACE_NOTE_LOWEST);
        int y = depth * ACE_ASSET_PICTURE_HEIGHT / ACE_NOTE_HIGHEST;

        ace_pattern_grid_set_ink(cairo, i % ACE_VOICES, ace_tone_sounds(tone));
        cairo_rectangle(cairo, 2 + row * width, y, MAX(width, 2), 2);
        cairo_fill(cairo);
    }
}

static void
on_chosen(AceTracker *self, guint index)
{
    const AceSong *song = self->source->songs->pdata[index];

    ace_asset_host_select(self->host, song->file, song->first_line);
    if (self->pattern)
        gtk_widget_grab_focus(GTK_WIDGET(self->grid));
}

/* The song */

void
ace_tracker_show_status(AceTracker *self)
{
    AceGridCursor cursor = ace_pattern_grid_get_cursor(self->grid);

    self->has_tens = false;
    if (!self->pattern || cursor.row >= self->pattern->rows->len)
        return;

    AceTone tone = ace_pattern_row(self->pattern, cursor.row)->tones[cursor.voice];
    g_autofree char *cell = ace_tone_spell(tone);
    g_autofree char *text =
        g_strdup_printf(_("Row %u, voice %u: %s"), cursor.row + 1, cursor.voice + 1, cell);
    ace_panel_set_label(self->status, text);
    atk_object_set_description(gtk_widget_get_accessible(GTK_WIDGET(self->grid)), text);
    ace_piano_mark(self->piano, tone.kind == ACE_TONE_NOTE ? tone.pitch : 0);
}

static void
on_letter_clicked(AceTracker *self, GtkButton *button)
{
    if (!self->is_showing)
        ace_tracker_show_pattern(self, gtk_button_get_label(button)[0]);
}

/* The buttons are changed in place, so that one of them can keep the focus. */
static void
show_letters(AceTracker *self)
{
    g_autoptr(GList) buttons = gtk_container_get_children(self->letters);
    GList *old = buttons;

    for (guint i = 0; i < self->song->patterns->len; i++, old = g_list_next(old)) {
        const AcePattern *pattern = self->song->patterns->pdata[i];
        g_autofree char *name = g_strdup_printf(_("Pattern %c"), pattern->letter);
        GtkWidget *button =
            old ? old->data
                : g_object_new(GTK_TYPE_TOGGLE_BUTTON, "visible", TRUE, "focus-on-click", FALSE,
                               "relief", GTK_RELIEF_NONE, "parent", self->letters, NULL);

        if (!old)
            ace_connect(button, "clicked", on_letter_clicked, self);
        g_object_set(button, "label", (char[]){pattern->letter, '\0'}, "active",
                     pattern == self->pattern, NULL);
        ace_panel_name(button, name);
    }
    for (; old; old = old->next)
        gtk_widget_destroy(old->data);
}

static void
show_order(GtkEntry *entry, const AceOrder *order)
{
    if (!g_str_equal(gtk_entry_get_text(entry), order->letters->str))
        gtk_entry_set_text(entry, order->letters->str);
    gtk_style_context_remove_class(gtk_widget_get_style_context(GTK_WIDGET(entry)), "error");
}

void
ace_tracker_show_pattern(AceTracker *self, char letter)
{
    static const guint heard[] = {
        [ACE_HEARING_BOARD] = ACE_VOICES, [ACE_HEARING_GAME] = 1, [ACE_HEARING_TITLE] = 2};
    const AceSong *song = self->song;

    self->pattern = ace_song_find_pattern(song, letter);
    self->pattern = self->pattern ? self->pattern : song->patterns->pdata[0];
    self->letter = self->pattern->letter;
    self->is_showing = true;
    show_letters(self);
    gtk_spin_button_set_value(self->tempo, song->tempo);
    gtk_spin_button_set_value(self->rows, self->pattern->rows->len);
    self->is_showing = false;
    ace_pattern_grid_show(self->grid, self->pattern, ace_song_count_voices(song),
                          heard[gtk_combo_box_get_active(self->hearing)]);
    gtk_widget_queue_draw(self->headings);
    ace_tracker_show_status(self);
}

static void
show_song(AceTracker *self)
{
    const AceSong *song = self->song;
    bool is_editable = song && !song->obstacle;

    ace_panel_set_label(self->title, song ? song->name : "");
    ace_panel_set_label(self->reason, song && song->obstacle ? song->obstacle : "");
    gtk_stack_set_visible_child_name(self->pages, is_editable ? "grid" : song ? "reason" : "blank");
    gtk_widget_set_sensitive(self->play_button,
                             is_editable || (song && song->kind == ACE_SONG_TUNE));
    if (!is_editable)
        return;
    gtk_widget_set_visible(self->song_row, song->kind == ACE_SONG);
    gtk_widget_set_visible(self->patterns_box, song->kind == ACE_SONG);
    self->is_showing = true;
    show_order(self->once, &song->once);
    show_order(self->loop, &song->loop);
    ace_tracker_show_pattern(self, self->letter);
}

/* Following the source */

/* The one at the cursor, or else the one that was shown, or else the first. */
static AceSong *
choose_song(const AceSource *source, AceLocation cursor, const AceSong *was)
{
    AceSong *song = ace_source_find_song(source, cursor);

    for (guint i = 0; !song && was && i < source->songs->len; i++) {
        AceSong *each = source->songs->pdata[i];

        song = each->file == was->file && g_str_equal(each->name, was->name) ? each : NULL;
    }
    return song || source->songs->len == 0 ? song : source->songs->pdata[0];
}

/* So Ctrl+D comes to the row that it was pressed on, and Undo shows what it has changed. */
static void
go_to_line(AceTracker *self, guint line)
{
    for (guint i = 0; i < self->song->patterns->len; i++) {
        const AcePattern *pattern = self->song->patterns->pdata[i];

        for (guint row = 0; row < pattern->rows->len; row++) {
            if (ace_pattern_row(pattern, row)->line == line ||
                (row == 0 && pattern->line == line)) {
                ace_tracker_show_pattern(self, pattern->letter);
                ace_pattern_grid_go_to(self->grid, row);
            }
        }
    }
}

static void
refresh(AceTracker *self)
{
    AceTabs *tabs = ace_asset_host_get_tabs(self->host);
    AceLocation cursor = ace_document_locate(ace_tabs_get_document(tabs), NULL);
    AceSource *old = self->source;
    const AceSong *was = self->song;

    self->source = ace_tabs_read_source(tabs);
    self->song = choose_song(self->source, cursor, was);
    self->pattern = NULL;

    bool is_other = !was || !self->song || !g_str_equal(was->name, self->song->name);
    g_clear_pointer(&old, ace_source_free);
    if (is_other) {
        ace_tracker_stop(self);
        ace_pattern_grid_go_to(self->grid, 0);
        self->letter = '\0';
    }
    show_song(self);
    show_list(self);
    if (self->pattern && !self->is_writing && cursor.file == self->song->file &&
        (is_other || cursor.line != self->cursor.line))
        go_to_line(self, cursor.line);
    self->cursor = cursor;
    ace_tracker_follow_song(self);
}

static void
on_entered(AceTracker *self)
{
    ace_asset_host_flush(self->host);
    if (self->pattern)
        gtk_widget_grab_focus(GTK_WIDGET(self->grid));
}

static void
on_command(AceTracker *self, const char *name)
{
    ace_tracker_add_song(self, g_str_equal(name, "new-song") ? ACE_SONG : ACE_SONG_EFFECT);
    on_entered(self);
}

/* The widget */

static gboolean
draw_headings(AceTracker *self, cairo_t *cairo)
{
    ace_pattern_grid_draw_headings(self->grid, cairo);
    return GDK_EVENT_PROPAGATE;
}

static void
on_octave_changed(AceTracker *self)
{
    ace_piano_set_octave(self->piano, gtk_spin_button_get_value_as_int(self->octave));
}

static void
ace_tracker_dispose(GObject *object)
{
    AceTracker *self = ACE_TRACKER(object);

    g_clear_object(&self->audition);
    g_clear_object(&self->audio);
    g_clear_object(&self->actions);
    g_clear_pointer(&self->played, g_free);
    g_clear_pointer(&self->source, ace_source_free);
    self->song = NULL;
    self->pattern = NULL;
    G_OBJECT_CLASS(ace_tracker_parent_class)->dispose(object);
}

static void
ace_tracker_class_init(AceTrackerClass *class)
{
    GtkWidgetClass *widget_class = ace_panel_set_template(class, "music/tracker");

    g_type_ensure(ACE_TYPE_ASSET_LIST);
    g_type_ensure(ACE_TYPE_PATTERN_GRID);
    g_type_ensure(ACE_TYPE_PIANO);
    G_OBJECT_CLASS(class)->dispose = ace_tracker_dispose;
    gtk_widget_class_bind_template_child(widget_class, AceTracker, pages);
    gtk_widget_class_bind_template_child(widget_class, AceTracker, title);
    gtk_widget_class_bind_template_child(widget_class, AceTracker, reason);
    gtk_widget_class_bind_template_child(widget_class, AceTracker, status);
    gtk_widget_class_bind_template_child(widget_class, AceTracker, list);
    gtk_widget_class_bind_template_child(widget_class, AceTracker, list_pane);
    gtk_widget_class_bind_template_child(widget_class, AceTracker, song_row);
    gtk_widget_class_bind_template_child(widget_class, AceTracker, patterns_box);
    gtk_widget_class_bind_template_child(widget_class, AceTracker, headings);
    gtk_widget_class_bind_template_child(widget_class, AceTracker, play_button);
    gtk_widget_class_bind_template_child(widget_class, AceTracker, play_icon);
    gtk_widget_class_bind_template_child(widget_class, AceTracker, letters);
    gtk_widget_class_bind_template_child(widget_class, AceTracker, new_name);
    gtk_widget_class_bind_template_child(widget_class, AceTracker, once);
    gtk_widget_class_bind_template_child(widget_class, AceTracker, loop);
    gtk_widget_class_bind_template_child(widget_class, AceTracker, tempo);
    gtk_widget_class_bind_template_child(widget_class, AceTracker, rows);
    gtk_widget_class_bind_template_child(widget_class, AceTracker, octave);
    gtk_widget_class_bind_template_child(widget_class, AceTracker, noise);
    gtk_widget_class_bind_template_child(widget_class, AceTracker, hearing);
    gtk_widget_class_bind_template_child(widget_class, AceTracker, grid);
    gtk_widget_class_bind_template_child(widget_class, AceTracker, piano);
    gtk_widget_class_bind_template_callback(widget_class, ace_tracker_show_status);
    gtk_widget_class_bind_template_callback(widget_class, draw_headings);
    gtk_widget_class_bind_template_callback(widget_class, draw_picture);
    gtk_widget_class_bind_template_callback(widget_class, on_chosen);
    gtk_widget_class_bind_template_callback(widget_class, on_octave_changed);
    ace_tracker_bind_changes(widget_class);
    ace_tracker_bind_playing(widget_class);
}

static void
ace_tracker_init(AceTracker *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    gtk_spin_button_set_value(self->octave, DEFAULT_OCTAVE);
    self->actions = G_ACTION_MAP(g_simple_action_group_new());
    gtk_widget_insert_action_group(GTK_WIDGET(self), "tracker", G_ACTION_GROUP(self->actions));
    ace_tracker_add_changes(self);
    ace_tracker_add_playing(self);
}

static GtkWidget *
build(AceAssetHost *host)
{
    AceTracker *self = g_object_new(ACE_TYPE_TRACKER, NULL);

    self->host = host;
    ace_connect(host, "refresh", refresh, self);
    ace_connect(host, "entered", on_entered, self);
    ace_connect(host, "command", on_command, self);
    return GTK_WIDGET(self);
}

/* It has no source, so it goes by the nearest line above that opens or closes a song. */
static bool
has_line(const char *text, guint line)
{
    g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
    g_autoptr(GRegex) edge =
        g_regex_new("^\\s*(?:\\d+\\s+(SONG|EFFECT)\\s+\\S|END-(?:SONG|EFFECT)\\b|:\\s)",
                    G_REGEX_CASELESS, 0, NULL);

    for (guint i = MIN(line, g_strv_length(lines)); i-- > 0;) {
        g_autoptr(GMatchInfo) match = NULL;

        if (g_regex_match(edge, lines[i], 0, &match))
            return g_match_info_get_match_count(match) > 1 ||
                   (i + 1 == line && g_strchug(lines[i])[0] != ':');
    }
    return false;
}

const AceAssetKind ace_music_workspace = {
    .name = "music",
    .build = build,
    .has_line = has_line,
    .commands = (const char *const[]){"new-song", "new-effect", NULL},
};
