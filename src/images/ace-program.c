#include "images/ace-program.h"

#include "base/ace-charset.h"
#include "base/ace-error.h"
#include "base/ace-hardware.h"
#include "dictionary/ace-contract.h"
#include "media/ace-catalogue.h"

#include <glib/gi18n.h>

#define INPUT_ROW (ACE_INPUT_LINE_MIRROR % ACE_BLOCK_SIZE)

/* Autorun */

/* The words that @file puts on the input line, or NULL. */
static char **
read_autorun(const AceTapeFile *file)
{
    guint start = file->header.start % ACE_BLOCK_SIZE;
    guint end = MIN(start + file->header.length, INPUT_ROW + ACE_COLUMNS);
    guint first = MAX(start, INPUT_ROW + 1);

    if (file->kind != ACE_TAPE_BYTES || file->fault != ACE_TAPE_SOUND ||
        file->header.start < ACE_ADDRESS_VIDEO || file->header.start >= ACE_ADDRESS_CHARACTERS ||
        first >= end)
        return NULL;

    /* A picture of the whole screen has that row too, but not the zero that starts a line. */
    const char *bytes = g_bytes_get_data(file->data->payload, NULL);
    g_autofree char *line = g_strstrip(g_strndup(bytes + (first - start), end - first));
    bool starts_line = start > INPUT_ROW || bytes[INPUT_ROW - start] == 0;
    if (!starts_line || !*line || !g_str_is_ascii(line))
        return NULL;

    g_autofree char *text = ace_charset_to_utf8(line, strlen(line));
    return g_regex_split_simple(" +", text, 0, 0);
}

char *
ace_program_match_load(char **words, guint *count)
{
    guint left = g_strv_length(words);
    bool bytes = left >= 4 && g_str_equal(words[0], "0") && g_str_equal(words[1], "0") &&
                 g_ascii_strcasecmp(words[2], "bload") == 0;

    *count = bytes ? 4 : 2;
    if (!bytes && (left < 2 || g_ascii_strcasecmp(words[0], "load") != 0))
        return NULL;
    return g_strconcat(bytes ? "0 0 bload " : "load ", words[*count - 1], NULL);
}

/* The name after the first @verb in @words, or NULL. */
static const char *
find_operand(char **words, const char *verb)
{
    for (; words && *words; words++) {
        if (g_ascii_strcasecmp(*words, verb) == 0)
            return words[1];
    }
    return NULL;
}

static bool
is_named(const AceTapeFile *file, const char *wanted)
{
    g_autofree char *name = ace_catalogue_name(file);
    return file->kind <= ACE_TAPE_BYTES && g_strcmp0(name, wanted) == 0;
}

/* A stretch of the tape that has at most one autorun file of its own, before any dictionary */

typedef struct {
    const AceTapeFile *first, *end;
    const AceTapeFile *autorun_file, *dictionary; /* the first of each, or NULL */
} Stretch;

/* Whether @words go on to load @file, having met no file of its name since @from. */
static bool
is_chained(char **words, const AceTapeFile *from, const AceTapeFile *file)
{
    bool named = false;

    for (; words && *words; words++)
        named |= g_ascii_strcasecmp(*words, "bload") == 0 && is_named(file, words[1]);
    while (named && ++from < file)
        named = from->kind != ACE_TAPE_BYTES || !g_str_equal(from->header.name, file->header.name);
    return named;
}

static Stretch
read_stretch(const AceTapeFile *first, const AceTapeFile *end)
{
    Stretch stretch = {.first = first, .end = first};
    g_auto(GStrv) line = NULL; /* the latest */
    const AceTapeFile *line_file = NULL;

    for (; stretch.end < end; stretch.end++) {
        const AceTapeFile *file = stretch.end;
        g_auto(GStrv) words = read_autorun(file);
        bool loads = find_operand(words, "load") || find_operand(words, "bload");

        if (loads && (stretch.dictionary || line) && !is_chained(line, line_file, file))
            break;
        if (file->kind == ACE_TAPE_DICTIONARY && !stretch.dictionary) {
            if (find_operand(line, "bload") && !find_operand(line, "load"))
                break; /* that was machine code alone */
            stretch.dictionary = file;
        }
        if (words && !stretch.dictionary) {
            stretch.autorun_file = line ? stretch.autorun_file : file;
            g_strfreev(line);
            line = g_steal_pointer(&words);
            line_file = file;
        }
    }
    return stretch;
}

/* Choosing */

