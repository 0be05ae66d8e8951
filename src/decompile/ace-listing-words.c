#include "decompile/ace-listing.h"

#include "base/ace-charset.h"

#define SHORTEST_FILL 24
#define BYTES_IN_LINE 8U    /* half as many in narrow lines */
#define WIDEST_BYTE 7       /* "255 C, " */
#define MOST_GIVEN_BACK 40U /* by one negative ALLOT */
#define LONGEST_REWIND (3 * MOST_GIVEN_BACK)
#define VOCABULARY_SIZE 5
#define FILL_WORD "(FILL)"

/* Data */

static guint
run_length(const AceListing *listing, guint start, guint end)
{
    guint at = start;

    while (at < end && ace_listing_byte(listing, at) == ace_listing_byte(listing, start))
        at++;
    return at - start;
}

static void
note_fill(AceListing *listing, guint start, guint length)
{
    AceFill fill = {start, length, ace_listing_byte(listing, start)};

    if (length == 0)
        return;
    g_array_append_val(listing->fills, fill);
    if (listing->alone)
        ace_listing_comment(listing, "filled with %u", fill.byte);
}

/* A line that is all printable gets its text as a comment. */
static void
end_data_line(AceListing *listing, guint start, guint end)
{
    g_autofree char *text = ace_listing_text(listing, start, end, 0);

    if (!listing->hex && end - start > BYTES_IN_LINE / 2 && text && g_str_is_ascii(text))
        ace_listing_comment(listing, "\"%s\"", text);
    ace_listing_end_line(listing);
}

static void
write_data(AceListing *listing, guint start, guint end)
{
    guint line = start;
    guint in_line = BYTES_IN_LINE / (listing->width > BYTES_IN_LINE * WIDEST_BYTE ? 1 : 2);

    listing->indent = 1;
    if (end - start > BYTES_IN_LINE / 2 && run_length(listing, start, end) < end - start)
        ace_listing_end_line(listing);
    for (guint at = start; at < end;) {
        guint run = run_length(listing, at, end);

        if (run >= SHORTEST_FILL) {
            if (at > line)
                end_data_line(listing, line, at);
            ace_listing_say_with(listing, (int) run, "ALLOT");
            note_fill(listing, at, run);
            ace_listing_end_line(listing);
            line = at += run;
            continue;
        }
        ace_listing_say_with(listing, ace_listing_byte(listing, at++), "C,");
        if (at - line == in_line || at == end) {
            end_data_line(listing, line, at);
            line = at;
        }
    }
    listing->indent = 0;
}

/* By the name of its word if it can be, so that it stays right when the source is edited. */
static char *
spell_address(const AceListing *listing, guint address)
{
    const AceWord *owner = ace_dictionary_word_at(listing->dictionary, address);

    if (!owner || !ace_listing_reaches(listing, owner))
        return ace_listing_number(listing, (int) address);

    bool gives_address = owner->kind == ACE_KIND_CREATE || owner->kind == ACE_KIND_VARIABLE;
    guint offset = address - (gives_address ? owner->parameters : owner->code_field);
    g_autofree char *find = gives_address ? NULL : ace_listing_rom(listing, "FIND");
    g_autofree char *number = ace_listing_number(listing, (int) offset);
    g_autofree char *plus = ace_listing_rom(listing, "+");

    if (offset == 0)
        return g_strdup(owner->label);
    return g_strdup_printf("%s%s%s %s %s", find ? find : "", find ? " " : "", owner->label, number,
                           plus);
}

