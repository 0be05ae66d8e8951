#include "check/ace-stack-check.h"

#include "check/ace-recursion.h"
#include "compile/ace-survivors.h"
#include "dictionary/ace-layer.h"
#include "source/ace-dialect.h"

char *
ace_stack_check_join_comments(GArray *comments)
{
    GString *text = g_string_new(NULL);

    for (guint i = 0; i < comments->len; i++)
        g_string_append_c(g_string_append(text, g_array_index(comments, AceComment, i).text), '\n');
    g_array_unref(comments);
    return g_string_free(text, text->len == 0);
}

/* The phrase of its DOES> or RUNS>, or -1. */
static int
find_hinge(const AceSource *source, const AceDefinition *definition)
{
    for (guint i = definition->phrase + 1; i < source->program_phrases; i++) {
        const AcePhrase *phrase = ace_source_phrase(source, i);

        if (phrase->defines && phrase->definition != (int) definition->phrase)
            break;
        if (ace_rom_words[ace_rom_word_named(ace_dialect_unmarked(phrase->text))].is_hinge)
            return (int) i;
    }
    return -1;
}

static AceWordNotes
take_notes(const AceStackCheck *check, const AceWord *word, AceCascade *cascade)
{
    const AceDefinition *definition = check->definitions[word->index];
    AceWordNotes notes = {.uncompiled = cascade && ace_word_is_threaded(word) &&
                                        ace_cascade_has_spoilt(cascade, word->name)};

    if (!definition)
        return notes;

    notes.has_source = true;

    int hinge =
        ace_word_hinge(check->dictionary, word) ? find_hinge(check->source, definition) : -1;
    notes.comments[ACE_PART_OWN] =
        ace_stack_check_join_comments(ace_comments_of(check->comments, definition));
    if (hinge >= 0)
        notes.comments[ACE_PART_LATER] =
            ace_stack_check_join_comments(ace_comments_after(check->comments, hinge));
    return notes;
}

AceStackCheck *
ace_stack_check_new(const AceSource *source, const AceMachine *machine, AceCascade *cascade,
                    const AceStackCheck *earlier)
{
    AceStackCheck *check = g_new0(AceStackCheck, 1);

    check->source = source;
    check->comments = ace_comments_new(source);
    check->dictionary = ace_dictionary_list(machine);
    check->definitions = ace_survivors_match(source, check->dictionary);

    guint count = check->dictionary->words->len;
    g_autofree AceWordNotes *notes = g_new0(AceWordNotes, count);

    for (guint i = check->dictionary->first_user_word; i < count; i++)
        notes[i] = take_notes(check, ace_dictionary_word(check->dictionary, i), cascade);
    check->analysis =
        ace_analysis_renew(check->dictionary, notes, earlier ? earlier->analysis : NULL);
    for (guint i = 0; i < count * ACE_PARTS; i++)
        g_free(notes[i / ACE_PARTS].comments[i % ACE_PARTS]);
    return check;
}

void
ace_stack_check_free(AceStackCheck *check)
{
    ace_analysis_free(check->analysis);
    ace_dictionary_free(check->dictionary);
    ace_comments_free(check->comments);
    g_free((gpointer) check->definitions);
    g_free(check);
}

AceMappedWord *
ace_stack_check_map_word(const AceStackCheck *check, const AceWord *word)
{
    return ace_mapped_word_new(check->dictionary, word, check->source,
                               check->definitions[word->index]);
}

static AceLocation
locate(const AceStackCheck *check, const AceWord *word, guint cell)
{
    const AceDefinition *definition = check->definitions[word->index];
    g_autoptr(AceMappedWord) mapped = ace_stack_check_map_word(check, word);

    if (cell < mapped->cells->len && mapped->places[cell].line > 0)
        return mapped->places[cell];
    return definition ? definition->where : (AceLocation){.file = check->source->file};
}

void
ace_stack_check_warn(const AceStackCheck *check, GPtrArray *problems)
{
    for (guint i = check->dictionary->first_user_word; i < check->dictionary->words->len; i++) {
        const AceWord *word = ace_dictionary_word(check->dictionary, i);
        const AceStackFault *fault = ace_analysis_fault(check->analysis, word);
        guint cell = 0;
        g_autofree char *endless = ace_recursion_check(check->analysis, word, &cell);

        if ((endless || fault) && !ace_layer_has(word))
            g_ptr_array_add(problems,
                            ace_diagnostic_new(ACE_SEVERITY_WARNING,
                                               locate(check, word, endless ? cell : fault->cell),
                                               "%s", endless ? endless : fault->message));
    }
}

const AceWord *
ace_stack_check_find_word(const AceStackCheck *check, const AceDefinition *definition)
{
    for (guint i = check->dictionary->words->len; i-- > check->dictionary->first_user_word;) {
        if (definition && check->definitions[i] == definition)
            return ace_dictionary_word(check->dictionary, i);
    }
    return NULL;
}
