#include "ide/ace-nesting.h"

#include "base/ace-rom-words.h"
#include "source/ace-dialect.h"

#define DEEPEST 32 /* or a file of nothing but IFs would grow by the square of its length */

typedef struct {
    const char *name;
    bool opens, closes;
} Role;

/* The structures of the library, and of other Forths, that the ROM lacks. */
static const Role borrowed[] = {
    {"CASE", .opens = true},     {"OF", .opens = true},     {"ENDOF", .closes = true},
    {"ENDCASE", .closes = true}, {"AGAIN", .closes = true}, {"?DO", .opens = true},
    {"ENDIF", .closes = true},   {"AHEAD", .opens = true},
};

typedef struct {
    guint depth; /* of its own words */
    guint line_serial;
} Structure;

typedef struct {
    const AceSource *source;
    const char *file;
    GArray *lines;
    guint filled;          /* the last line that has its depth */
    GHashTable *immediate; /* whether each of the source's words is, by name */
    guint defined;         /* how many of its definitions are in that */

    const AcePhrase *opener; /* of the open definition, or NULL */
    guint first_line;        /* of the file, that is in that */
    GArray *structures;
    const AcePhrase *own_word; /* the first immediate one of unknown role in it, or NULL */
    AceNestingDoubt doubt;
} Walk;

static AceLineNesting *
line_at(const Walk *walk, guint line)
{
    return &g_array_index(walk->lines, AceLineNesting, line);
}

/* Words */

static void
learn_words(Walk *walk, guint phrase)
{
    const GArray *definitions = walk->source->definitions;
    AceRomId id = ace_rom_word_leading(ace_source_phrase(walk->source, phrase)->text);
    const AceDefinition *all = (const AceDefinition *) definitions->data;

    for (; walk->defined < definitions->len && all[walk->defined].phrase <= phrase; walk->defined++)
        g_hash_table_insert(walk->immediate, all[walk->defined].name,
                            GINT_TO_POINTER(id == ACE_ROM_COMPILER));
    if (id == ACE_ROM_IMMEDIATE && !walk->opener && walk->defined > 0)
        g_hash_table_insert(walk->immediate, all[walk->defined - 1].name, GINT_TO_POINTER(true));
}

/* Its name is NULL for a word that is only compiled, and "" for an immediate one of unknown role.
 */
static Role
find_role(const Walk *walk, const AcePhrase *phrase)
{
    const char *written = phrase->standard ? ace_dialect_unmarked(phrase->text) : phrase->text;
    g_autofree char *name = g_ascii_strup(written, -1);
    const AceRomWord *rom = &ace_rom_words[ace_rom_word_named(name)];
    gpointer is_immediate = NULL;
    bool is_own = written == phrase->text &&
                  g_hash_table_lookup_extended(walk->immediate, name, NULL, &is_immediate);

    if (is_own && !is_immediate)
        return (Role){0};
    if (*rom->name)
        return (Role){rom->name, rom->opens, rom->closes};
    for (guint i = 0; i < G_N_ELEMENTS(borrowed); i++) {
        if (g_str_equal(name, borrowed[i].name))
            return borrowed[i];
    }
    return (Role){.name = is_own ? "" : NULL};
}

/* Definitions */

static void
end_definition(Walk *walk, AceNestingDoubt doubt)
{
    for (guint line = walk->first_line; line <= walk->filled; line++)
        line_at(walk, line)->doubt = doubt ? doubt : walk->doubt;
    g_array_set_size(walk->structures, 0);
    walk->opener = walk->own_word = NULL;
    walk->doubt = ACE_NESTING_SURE;
}

/* Inside a definition, a ":" that starts a line means that a ";" is missing above it. */
static bool
opens_definition(const Walk *walk, guint index)
{
    const AcePhrase *phrase = ace_source_phrase(walk->source, index);

    if (phrase->definition >= 0)
        return phrase->defines && (phrase[-1].line_serial != phrase->line_serial ||
                                   ace_rom_word_named(phrase->text) == ACE_ROM_COMPILER);
    return phrase->defines ||
           (index + 1 < walk->source->program_phrases && phrase[1].definition == (int) index);
}

/* Structures */

static const Structure *
innermost(const Walk *walk)
{
    const GArray *open = walk->structures;

    return open->len > 0 ? &g_array_index(open, Structure, open->len - 1) : NULL;
}

static guint
depth_now(const Walk *walk)
{
    return innermost(walk) ? innermost(walk)->depth + 1 : walk->opener != NULL;
}

