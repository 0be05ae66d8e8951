#include "app/window/ace-commands.h"

#include "app/project/ace-files-panel.h"
#include "app/window/ace-shortcuts.h"
#include "base/ace-charset.h"
#include "ide/ace-help.h"
#include "manual/ace-manual.h"
#include "source/ace-project.h"

#include <glib/gi18n.h>

#define COMMAND_ICON "system-run-symbolic"
#define WORD_ICON "format-justify-left-symbolic"
#define FILE_ICON "text-x-generic-symbolic"
#define HELP_ICON "ace-help-symbolic"
#define PREFIX_LENGTH 4 /* of an action's name */

typedef struct {
    GtkApplicationWindow *window;
    GArray *all;
    GHashTable *seen;
} List;

static void
command_clear(gpointer data)
{
    AceCommand *command = data;

    g_free(command->title);
    g_free(command->detail);
    g_free(command->action);
    g_clear_pointer(&command->target, g_variant_unref);
}

static GActionGroup *
group_of(GtkApplicationWindow *window, const char *action)
{
    return g_str_has_prefix(action, "app.")
               ? G_ACTION_GROUP(gtk_window_get_application(GTK_WINDOW(window)))
               : G_ACTION_GROUP(window);
}

static char *
describe_key(const List *list, const char *detailed_action)
{
    g_auto(GStrv) keys = gtk_application_get_accels_for_action(
        gtk_window_get_application(GTK_WINDOW(list->window)), detailed_action);
    GdkModifierType modifiers = 0;
    guint key = 0;

    if (keys[0])
        gtk_accelerator_parse(keys[0], &key, &modifiers);
    return gtk_accelerator_get_label(key, modifiers);
}

/* With no @detail, it shows its key. @target may be floating, or NULL. */
static void
add(List *list, const char *icon, const char *title, const char *detail, const char *action,
    GVariant *target)
{
    g_autoptr(GVariant) kept = target ? g_variant_ref_sink(target) : NULL;
    char *detailed = g_action_print_detailed_name(action, kept);

    if (!g_hash_table_add(list->seen, detailed) ||
        !g_action_group_get_action_enabled(group_of(list->window, action), action + PREFIX_LENGTH))
        return;

    AceCommand command = {g_strdup(title), detail ? g_strdup(detail) : describe_key(list, detailed),
                          icon, g_strdup(action), g_steal_pointer(&kept)};
    g_array_append_val(list->all, command);
}

/* Commands */

static void
add_shortcut(const char *title, const char *detailed_action, gpointer list)
{
    g_autofree char *action = NULL;
    g_autoptr(GVariant) target = NULL;

    g_action_parse_detailed_name(detailed_action, &action, &target, NULL);
    add(list, COMMAND_ICON, title, NULL, action, target);
}

static char *
drop_mnemonic(const char *label)
{
    GString *plain = g_string_new(NULL);

    for (; *label; label++) {
        label += *label == '_' && label[1];
        g_string_append_c(plain, *label);
    }
    return g_string_free(plain, FALSE);
}

static void
add_panel(const char *title, guint number, gpointer list)
{
    g_autofree char *name = drop_mnemonic(title);
    g_autofree char *text = g_strdup_printf(_("Panel: %s"), name);
    const char *mark = strchr(title, '_');
    g_autofree char *key = gtk_accelerator_get_label(
        mark ? gdk_unicode_to_keyval(g_utf8_get_char(mark + 1)) : 0, mark ? GDK_MOD1_MASK : 0);

    add(list, COMMAND_ICON, text, key, "win.show-panel", g_variant_new_uint32(number));
}

/* An item of a submenu has that menu's name before its own. */
static void
add_menu(List *list, GMenuModel *top)
{
    g_autoptr(GPtrArray) menus = g_ptr_array_new_with_free_func(g_object_unref);
    g_autoptr(GPtrArray) prefixes = g_ptr_array_new_with_free_func(g_free);

    g_ptr_array_add(menus, g_object_ref(top));
    g_ptr_array_add(prefixes, g_strdup(""));
    for (guint next = 0; next < menus->len; next++) {
        GMenuModel *menu = menus->pdata[next];

        for (int i = 0; i < g_menu_model_get_n_items(menu); i++) {
            GMenuModel *section = g_menu_model_get_item_link(menu, i, G_MENU_LINK_SECTION);
            GMenuModel *inner =
                section ? section : g_menu_model_get_item_link(menu, i, G_MENU_LINK_SUBMENU);
            g_autoptr(GVariant) target =
                g_menu_model_get_item_attribute_value(menu, i, G_MENU_ATTRIBUTE_TARGET, NULL);
            g_autofree char *label = NULL;
            g_autofree char *action = NULL;

            g_menu_model_get_item_attribute(menu, i, G_MENU_ATTRIBUTE_LABEL, "s", &label);
            g_menu_model_get_item_attribute(menu, i, G_MENU_ATTRIBUTE_ACTION, "s", &action);

            g_autofree char *name = drop_mnemonic(label ? label : "");
            g_autofree char *title =
                g_strconcat(prefixes->pdata[next], name, inner && label ? ": " : "", NULL);
            if (inner) {
                g_ptr_array_add(menus, inner);
                g_ptr_array_add(prefixes, g_steal_pointer(&title));
            } else if (action) {
                add(list, COMMAND_ICON, title, NULL, action, target);
            }
        }
    }
}

