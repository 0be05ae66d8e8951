#include "app/window/ace-window.h"

#include "app/debugger/ace-breakpoints-panel.h"
#include "app/debugger/ace-debugger-panel.h"
#include "app/debugger/ace-native-notices.h"
#include "app/debugger/ace-native-panel.h"
#include "app/debugger/ace-profile-panel.h"
#include "app/debugger/ace-stepper.h"
#include "app/editor/ace-edit-commands.h"
#include "app/editor/ace-outline-panel.h"
#include "app/editor/ace-problems-panel.h"
#include "app/editor/ace-stack-help.h"
#include "app/files/ace-drops.h"
#include "app/files/ace-expander.h"
#include "app/files/ace-file-watch.h"
#include "app/files/ace-follower.h"
#include "app/files/ace-reopener.h"
#include "app/files/ace-source-opener.h"
#include "app/help/ace-help-actions.h"
#include "app/help/ace-help-panel.h"
#include "app/levels/ace-levels-workspace.h"
#include "app/music/ace-music-workspace.h"
#include "app/panels/ace-characters-panel.h"
#include "app/panels/ace-keyboard-panel.h"
#include "app/panels/ace-machine-map.h"
#include "app/panels/ace-readouts.h"
#include "app/panels/ace-variables-panel.h"
#include "app/project/ace-files-panel.h"
#include "app/project/ace-naming.h"
#include "app/project/ace-quick-fix.h"
#include "app/run/ace-paper.h"
#include "app/run/ace-recorder.h"
#include "app/run/ace-serial-port.h"
#include "app/run/ace-watcher.h"
#include "app/start/ace-greeting.h"
#include "app/start/ace-start-page.h"
#include "app/studio/ace-art-previews.h"
#include "app/studio/ace-studio.h"
#include "app/tape/ace-exporter.h"
#include "app/testing/ace-test-commands.h"
#include "app/testing/ace-test-marks.h"
#include "app/window/ace-appearance.h"
#include "app/window/ace-palette.h"
#include "app/window/ace-panes.h"
#include "app/window/ace-preferences.h"
#include "app/window/ace-shortcuts.h"
#include "app/window/ace-source-appearance.h"

#include <glib/gi18n.h>
#include <handy.h>

#define FIRST_EXAMPLE "welcome"

/* With Alt. Their buttons show icons, and so have no labels to do this. */
#define OPEN_KEY ace_panel_find_mnemonic(_("_Open"))
#define SAVE_KEY ace_panel_find_mnemonic(_("_Save"))

struct _AceWindow {
    GtkApplicationWindow parent;
    GtkMenuButton *menu_button, *commands_button;
    GtkWidget *open_button, *save_button;
    HdyViewSwitcher *switcher;
    GPtrArray *features; /* that are not widgets, oldest first */

    /* Those that have a say in opening and closing. */
    AcePanes *layout;
    AceTabs *tabs;
    AceTapePanel *tape_panel;
    AceFileCommands *files;
    AceProblemsPanel *problems;
    AceDebuggerPanel *debugger;
    AceFileWatch *watch;
    AceReopener *reopener;
    AceEmulator *emulator;
    AceStartPage *start_page;
    AceAssetHost *levels, *music;
    bool has_opened;
};

G_DEFINE_FINAL_TYPE(AceWindow, ace_window, GTK_TYPE_APPLICATION_WINDOW)

/* Putting it together */

static gpointer
own(AceWindow *self, gpointer feature)
{
    g_ptr_array_add(self->features, feature);
    return feature;
}

static GtkWidget *
scrolled(gpointer panel)
{
    GtkWidget *scroller = gtk_scrolled_window_new(NULL, NULL);

    gtk_widget_show(panel);
    gtk_container_add(GTK_CONTAINER(scroller), panel);
    return scroller;
}

static void
on_checked(AceWindow *self, AceLiveCheck *check)
{
    ace_panes_offer_tool(self->layout, self->problems, ace_live_check_get_problems(check)->len > 0);
}

static void
on_paused(AceWindow *self)
{
    ace_panes_note_pause(self->layout, self->debugger);
}

/* A user who edits elsewhere wants the screen to keep its room. */
static void
on_edited(AceWindow *self)
{
    g_autoptr(GVariant) watches = g_action_group_get_action_state(G_ACTION_GROUP(self), "watch");

    if (!g_variant_get_boolean(watches))
        ace_panes_note_edit(self->layout);
}

static void
focus_editor(AceTabs *tabs)
{
    if (ace_tabs_get_editor(tabs))
        gtk_widget_grab_focus(GTK_WIDGET(ace_tabs_get_editor(tabs)));
}

