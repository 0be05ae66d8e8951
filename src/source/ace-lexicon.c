#include "source/ace-lexicon.h"

#define MAX_READS 64 /* words that call each other could otherwise double it without end */
#define READS_SIZE (MAX_READS + 2) /* with an unknown at its end */

typedef struct Entry {
    char *name;
    struct Entry *hidden; /* an older word of this name */
    AceRomId rom;
    bool immediate;
    bool queries;                  /* so that what is read after it is typed, not source */
    char reads[READS_SIZE];        /* when it runs */
    char second_reads[READS_SIZE]; /* after DOES> or RUNS> */
    bool is_compiler;
    bool is_recursive; /* so that standard Forth finds it in its own definition */
    bool is_respelt;   /* as a DEFINER, which only the ROM can name a child of from inside a word */
    bool yields;       /* to a standard word of its name, as it is Ace Forth */
    bool is_listed;    /* in standard_words[], so that it learns nothing */
    AceRomId acts_as;  /* the ROM's word that it is like, for structures and for compiling */
    guint ways;        /* AceInputWays */
} Entry;

struct AceLexicon {
    GHashTable *by_name;
    GPtrArray *entries; /* oldest first */
    guint rom_entries;
    Entry *open;    /* being defined */
    char *learning; /* one of its two strings */
    const Entry *last_run;
    int last_tag, open_tag;
    GArray *structures; /* of tags */
    GString *answer;    /* of the last meeting, whose entry may be forgotten while it is in use */
    bool compiling;
    char delimiter; /* what the last word would mean to WORD, or 0 */
    AceDialect dialect;
    bool has_dialect; /* which is not known of the words of an image */
    guint last_ways;
};

/* The words of the standard layer whose definitions do not show what they read or do. */
static const struct {
    const char *name, *reads;
    AceRomId acts_as;
    guint ways; /* besides the layer's, which any has that reads */
} standard_words[] = {
    {"~PARSE", .reads = "u", .acts_as = ACE_ROM_WORD},
    {"~WORD", .reads = "u", .acts_as = ACE_ROM_WORD},
    {"~PARSE-NAME", .reads = " "},
    {"~CHAR", .reads = "a"},
    {"~[CHAR]", .reads = "a"},
    {"~'", .reads = "k"},
    {"~POSTPONE", .reads = "k"},
    {"~(LAY)", .reads = "k", .ways = ACE_INPUT_BY_ROM},
    {"~CREATE", .reads = "n"},
    {"~VARIABLE", .reads = "n"},
    {"~CONSTANT", .reads = "n"},
    {"~:", .reads = "c"},
    {"~:NONAME", .reads = "", .acts_as = ACE_ROM_COLON},
    {"~SOURCE", .reads = "u", .ways = ACE_INPUT_BY_SOURCE},
    {"~>IN", .reads = "u", .ways = ACE_INPUT_BY_OFFSET},
    {"~\\", .reads = "u", .ways = ACE_INPUT_BY_SOURCE | ACE_INPUT_BY_OFFSET},
    {"~EVALUATE", .reads = ""},
    {"~ACCEPT", .reads = ""},
    {"~DOES>", .reads = "", .acts_as = ACE_ROM_DOES},
    {"~(DOES>)", .reads = "", .acts_as = ACE_ROM_COLON},
    {"~DO", .reads = "", .acts_as = ACE_ROM_DO},
    {"~?DO", .reads = "", .acts_as = ACE_ROM_DO},
    {"~LOOP", .reads = "", .acts_as = ACE_ROM_LOOP},
    {"~+LOOP", .reads = "", .acts_as = ACE_ROM_LOOP},
    {"~WHILE", .reads = "", .acts_as = ACE_ROM_WHILE},
    {"~REPEAT", .reads = "", .acts_as = ACE_ROM_REPEAT},
    {"~AGAIN", .reads = "", .acts_as = ACE_ROM_UNTIL},
    {"~AHEAD", .reads = "", .acts_as = ACE_ROM_IF},
    {"~CASE", .reads = "", .acts_as = ACE_ROM_BEGIN},
    {"~OF", .reads = "", .acts_as = ACE_ROM_IF},
    {"~ENDOF", .reads = "", .acts_as = ACE_ROM_THEN},
    {"~ENDCASE", .reads = "", .acts_as = ACE_ROM_UNTIL},
    {"~ENDIF", .reads = "", .acts_as = ACE_ROM_THEN},
    {"~?DUP-IF", .reads = "", .acts_as = ACE_ROM_IF},
    {"~+DO", .reads = "", .acts_as = ACE_ROM_DO},
    {"~U+DO", .reads = "", .acts_as = ACE_ROM_DO},
    {"~-DO", .reads = "", .acts_as = ACE_ROM_DO},
    {"~-LOOP", .reads = "", .acts_as = ACE_ROM_LOOP},
    {"~FOR", .reads = "", .acts_as = ACE_ROM_DO},
    {"~NEXT", .reads = "", .acts_as = ACE_ROM_LOOP},
    {"~[COMPILE]", .reads = "k"},
    {"~[IF]", .reads = ""},
    {"~[ELSE]", .reads = ""},
    {"~[DEFINED]", .reads = "k"},
    {"~S\\\"", .reads = "e"},
    {"~.\\\"", .reads = "e"},
    {"~CATCH", .reads = ""},
    {"~THROW", .reads = ""},
};

