#include "app/studio/ace-character-view.h"

#include "app/studio/ace-art-source.h"
#include "app/widgets/ace-tile-grid.h"
#include "base/ace-text.h"

#include <glib/gi18n.h>

#define COLUMNS 16
#define LARGE_SCALE 3

struct _AceCharacterView {
    GtkMenuButton parent;
    AceTileGrid *small, *large;
    GtkLabel *left, *summary, *detail;
    AceTabs *tabs;            /* a weak pointer */
    AceCharacterSheet *sheet; /* or NULL */
    char *current;            /* the name of the art that is being drawn, or NULL */
};

G_DEFINE_FINAL_TYPE(AceCharacterView, ace_character_view, GTK_TYPE_MENU_BUTTON)

/* Showing */

static bool
is_current(const AceCharacterView *self, const AceCharacterUser *user)
{
    return user && user->art && g_strcmp0(user->name, self->current) == 0;
}

static AceTileColours
choose_colours(const AceCharacterView *self, guint code)
{
    static const guint32 papers[] = {0x1A5FB4, 0x813D9C, 0x26734D, 0xA51D2D, 0x0B7285, 0x865E3C};
    const AceCharacterUser *user = self->sheet->owners[code];
    guint index = 0;

    if (is_current(self, user))
        return (AceTileColours){0x000000, 0xFFFFFF};
    if (!user)
        return self->sheet->kept.has[code] ? (AceTileColours){0xFFFFFF, 0x6B6975}
                                           : (AceTileColours){0x55535E, 0x000000};
    g_ptr_array_find(self->sheet->users, user, &index);

    guint32 paper = papers[index % G_N_ELEMENTS(papers)];
    return user->borrows ? (AceTileColours){0xA8C7F0, 0x000000} : (AceTileColours){0xFFFFFF, paper};
}

static char *
describe(const AceCharacterSheet *sheet, guint code)
{
    const AceCharacterUser *user = sheet->owners[code];
    g_autoptr(GPtrArray) names = g_ptr_array_new();

    if (!user)
        return g_strdup_printf(
            sheet->kept.has[code] ? _("Character %u is kept") : _("Character %u is free"), code);
    if (user->borrows)
        return g_strdup_printf(_("Character %u is borrowed by %s"), code, user->name);
    for (guint i = 0; i < sheet->users->len; i++) {
        const AceCharacterUser *other = sheet->users->pdata[i];

        if (other != user && other->characters.has[code])
            g_ptr_array_add(names, other->name);
    }

    g_autofree char *codes = ace_character_set_format(&user->characters);
    g_autofree char *others = ace_text_join(names, ", ", 2);
    return names->len > 0
               ? g_strdup_printf(_("Character %u: %s, shared with %s"), code, user->name, others)
               : g_strdup_printf(_("Character %u: %s, which has %s"), code, user->name, codes);
}

static void
show_detail(AceCharacterView *self)
{
    g_autofree char *text =
        self->sheet ? describe(self->sheet, ace_tile_grid_get_cursor(self->large)) : g_strdup("");

    ace_panel_set_label(self->detail, text);
    ace_panel_name(self->large, text);
}

static void
show_sheet(AceCharacterView *self)
{
    guint8 tiles[ACE_CHARACTERS * ACE_CHARACTER_SIZE];

    gtk_widget_set_sensitive(GTK_WIDGET(self), self->sheet != NULL);
    if (!self->sheet)
        return;
    for (guint i = 0; i < sizeof tiles; i++)
        tiles[i] = self->sheet->shapes[i / ACE_CHARACTER_SIZE] >> i % ACE_CHARACTER_SIZE * 8;
    ace_tile_grid_show(self->small, tiles);
    ace_tile_grid_show(self->large, tiles);
    for (guint code = 0; code < ACE_CHARACTERS; code++) {
        ace_tile_grid_colour(self->small, code, choose_colours(self, code));
        ace_tile_grid_colour(self->large, code, choose_colours(self, code));
    }

    guint count = ace_character_set_count(&self->sheet->left);
    g_autofree char *left =
        g_strdup_printf(ngettext("%u character left", "%u characters left", count), count);
    g_autofree char *summary = ace_character_sheet_summarise(self->sheet);
    ace_panel_set_label(self->left, left);
    ace_panel_name(self, left);
    ace_panel_set_label(self->summary, summary);
    show_detail(self);
}

void
ace_character_view_show_art(AceCharacterView *self, AceArt *art)
{
    g_free(self->current);
    self->current = art ? g_strdup(art->name) : NULL;
    if (art && self->sheet)
        ace_character_sheet_place(self->sheet, art);
    show_sheet(self);
}

/* Following the checks */

/* A tab that has only just been opened has no check yet, and the last sheet stands until it has. */
static void
read_sheet(AceCharacterView *self)
{
    AceCharacterSheet *sheet = self->tabs && gtk_widget_get_mapped(GTK_WIDGET(self))
                                   ? ace_art_source_read_sheet(self->tabs)
                                   : NULL;

    if (!sheet)
        return;
    g_clear_pointer(&self->sheet, ace_character_sheet_free);
    self->sheet = sheet;
    show_sheet(self);
    g_signal_emit_by_name(self, "changed");
}

static void
on_checked(AceCharacterView *self, AceDocument *document)
{
    if (self->tabs && document == ace_tabs_get_document(self->tabs))
        read_sheet(self);
}

static void
on_added(AceCharacterView *self, AceEditor *editor)
{
    ace_connect(gtk_text_view_get_buffer(ace_editor_get_view(editor)), "checked", on_checked, self);
}