/* A feature is given only those that were made before it, and takes no reference to them. */
static void
add_features(AceWindow *self, GMenu *recent_menu, GMenu *examples_menu)
{
    GtkApplicationWindow *window = GTK_APPLICATION_WINDOW(self);
    AceEmulator *emulator = self->emulator = own(self, ace_emulator_new());
    AceProbe *probe = own(self, ace_probe_new(emulator));
    AcePanes *layout = self->layout = ace_panes_new(window);
    AceScreen *screen = ace_screen_new(emulator);

    ace_panes_put(layout, ACE_PLACE_SCREEN, screen);

    AceShell *shell = own(self, ace_shell_new(window, screen, ace_panes_get_code(layout)));
    AceTabs *tabs = self->tabs = ace_tabs_new(shell, emulator);
    AceLiveCheck *check = own(self, ace_tabs_new_live_check(tabs));
    AceNavigator *navigator = own(self, ace_navigator_new(shell, tabs));
    AceEquipment *equipment = own(self, ace_equipment_new(shell, emulator, check));
    AceRunner *runner = own(self, ace_runner_new(shell, tabs, check, screen, emulator, probe));

    own(self, ace_test_marks_new(tabs, check));

    AceDebugLink *link = own(self, ace_debug_link_new(tabs, check, runner, emulator, probe));
    AceStepper *stepper = own(self, ace_stepper_new(shell, tabs, runner, link, emulator, probe));
    AceTapePanel *deck = self->tape_panel =
        ace_tape_panel_new(shell, runner, equipment, emulator, probe);
    AceTapeLoader *loader = own(self, ace_tape_loader_new(shell, runner, deck, emulator));
    AceRecentFiles *recent = own(self, ace_recent_files_new(recent_menu));
    AceSearchPanel *search = ace_search_panel_new(shell, tabs, check, navigator);
    AceConsole *console = ace_console_new(shell, tabs, runner, emulator);
    AceSender *sender = ace_sender_new(shell, tabs, check, runner, console, probe);

    self->files = own(self, ace_file_commands_new(shell, tabs, loader, recent));
    self->start_page =
        ace_start_page_new(shell, G_MENU_MODEL(recent_menu), G_MENU_MODEL(examples_menu));
    self->watch = own(self, ace_file_watch_new(shell, tabs));
    own(self, ace_follower_new(shell, tabs, check, probe));
    self->reopener = own(self, ace_reopener_new(tabs, link, emulator));
    own(self, ace_naming_new(shell, tabs, navigator, search, emulator));
    own(self, ace_source_opener_new(shell, tabs, self->files, loader, runner, stepper, emulator));
    own(self, ace_expander_new(shell, tabs, self->files, runner, emulator));
    own(self, ace_exporter_new(shell, tabs, runner, equipment, emulator));
    own(self, ace_native_notices_new(shell, tabs, runner, probe));
    own(self, ace_help_actions_new(shell, tabs, self->files, runner, probe));
    own(self, ace_paper_new(shell, probe));
    own(self, ace_serial_port_new(shell, emulator));
    own(self, ace_appearance_new(screen));
    own(self, ace_source_appearance_new(shell, tabs));
    ace_edit_commands_add(shell, tabs);
    ace_art_previews_add(tabs);
    ace_connect(runner, "ran", ace_panes_note_run, layout);
    ace_connect(tabs, "edited", on_edited, self);
    ace_connect(stepper, "paused", on_paused, self);
    ace_connect(check, "checked", on_checked, self);
    ace_connect(check, "tested", on_checked, self);
    ace_connect(layout, "editor-wanted", focus_editor, tabs);
    gtk_menu_button_set_popover(self->commands_button,
                                GTK_WIDGET(ace_palette_new(window, layout, tabs)));
    ace_drops_accept(GTK_WINDOW(self), tabs, self->files);

    ace_panes_put(layout, ACE_PLACE_BARS, ace_runner_get_warning(runner));
    ace_panes_put(layout, ACE_PLACE_BARS, ace_shell_get_notice(shell));
    ace_panes_put(layout, ACE_PLACE_EDITOR, tabs);
    ace_panes_put(layout, ACE_PLACE_STATUS, ace_shell_get_status_label(shell));
    ace_panes_put(layout, ACE_PLACE_STATUS, ace_quick_fix_new(shell, tabs, check));
    ace_panes_put(layout, ACE_PLACE_STATUS, sender);
    ace_panes_put(layout, ACE_PLACE_STATUS, ace_watcher_new(shell, tabs, runner, sender, probe));
    ace_panes_put(layout, ACE_PLACE_STATUS,
                  ace_test_commands_new(shell, tabs, check, runner, link));
    ace_panes_put(layout, ACE_PLACE_STATUS, ace_recorder_new(shell, tabs, runner, probe));
    ace_panes_put(layout, ACE_PLACE_STATUS, ace_readouts_new_keyboard(screen));
    ace_panes_put(layout, ACE_PLACE_STATUS, ace_readouts_new_size(probe));
    ace_panes_put(layout, ACE_PLACE_STRIP, ace_edit_commands_new_palette());
    ace_panes_put(layout, ACE_PLACE_STRIP, ace_readouts_new_position(tabs));
    ace_panes_put(layout, ACE_PLACE_STRIP, ace_stack_help_new(shell, tabs, check));
    ace_panes_put(layout, ACE_PLACE_START, self->start_page);
    ace_panes_put(layout, ACE_PLACE_HELP, ace_help_panel_new(shell, tabs));
    ace_panes_put(layout, ACE_PLACE_ART,
                  ace_asset_host_new(&ace_art_workspace, shell, tabs, sender, emulator));
    self->levels = ace_asset_host_new(&ace_levels_workspace, shell, tabs, sender, emulator);
    self->music = ace_asset_host_new(&ace_music_workspace, shell, tabs, sender, emulator);
    ace_panes_put(layout, ACE_PLACE_LEVELS, self->levels);
    ace_panes_put(layout, ACE_PLACE_MUSIC, self->music);

    ace_panes_add_to_side_bar(layout, ace_files_panel_new(tabs, check), _("F_iles"), false);
    ace_panes_add_to_side_bar(layout, ace_outline_panel_new(tabs, check, navigator), _("Out_line"),
                              true);

    self->problems = ace_problems_panel_new(tabs, check);
    self->debugger = ace_debugger_panel_new(shell, probe);
    ace_panes_add_tool(layout, self->problems, _("No _Problems"));
    ace_panes_add_tool(layout, console, _("Co_nsole"));
    ace_panes_add_tool(layout, search, _("Searc_h"));
    ace_panes_add_tool(layout, ace_breakpoints_panel_new(shell, tabs, link, probe),
                       _("_Breakpoints"));

    AceDictionaryPanel *dictionary = ace_dictionary_panel_new(shell, tabs, probe);
    AceMemoryPanel *memory = ace_memory_panel_new(shell, probe);
    ace_panes_put(layout, ACE_PLACE_MAP, ace_machine_map_new(probe, dictionary, memory));
    ace_panes_add_panel(layout, dictionary, _("_Dictionary"));
    ace_panes_add_panel(layout, memory, _("_Memory"));
    ace_panes_add_beneath_screen(layout, self->debugger, _("Debu_gger"));
    ace_panes_add_panel(layout, ace_variables_panel_new(ACE_SUBJECT(probe)), _("_Variables"));
    ace_panes_add_panel(layout, scrolled(ace_characters_panel_new(shell, tabs, probe)),
                        _("_Characters"));
    ace_panes_add_panel(layout, deck, _("_Tape"));
    ace_panes_add_beneath_screen(
        layout, scrolled(ace_keyboard_panel_new(ace_emulator_get_keyboard(emulator))),
        _("_Keyboard"));
    ace_panes_add_panel(layout, ace_native_panel_new(tabs, probe), _("N_ative"));
    ace_panes_add_panel(layout, ace_profile_panel_new(shell, tabs, runner, link, probe),
                        _("Pro_file"));
    hdy_view_switcher_set_stack(self->switcher, ace_panes_get_workspaces(layout));
}

