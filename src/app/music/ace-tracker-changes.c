/* Each of these changes the song, and writes it into the source, from which it is read again. */
#include "app/music/ace-tracker-private.h"

#include "app/widgets/ace-panel.h"
#include "art/ace-art.h"
#include "music/ace-song-text.h"

#include <glib/gi18n.h>

/* Keys by their place, as the piano's are: those of 1, [ and ] on an American keyboard. */
#define SILENCE_KEYCODE 10
#define LOWER_KEYCODE 34
#define HIGHER_KEYCODE 35
#define NOTE_OF_HIGHEST_NOISE 76 /* the last key of the piano, at its first octave */

/* Whether there is a pattern that can be changed. */
static bool
begin(AceTracker *self)
{
    if (self->is_showing || !self->host)
        return false;
    ace_asset_host_flush(self->host);
    return self->pattern != NULL;
}

static void
commit(AceTracker *self)
{
    g_autofree char *text = ace_song_write(self->song);

    self->is_writing = true;
    ace_asset_host_rewrite(
        self->host, (AceLines){self->song->file, self->song->first_line, self->song->last_line},
        text);
    self->is_writing = false;
}

static void
refuse(AceTracker *self, const char *reason)
{
    g_autoptr(GError) error = g_error_new_literal(G_IO_ERROR, G_IO_ERROR_FAILED, reason);

    ace_asset_host_report(self->host, error);
}

static void
commit_if(AceTracker *self, bool has_changed, const char *reason)
{
    if (has_changed)
        commit(self);
    else
        refuse(self, reason);
}

/* Cells */

static AceTone *
tone_at_cursor(AceTracker *self)
{
    AceGridCursor cursor = ace_pattern_grid_get_cursor(self->grid);

    return &ace_pattern_row(self->pattern, cursor.row)->tones[cursor.voice];
}

/* A note that takes the place of another has its volume and its fade. */
static void
put_tone(AceTracker *self, AceToneKind kind, int pitch)
{
    guint row = ace_pattern_grid_get_cursor(self->grid).row;

    if (!begin(self))
        return;

    AceTone *tone = tone_at_cursor(self);
    if (!ace_tone_sounds(*tone))
        tone->volume = tone->fade = ACE_LEVEL_AS_BEFORE;
    *tone = (AceTone){kind, pitch, tone->volume, tone->fade, false};
    ace_tracker_sound_cell(self);
    commit(self);
    ace_pattern_grid_go_to(self->grid, row + 1);
    if (kind == ACE_TONE_NOTE)
        ace_piano_mark(self->piano, pitch);
}

static void
strike(AceTracker *self, int note, bool is_shifted)
{
    if (is_shifted != gtk_toggle_button_get_active(self->noise))
        put_tone(self, ACE_TONE_NOISE, CLAMP(NOTE_OF_HIGHEST_NOISE - note, 0, ACE_NOISE_DEEPEST));
    else
        put_tone(self, ACE_TONE_NOTE, note);
}

static void
on_struck(AceTracker *self, guint note)
{
    gtk_widget_grab_focus(GTK_WIDGET(self->grid));
    strike(self, (int) note, false);
}

/* Of the field that the cursor is in. A digit after a 1 makes 10 to 15. */
static void
put_level(AceTracker *self, int digit)
{
    bool adds = self->has_tens && digit >= 0 && 10 + digit <= ACE_LEVEL_MOST;

    if (!begin(self))
        return;

    AceTone *tone = tone_at_cursor(self);
    if (!ace_tone_sounds(*tone)) {
        refuse(self, _("only a note or a noise can have a volume or a fade"));
        return;
    }
    *(ace_pattern_grid_get_cursor(self->grid).field == ACE_FIELD_VOLUME ? &tone->volume
                                                                        : &tone->fade) =
        digit + (adds ? 10 : 0);
    ace_tracker_sound_cell(self);
    commit(self);
    self->has_tens = digit == 1 && !adds;
}

static void
on_silence(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    put_tone(self, ACE_TONE_SILENCE, 0);
}

