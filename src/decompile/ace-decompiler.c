#include "decompile/ace-decompiler.h"

#include "base/ace-charset.h"
#include "base/ace-text.h"
#include "decompile/ace-listing.h"
#include "dictionary/ace-uses.h"
#include "images/ace-export.h"
#include "media/ace-tape-name.h"
#include "source/ace-source-read.h"

#include <glib/gi18n.h>

#define BUILD_SECONDS 60
#define MAX_BUILDS 300
#define MAX_PATCHES 4000

typedef struct {
    AceListing *listing;
    const AceDictionary *wanted;
    AceMachine *target; /* the same, with its last length filled in */
    GArray *patches;    /* the addresses of bytes that are set at the end */
    AceSession *session;
    GCancellable *cancellable;
    guint failed_at; /* the index of the word on whose line the last build stopped */
} Decompiler;

/* Writing */

static void
write_store(AceListing *listing, guint value, guint address, const char *store)
{
    g_autofree char *number = ace_listing_number(listing, (int) value);

    ace_listing_end_line(listing);
    ace_listing_say(listing, "%s", number);
    ace_listing_say_with(listing, (int) address, store);
}

/* The name, length or link of a word may have been altered, and so may data that a definer sets. */
static void
write_patches(const Decompiler *self)
{
    AceListing *listing = self->listing;
    const AceWord *last = ace_dictionary_word_at(self->wanted, self->wanted->end - 1);

    if (self->patches->len == 0)
        return;
    ace_listing_skip_line(listing);
    ace_listing_comment(listing,
                        "These bytes are not as the words above leave them. The addresses are");
    ace_listing_comment(listing,
                        "fixed, so take these lines out if you change the size of a word.");
    if (last && listing->fills->len == 0) {
        write_store(listing, last->end - (last->address - 4U), last->address - 4U, "!");
        ace_listing_comment(listing, "the last length, so that SAVE need not fill it in");
        write_store(listing, 0, ACE_SYSVAR_DICT, "!");
    }
    for (guint i = 0; i < self->patches->len; i++) {
        guint address = g_array_index(self->patches, guint, i);
        const AceWord *owner = ace_dictionary_word_at(self->wanted, address);

        write_store(listing, ace_machine_peek(self->target, address), address, "C!");
        if (owner)
            ace_listing_comment(listing, "in %s", owner->label);
    }
    ace_listing_end_line(listing);
}

static void
compose(const Decompiler *self)
{
    ace_listing_restart(self->listing);
    ace_listing_write_all(self->listing);
    ace_listing_write_fills(self->listing);
    write_patches(self);
}

/* Building */

/* Gives the dictionary that the text makes, or NULL. */
static AceDictionary *
build(Decompiler *self)
{
    const AceListing *listing = self->listing;

    compose(self);

    g_autoptr(AceSource) source = ace_source_read("", listing->text->str, NULL);
    source->keep_comments = listing->has_comments;
    ace_session_reset(self->session);

    g_autoptr(AceFeeder) feeder =
        ace_feeder_new(self->session, source, ACE_FEED_FOR_TAPE, NULL, NULL);
    if (ace_feeder_complete(feeder, BUILD_SECONDS, self->cancellable) == ACE_FEED_DONE) {
        ace_export_fill_length(&self->session->machine);
        return ace_dictionary_read(&self->session->machine);
    }

    const AceDiagnostic *problem = ace_feeder_problem(feeder);
    guint line = problem ? problem->where.line - 1 : G_MAXUINT;
    self->failed_at = line < listing->owners->len ? g_array_index(listing->owners, guint, line) : 0;
    return NULL;
}

static bool
differs(const Decompiler *self, const AceDictionary *built, guint start, guint end)
{
    return memcmp(self->target->memory + start, built->machine.memory + start, end - start) != 0;
}

static bool
is_exact(const Decompiler *self, const AceDictionary *built)
{
    return built && built->end == self->wanted->end &&
           !differs(self, built, ACE_FORTH_NEWEST, ACE_FORTH_NEWEST + 2) &&
           !differs(self, built, ACE_USER_WORDS, built->end);
}

/* Choosing forms */

/* Returns false if the word has no plainer form. */
static bool
make_plainer(const Decompiler *self, guint index)
{
    guint8 *form = &self->listing->forms[index];

    if (index < self->wanted->first_user_word || *form == ACE_FORM_DATA)
        return false;
    *form =
        ace_dictionary_word(self->wanted, index)->kind == ACE_KIND_CHILD && *form != ACE_FORM_PLAIN
            ? ACE_FORM_DATA
            : *form + 1;
    return true;
}

/* A word of the wrong size moves all that follow, so sizes are mended before bytes are compared. */
static bool
mend_words(const Decompiler *self, const AceDictionary *built)
{
    const GPtrArray *words = self->wanted->words;
    bool mended = false;

    if (!built)
        return make_plainer(self, self->failed_at);
    for (guint i = self->wanted->first_user_word; i < words->len; i++) {
        const AceWord *word = words->pdata[i];
        const AceWord *made = ace_dictionary_word_at(built, word->start);

        if (!made || made->start != word->start || made->end != word->end)
            return make_plainer(self, i);
    }
    for (guint i = self->wanted->first_user_word; i < words->len; i++) {
        const AceWord *word = words->pdata[i];
        bool is_data = word->kind == ACE_KIND_CREATE || word->kind == ACE_KIND_VARIABLE ||
                       word->kind == ACE_KIND_CONSTANT || word->kind == ACE_KIND_VOCABULARY;

        if (!is_data && differs(self, built, word->code_field, word->end))
            mended |= make_plainer(self, i);
    }
    return mended;
}