/* ALLOT leaves its bytes as it finds them, so a word is made to set them, and is then forgotten. */
void
ace_listing_write_fills(AceListing *listing)
{
    static const char *const loop[] = {"ROT", "ROT", "OVER", "+",    "SWAP", "DO",
                                       "DUP", "I",   "C!",   "LOOP", "DROP"};

    if (listing->fills->len == 0)
        return;
    ace_listing_set_hex(listing, false);
    ace_listing_skip_line(listing);
    ace_listing_comment(listing, "ALLOT does not set its bytes. These are what they held.");
    ace_listing_say(listing, ": " FILL_WORD);
    for (guint i = 0; i < G_N_ELEMENTS(loop); i++) {
        const GPtrArray *words = g_hash_table_lookup(listing->by_name, loop[i]);
        const AceWord *word = words->pdata[0];

        if (word->immediate || ace_listing_reaches(listing, word))
            ace_listing_say(listing, "%s", word->name);
        else
            ace_listing_say(listing, "[ %u , ]", word->code_field);
    }
    ace_listing_say(listing, ";");
    for (guint i = 0; i < listing->fills->len; i++) {
        const AceFill *fill = &g_array_index(listing->fills, AceFill, i);
        g_autofree char *start = spell_address(listing, fill->start);
        g_autofree char *length = ace_listing_number(listing, (int) fill->length);
        g_autofree char *byte = ace_listing_number(listing, fill->byte);

        ace_listing_end_line(listing);
        ace_listing_say(listing, "%s %s %s " FILL_WORD, start, length, byte);
    }
    ace_listing_end_line(listing);

    g_autofree char *forget = ace_listing_rom(listing, "FORGET");
    ace_listing_say(listing, "%s " FILL_WORD, forget);
    ace_listing_end_line(listing);
}

/* Words */

/* A name that cannot be written has a stand-in of the same length, which is patched at the end. */
static void
say_defining(AceListing *listing, const char *before, const char *maker, const AceWord *word,
             const char *after)
{
    bool nameable = listing->alone || ace_listing_can_name(word);
    g_autofree char *stand_in = g_strnfill(strlen(word->name), '~');

    if (!nameable)
        ace_listing_comment(listing, "named %s", word->label);
    ace_listing_say(listing, "%s%s%s %s%s%s", before, *before ? " " : "", maker,
                    nameable ? word->label : stand_in, *after ? " " : "", after);
    listing->newest = MAX(listing->newest, word->index);
}

static void
say_made_by_rom(AceListing *listing, const char *maker, const AceWord *word, const int *argument)
{
    g_autofree char *number = argument ? ace_listing_number(listing, *argument) : g_strdup("");
    g_autofree char *name = ace_listing_rom(listing, maker);

    say_defining(listing, number, name, word, "");
}

/* Each of these gives the address of what it has not written, or 0 if it can write nothing. */

static guint
write_threaded(AceListing *listing, const AceWord *word)
{
    g_autoptr(GArray) cells = ace_thread_read(listing->dictionary, word);
    guint8 size_byte = ace_listing_byte(listing, ace_word_hinge(listing->dictionary, word) - 3);
    int operand_size = size_byte == G_MAXUINT8 ? -1 : size_byte;

    if (!ace_listing_has_threads(listing, word, cells))
        return 0;
    ace_listing_skip_line(listing);
    if (word->kind == ACE_KIND_COMPILER)
        say_made_by_rom(listing, "COMPILER", word, &operand_size);
    else
        say_made_by_rom(listing, word->kind == ACE_KIND_COLON ? ":" : "DEFINER", word, NULL);
    ace_listing_write_threads(listing, word, cells);
    return g_array_index(cells, AceCell, cells->len - 1).end;
}

static guint
write_child(AceListing *listing, const AceWord *word)
{
    const AceRecipe *recipe =
        ace_listing_reaches(listing, word->definer) ? ace_listing_find_recipe(listing, word) : NULL;
    g_autoptr(GString) arguments = g_string_new(NULL);

    if (!recipe || !recipe->found)
        return 0;

    guint unset = word->parameters + recipe->stored;
    guint end = word->parameters + recipe->made;
    bool is_one_run = run_length(listing, unset, end) == end - unset;
    if (!is_one_run && end - unset > LONGEST_REWIND)
        return 0;
    for (guint i = 0; i < recipe->count; i++) {
        g_autofree char *number = ace_listing_number(listing, (gint16) recipe->arguments[i]);
        g_string_append_printf(arguments, "%s%s", i > 0 ? " " : "", number);
    }

    g_autofree char *text =
        recipe->text ? ace_charset_to_utf8(recipe->text, strlen(recipe->text)) : g_strdup("");
    say_defining(listing, arguments->str, word->definer->label, word, text);
    if (is_one_run) {
        note_fill(listing, unset, end - unset);
        return end;
    }
    for (guint at = end; at > unset; at -= MIN(at - unset, MOST_GIVEN_BACK))
        ace_listing_say_with(listing, -(int) MIN(at - unset, MOST_GIVEN_BACK), "ALLOT");
    ace_listing_comment(listing, "to give what it holds");
    return unset;
}