static void
on_clear(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    AceTracker *self = data;
    AceToneBlock block = ace_pattern_grid_get_selection(self->grid);

    if (block.rows * block.voices > 1 && begin(self)) {
        ace_pattern_clear(self->pattern, block);
        commit(self);
    } else if (ace_pattern_grid_get_cursor(self->grid).field == ACE_FIELD_NOTE) {
        put_tone(self, ACE_TONE_GOES_ON, 0);
    } else {
        put_level(self, ACE_LEVEL_AS_BEFORE);
    }
}

static void
on_transpose(GSimpleAction *action, GVariant *semitones, gpointer data)
{
    AceTracker *self = data;

    if (!begin(self))
        return;

    bool fits = ace_pattern_transpose(self->pattern, ace_pattern_grid_get_selection(self->grid),
                                      g_variant_get_int32(semitones));
    if (fits)
        ace_tracker_sound_cell(self);
    commit_if(self, fits, _("a note would go below C1 or above B7"));
}

/* The clipboard */

static GtkClipboard *
get_clipboard(AceTracker *self)
{
    return gtk_widget_get_clipboard(GTK_WIDGET(self), GDK_SELECTION_CLIPBOARD);
}

static void
on_select_all(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    ace_pattern_grid_select_all(ACE_TRACKER(self)->grid);
}

static void
on_copy(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    AceTracker *self = data;

    if (!begin(self))
        return;

    AceToneBlock block = ace_pattern_grid_get_selection(self->grid);
    g_autofree char *text = ace_pattern_copy(self->pattern, block);
    gtk_clipboard_set_text(get_clipboard(self), text, -1);
    if (g_str_equal(g_action_get_name(G_ACTION(action)), "cut")) {
        ace_pattern_clear(self->pattern, block);
        commit(self);
    }
}

static void
paste(GtkClipboard *clipboard, const char *text, gpointer data)
{
    g_autoptr(AceTracker) self = data;

    if (!self->source || !begin(self))
        return;

    AceToneBlock room = ace_pattern_grid_get_selection(self->grid);
    room.voices = ace_song_count_voices(self->song) - room.voice;
    commit_if(self, text && ace_pattern_paste(self->pattern, room, text),
              _("the clipboard has no rows of notes that fit here"));
}

static void
on_paste(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    gtk_clipboard_request_text(get_clipboard(self), paste, g_object_ref(self));
}

/* Rows, patterns and their order */

static void
on_insert_row(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    AceTracker *self = data;

    if (begin(self))
        commit_if(
            self,
            ace_pattern_insert_row(self->pattern, ace_pattern_grid_get_cursor(self->grid).row),
            _("a pattern can have only 255 rows"));
}

static void
on_remove_rows(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    AceTracker *self = data;

    if (!begin(self))
        return;

    AceToneBlock block = ace_pattern_grid_get_selection(self->grid);
    commit_if(self, ace_pattern_remove_rows(self->pattern, block),
              _("a pattern needs at least one row"));
    ace_pattern_grid_go_to(self->grid, block.row);
}

static void
on_rows_changed(AceTracker *self)
{
    guint rows = gtk_spin_button_get_value_as_int(self->rows);

    if (begin(self)) {
        g_array_set_size(self->pattern->rows, rows);
        commit(self);
    }
}

static void
on_tempo_changed(AceTracker *self)
{
    guint tempo = gtk_spin_button_get_value_as_int(self->tempo);

    if (begin(self)) {
        self->song->tempo = tempo;
        commit(self);
    }
}

/* What is not an order yet is only marked, as it may be half typed. */
static void
on_order_changed(AceTracker *self, GtkWidget *entry)
{
    g_autofree char *once = g_ascii_strup(gtk_entry_get_text(self->once), -1);
    g_autofree char *loop = g_ascii_strup(gtk_entry_get_text(self->loop), -1);
    int position = gtk_editable_get_position(GTK_EDITABLE(entry));

    if (!begin(self))
        return;
    if (ace_song_set_order(self->song, once, loop))
        commit(self);
    else
        gtk_style_context_add_class(gtk_widget_get_style_context(entry), "error");
    gtk_editable_set_position(GTK_EDITABLE(entry), position);
}

