#include "decompile/ace-listing.h"

#include "base/ace-charset.h"

#define INDENT 2
#define MAX_INDENT 24
#define LONGEST_TEXT (ACE_INPUT_CAPACITY - 70) /* it shares the buffer with a name */
#define MAX_NESTING 16                         /* of vocabularies, whose parents may form a loop */

static bool
has_comment(const AceDictionary *dictionary, const AceWord *word)
{
    g_autoptr(GArray) cells = ace_thread_read(dictionary, word);

    for (guint i = 0; i < cells->len; i++) {
        if (g_array_index(cells, AceCell, i).value == ACE_CELL_COMMENT)
            return true;
    }
    return false;
}

AceSession *
ace_listing_new_session(const AceDictionary *dictionary)
{
    const AceMachine *machine = &dictionary->machine;
    g_autofree AceRom *rom = g_new(AceRom, 1);
    AceSession *session = NULL;

    if (dictionary->first_user_word > 1 &&
        ace_dictionary_word(dictionary, dictionary->first_user_word - 2)->start >= ACE_ROM_SIZE) {
        memcpy(rom->main, machine->memory, sizeof rom->main);
        memcpy(rom->extra, machine->memory + ACE_ADDRESS_CHARACTERS, sizeof rom->extra);
        rom->extra_size = sizeof rom->extra;
        session = ace_session_new(rom, machine->model, NULL);
    }
    ace_rom_get_builtin(rom);
    return session ? session : ace_session_new(rom, ACE_MODEL_DEFAULT, NULL);
}

AceListing *
ace_listing_new(const AceDictionary *dictionary, guint width)
{
    AceListing *listing = g_new0(AceListing, 1);

    listing->dictionary = dictionary;
    listing->analysis = ace_analysis_new(dictionary, NULL);
    listing->width = width;
    listing->by_name =
        g_hash_table_new_full(g_str_hash, g_str_equal, NULL, (GDestroyNotify) g_ptr_array_unref);
    listing->forms = g_new0(guint8, dictionary->words->len);
    listing->recipes = g_new0(AceRecipe *, dictionary->words->len);
    listing->text = g_string_new(NULL);
    listing->owners = g_array_new(FALSE, FALSE, sizeof(guint));
    listing->fills = g_array_new(FALSE, FALSE, sizeof(AceFill));
    for (guint i = 0; i < dictionary->words->len; i++) {
        AceWord *word = dictionary->words->pdata[i];

        if (!g_hash_table_contains(listing->by_name, word->name))
            g_hash_table_insert(listing->by_name, word->name, g_ptr_array_new());
        g_ptr_array_add(g_hash_table_lookup(listing->by_name, word->name), word);
        listing->keeps_comments |=
            has_comment(dictionary, word) ||
            (i >= dictionary->first_user_word && g_str_equal(word->name, "("));
    }
    ace_listing_restart(listing);
    return listing;
}

void
ace_listing_free(AceListing *listing)
{
    for (guint i = 0; i < listing->dictionary->words->len; i++) {
        if (listing->recipes[i])
            g_free(listing->recipes[i]->text);
        g_free(listing->recipes[i]);
    }
    g_free(listing->recipes);
    g_free(listing->forms);
    ace_analysis_free(listing->analysis);
    g_hash_table_unref(listing->by_name);
    g_clear_pointer(&listing->workshop, ace_session_free);
    g_string_free(listing->text, TRUE);
    g_array_unref(listing->owners);
    g_array_unref(listing->fills);
    g_free(listing);
}

void
ace_listing_restart(AceListing *listing)
{
    const AceWord *forth = ace_dictionary_forth(listing->dictionary);

    g_string_truncate(listing->text, 0);
    g_array_set_size(listing->owners, 0);
    g_array_set_size(listing->fills, 0);
    listing->writing = listing->newest = forth->index;
    listing->context = listing->current = forth;
    listing->indent = 0;
    listing->hex = listing->in_brackets = listing->has_comments = false;
}

guint8
ace_listing_byte(const AceListing *listing, guint address)
{
    return ace_machine_peek(&listing->dictionary->machine, address);
}

guint16
ace_listing_cell(const AceListing *listing, guint address)
{
    return ace_machine_peek16(&listing->dictionary->machine, address);
}

/* Layout */

static gsize
column(const AceListing *listing)
{
    const char *end = listing->text->str + listing->text->len;
    const char *start = end;

    while (start > listing->text->str && start[-1] != '\n')
        start--;
    return g_utf8_strlen(start, end - start);
}

static void
add_newline(AceListing *listing)
{
    g_string_append_c(listing->text, '\n');
    g_array_append_val(listing->owners, listing->writing);
}

void
ace_listing_end_line(AceListing *listing)
{
    if (column(listing) > 0)
        add_newline(listing);
}

void
ace_listing_skip_line(AceListing *listing)
{
    const GString *text = listing->text;

    ace_listing_end_line(listing);
    if (text->len > 1 && text->str[text->len - 2] != '\n')
        add_newline(listing);
}