static guint
write_by_kind(AceListing *listing, const AceWord *word)
{
    guint size = word->end - word->parameters;
    int value = (gint16) ace_listing_cell(listing, word->parameters);

    switch (word->kind) {
    case ACE_KIND_COLON:
    case ACE_KIND_DEFINER:
    case ACE_KIND_COMPILER: return write_threaded(listing, word);
    case ACE_KIND_CHILD: return write_child(listing, word);
    case ACE_KIND_VARIABLE:
    case ACE_KIND_CONSTANT:
        if (size < 2)
            return 0;
        say_made_by_rom(listing, word->kind == ACE_KIND_VARIABLE ? "VARIABLE" : "CONSTANT", word,
                        &value);
        return word->parameters + 2;
    case ACE_KIND_VOCABULARY:
        if (size < VOCABULARY_SIZE)
            return 0;
        say_made_by_rom(listing, "VOCABULARY", word, NULL);
        return word->parameters + VOCABULARY_SIZE;
    default: return 0;
    }
}

/* CREATE, and then the code field that the word should have. */
static void
write_created(AceListing *listing, const AceWord *word)
{
    guint16 code = ace_listing_cell(listing, word->code_field);
    g_autofree char *here = ace_listing_rom(listing, "HERE");

    say_made_by_rom(listing, "CREATE", word, NULL);
    if (code == ACE_DO_CREATE)
        return;
    if (code == word->parameters) {
        ace_listing_say(listing, "%s", here);
    } else if (word->definer && ace_listing_reaches(listing, word->definer)) {
        ace_listing_say(listing, "FIND %s 2+ @", word->definer->label);
    } else {
        g_autofree char *number = ace_listing_number(listing, code);
        ace_listing_say(listing, "%s", number);
    }
    ace_listing_say(listing, "%s", here);
    ace_listing_say_rom(listing, "2-");
    ace_listing_say_rom(listing, "!");
    if (word->definer)
        ace_listing_comment(listing, "made by %s", word->definer->label);
    else
        ace_listing_comment(listing, "sets its code field");
}

static bool
is_machine_code(const AceWord *word)
{
    return word->kind == ACE_KIND_CODE ||
           (word->definer && ace_listing_uses(word->definer, ACE_ROM_CALL));
}

/* Whether some thread has "NAME CALL". */
static bool
is_called(const AceListing *listing, const AceWord *word)
{
    for (guint i = 0; i < word->users->len; i++) {
        g_autoptr(GArray) cells = ace_thread_read(listing->dictionary, word->users->pdata[i]);

        for (guint n = 1; n < cells->len; n++) {
            if (g_array_index(cells, AceCell, n).value == ACE_WORD_CALL &&
                g_array_index(cells, AceCell, n - 1).word == word)
                return true;
        }
    }
    return false;
}

/* Returns false, having written nothing, unless its body is machine code and nothing else. */
static bool
write_as_code(AceListing *listing, const AceWord *word)
{
    bool runs_itself = ace_listing_cell(listing, word->code_field) == word->parameters;
    bool is_child =
        word->definer && is_machine_code(word) && ace_listing_reaches(listing, word->definer);
    const AceRecipe *recipe = is_child ? ace_listing_find_recipe(listing, word) : NULL;

    if (listing->forms[word->index] != ACE_FORM_PLAIN || word->end == word->parameters ||
        !ace_listing_can_name(word) || g_str_equal(word->name, "(") ||
        !(runs_itself || (recipe && recipe->found && recipe->made == 0) ||
          (word->kind == ACE_KIND_CREATE && is_called(listing, word))))
        return false;
    ace_listing_skip_line(listing);
    listing->newest = MAX(listing->newest, runs_itself ? word->index : 0);
    if (!runs_itself && !write_by_kind(listing, word))
        write_created(listing, word);
    ace_listing_write_code(listing, word, runs_itself);
    if (word->immediate)
        ace_listing_say_rom(listing, "IMMEDIATE");
    ace_listing_skip_line(listing);
    return true;
}

static void
move_to_vocabulary(AceListing *listing, const AceWord *vocabulary)
{
    if (listing->alone || !vocabulary || vocabulary == listing->current)
        return;
    ace_listing_skip_line(listing);
    ace_listing_choose(listing, vocabulary);
    ace_listing_say_rom(listing, "DEFINITIONS");
    ace_listing_skip_line(listing);
    listing->current = vocabulary;
}