static void
on_order_activated(AceTracker *self, GtkWidget *entry)
{
    if (gtk_style_context_has_class(gtk_widget_get_style_context(entry), "error"))
        refuse(self, _("type the letters of this song’s patterns, with no spaces between them"));
    else
        gtk_widget_grab_focus(GTK_WIDGET(self->grid));
}

static void
on_add_pattern(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    AceTracker *self = data;

    if (!begin(self) || self->song->kind != ACE_SONG)
        return;

    const AcePattern *pattern = ace_song_append_pattern(self->song, self->pattern->rows->len);
    if (pattern)
        self->letter = pattern->letter;
    commit_if(self, pattern, _("a song can have only 26 patterns"));
    ace_pattern_grid_go_to(self->grid, 0);
}

static void
on_remove_pattern(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    AceTracker *self = data;

    if (begin(self))
        commit_if(self, ace_song_remove_pattern(self->song, self->pattern),
                  _("a song needs at least one pattern"));
}

static void
on_step_pattern(GSimpleAction *action, GVariant *way, gpointer data)
{
    AceTracker *self = data;
    guint index = 0;

    if (!begin(self))
        return;

    GPtrArray *patterns = self->song->patterns;
    g_ptr_array_find(patterns, self->pattern, &index);
    index = (index + patterns->len + g_variant_get_int32(way)) % patterns->len;
    ace_tracker_show_pattern(self, ((AcePattern *) patterns->pdata[index])->letter);
}

static void
on_undo(GSimpleAction *action, GVariant *again, gpointer self)
{
    ace_asset_host_undo(ACE_TRACKER(self)->host, g_variant_get_boolean(again));
}

void
ace_tracker_add_song(AceTracker *self, AceSongKind kind)
{
    AceTabs *tabs = ace_asset_host_get_tabs(self->host);
    g_autofree char *typed = g_strstrip(g_strdup(gtk_entry_get_text(self->new_name)));
    g_autofree char *name =
        *typed ? g_strdup(typed)
               : ace_asset_text_choose_name(tabs, kind == ACE_SONG ? "THEME" : "CHIME");
    g_autoptr(AceSong) song = ace_song_new_starter(kind, name);
    g_autofree char *text = ace_song_write(song);
    g_autoptr(GError) error = NULL;

    gtk_widget_hide(gtk_widget_get_ancestor(GTK_WIDGET(self->new_name), GTK_TYPE_POPOVER));
    ace_asset_host_flush(self->host);
    if (!ace_art_check_name(name, &error))
        ace_asset_host_report(self->host, error);
    else if (ace_asset_host_insert(self->host, self->song ? self->song->file : NULL,
                                   self->song ? self->song->last_line : 0, ACE_MUSIC_LIBRARY, text))
        gtk_entry_set_text(self->new_name, "");
}

/* The keys */

static const struct {
    guint keyval;
    GdkModifierType modifiers;
    const char *action;
} shortcuts[] = {
    {GDK_KEY_space, 0, "play-pattern"},
    {GDK_KEY_space, GDK_SHIFT_MASK, "play"},
    {GDK_KEY_Return, 0, "play-from-cursor"},
    {GDK_KEY_minus, 0, "silence"},
    {GDK_KEY_period, 0, "clear"},
    {GDK_KEY_Delete, 0, "clear"},
    {GDK_KEY_Insert, 0, "insert-row"},
    {GDK_KEY_BackSpace, 0, "remove-rows"},
    {GDK_KEY_Page_Up, 0, "step-pattern(-1)"},
    {GDK_KEY_Page_Down, 0, "step-pattern(1)"},
    {GDK_KEY_Up, GDK_CONTROL_MASK, "transpose(1)"},
    {GDK_KEY_Down, GDK_CONTROL_MASK, "transpose(-1)"},
    {GDK_KEY_Up, GDK_CONTROL_MASK | GDK_SHIFT_MASK, "transpose(12)"},
    {GDK_KEY_Down, GDK_CONTROL_MASK | GDK_SHIFT_MASK, "transpose(-12)"},
    {GDK_KEY_a, GDK_CONTROL_MASK, "select-all"},
    {GDK_KEY_c, GDK_CONTROL_MASK, "copy"},
    {GDK_KEY_x, GDK_CONTROL_MASK, "cut"},
    {GDK_KEY_v, GDK_CONTROL_MASK, "paste"},
};