/* Gives the depth of @phrase itself. */
static guint
follow_structure(Walk *walk, const AcePhrase *phrase, Role role)
{
    const Structure *inner = innermost(walk);
    bool shares = inner && (role.closes || inner->line_serial == phrase->line_serial);
    Structure opened = {shares ? inner->depth : MIN(depth_now(walk), DEEPEST), phrase->line_serial};
    guint depth = role.closes && inner ? inner->depth : depth_now(walk);

    if (role.closes && inner)
        g_array_set_size(walk->structures, walk->structures->len - 1);
    else if (role.closes)
        walk->doubt = ACE_NESTING_UNPAIRED;
    if (role.opens)
        g_array_append_val(walk->structures, opened);
    if (role.name && !*role.name && !walk->own_word)
        walk->own_word = phrase;
    else if (role.name && !*role.name &&
             g_ascii_strcasecmp(walk->own_word->text, phrase->text) != 0)
        walk->doubt = ACE_NESTING_OWN_STRUCTURE;
    return depth;
}

/* Lines */

static void
fill_to(Walk *walk, guint line)
{
    while (walk->filled < line)
        *line_at(walk, ++walk->filled) =
            (AceLineNesting){.opener = walk->opener, .depth = depth_now(walk)};
}

static void
take_phrase(Walk *walk, guint index)
{
    const AcePhrase *phrase = ace_source_phrase(walk->source, index);
    bool opens = opens_definition(walk, index);
    bool is_word = !phrase->code && !phrase->binary;
    guint line = phrase->where.line;

    /* A file that is included twice goes by the first time. */
    bool is_ours = phrase->where.file == walk->file &&
                   (!walk->source->test || index >= walk->source->test_start) &&
                   line >= walk->filled && line < walk->lines->len;

    if (walk->opener && (opens || (is_word && phrase->definition < 0)))
        end_definition(walk, ACE_NESTING_UNFINISHED);
    if (is_ours)
        fill_to(walk, line);

    Role role = walk->opener && is_word ? find_role(walk, phrase) : (Role){0};
    AceRomId id = role.name ? ace_rom_word_named(role.name) : ACE_ROM_NONE;
    bool ends_thread = id == ACE_ROM_SEMICOLON || ace_rom_words[id].is_hinge;
    guint depth = follow_structure(walk, phrase, role);

    if (is_ours && !line_at(walk, line)->first && !phrase->comment)
        *line_at(walk, line) = (AceLineNesting){phrase, walk->opener, ends_thread ? 0 : depth,
                                                .closes = ends_thread || role.closes};
    if (is_ours && id == ACE_ROM_PLUS_LOOP && line_at(walk, line)->first == phrase - 1 &&
        !line_at(walk, line)->closes && line_at(walk, line)->depth == depth + 1)
        *line_at(walk, line) = (AceLineNesting){phrase - 1, walk->opener, depth, .closes = true};
    if (ends_thread && innermost(walk) && !walk->doubt)
        walk->doubt = ACE_NESTING_UNPAIRED;
    if (id == ACE_ROM_SEMICOLON)
        end_definition(walk, ACE_NESTING_SURE);
    if (opens) {
        walk->opener = phrase;
        walk->first_line = walk->filled + 1;
    }
    if (opens && is_ours && !line_at(walk, line)->opener)
        line_at(walk, line)->opener = phrase;
    learn_words(walk, index);
}

GArray *
ace_nesting_find(const AceSource *source, const char *file, guint lines)
{
    g_autoptr(GHashTable) immediate = g_hash_table_new(g_str_hash, g_str_equal);
    g_autoptr(GArray) structures = g_array_new(FALSE, FALSE, sizeof(Structure));
    Walk walk = {source, file, g_array_new(FALSE, TRUE, sizeof(AceLineNesting)),
                 .immediate = immediate, .structures = structures};
    guint end = source->program_phrases;

    /* What follows the last word of an included file is as deep as that word leaves it. */
    while (end > 0 && (ace_source_phrase(source, end - 1)->where.file != file ||
                       ace_source_phrase(source, end - 1)->where.line > lines))
        end--;
    g_array_set_size(walk.lines, lines + 1);
    for (guint i = 0; i < end; i++)
        take_phrase(&walk, i);
    fill_to(&walk, lines);
    if (walk.opener)
        end_definition(&walk, ACE_NESTING_UNFINISHED);
    return walk.lines;
}

/* Margins */

guint
ace_nesting_advance(guint column, const char *text, gsize length)
{
    for (const char *at = text; at < text + length; at = g_utf8_next_char(at))
        column += *at == '\t' ? ACE_TAB_WIDTH - column % ACE_TAB_WIDTH : 1;
    return column;
}

bool
ace_nesting_is_space(const char *at)
{
    return *at == '\t' || g_unichar_type(g_utf8_get_char(at)) == G_UNICODE_SPACE_SEPARATOR;
}

gsize
ace_nesting_margin_length(const char *line)
{
    const char *at = line;

    while (ace_nesting_is_space(at))
        at = g_utf8_next_char(at);
    return at - line;
}