/* The project */

static void
add_file(List *list, const AceSource *source, const char *file, const char *detail)
{
    g_autofree char *name = ace_files_panel_name(source, file);

    add(list, FILE_ICON, name, detail, "win.show-file", g_variant_new_bytestring(file));
}

static void
add_files(List *list, AceTabs *tabs, const AceSource *source)
{
    g_autoptr(GPtrArray) files = ace_project_list_files(source);
    g_autofree char *folder = g_path_get_dirname(source->file);
    g_autoptr(GPtrArray) others =
        g_path_is_absolute(folder) ? ace_project_list_sources_in(folder) : NULL;

    for (guint i = 0; i < files->len; i++) {
        if (!ace_dialect_is_layer(files->pdata[i]))
            add_file(list, source, files->pdata[i], _("In the project"));
    }
    for (int i = 0; ace_tabs_nth_document(tabs, i); i++)
        add_file(list, source, ace_document_get_file(ace_tabs_nth_document(tabs, i)),
                 _("In a tab"));
    for (guint i = 0; others && i < others->len; i++)
        add_file(list, source, others->pdata[i], _("In the folder"));
}

static void
add_definitions(List *list, const AceSource *source)
{
    for (guint i = 0; i < source->definitions->len; i++) {
        const AceDefinition *definition = &g_array_index(source->definitions, AceDefinition, i);
        const AceLocation *where = &definition->where;

        if (ace_dialect_is_layer(where->file))
            continue;

        g_autofree char *label = ace_charset_to_label(definition->name);
        g_autofree char *file = ace_files_panel_name(source, where->file);
        g_autofree char *place = g_strdup_printf("%s:%u", file, where->line);

        add(list, WORD_ICON, label, place, "win.jump-to-place",
            g_variant_new("(^ayuu)", where->file, where->line, where->column));
    }
}

static void
add_help_of_words(List *list, const GPtrArray *words)
{
    for (guint i = 0; i < words->len; i++) {
        const AceHelp *word = words->pdata[i];

        add(list, HELP_ICON, word->name, word->effect, "win.help",
            g_variant_new_take_string(g_strconcat(ACE_ADDRESS_OF_WORD, word->name, NULL)));
    }
}

static void
add_help(List *list, const AceSource *source)
{
    const GArray *pages = ace_manual_get_contents();

    for (guint i = 0; i < pages->len; i++) {
        const AceContentsEntry *page = &g_array_index(pages, AceContentsEntry, i);
        g_autofree char *title = g_strdup_printf(_("Help: %s"), page->title);

        add(list, HELP_ICON, title, page->group, "win.help", g_variant_new_string(page->address));
    }
    if (ace_help_has_standard(source))
        add_help_of_words(list, ace_help_standard());
    add_help_of_words(list, ace_help_all());
}

/* The library's words that the project does not have yet. */
static void
add_library(List *list, const AceSource *source)
{
    const GPtrArray *words = ace_help_all();

    for (guint i = 0; i < words->len; i++) {
        const AceHelp *word = words->pdata[i];
        g_autofree char *marked = g_strconcat(ACE_STANDARD_MARK, word->name, NULL);

        if (!word->library || ace_source_find_definition(source, word->name, 0) ||
            (source->dialect == ACE_DIALECT_STANDARD &&
             ace_source_find_definition(source, marked, 0)))
            continue;

        g_autofree char *title = g_strdup_printf(_("Insert %s"), word->name);
        g_autofree char *detail = g_strconcat("@include ", word->library, NULL);
        add(list, "list-add-symbolic", title, detail, "win.insert-word",
            g_variant_new_string(word->name));
    }
}

GArray *
ace_commands_list(GtkApplicationWindow *window, AcePanes *panes, AceTabs *tabs)
{
    g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_autoptr(AceSource) source = ace_tabs_read_source(tabs);
    List list = {window, g_array_new(FALSE, FALSE, sizeof(AceCommand)), seen};

    g_array_set_clear_func(list.all, command_clear);
    add_files(&list, tabs, source);
    ace_shortcuts_list(add_shortcut, &list);
    add_menu(&list, G_MENU_MODEL(gtk_application_get_menu_by_id(
                        gtk_window_get_application(GTK_WINDOW(window)), "menu")));
    ace_panes_list_panels(panes, add_panel, &list);
    add_definitions(&list, source);
    add_help(&list, source);
    add_library(&list, source);
    return list.all;
}

/* Choosing */

int
ace_command_rank(const AceCommand *command, const char *typed)
{
    g_autofree char *title = g_utf8_casefold(command->title, -1);
    g_autofree char *wanted = g_strstrip(g_utf8_casefold(typed, -1));
    g_auto(GStrv) parts = g_strsplit(wanted, " ", -1);

    if (g_str_has_prefix(title, wanted))
        return !g_str_equal(title, wanted);
    for (char **part = parts; *part; part++) {
        if (!strstr(title, *part))
            return -1;
    }
    return 2;
}

void
ace_command_run(const AceCommand *command, GtkApplicationWindow *window)
{
    g_action_group_activate_action(group_of(window, command->action),
                                   command->action + PREFIX_LENGTH, command->target);
}