void
ace_character_view_follow(AceCharacterView *self, AceTabs *tabs)
{
    g_set_weak_pointer(&self->tabs, tabs);
    ace_connect(tabs, "added", on_added, self);
    for (int i = 0; ace_tabs_nth_editor(tabs, i); i++)
        on_added(self, ace_tabs_nth_editor(tabs, i));
}

/* The popover */

static void
on_opened(AceCharacterView *self)
{
    for (guint code = ACE_CHARACTERS; self->sheet && code-- > 0;) {
        if (is_current(self, self->sheet->owners[code]))
            ace_tile_grid_set_cursor(self->large, code);
    }
    gtk_widget_grab_focus(GTK_WIDGET(self->large));
}

static void
on_activated(AceCharacterView *self)
{
    const AceCharacterUser *user =
        self->sheet ? self->sheet->owners[ace_tile_grid_get_cursor(self->large)] : NULL;

    if (!user || user->where.line == 0)
        return;

    /* A handler may bring a new sheet, so it is given a copy. */
    g_autoptr(AceArt) art = user->art ? ace_art_copy(user->art) : NULL;
    gtk_widget_hide(GTK_WIDGET(gtk_menu_button_get_popover(GTK_MENU_BUTTON(self))));
    if (art)
        g_signal_emit_by_name(self, "chosen", art);
    else
        ace_panel_go_to(self, user->where);
}

static gboolean
on_pointer(AceCharacterView *self, GdkEventMotion *event)
{
    ace_tile_grid_point(self->large, event->x, event->y);
    return GDK_EVENT_PROPAGATE;
}

/* The widget */

static GtkLabel *
add_label(GtkWidget *box, const char *text, const char *style)
{
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", text, "xalign", 0.0, "ellipsize",
                                    PANGO_ELLIPSIZE_END, "max-width-chars", 1, NULL);

    if (style)
        gtk_style_context_add_class(gtk_widget_get_style_context(label), style);
    gtk_container_add(GTK_CONTAINER(box), label);
    return GTK_LABEL(label);
}

static AceTileGrid *
add_grid(GtkWidget *box, int scale)
{
    AceTileGrid *grid = g_object_new(ACE_TYPE_TILE_GRID, "halign", GTK_ALIGN_CENTER, NULL);

    ace_tile_grid_set_shape(grid, COLUMNS, ACE_CHARACTERS / COLUMNS, scale);
    gtk_container_add(GTK_CONTAINER(box), GTK_WIDGET(grid));
    return grid;
}

static GtkWidget *
build_popover(AceCharacterView *self)
{
    GtkWidget *popover = gtk_popover_new(GTK_WIDGET(self));
    GtkWidget *box = g_object_new(GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "spacing",
                                  8, "margin", 12, NULL);

    self->summary = add_label(box, "", "heading");
    self->large = add_grid(box, LARGE_SCALE);
    self->detail = add_label(box, "", NULL);
    g_object_set(add_label(box,
                           _("Grey characters are kept, and black ones are free. Click any other "
                             "to go to what has it."),
                           "dim-label"),
                 "ellipsize", PANGO_ELLIPSIZE_NONE, "wrap", TRUE, "width-chars", 40, NULL);
    gtk_widget_add_events(GTK_WIDGET(self->large), GDK_POINTER_MOTION_MASK);
    ace_connect(self->large, "motion-notify-event", on_pointer, self);
    ace_connect(self->large, "moved", show_detail, self);
    ace_connect(self->large, "activated", on_activated, self);
    ace_connect(popover, "map", on_opened, self);
    gtk_widget_show_all(box);
    gtk_container_add(GTK_CONTAINER(popover), box);
    return popover;
}

static void
ace_character_view_map(GtkWidget *widget)
{
    GTK_WIDGET_CLASS(ace_character_view_parent_class)->map(widget);
    read_sheet(ACE_CHARACTER_VIEW(widget));
}

static void
ace_character_view_dispose(GObject *object)
{
    AceCharacterView *self = ACE_CHARACTER_VIEW(object);

    g_clear_weak_pointer(&self->tabs);
    g_clear_pointer(&self->sheet, ace_character_sheet_free);
    g_clear_pointer(&self->current, g_free);
    G_OBJECT_CLASS(ace_character_view_parent_class)->dispose(object);
}

static void
ace_character_view_class_init(AceCharacterViewClass *class)
{
    G_OBJECT_CLASS(class)->dispose = ace_character_view_dispose;
    GTK_WIDGET_CLASS(class)->map = ace_character_view_map;
    ace_signal_new(class, "chosen", 1, G_TYPE_POINTER);
    ace_signal_new(class, "changed", 0);
}

static void
ace_character_view_init(AceCharacterView *self)
{
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 4);

    self->small = add_grid(box, 1);
    self->left = add_label(box, _("Characters"), NULL);
    gtk_label_set_xalign(self->left, 0.5F);
    gtk_widget_set_can_focus(GTK_WIDGET(self->small), FALSE);
    atk_object_set_role(gtk_widget_get_accessible(GTK_WIDGET(self->small)), ATK_ROLE_IMAGE);
    ace_tile_grid_set_cursor(self->small, ACE_CHARACTERS);
    gtk_widget_show_all(box);
    gtk_widget_destroy(gtk_bin_get_child(GTK_BIN(self)));
    gtk_container_add(GTK_CONTAINER(self), box);
    ace_panel_name(self, _("Characters"));
    g_object_set(self, "direction", GTK_ARROW_UP, "relief", GTK_RELIEF_NONE, "sensitive", FALSE,
                 "tooltip-text", _("Who has each character (C)"), "popover", build_popover(self),
                 NULL);
}