static bool
take_shortcut(AceTracker *self, guint keyval, GdkModifierType modifiers)
{
    for (guint i = 0; i < G_N_ELEMENTS(shortcuts); i++) {
        g_autofree char *name = NULL;
        g_autoptr(GVariant) target = NULL;

        if (shortcuts[i].keyval == keyval && shortcuts[i].modifiers == modifiers) {
            g_action_parse_detailed_name(shortcuts[i].action, &name, &target, NULL);
            g_action_group_activate_action(G_ACTION_GROUP(self->actions), name, target);
            return true;
        }
    }
    return false;
}

static gboolean
on_grid_key(AceTracker *self, GdkEventKey *event)
{
    GdkModifierType modifiers = event->state & gtk_accelerator_get_default_mod_mask();
    bool is_plain = !(modifiers & ~GDK_SHIFT_MASK);
    bool is_on_note = ace_pattern_grid_get_cursor(self->grid).field == ACE_FIELD_NOTE;
    guint note = ace_piano_find_note(self->piano, event);
    int digit = g_unichar_digit_value(gdk_keyval_to_unicode(event->keyval));
    int octaves =
        (event->hardware_keycode == HIGHER_KEYCODE) - (event->hardware_keycode == LOWER_KEYCODE);

    if (is_plain && !is_on_note && digit >= 0)
        put_level(self, digit);
    else if (is_plain && note)
        strike(self, (int) note, modifiers & GDK_SHIFT_MASK);
    else if (is_plain && event->hardware_keycode == SILENCE_KEYCODE)
        put_tone(self, ACE_TONE_SILENCE, 0);
    else if (is_plain && octaves)
        gtk_spin_button_spin(self->octave, GTK_SPIN_USER_DEFINED, octaves);
    else if (event->keyval == GDK_KEY_Escape)
        ace_tracker_stop(self);
    else
        return take_shortcut(self, gdk_keyval_to_lower(event->keyval), modifiers);
    return GDK_EVENT_STOP;
}

void
ace_tracker_bind_changes(GtkWidgetClass *widget_class)
{
    gtk_widget_class_bind_template_callback(widget_class, on_grid_key);
    gtk_widget_class_bind_template_callback(widget_class, on_order_activated);
    gtk_widget_class_bind_template_callback(widget_class, on_order_changed);
    gtk_widget_class_bind_template_callback(widget_class, on_rows_changed);
    gtk_widget_class_bind_template_callback(widget_class, on_struck);
    gtk_widget_class_bind_template_callback(widget_class, on_tempo_changed);
}

void
ace_tracker_add_changes(AceTracker *self)
{
    static const GActionEntry actions[] = {
        {.name = "silence", .activate = on_silence},
        {.name = "clear", .activate = on_clear},
        {.name = "transpose", .activate = on_transpose, .parameter_type = "i"},
        {.name = "select-all", .activate = on_select_all},
        {.name = "copy", .activate = on_copy},
        {.name = "cut", .activate = on_copy},
        {.name = "paste", .activate = on_paste},
        {.name = "insert-row", .activate = on_insert_row},
        {.name = "remove-rows", .activate = on_remove_rows},
        {.name = "add-pattern", .activate = on_add_pattern},
        {.name = "remove-pattern", .activate = on_remove_pattern},
        {.name = "step-pattern", .activate = on_step_pattern, .parameter_type = "i"},
        {.name = "undo", .activate = on_undo, .parameter_type = "b"},
    };

    g_action_map_add_action_entries(self->actions, actions, G_N_ELEMENTS(actions), self);
}