/* Opening and closing */

/* The first example waits behind the start page, for F5. */
static void
welcome(AceWindow *self)
{
    ace_panel_activate(self, "example", g_variant_new_string(FIRST_EXAMPLE));
    ace_panel_activate(self, "workspace", g_variant_new_string("start"));
    gtk_widget_grab_focus(GTK_WIDGET(self->start_page));
    ace_greeting_show(self->emulator);
}

void
ace_window_open(AceWindow *self, GFile **files, int count)
{
    if (!self->has_opened)
        ace_reopener_restore(self->reopener, files, count);
    self->has_opened = true;
    for (int i = 0; i < count; i++)
        ace_file_commands_open(self->files, files[i]);
    if (!ace_tabs_get_editor(self->tabs) && count == 0)
        welcome(self);
    if (!ace_tabs_get_editor(self->tabs))
        g_action_group_activate_action(G_ACTION_GROUP(self), "new", NULL);
}

/* A file that is no source has gone to the Ace, or has had its notice. */
void
ace_window_watch(AceWindow *self, GFile *file)
{
    const char *path = g_file_peek_path(file);

    if (path && ace_tabs_find_editor(self->tabs, path))
        g_action_group_change_action_state(G_ACTION_GROUP(self), "watch",
                                           g_variant_new_boolean(TRUE));
}