/* Likewise for <modern>. One with no name has that of the ROM's word that it acts as. */
static const struct {
    const char *name, *reads;
    AceRomId acts_as;
    guint ways;
} modern_words[] = {
    {"CHAR", .reads = "a", .ways = ACE_INPUT_BY_ROM},
    {"[CHAR]", .reads = "a", .ways = ACE_INPUT_BY_ROM},
    {"S\"", .reads = "\"", .ways = ACE_INPUT_BY_ROM | ACE_INPUT_STRING},
    {":NONAME", .reads = "", .acts_as = ACE_ROM_COLON},
    {"?DO", .reads = "", .acts_as = ACE_ROM_DO},
    {.reads = "", .acts_as = ACE_ROM_LOOP},
    {.reads = "", .acts_as = ACE_ROM_LOOP},
};

static const char unknown[] = {ACE_READS_UNKNOWN, '\0'};

/* Entries */

static void
entry_free(gpointer data)
{
    Entry *entry = data;

    g_free(entry->name);
    g_free(entry);
}

static guint
hash_name(gconstpointer name)
{
    guint hash = 0;

    for (const char *p = name; *p; p++)
        hash = 33 * hash + (*p & ~('a' - 'A'));
    return hash;
}

static gboolean
are_same_name(gconstpointer first, gconstpointer second)
{
    return g_ascii_strcasecmp(first, second) == 0;
}

static Entry *
find(const AceLexicon *lexicon, const char *word)
{
    return g_hash_table_lookup(lexicon->by_name, word);
}

static void
look_up_standard_word(Entry *entry)
{
    for (guint i = 0; i < G_N_ELEMENTS(standard_words); i++) {
        if (!g_str_equal(entry->name, standard_words[i].name))
            continue;
        g_strlcpy(entry->reads, standard_words[i].reads, READS_SIZE);
        entry->acts_as = standard_words[i].acts_as;
        entry->ways = standard_words[i].ways | (*entry->reads ? ACE_INPUT_BY_LAYER : 0);
        entry->is_listed = true;
    }
}

/* Only the first of a name after the start of <modern> is that file's. */
static void
look_up_modern_word(const AceLexicon *lexicon, Entry *entry)
{
    for (const Entry *older = entry->hidden; older; older = older->hidden) {
        if (older->is_listed)
            return;
    }
    for (guint i = 0; i < G_N_ELEMENTS(modern_words); i++) {
        const char *name = modern_words[i].name ? modern_words[i].name
                                                : ace_rom_words[modern_words[i].acts_as].name;

        if (!g_str_equal(entry->name, name) || !find(lexicon, "(COMPILING?)"))
            continue;
        g_strlcpy(entry->reads, modern_words[i].reads, READS_SIZE);
        entry->acts_as = modern_words[i].acts_as;
        entry->ways = modern_words[i].ways;
        entry->is_listed = true;
    }
}

static Entry *
add(AceLexicon *lexicon, const char *word, const char *reads)
{
    Entry *entry = g_new0(Entry, 1);

    entry->name = g_ascii_strup(word, -1);
    entry->hidden = find(lexicon, word);
    g_strlcpy(entry->reads, reads ? reads : "", READS_SIZE);
    entry->yields = lexicon->has_dialect && lexicon->dialect == ACE_DIALECT_ACE;
    if (g_str_has_prefix(word, ACE_STANDARD_MARK) && find(lexicon, "~(FAIL)"))
        look_up_standard_word(entry);
    else if (lexicon->has_dialect)
        look_up_modern_word(lexicon, entry);
    g_ptr_array_add(lexicon->entries, entry);
    g_hash_table_replace(lexicon->by_name, entry->name, entry);
    return entry;
}

