#include "app/debugger/ace-value-tips.h"

#include "debug/ace-inspection.h"
#include "source/ace-outline.h"

#define BYTES_SHOWN 8

/* Of several with its name, the one that the source means there. */
static const AceWord *
find_word(const AceDictionary *dictionary, const AceCheck *check, const char *name,
          AceLocation place)
{
    const AceDefinition *meant = check ? ace_outline_definition(check->source, name, place) : NULL;

    for (guint i = dictionary->words->len; meant && i-- > dictionary->first_user_word;) {
        const AceWord *word = ace_dictionary_word(dictionary, i);

        if (g_str_equal(word->name, meant->name) &&
            ace_inspect_definition(dictionary, word, check->source) == meant)
            return word;
    }
    return ace_dictionary_word_named(dictionary, name);
}

static char *
describe(const AceDictionary *dictionary, const AceWord *word)
{
    guint16 value = ace_machine_peek16(&dictionary->machine, word->parameters);
    guint size = word->end - word->parameters;

    if (word->kind == ACE_KIND_VARIABLE || word->kind == ACE_KIND_CONSTANT)
        return g_strdup_printf("%s = %d  ($%04X)", word->label, (gint16) value, value);
    if ((word->kind != ACE_KIND_CREATE && word->kind != ACE_KIND_CHILD) || size == 0)
        return NULL;

    GString *text = g_string_new(word->label);
    for (guint i = 0; i < MIN(size, BYTES_SHOWN); i++)
        g_string_append_printf(text, "%s %u", i == 0 ? " =" : "",
                               ace_machine_peek(&dictionary->machine, word->parameters + i));
    return g_string_free(g_string_append(text, size > BYTES_SHOWN ? " …" : ""), FALSE);
}

static char *
on_explain(AceEditor *editor, const char *name, const AceLocation *place, AceEmulator *emulator)
{
    if (ace_debugger_get_state(ace_emulator_get_debugger(emulator)) != ACE_DEBUG_PAUSED)
        return NULL;

    g_autoptr(AceDictionary) dictionary = ace_dictionary_list(ace_emulator_get_machine(emulator));
    const AceWord *word = find_word(
        dictionary, ace_document_get_check(ace_editor_get_document(editor)), name, *place);
    return word ? describe(dictionary, word) : NULL;
}

static void
on_editor_added(AceEmulator *emulator, AceEditor *editor)
{
    g_signal_connect_object(editor, "explain", G_CALLBACK(on_explain), emulator, 0);
}

void
ace_value_tips_add(AceTabs *tabs, AceEmulator *emulator)
{
    g_signal_connect_object(tabs, "added", G_CALLBACK(on_editor_added), emulator,
                            G_CONNECT_SWAPPED);
}