/* A sound one is best, then a whole one, and then the one called @asked. */
static const AceTapeFile *
choose_dictionary(const AceTapeFile *first, const AceTapeFile *end, const char *asked)
{
    const AceTapeFile *best = NULL;
    int best_merit = -1;

    for (const AceTapeFile *file = first; file < end; file++) {
        bool whole = file->data && g_bytes_get_size(file->data->payload) >= file->header.length;
        int merit = 4 * (file->fault == ACE_TAPE_SOUND) + 2 * whole + is_named(file, asked);

        if (file->kind == ACE_TAPE_DICTIONARY && merit > best_merit) {
            best = file;
            best_merit = merit;
        }
    }
    return best;
}

/* The first program is passed over if it is damaged, and a later one is not. */
static const AceTapeFile *
choose_first(const AceTapeFile *files, const AceTapeFile *end)
{
    Stretch stretch = read_stretch(files, end);
    const AceTapeFile *best = choose_dictionary(files, end, NULL);

    return stretch.dictionary && best >= stretch.end ? best : NULL;
}

static void
add_members(AceProgram *self, const AceTapeFile *first, const AceTapeFile *end)
{
    for (const AceTapeFile *file = first; file < end; file++) {
        if (file->kind == ACE_TAPE_DICTIONARY && file != self->dictionary)
            break;
        self->members[file - (const AceTapeFile *) self->files->data] = true;
    }
}

/* @chosen is its autorun file, one of its dictionaries, or NULL. */
static void
take_from_stretch(AceProgram *self, const Stretch *stretch, const AceTapeFile *chosen)
{
    g_auto(GStrv) words = stretch->autorun_file ? read_autorun(stretch->autorun_file) : NULL;
    const char *asked = find_operand(words, "load");
    const AceTapeFile *usual = choose_dictionary(stretch->first, stretch->end, asked);

    self->dictionary = chosen && chosen->kind == ACE_TAPE_DICTIONARY ? chosen : usual;
    if (words && (self->dictionary == usual || is_named(self->dictionary, asked))) {
        self->autorun_file = stretch->autorun_file;
        self->autorun = g_steal_pointer(&words);
    }
    if (self->autorun || (!words && self->dictionary == stretch->dictionary))
        add_members(self, stretch->first, stretch->end);
    if (self->dictionary)
        add_members(self, self->dictionary, stretch->end);
}

AceProgram *
ace_program_new(const AceTape *tape, guint index)
{
    AceProgram *self = g_new0(AceProgram, 1);

    self->files = ace_tape_list_files(tape);
    self->members = g_new0(bool, self->files->len);
    g_assert(self->files->len > 0 && (index < self->files->len || index == ACE_PROGRAM_FIRST));

    const AceTapeFile *files = (const AceTapeFile *) self->files->data;
    const AceTapeFile *end = files + self->files->len;
    const AceTapeFile *chosen =
        index == ACE_PROGRAM_FIRST ? choose_first(files, end) : &files[index];
    Stretch stretch = read_stretch(files, end);

    while (chosen && chosen >= stretch.end)
        stretch = read_stretch(stretch.end, end);
    if (!chosen || chosen == stretch.autorun_file || chosen->kind == ACE_TAPE_DICTIONARY)
        take_from_stretch(self, &stretch, chosen);
    else
        self->members[index] = true;
    return self;
}

void
ace_program_free(AceProgram *program)
{
    g_array_unref(program->files);
    g_free(program->members);
    g_strfreev(program->autorun);
    g_free(program);
}

/* Of several with one name, a sound one is best, and then a dictionary. */
gboolean
ace_program_find(const AceTape *tape, const char *choice, guint *index, GError **error)
{
    g_autoptr(GArray) files = ace_tape_list_files(tape);
    g_autoptr(GString) all = g_string_new(NULL);
    guint64 number = 0;
    int best_merit = -1;

    *index = ACE_PROGRAM_FIRST;
    for (guint i = 0; choice && i < files->len; i++) {
        const AceTapeFile *file = &g_array_index(files, AceTapeFile, i);
        int merit = 2 * (file->fault == ACE_TAPE_SOUND) + (file->kind == ACE_TAPE_DICTIONARY);

        ace_catalogue_append_label(all, files, i);
        if (is_named(file, choice) && merit > best_merit) {
            *index = i;
            best_merit = merit;
        }
    }
    if (!choice || best_merit >= 0)
        return TRUE;
    if (g_ascii_string_to_unsigned(choice, 10, 1, files->len, &number, NULL)) {
        *index = number - 1;
        return TRUE;
    }
    return ace_fail(error, G_IO_ERROR_NOT_FOUND,
                    _("the tape has no file “%s”, and case matters: it has %s"), choice, all->str);
}