/* Takes the name from @entry, if that still has it. */
static void
hide(AceLexicon *lexicon, const Entry *entry)
{
    if (g_hash_table_lookup(lexicon->by_name, entry->name) != entry)
        return;
    if (entry->hidden)
        g_hash_table_replace(lexicon->by_name, entry->hidden->name, entry->hidden);
    else
        g_hash_table_remove(lexicon->by_name, entry->name);
}

static Entry *
newest(const AceLexicon *lexicon)
{
    return lexicon->entries->pdata[lexicon->entries->len - 1];
}

AceLexicon *
ace_lexicon_new(void)
{
    AceLexicon *lexicon = g_new0(AceLexicon, 1);

    lexicon->by_name = g_hash_table_new(hash_name, are_same_name);
    lexicon->entries = g_ptr_array_new_with_free_func(entry_free);
    lexicon->answer = g_string_new(NULL);
    lexicon->structures = g_array_new(FALSE, FALSE, sizeof(int));
    for (AceRomId id = ACE_ROM_NONE; id < ACE_ROM_IDS; id++) {
        const AceRomWord *word = &ace_rom_words[id];

        if (word->reads || word->affects_reading || word->opens || word->closes || word->is_hinge) {
            Entry *entry = add(lexicon, word->name, (char[]){(char) word->reads, 0});

            entry->rom = entry->acts_as = id;
            entry->yields = true;
            entry->ways = word->reads ? ACE_INPUT_BY_ROM : 0;
            entry->immediate = word->immediate;
            entry->queries = id == ACE_ROM_QUERY;
        }
    }
    lexicon->rom_entries = lexicon->entries->len;
    return lexicon;
}

void
ace_lexicon_free(AceLexicon *lexicon)
{
    g_hash_table_unref(lexicon->by_name);
    g_ptr_array_unref(lexicon->entries);
    g_array_unref(lexicon->structures);
    g_string_free(lexicon->answer, TRUE);
    g_free(lexicon);
}

bool
ace_lexicon_knows(const AceLexicon *lexicon, const char *word)
{
    return find(lexicon, word) != NULL;
}

void
ace_lexicon_set_dialect(AceLexicon *lexicon, AceDialect dialect)
{
    lexicon->dialect = dialect;
    lexicon->has_dialect = true;
}

AceDialect
ace_lexicon_get_dialect(const AceLexicon *lexicon)
{
    return lexicon->dialect;
}

/* In standard Forth a word is not found until its definition ends. */
static const Entry *
find_visible(const AceLexicon *lexicon, const char *word)
{
    const Entry *entry = find(lexicon, word);

    return entry && entry == lexicon->open && !entry->is_recursive &&
                   lexicon->dialect == ACE_DIALECT_STANDARD
               ? entry->hidden
               : entry;
}

bool
ace_lexicon_is_standard_word(const AceLexicon *lexicon, const char *word)
{
    /* The "~|" of <music> is no word of the layer's. */
    if (lexicon->dialect != ACE_DIALECT_STANDARD || g_str_equal(word, "|"))
        return false;

    g_autofree char *marked = g_strconcat(ACE_STANDARD_MARK, word, NULL);
    const Entry *plain = find_visible(lexicon, word);
    return (!plain || plain->yields) && find_visible(lexicon, marked);
}

bool
ace_lexicon_is_open(const AceLexicon *lexicon, const char *word)
{
    return lexicon->open && !lexicon->open->is_recursive &&
           are_same_name(lexicon->open->name, word);
}

guint
ace_lexicon_last_ways(const AceLexicon *lexicon)
{
    return lexicon->last_ways;
}

void
ace_lexicon_make_definer(AceLexicon *lexicon)
{
    lexicon->open->is_respelt = true;
    if (lexicon->open->reads[0] == ACE_READS_NEW_NAME && !lexicon->open->reads[1])
        lexicon->open->ways = ACE_INPUT_BY_ROM;
}