static gboolean
ace_window_delete_event(GtkWidget *widget, GdkEventAny *event)
{
    AceWindow *self = ACE_WINDOW(widget);

    if (!ace_file_commands_may_close_all(self->files) ||
        !ace_tape_panel_may_eject(self->tape_panel))
        return GDK_EVENT_STOP;
    ace_file_watch_forget_all(self->watch);
    return GDK_EVENT_PROPAGATE;
}

/* A popover that went with the window would give the focus back to a widget that is being freed. */
static void
ace_window_dispose(GObject *object)
{
    AceWindow *self = ACE_WINDOW(object);
    GtkWidget *grab = gtk_grab_get_current();

    if (self->layout) {
        gtk_window_remove_mnemonic(GTK_WINDOW(self), OPEN_KEY, self->open_button);
        gtk_window_remove_mnemonic(GTK_WINDOW(self), SAVE_KEY, self->save_button);
        ace_panes_save(g_steal_pointer(&self->layout));
    }
    if (GTK_IS_POPOVER(grab))
        gtk_widget_hide(grab);
    G_OBJECT_CLASS(ace_window_parent_class)->dispose(object);
}

/* The features stop listening before the widgets go, and are freed after them. */
static void
ace_window_destroy(GtkWidget *widget)
{
    g_autoptr(GPtrArray) features = g_steal_pointer(&ACE_WINDOW(widget)->features);

    for (guint i = features ? features->len : 0; i-- > 0;)
        g_object_run_dispose(features->pdata[i]);
    GTK_WIDGET_CLASS(ace_window_parent_class)->destroy(widget);
}

/* The widget */

static void
on_preferences(GSimpleAction *action, GVariant *parameter, gpointer window)
{
    ace_preferences_show(window);
}

static void
on_shortcuts(GSimpleAction *action, GVariant *parameter, gpointer window)
{
    ace_shortcuts_show(window);
}

static void
on_edit_asset(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    AceWindow *self = data;

    ace_panel_activate(self,
                       ace_asset_host_has_cursor(self->levels)  ? "levels"
                       : ace_asset_host_has_cursor(self->music) ? "music"
                                                                : "art",
                       NULL);
}

static void
ace_window_class_init(AceWindowClass *class)
{
    GtkWidgetClass *widget_class = ace_panel_set_template(class, "window/window");

    G_OBJECT_CLASS(class)->dispose = ace_window_dispose;
    widget_class->delete_event = ace_window_delete_event;
    widget_class->destroy = ace_window_destroy;
    gtk_widget_class_bind_template_child(widget_class, AceWindow, menu_button);
    gtk_widget_class_bind_template_child(widget_class, AceWindow, open_button);
    gtk_widget_class_bind_template_child(widget_class, AceWindow, save_button);
    gtk_widget_class_bind_template_child(widget_class, AceWindow, switcher);
    gtk_widget_class_bind_template_child(widget_class, AceWindow, commands_button);
}

static void
ace_window_init(AceWindow *self)
{
    static const GActionEntry actions[] = {
        {.name = "preferences", .activate = on_preferences},
        {.name = "edit-asset", .activate = on_edit_asset},
        {.name = "show-help-overlay", .activate = on_shortcuts},
    };
    GtkApplication *application = GTK_APPLICATION(g_application_get_default());

    gtk_widget_init_template(GTK_WIDGET(self));
    gtk_window_add_mnemonic(GTK_WINDOW(self), OPEN_KEY, self->open_button);
    gtk_window_add_mnemonic(GTK_WINDOW(self), SAVE_KEY, self->save_button);
    gtk_menu_button_set_menu_model(
        self->menu_button, G_MENU_MODEL(gtk_application_get_menu_by_id(application, "menu")));

    g_autoptr(GPropertyAction) menu = g_property_action_new("menu", self->menu_button, "active");
    g_autoptr(GPropertyAction) commands =
        g_property_action_new("commands", self->commands_button, "active");
    g_action_map_add_action(G_ACTION_MAP(self), G_ACTION(menu));
    g_action_map_add_action(G_ACTION_MAP(self), G_ACTION(commands));
    g_action_map_add_action_entries(G_ACTION_MAP(self), actions, G_N_ELEMENTS(actions), self);

    self->features = g_ptr_array_new_with_free_func(g_object_unref);
    add_features(self, gtk_application_get_menu_by_id(application, "recent_menu"),
                 gtk_application_get_menu_by_id(application, "examples_menu"));
    ace_panes_restore(self->layout);
    ace_file_watch_recover(self->watch);
}

AceWindow *
ace_window_new(GtkApplication *application)
{
    return g_object_new(ACE_TYPE_WINDOW, "application", application, NULL);
}