static void
append(AceListing *listing, const char *text)
{
    int spaces = column(listing) > 0 ? 1 : (int) MIN(listing->indent, MAX_INDENT) * INDENT;
    g_string_append_printf(listing->text, "%*s%s", spaces, "", text);
}

void
ace_listing_say(AceListing *listing, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    if (column(listing) + 1 + g_utf8_strlen(text, -1) > listing->width)
        ace_listing_end_line(listing);
    append(listing, text);
}

void
ace_listing_comment(AceListing *listing, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    append(listing, "\\");
    append(listing, text);
    add_newline(listing);
}

/* Names */

/* A word that no links lead to is written into FORTH. */
static const AceWord *
home_of(const AceListing *listing, const AceWord *word)
{
    return word->vocabulary ? word->vocabulary : ace_dictionary_forth(listing->dictionary);
}

const AceWord *
ace_listing_resolve(const AceListing *listing, const AceWord *context, const char *name)
{
    const GPtrArray *words = g_hash_table_lookup(listing->by_name, name);

    for (guint depth = 0; words && depth < MAX_NESTING; depth++) {
        for (guint i = words->len; i-- > 0;) {
            const AceWord *word = words->pdata[i];

            if (word->index <= listing->newest && home_of(listing, word) == context &&
                ace_listing_can_name(word))
                return word;
        }
        if (home_of(listing, context) == context)
            break;
        context = home_of(listing, context);
    }
    return NULL;
}

static bool
survives_writing(guint8 character)
{
    return ace_charset_from_unicode(ace_charset_to_unicode(character)) == character;
}

bool
ace_listing_can_name(const AceWord *word)
{
    for (const char *p = word->name; *p; p++) {
        if (*p <= ' ' || g_ascii_islower(*p))
            return false;
    }
    return true;
}

bool
ace_listing_reaches(const AceListing *listing, const AceWord *word)
{
    if (g_str_equal(word->name, "(") || g_str_equal(word->name, "\\"))
        return false;
    return listing->alone || ace_listing_resolve(listing, listing->context, word->name) == word;
}

char *
ace_listing_number(const AceListing *listing, int value)
{
    for (int digits = listing->hex ? 2 : 1;; digits++) {
        g_autofree char *numeral =
            listing->hex ? g_strdup_printf("%0*X", digits, (guint16) value)
                         : g_strdup_printf("%s%0*d", value < 0 ? "-" : "", digits, ABS(value));

        if (listing->alone || !ace_listing_resolve(listing, listing->context, numeral))
            return g_steal_pointer(&numeral);
    }
}

char *
ace_listing_rom(const AceListing *listing, const char *name)
{
    const GPtrArray *words = g_hash_table_lookup(listing->by_name, name);

    if (!words || ace_listing_reaches(listing, words->pdata[0]))
        return g_strdup(name);

    g_autofree char *address =
        ace_listing_number(listing, ((AceWord *) words->pdata[0])->code_field);
    return g_strconcat(address, " EXECUTE", NULL);
}

char *
ace_listing_text(const AceListing *listing, guint start, guint end, char delimiter)
{
    g_autoptr(GString) text = g_string_new(NULL);

    if (start >= end || end - start > LONGEST_TEXT)
        return NULL;
    for (guint at = start; at < end; at++) {
        guint8 character = ace_listing_byte(listing, at);

        if (character == (guint8) delimiter || !survives_writing(character))
            return NULL;
        g_string_append_unichar(text, ace_charset_to_unicode(character));
    }
    return g_string_free(g_steal_pointer(&text), FALSE);
}

void
ace_listing_say_with(AceListing *listing, int value, const char *name)
{
    g_autofree char *number = ace_listing_number(listing, value);
    g_autofree char *word = ace_listing_rom(listing, name);

    ace_listing_say(listing, "%s %s", number, word);
}

void
ace_listing_say_rom(AceListing *listing, const char *name)
{
    g_autofree char *word = ace_listing_rom(listing, name);
    ace_listing_say(listing, "%s", word);
}

void
ace_listing_set_hex(AceListing *listing, bool hex)
{
    if (hex == listing->hex)
        return;
    ace_listing_skip_line(listing);
    if (hex) {
        ace_listing_say_with(listing, 16, "BASE");
        ace_listing_say_rom(listing, "C!");
    } else {
        ace_listing_say_rom(listing, "DECIMAL");
    }
    ace_listing_skip_line(listing);
    listing->hex = hex;
}

/* A vocabulary's name is found only from its parent or from within, so the way there may be by
 * FORTH. */
void
ace_listing_choose(AceListing *listing, const AceWord *vocabulary)
{
    const AceWord *path[MAX_NESTING];
    guint length = 0;

    if (vocabulary == listing->context)
        return;
    do
        path[length++] = vocabulary;
    while (!ace_listing_reaches(listing, vocabulary) && length < MAX_NESTING &&
           home_of(listing, vocabulary) != vocabulary &&
           (vocabulary = home_of(listing, vocabulary)));

    while (length-- > 0) {
        if (ace_listing_reaches(listing, path[length]))
            ace_listing_say(listing, "%s", path[length]->label);
        else
            ace_listing_say_with(listing, path[length]->code_field, "EXECUTE");
        listing->context = path[length];
    }
}
