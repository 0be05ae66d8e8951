#include "advice/ace-foreign.h"

#include "advice/ace-numeral.h"
#include "dictionary/ace-contract.h"
#include "dictionary/ace-dictionary.h"

#include <gio/gio.h>
#include <glib/gi18n.h>

/* With both a replacement and advice, the replacement holds only outside a definition. */
typedef struct {
    const char *replacement, *advice; /* either may be "" */
} Row;

static gpointer
read_table(gpointer unused)
{
    g_autoptr(GBytes) file = g_resources_lookup_data(ACE_RESOURCES "/advice.tsv", 0, NULL);
    g_auto(GStrv) lines = g_strsplit(g_bytes_get_data(file, NULL), "\n", -1);
    GHashTable *rows = g_hash_table_new(g_str_hash, g_str_equal);

    for (char **line = lines + 1; **line; line++) {
        g_auto(GStrv) fields = g_strsplit(*line, "\t", 3);
        g_auto(GStrv) names = g_strsplit(fields[0], " ", -1);
        Row row = {g_intern_string(fields[1] ? fields[1] : ""),
                   g_intern_string(fields[1] && fields[2] ? fields[2] : "")};

        for (char **name = names; *name; name++)
            g_hash_table_insert(rows, g_strdup(*name), g_memdup2(&row, sizeof row));
    }
    return rows;
}

static const Row *
find_row(const char *name)
{
    static GOnce once = G_ONCE_INIT;
    return g_hash_table_lookup(g_once(&once, read_table, NULL), name);
}

static bool
is_rom_word(const AceMachine *machine, const char *name)
{
    guint16 found =
        ace_dictionary_find(machine, ace_machine_peek16(machine, ACE_SYSVAR_CONTEXT), name);

    return found && found < ACE_ROM_SIZE;
}

/* The table's numbers are decimal. */
static char *
spell_replacement(const AceMachine *machine, const char *replacement)
{
    g_auto(GStrv) words = g_strsplit(replacement, " ", -1);

    for (char **word = words; *word; word++) {
        gint64 number = 0;

        if (!ace_numeral_read(*word, 10, &number)) {
            if (!is_rom_word(machine, *word))
                return NULL;
            continue;
        }

        g_autofree char *digits = ace_numeral_spell(machine, ABS(number));
        g_free(*word);
        *word = g_strconcat(number < 0 ? "-" : "", digits, NULL);
    }
    return g_strjoinv(" ", words);
}

bool
ace_foreign_find_word(const AceMachine *machine, const char *name, AceForeignWord *word)
{
    const Row *row = find_row(name);
    bool compiling = ace_machine_peek(machine, ACE_SYSVAR_FLAGS) & ACE_FLAG_COMPILING;

    if (!row)
        return false;
    word->advice = *row->advice ? _(row->advice) : NULL;
    word->replacement = *row->replacement && !(word->advice && compiling)
                            ? spell_replacement(machine, row->replacement)
                            : NULL;
    return true;
}

bool
ace_foreign_is_ambiguous(const char *name)
{
    const Row *row = find_row(name);
    return row && *row->advice;
}

char *
ace_foreign_spell_number(const AceMachine *machine, const char *text)
{
    /* Each takes a sign, and the digits. */
    static const char *const forms[] = {"^(-?)0X([0-9A-F]+)$", "^(-?)([0-9][0-9A-F]*)H$"};

    for (guint i = 0; i < G_N_ELEMENTS(forms); i++) {
        g_autoptr(GRegex) regex = g_regex_new(forms[i], G_REGEX_CASELESS | G_REGEX_RAW, 0, NULL);
        g_auto(GStrv) parts = g_regex_split(regex, text, 0);
        gint64 value = 0;

        if (g_strv_length(parts) < 3 || !ace_numeral_read(parts[2], 16, &value) ||
            !ace_numeral_fits(*parts[1] ? -value : value))
            continue;

        g_autofree char *digits = ace_numeral_spell(machine, value);
        return g_strconcat(parts[1], digits, NULL);
    }
    return NULL;
}
