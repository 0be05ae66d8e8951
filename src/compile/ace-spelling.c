#include "compile/ace-spelling.h"

#include "advice/ace-numeral.h"
#include "dictionary/ace-contract.h"
#include "dictionary/ace-dictionary.h"

#define ROM_VOCABULARY (ACE_ROM_LINK - 2) /* a link to the ROM's newest word */

typedef struct {
    const AceMachine *machine;
    const char *name; /* that will hide any other, or "" */
    GPtrArray *lines;
    bool in_line; /* the last of which may be added to */
} Speller;

static guint16
find(const Speller *self, const char *name)
{
    if (g_ascii_strcasecmp(name, self->name) == 0)
        return G_MAXUINT16;
    return ace_dictionary_find(self->machine, ace_machine_peek16(self->machine, ACE_SYSVAR_CONTEXT),
                               name);
}

static char *
spell_number(const Speller *self, guint number)
{
    g_autofree char *digits = ace_numeral_spell(self->machine, number);
    GString *text = g_string_new(digits);

    while (find(self, text->str))
        g_string_prepend_c(text, '0');
    return g_string_free(text, FALSE);
}

char *
ace_spelling_number(const AceMachine *machine, guint16 number)
{
    return spell_number(&(Speller){machine, "", NULL, false}, number);
}

static char *
spell_rom_word(const Speller *self, const char *name)
{
    guint16 code_field = ace_dictionary_find(self->machine, ROM_VOCABULARY, name);
    g_autofree char *address =
        find(self, name) == code_field ? NULL : spell_number(self, code_field);

    return address ? g_strconcat(address, " EXECUTE", NULL) : g_strdup(name);
}

/* A line that fits one row of the input buffer leaves the screen as it is. Takes @text. */
static void
say(Speller *self, char *text)
{
    char **last = self->in_line ? (char **) &self->lines->pdata[self->lines->len - 1] : NULL;

    if (last && strlen(*last) + 1 + strlen(text) < ACE_INPUT_ROW_CAPACITY) {
        g_autofree char *old = *last;

        *last = g_strconcat(old, " ", text, NULL);
        g_free(text);
    } else {
        g_ptr_array_add(self->lines, text);
    }
    self->in_line = true;
}

void
ace_spelling_create(GPtrArray *lines, const AceMachine *machine, const char *name, bool is_code)
{
    static const char *const pointing[] = {"HERE", "HERE", "2-", "!"};
    Speller self = {machine, "", lines, false};
    g_autofree char *create = spell_rom_word(&self, "CREATE");

    say(&self, g_strconcat(create, " ", name, NULL));
    self.name = name;
    for (guint i = 0; i < G_N_ELEMENTS(pointing) && is_code; i++)
        say(&self, spell_rom_word(&self, pointing[i]));
}

/* With an @address of -1 they are appended. */
static void
spell_bytes(Speller *self, int address, GBytes *bytes)
{
    g_autofree char *for_cell = spell_rom_word(self, address < 0 ? "," : "!");
    g_autofree char *for_byte = spell_rom_word(self, address < 0 ? "C," : "C!");
    gsize size = 0;
    const guint8 *data = g_bytes_get_data(bytes, &size);

    for (gsize i = 0; i < size; i += 2) {
        bool whole = i + 1 < size;
        g_autofree char *value = spell_number(self, whole ? data[i] | data[i + 1] << 8 : data[i]);
        g_autofree char *place = address < 0 ? NULL : spell_number(self, address + i);

        say(self, g_strconcat(value, " ", place ? place : "", place ? " " : "",
                              whole ? for_cell : for_byte, NULL));
    }
}

void
ace_spelling_append(GPtrArray *lines, const AceMachine *machine, const char *name, GBytes *bytes)
{
    spell_bytes(&(Speller){machine, name ? name : "", lines, false}, -1, bytes);
}

void
ace_spelling_store(GPtrArray *lines, const AceMachine *machine, guint16 address, GBytes *bytes)
{
    spell_bytes(&(Speller){machine, "", lines, false}, address, bytes);
}