static void
find_patches(const Decompiler *self, const AceDictionary *built)
{
    for (guint at = ACE_USER_WORDS; at < built->end && self->patches->len < MAX_PATCHES; at++) {
        if (differs(self, built, at, at + 1))
            g_array_append_val(self->patches, at);
    }
}

static void
warn(const Decompiler *self, const AceDictionary *built, GPtrArray *warnings)
{
    const AceDictionary *wanted = self->wanted;
    guint before = warnings->len;

    if (!built) {
        g_ptr_array_add(warnings,
                        self->failed_at < wanted->first_user_word
                            ? g_strdup(_("this source does not build"))
                            : g_strdup_printf(_("%s does not build"),
                                              ace_dictionary_word(wanted, self->failed_at)->label));
        return;
    }
    for (guint i = wanted->first_user_word; i < wanted->words->len; i++) {
        const AceWord *word = ace_dictionary_word(wanted, i);
        const AceWord *made = ace_dictionary_word_at(built, word->start);
        bool moves_the_rest = built->end != wanted->end && (!made || made->end != word->end);

        if (moves_the_rest || differs(self, built, word->start, word->end))
            ace_text_add(warnings, _("%s does not build to the same bytes"), word->label);
        if (moves_the_rest)
            break;
    }
    if (warnings->len == before)
        g_ptr_array_add(warnings, g_strdup(_("FORTH is built with another word as its newest")));
}

/* Leaves the best text that it finds in the listing. */
static void
refine(Decompiler *self, GPtrArray *warnings)
{
    g_autoptr(AceDictionary) built = NULL;
    guint builds = 0;

    self->listing->sized_stubs = true;
    do {
        g_clear_pointer(&built, ace_dictionary_free);
        built = build(self);
    } while (!is_exact(self, built) && ++builds < MAX_BUILDS &&
             !g_cancellable_is_cancelled(self->cancellable) && mend_words(self, built));

    if (built && built->end == self->wanted->end && !is_exact(self, built)) {
        find_patches(self, built);

        AceDictionary *patched = build(self);
        if (patched) {
            ace_dictionary_free(built);
            built = patched;
        } else {
            g_array_set_size(self->patches, 0);
        }
    }
    if (is_exact(self, built)) {
        self->listing->sized_stubs = false;

        g_autoptr(AceDictionary) neater = build(self);
        self->listing->sized_stubs = !is_exact(self, neater);
    } else {
        warn(self, built, warnings);
    }
    compose(self);
}

static char *
add_heading(const AceListing *listing, const char *tape_name, const GPtrArray *warnings)
{
    GString *text = g_string_new(NULL);
    g_autofree char *label = tape_name ? ace_charset_to_utf8(tape_name, strlen(tape_name)) : NULL;
    g_autofree char *typed = label ? ace_tape_name_parse(label, NULL) : NULL;

    for (guint i = 0; i < warnings->len; i++)
        g_string_append_printf(text, "\\ Warning: %s\n", (char *) warnings->pdata[i]);
    if (typed)
        g_string_append_printf(text, "\\ @name %s\n", label);
    if (ace_model_is_minstrel(listing->dictionary->machine.model))
        g_string_append(text, "\\ @model minstrel4\n");
    if (listing->has_comments)
        g_string_append(text, "\\ @keep-comments\n");
    g_string_append_printf(text, "%s%s", text->len > 0 ? "\n" : "", listing->text->str);
    while (g_str_has_suffix(text->str, "\n\n"))
        g_string_truncate(text, text->len - 1);
    return g_string_free(text, FALSE);
}

static bool
lacks_marks(const AceDictionary *dictionary)
{
    for (guint i = dictionary->first_user_word; i < dictionary->words->len; i++) {
        if (ace_dictionary_word(dictionary, i)->unmarked)
            return true;
    }
    return false;
}

char *
ace_decompile(const AceDictionary *dictionary, const char *tape_name, GPtrArray *warnings,
              GCancellable *cancellable)
{
    /* The listing is in Ace Forth, which knows the layer's words by their marked names. */
    g_autoptr(AceDictionary) marked =
        lacks_marks(dictionary) ? ace_dictionary_read(&dictionary->machine) : NULL;

    if (marked) {
        ace_dictionary_label_layer(marked, true);
        dictionary = marked;
    }

    g_autoptr(AceListing) listing = ace_listing_new(dictionary, ACE_SOURCE_WIDTH);
    g_autofree AceMachine *target = g_memdup2(&dictionary->machine, sizeof *target);
    g_autoptr(GArray) patches = g_array_new(FALSE, FALSE, sizeof(guint));

    ace_export_fill_length(target);

    g_autoptr(AceSession) session = ace_listing_new_session(dictionary);
    Decompiler self = {listing, dictionary, target, patches, session, cancellable, 0};
    refine(&self, warnings);
    return add_heading(listing, tape_name, warnings);
}

char *
ace_decompile_add_run(const char *source, const char *line)
{
    const char *body = source;

    while ((g_str_has_prefix(body, "\\ @name") || g_str_has_prefix(body, "\\ @keep") ||
            g_str_has_prefix(body, "\\ @model") || g_str_has_prefix(body, "\\ Warning")) &&
           strchr(body, '\n'))
        body = strchr(body, '\n') + 1;
    return g_strdup_printf("%.*s\\ @run %s\n%s%s", (int) (body - source), source, line,
                           body == source && *body ? "\n" : "", body);
}

char *
ace_decompile_word(const AceDictionary *dictionary, const AceWord *word, guint width)
{
    g_autoptr(AceListing) listing = ace_listing_new(dictionary, width);

    listing->alone = true;
    ace_listing_write_word(listing, word);
    ace_listing_set_hex(listing, false);
    return g_strconcat(g_strchomp(listing->text->str), "\n", NULL);
}