bool
ace_lexicon_is_compiling(const AceLexicon *lexicon)
{
    return lexicon->compiling;
}

int
ace_lexicon_open_structure(const AceLexicon *lexicon)
{
    const GArray *open = lexicon->structures;
    return open->len > 0 ? g_array_index(open, int, open->len - 1) : -1;
}

int
ace_lexicon_open_definition(const AceLexicon *lexicon)
{
    return lexicon->open ? lexicon->open_tag : -1;
}

/* Meeting words */

static bool
is_delimiter(guint64 code)
{
    return code == ' ' || (code < 127 && g_ascii_ispunct(code));
}

/* BASE is not known, but most numbers are a likely delimiter in only one of decimal and hex. */
static char
delimiter_of(const char *word)
{
    guint decimal = 0;
    guint hex = 0;

    if (g_ascii_strcasecmp(ace_dialect_unmarked(word), "BL") == 0)
        return ' ';
    if (word[0] == '\'' && is_delimiter((guint8) word[1]) && word[2] == '\'')
        return word[1];
    if (!g_ascii_isxdigit(*word))
        return 0;
    for (const char *p = word; *p; p++) {
        if (!g_ascii_isxdigit(*p) || hex > G_MAXUINT8)
            return 0;
        decimal = g_ascii_isdigit(*p) ? 10 * decimal + (*p - '0') : G_MAXUINT8;
        hex = 16 * hex + g_ascii_xdigit_value(*p);
    }
    if (is_delimiter(decimal) == is_delimiter(hex))
        return 0;
    return (char) (is_delimiter(decimal) ? decimal : hex);
}

/* The open word will read @reads when it runs. */
static void
learn(AceLexicon *lexicon, const char *reads)
{
    if (!lexicon->open || lexicon->open->queries || lexicon->open->is_listed || !*reads)
        return;
    if (lexicon->structures->len > 0 || strlen(lexicon->learning) + strlen(reads) > MAX_READS)
        reads = unknown;
    if (!strchr(lexicon->learning, ACE_READS_UNKNOWN))
        g_strlcat(lexicon->learning, reads, READS_SIZE);
}

/* The open word will run @entry, which reads @reads. */
static void
learn_call(AceLexicon *lexicon, const Entry *entry, const char *reads)
{
    Entry *open = lexicon->open;

    if (!open || open == entry || open->is_listed)
        return;
    learn(lexicon, reads);
    open->queries |= entry->queries;
    open->ways |= entry->ways | (entry->is_respelt ? ACE_INPUT_BY_ROM : 0);
    if (lexicon->dialect != ACE_DIALECT_STANDARD)
        return;

    /* It may open a definition, end one, or do both. */
    char *colon = strchr(open->reads, ACE_READS_COLON_NAME);
    if (entry->acts_as == ACE_ROM_SEMICOLON && colon)
        *colon = ACE_READS_NEW_NAME;
    else if (entry->acts_as == ACE_ROM_SEMICOLON && open->acts_as == ACE_ROM_COLON)
        open->acts_as = ACE_ROM_NONE;
    else if (entry->acts_as == ACE_ROM_SEMICOLON || entry->acts_as == ACE_ROM_COLON ||
             entry->acts_as == ACE_ROM_LEFT_BRACKET || entry->acts_as == ACE_ROM_RIGHT_BRACKET)
        open->acts_as = entry->acts_as;
}

static void
open_definition(AceLexicon *lexicon, AceReads reads, const char *name)
{
    Entry *entry = add(lexicon, name, NULL);

    if (reads == ACE_READS_DEFINER_NAME) {
        g_strlcat(entry->reads, (char[]){ACE_READS_NEW_NAME, 0}, READS_SIZE);
        entry->ways |= ACE_INPUT_BY_ROM;
    }
    entry->immediate = entry->is_compiler = reads == ACE_READS_COMPILER_NAME;
    lexicon->open = entry;
    lexicon->open_tag = lexicon->last_tag;
    lexicon->learning = entry->reads;
    lexicon->compiling = true;
}

