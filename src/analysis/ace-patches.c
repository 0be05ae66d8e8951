#include "analysis/ace-patches.h"

#include "dictionary/ace-contract.h"

typedef struct {
    enum {
        NAMES,
        STORES,
        STORES_BY_NAME, /* into any word that FIND may give */
    } use;
    guint16 address;
} Note;

typedef struct {
    const AceDictionary *dictionary;
    guint8 *patches;
} Search;

static const AceWord *
find_user_word(const Search *search, guint16 address)
{
    return address < ACE_USER_WORDS ? NULL : ace_dictionary_word_at(search->dictionary, address);
}

static void
suspect(const Search *search, const AceWord *word)
{
    if (word && word->kind == ACE_KIND_CONSTANT)
        search->patches[word->index] = MAX(search->patches[word->index], ACE_PATCH_VALUE);
}

static void
note_store(const Search *search, guint16 address)
{
    const AceWord *word = find_user_word(search, address);

    if (word && address >= word->code_field &&
        (address < word->parameters || ace_word_is_threaded(word)))
        search->patches[word->index] = ACE_PATCH_CODE;
}

static void
add_note(GArray *notes, Note note)
{
    if (note.address >= ACE_USER_WORDS || note.use == STORES_BY_NAME)
        g_array_append_val(notes, note);
}

GArray *
ace_patches_note(const AceDictionary *dictionary, const AceFlow *flow)
{
    GArray *notes = g_array_new(FALSE, FALSE, sizeof(Note));
    AceValue top[2] = {{0}, {0}};
    bool finds = false;
    bool stores = false;

    for (guint i = 0; i < flow->steps->len; i++) {
        const AceStep *step = ace_flow_step(flow, i);
        int number = ace_step_constant(dictionary, step);
        bool pushes = number >= 0;
        AceValue next = pushes ? ace_value_number(number) : (AceValue){0};

        if (step->op == ACE_OP_NOTHING)
            continue;
        if (step->op == ACE_OP_STORE && top[0].kind == ACE_VALUE_NUMBER)
            add_note(notes, (Note){STORES, top[0].number});
        if (pushes || (step->primitive && ace_primitive_fold(step->primitive, top, &next) &&
                       next.kind == ACE_VALUE_NUMBER))
            add_note(notes, (Note){NAMES, next.number});
        finds |= step->rom == ACE_ROM_FIND;
        stores |= step->op == ACE_OP_STORE;
        top[1] = pushes ? top[0] : (AceValue){0};
        top[0] = next;
    }
    if (finds && stores)
        add_note(notes, (Note){STORES_BY_NAME, 0});
    return notes;
}

guint8 *
ace_patches_find(const AceDictionary *dictionary, const GPtrArray *notes)
{
    Search search = {dictionary, g_new0(guint8, dictionary->words->len)};
    bool any = false;

    for (guint i = 0; i < notes->len; i++) {
        const GArray *some = notes->pdata[i];

        for (guint n = 0; n < some->len; n++) {
            Note note = g_array_index(some, Note, n);

            any |= note.use == STORES_BY_NAME;
            if (note.use == STORES)
                note_store(&search, note.address);
            suspect(&search, find_user_word(&search, note.address));
        }
    }
    for (guint i = dictionary->first_user_word; i < dictionary->words->len; i++) {
        const AceWord *word = ace_dictionary_word(dictionary, i);
        guint16 value = ace_machine_peek16(&dictionary->machine, word->parameters);

        if (any)
            suspect(&search, word);
        if (word->kind == ACE_KIND_VARIABLE || word->kind == ACE_KIND_CONSTANT)
            suspect(&search, find_user_word(&search, value));
    }
    return search.patches;
}