void
ace_listing_write_word(AceListing *listing, const AceWord *word)
{
    guint first_line = listing->owners->len;

    listing->writing = word->index;
    ace_listing_set_hex(listing, listing->hex && is_machine_code(word));
    move_to_vocabulary(listing, word->vocabulary);
    if (write_as_code(listing, word))
        return;
    ace_listing_set_hex(listing, is_machine_code(word));
    if (word->end - word->parameters > BYTES_IN_LINE)
        ace_listing_skip_line(listing);

    guint rest = listing->forms[word->index] < ACE_FORM_DATA ? write_by_kind(listing, word) : 0;
    if (!rest)
        write_created(listing, word);
    if (word->immediate && !(rest && word->kind == ACE_KIND_COMPILER))
        ace_listing_say_rom(listing, "IMMEDIATE");
    write_data(listing, rest ? rest : word->parameters, word->end);
    ace_listing_end_line(listing);
    if (listing->owners->len > first_line + 1)
        ace_listing_skip_line(listing);
}

/* Forward references
 *
 * REDEFINE leaves words that call later ones. Such a word is first written as a stub, and in full
 * once the last word that it calls is there. */

/* The index of that word, or the word's own. */
static guint
when_to_write(const AceListing *listing, const AceWord *word)
{
    g_autoptr(GArray) cells = ace_thread_read(listing->dictionary, word);
    guint last = word->index;

    if (word->kind != ACE_KIND_COLON || word->immediate || !ace_listing_can_name(word) ||
        listing->forms[word->index] >= ACE_FORM_RAW_STRUCTURE)
        return last;
    for (guint i = 0; i < cells->len; i++) {
        const AceWord *called = g_array_index(cells, AceCell, i).word;

        if (called)
            last = MAX(last, called->index);
    }

    /* REDEFINE has to find the stub by its name. */
    AceListing then = *listing;
    then.newest = last;
    return word->vocabulary && ace_listing_resolve(&then, word->vocabulary, word->name) == word
               ? last
               : word->index;
}

static void
write_stub(AceListing *listing, const AceWord *word)
{
    listing->writing = word->index;
    ace_listing_set_hex(listing, false);
    move_to_vocabulary(listing, word->vocabulary);
    if (listing->sized_stubs) {
        say_made_by_rom(listing, "CREATE", word, NULL);
        ace_listing_say_with(listing, (int) (word->end - word->parameters), "ALLOT");
    } else {
        say_made_by_rom(listing, ":", word, NULL);
        ace_listing_say(listing, ";");
    }
    ace_listing_comment(listing, "is redefined below");
}

static void
write_redefinition(AceListing *listing, const AceWord *word)
{
    ace_listing_write_word(listing, word);

    /* It belongs with the word, so it goes before any blank line. */
    if (g_str_has_suffix(listing->text->str, "\n\n")) {
        g_string_truncate(listing->text, listing->text->len - 1);
        g_array_set_size(listing->owners, listing->owners->len - 1);
    }

    g_autofree char *redefine = ace_listing_rom(listing, "REDEFINE");
    ace_listing_say(listing, "%s %s", redefine, word->label);
    ace_listing_skip_line(listing);
}

void
ace_listing_write_all(AceListing *listing)
{
    const AceDictionary *dictionary = listing->dictionary;
    guint count = dictionary->words->len;
    guint first = dictionary->first_user_word;
    g_autoptr(GPtrArray) stubs = g_ptr_array_new();
    g_autofree guint *when = g_new0(guint, count);

    write_data(listing, ACE_USER_WORDS,
               first < count ? ace_dictionary_word(dictionary, first)->start : dictionary->end);
    for (guint i = first; i < count; i++) {
        AceWord *word = dictionary->words->pdata[i];

        when[i] = when_to_write(listing, word);
        if (when[i] > i) {
            write_stub(listing, word);
            g_ptr_array_add(stubs, word);
        } else {
            ace_listing_write_word(listing, word);
        }
        for (guint stub = 0; stub < stubs->len; stub++) {
            if (when[((AceWord *) stubs->pdata[stub])->index] == i)
                write_redefinition(listing, stubs->pdata[stub]);
        }
    }
    listing->writing = first - 1;
    ace_listing_set_hex(listing, false);
    move_to_vocabulary(listing, ace_dictionary_forth(dictionary));
}