static void
obey(AceLexicon *lexicon, AceRomId id, int tag)
{
    GArray *structures = lexicon->structures;

    if (ace_rom_words[id].closes && structures->len > 0)
        g_array_set_size(structures, structures->len - 1);
    if (ace_rom_words[id].opens)
        g_array_append_val(structures, tag);
    if (ace_rom_words[id].is_hinge)
        lexicon->learning = lexicon->open ? lexicon->open->second_reads : NULL;
    switch (id) {
    case ACE_ROM_SEMICOLON:
        lexicon->open = NULL;
        lexicon->compiling = false;
        g_array_set_size(structures, 0);
        break;
    case ACE_ROM_LEFT_BRACKET: lexicon->compiling = false; break;
    case ACE_ROM_RIGHT_BRACKET: lexicon->compiling = true; break;
    case ACE_ROM_IMMEDIATE: newest(lexicon)->immediate |= !newest(lexicon)->rom; break;
    default: break;
    }
}

/* @entry is that of @word, or NULL. */
static const char *
meet(AceLexicon *lexicon, const Entry *entry, const char *word, int tag)
{
    char by_delimiter[] = {(char) (lexicon->delimiter ? lexicon->delimiter : ACE_READS_UNKNOWN), 0};

    lexicon->delimiter = delimiter_of(word);
    lexicon->last_ways = 0;
    if (!entry)
        return "";

    const char *reads = entry->acts_as == ACE_ROM_WORD ? by_delimiter : entry->reads;
    if (lexicon->compiling && !entry->immediate) {
        learn_call(lexicon, entry, reads);
        return "";
    }
    if (entry->is_compiler && entry != lexicon->open)
        learn(lexicon, entry->second_reads);
    if (lexicon->open && g_str_equal(entry->name, "~RECURSIVE"))
        lexicon->open->is_recursive = true;
    obey(lexicon, entry->acts_as, tag);
    lexicon->last_run = entry;
    lexicon->last_tag = tag;
    lexicon->last_ways = entry->ways;
    if (entry->acts_as == ACE_ROM_COLON && !entry->rom)
        open_definition(lexicon, ACE_READS_COLON_NAME, "");
    g_string_assign(lexicon->answer,
                    entry->rom == ACE_ROM_EXECUTE && lexicon->dialect == ACE_DIALECT_ACE ? unknown
                                                                                         : reads);
    return lexicon->answer->str;
}

const char *
ace_lexicon_meet(AceLexicon *lexicon, const char *word, int tag)
{
    return meet(lexicon, find_visible(lexicon, word), word, tag);
}

void
ace_lexicon_meet_rom_word(AceLexicon *lexicon, AceRomId id)
{
    const char *word = ace_rom_words[id].name;
    const Entry *entry = find(lexicon, word);

    while (entry && !entry->rom)
        entry = entry->hidden;
    meet(lexicon, entry, word, -1);
}

static void
forget(AceLexicon *lexicon, const Entry *first)
{
    guint index = 0;

    if (!g_ptr_array_find(lexicon->entries, first, &index) || index < lexicon->rom_entries)
        return;
    lexicon->open = NULL;
    lexicon->last_run = NULL;
    while (lexicon->entries->len > index) {
        hide(lexicon, newest(lexicon));
        g_ptr_array_remove_index(lexicon->entries, lexicon->entries->len - 1);
    }
}

static void
add_child(AceLexicon *lexicon, const char *name)
{
    const Entry *parent = lexicon->last_run;
    Entry *child = add(lexicon, name, parent ? parent->second_reads : NULL);

    if (parent && *parent->second_reads)
        child->ways = parent->ways;
}

void
ace_lexicon_read(AceLexicon *lexicon, AceReads reads, const char *word)
{
    const Entry *entry = find(lexicon, word);

    switch (reads) {
    case ACE_READS_CHARACTER:
        lexicon->delimiter = (char) (is_delimiter((guint8) word[0]) ? word[0] : 0);
        break;
    case ACE_READS_KNOWN_NAME:
        if (entry && entry->immediate && lexicon->last_run &&
            g_str_equal(lexicon->last_run->name, "~POSTPONE"))
            learn_call(lexicon, entry, entry->reads);
        break;
    case ACE_READS_NEW_NAME: add_child(lexicon, word); break;
    case ACE_READS_COLON_NAME:
    case ACE_READS_DEFINER_NAME:
    case ACE_READS_COMPILER_NAME: open_definition(lexicon, reads, word); break;
    case ACE_READS_FORGOTTEN_NAME: forget(lexicon, entry); break;
    case ACE_READS_REDEFINED_NAME:
        if (entry && entry != newest(lexicon))
            hide(lexicon, entry);
        break;
    default: break;
    }
}
