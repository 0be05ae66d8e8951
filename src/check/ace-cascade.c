#include "check/ace-cascade.h"

#include "dictionary/ace-dictionary.h"

struct AceCascade {
    const AceSource *source;
    const AceMachine *machine;
    GHashTable *spoilt; /* the names of words that failed to be made, or that use such a word */
    int misspelt; /* the phrase that opened the last definition with such a word as ENDIF, or -1 */
    guint spoilt_up_to; /* the phrases that have been looked at for those */
};

static bool
is_spoilt(const AceCascade *self, guint index)
{
    g_autofree char *name = ace_phrase_first_word(ace_source_phrase(self->source, index));
    return g_hash_table_contains(self->spoilt, name);
}

/* The names that the phrases from @first to @end define. */
static void
spoil_names(const AceCascade *self, guint first, guint end)
{
    const GArray *definitions = self->source->definitions;

    for (guint i = 0; i < definitions->len; i++) {
        const AceDefinition *definition = &g_array_index(definitions, AceDefinition, i);

        if (definition->phrase >= first && definition->phrase < end)
            g_hash_table_add(self->spoilt, g_strdup(definition->name));
    }
}

static void
spoil_users(AceCascade *self, guint end)
{
    for (; self->spoilt_up_to < end; self->spoilt_up_to++) {
        const AcePhrase *phrase = ace_source_phrase(self->source, self->spoilt_up_to);
        guint line_end = self->spoilt_up_to;

        if (!is_spoilt(self, self->spoilt_up_to))
            continue;
        while (line_end < self->source->phrases->len &&
               ace_source_phrase(self->source, line_end)->line_serial == phrase->line_serial)
            line_end++;
        if (phrase->definition >= 0)
            spoil_names(self, phrase->definition, phrase->definition + 1);
        else
            spoil_names(self, self->spoilt_up_to, line_end);
    }
}

/* What is left of a failed line may have been meant to name new words. */
static void
spoil_rest_of_line(const AceCascade *self, guint first, guint end)
{
    spoil_names(self, first, end);
    for (guint i = first + 1; i < end; i++) {
        char *name = ace_phrase_first_word(ace_source_phrase(self->source, i));

        if (!g_ascii_isdigit(name[0]) &&
            !ace_dictionary_find(self->machine, ACE_FORTH_NEWEST, name))
            g_hash_table_add(self->spoilt, name);
        else
            g_free(name);
    }
}

/* An unknown word is to blame only for itself. Any other failure may come of a word used before it.
 */
static bool
follows_from_earlier(const AceCascade *self, const AceFailure *failure)
{
    for (guint i = failure->unknown_word ? failure->phrase : failure->first; i <= failure->phrase;
         i++) {
        if (is_spoilt(self, i))
            return true;
    }
    return false;
}

static bool
is_foreign_structure(const AceCascade *self, guint index)
{
    static const char *const words[] = {"ENDIF", "AGAIN", "?DO", NULL};
    g_autofree char *name = ace_phrase_first_word(ace_source_phrase(self->source, index));

    return g_strv_contains(words, name);
}

/* With that left out, the rest cannot balance. */
static bool
lacks_structure_word(const AceCascade *self, const AceFailure *failure)
{
    return !failure->unknown_word && failure->in_definition &&
           (int) failure->first == self->misspelt;
}

/* Whether the reader has found fault with these lines already. */
static bool
was_misread(const AceSource *source, const AceFailure *failure)
{
    const AceLocation *first = &ace_source_phrase(source, failure->first)->where;
    const AceLocation *last = &ace_source_phrase(source, failure->phrase)->where;
    bool last_of_all = failure->phrase + 1 >= source->program_phrases;

    for (guint i = 0; i < source->diagnostics->len; i++) {
        const AceDiagnostic *fault = source->diagnostics->pdata[i];

        if (fault->severity == ACE_SEVERITY_ERROR && fault->where.file == first->file &&
            fault->where.line >= first->line &&
            (fault->where.line <= last->line || (last_of_all && !failure->unknown_word)))
            return true;
    }
    return false;
}

/* The Ace goes on to refuse the rest of a faulty map, and the maps that have a faulty tile. */
static bool
follows_from_levels(const AceSource *source, const AceFailure *failure)
{
    AceLocation where = ace_source_phrase(source, failure->phrase)->where;

    return source->levels->errors->len > 0 &&
           ace_levels_has_line(source->levels, where.file, where.line);
}

static void
spoil_maps(const AceCascade *self)
{
    const AceLevels *levels = self->source->levels;

    for (guint i = 0; levels->errors->len > 0 && i < levels->maps->len; i++)
        g_hash_table_add(self->spoilt,
                         g_ascii_strup(((const AceLevelMap *) levels->maps->pdata[i])->name, -1));
}

/* Likewise the rest of a faulty song. */
static bool
is_in_faulty_song(const AceSource *source, const AceFailure *failure)
{
    const AceSong *song =
        ace_source_find_song(source, ace_source_phrase(source, failure->phrase)->where);

    return song && song->errors->len > 0;
}

/* A file that could not be read may have had any word that the rest does not define, or code. */
static bool
may_need_missing_file(const AceCascade *self, const AceFailure *failure)
{
    if (failure->phrase < self->source->first_gap)
        return false;
    if (!failure->unknown_word)
        return failure->crashed || failure->phrase >= self->source->program_phrases;

    const AcePhrase *phrase = ace_source_phrase(self->source, failure->phrase);
    g_autofree char *name = ace_phrase_first_word(phrase);
    bool lacks_end =
        failure->in_definition && failure->phrase > failure->first + 1 && phrase[-1].defines;
    if (lacks_end || ace_source_find_definition(self->source, name, 0))
        return false;
    g_hash_table_add(self->spoilt, g_steal_pointer(&name));
    return true;
}

AceCascade *
ace_cascade_new(const AceSource *source, const AceMachine *machine)
{
    AceCascade *self = g_new(AceCascade, 1);

    *self = (AceCascade){source, machine,
                         g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL), -1, 0};
    spoil_maps(self);
    return self;
}

void
ace_cascade_free(AceCascade *self)
{
    g_hash_table_unref(self->spoilt);
    g_free(self);
}

bool
ace_cascade_explains(AceCascade *self, const AceFailure *failure)
{
    spoil_users(self, failure->phrase);
    return follows_from_earlier(self, failure) || lacks_structure_word(self, failure) ||
           was_misread(self->source, failure) || follows_from_levels(self->source, failure) ||
           is_in_faulty_song(self->source, failure) || may_need_missing_file(self, failure);
}

void
ace_cascade_add(AceCascade *self, const AceFailure *failure, guint end)
{
    if (failure->in_definition && failure->unknown_word &&
        is_foreign_structure(self, failure->phrase))
        self->misspelt = (int) failure->first;
    if (failure->in_definition)
        spoil_names(self, failure->first, failure->first + 1);
    else
        spoil_rest_of_line(self, failure->phrase, end);
}

bool
ace_cascade_has_spoilt(AceCascade *self, const char *name)
{
    if (g_hash_table_size(self->spoilt) > 0)
        spoil_users(self, self->source->program_phrases);
    return g_hash_table_contains(self->spoilt, name);
}
