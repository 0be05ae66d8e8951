/* Loads a tape as its user would, with no typing.
 *
 * A program is a dictionary and the Bytes files round it, up to the next dictionary. One of those
 * may be an autorun line, which says what to load and what to run. */
#include "forth/ace-catalogue.h"
#include "forth/ace-charset.h"
#include "forth/ace-image.h"
#include "media/ace-formats.h"

#include <gio/gio.h>
#include <glib/gi18n.h>

#define STACK_ROOM 256 /* left clear for each stack */
#define INPUT_ROW (ACE_INPUT_LINE_MIRROR % ACE_BLOCK_SIZE)

typedef struct {
    AceImage *image;
    const AceTapeFile *files;
    guint count;
    GHashTable *loaded; /* the line that would load each file that has been */
    bool has_autorun;
} Loader;

/* Autorun */

static bool
is_video(guint address)
{
    return address >= ACE_ADDRESS_VIDEO && address < ACE_ADDRESS_CHARACTERS;
}

/* The Forth that @file puts on the input line, in the Ace's characters, or NULL. */
static char *
read_autorun(const AceTapeFile *file)
{
    guint start = file->header.start % ACE_BLOCK_SIZE;
    guint end = MIN(start + file->header.length, INPUT_ROW + ACE_COLUMNS);
    guint first = MAX(start, INPUT_ROW + 1);

    if (file->kind != ACE_TAPE_BYTES || file->fault != ACE_TAPE_SOUND ||
        !is_video(file->header.start) || first >= end)
        return NULL;

    /* A picture of the whole screen has that row too, but not the zero that starts a line. */
    const char *bytes = g_bytes_get_data(file->data->payload, NULL);
    g_autofree char *line = g_strstrip(g_strndup(bytes + (first - start), end - first));
    bool starts_line = start > INPUT_ROW || bytes[INPUT_ROW - start] == 0;
    return starts_line && *line && g_str_is_ascii(line) ? g_steal_pointer(&line) : NULL;
}

/* If the words start with a LOAD or a "0 0 BLOAD", gives that as ace_catalogue_load_line() would.
 */
static char *
match_load(char **words, guint *count)
{
    guint left = g_strv_length(words);
    bool bytes = left >= 4 && g_str_equal(words[0], "0") && g_str_equal(words[1], "0") &&
                 g_ascii_strcasecmp(words[2], "bload") == 0;

    *count = bytes ? 4 : 2;
    if (!bytes && (left < 2 || g_ascii_strcasecmp(words[0], "load") != 0))
        return NULL;
    return g_strconcat(bytes ? "0 0 bload " : "load ", words[*count - 1], NULL);
}

/* The line, less what has been done already. */
static char *
rest_of_autorun(const Loader *self, char **words)
{
    g_autoptr(GString) rest = g_string_new(NULL);

    while (*words) {
        guint count = 0;
        g_autofree char *load = match_load(words, &count);

        if (load && g_hash_table_remove(self->loaded, load))
            words += count;
        else
            g_string_append_printf(rest, " %s", *words++);
    }
    return rest->len > 0 ? g_strdup(rest->str + 1) : NULL;
}

/* Loading */

static const AceTapeFile *
choose_dictionary(const Loader *self, char **autorun)
{
    const AceTapeFile *best = NULL;
    g_autofree char *asked = NULL;
    int best_merit = -1;
    guint count = 0;

    for (; autorun && *autorun && !(asked && g_str_has_prefix(asked, "load")); autorun++) {
        g_free(asked);
        asked = match_load(autorun, &count);
    }
    for (const AceTapeFile *file = self->files; file < self->files + self->count; file++) {
        g_autofree char *line = ace_catalogue_load_line(file);
        bool whole = file->data && g_bytes_get_size(file->data->payload) >= file->header.length;
        int merit =
            4 * (file->fault == ACE_TAPE_SOUND) + 2 * whole + (line && g_strcmp0(line, asked) == 0);

        if (file->kind == ACE_TAPE_DICTIONARY && merit > best_merit) {
            best = file;
            best_merit = merit;
        }
    }
    return best;
}

static void
note_loaded(const Loader *self, const AceTapeFile *file)
{
    char *line = ace_catalogue_load_line(file);

    if (line)
        g_hash_table_add(self->loaded, line);
}

/* One with a wrong checksum is loaded all the same, as most of it may be worth having. */
static gboolean
load_dictionary(const Loader *self, const AceTapeFile *file, GError **error)
{
    AceMachine *machine = &self->image->session->machine;
    guint size = file->header.length;

    if (!file->data || g_bytes_get_size(file->data->payload) < size) {
        g_autofree char *fault = ace_catalogue_describe_fault(file);
        g_set_error_literal(error, G_IO_ERROR, G_IO_ERROR_INVALID_DATA, fault);
        return FALSE;
    }
    if (ACE_USER_WORDS + size + ACE_WORKING_ROOM > ace_machine_ram_end(machine)) {
        g_set_error(error, G_IO_ERROR, G_IO_ERROR_NO_SPACE,
                    _("its dictionary of %u bytes does not fit a %uK Ace"), size, machine->ram_kb);
        return FALSE;
    }

    g_autoptr(GBytes) words = g_bytes_new_from_bytes(file->data->payload, 0, size);
    ace_image_put_words(machine, words, file->header.newest);
    self->image->name = g_strdup(file->header.name);
    self->image->session->tape->position = file->end;
    note_loaded(self, file);
    return TRUE;
}

/* Anything else is for the program to load, once it has made room. */
static bool
has_room(const AceMachine *machine, guint start, guint end)
{
    guint spare = ace_machine_peek16(machine, ACE_SYSVAR_SPARE);

    if (start < ACE_ADDRESS_RAM_MIRRORS)
        return start >= ACE_ADDRESS_VIDEO && end <= ACE_ADDRESS_RAM_MIRRORS;
    return start >= spare + STACK_ROOM && end + STACK_ROOM <= ace_machine_ram_end(machine);
}

static void
load_bytes(const Loader *self, const AceTapeFile *file)
{
    AceMachine *machine = &self->image->session->machine;
    const guint8 *bytes = g_bytes_get_data(file->data->payload, NULL);
    guint start = file->header.start;

    if (!has_room(machine, start, start + file->header.length)) {
        g_autofree char *name = ace_catalogue_name(file);

        if (!self->has_autorun)
            g_ptr_array_add(self->image->warnings,
                            g_strdup_printf(_("“%s” is left on the tape for BLOAD, as at %u it "
                                              "would overwrite what the Ace is using"),
                                            name, start));
        return;
    }
    for (guint at = start; at < start + file->header.length; at++) {
        if (!is_video(at) || at % ACE_BLOCK_SIZE < INPUT_ROW ||
            at % ACE_BLOCK_SIZE > INPUT_ROW + ACE_COLUMNS)
            ace_machine_poke(machine, at, bytes[at - start]);
    }
    note_loaded(self, file);
}

static void
load_bytes_round(const Loader *self, const AceTapeFile *dictionary)
{
    const AceTapeFile *first = dictionary ? dictionary : self->files;

    while (first > self->files && first[-1].kind != ACE_TAPE_DICTIONARY)
        first--;
    if (first > self->files)
        first = dictionary; /* those belong to the one before */
    for (const AceTapeFile *file = first; file < self->files + self->count &&
                                          (file == dictionary || file->kind != ACE_TAPE_DICTIONARY);
         file++) {
        if (file->kind == ACE_TAPE_BYTES && file->fault == ACE_TAPE_SOUND)
            load_bytes(self, file);
    }
}

static char **
find_autorun(const Loader *self)
{
    for (guint i = 0; i < self->count && self->files[i].kind != ACE_TAPE_DICTIONARY; i++) {
        g_autofree char *line = read_autorun(&self->files[i]);
        g_autofree char *text = line ? ace_charset_to_utf8(line, strlen(line)) : NULL;

        if (text)
            return g_regex_split_simple(" +", text, 0, 0);
    }
    return NULL;
}

gboolean
ace_image_load_tape(AceImage *image, GBytes *file, const AceRom *rom, guint ram_kb, GError **error)
{
    g_autoptr(AceTape) tape = ace_tape_parse(file, error);

    if (!tape ||
        !(image->session = ace_session_new(rom, ram_kb ? ram_kb : ACE_DEFAULT_RAM_KB, error)))
        return FALSE;
    ace_tape_free(ace_session_swap_tape(image->session, g_steal_pointer(&tape)));

    g_autoptr(GArray) files = ace_tape_list_files(image->session->tape);
    g_autoptr(GHashTable) loaded = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    Loader loader = {image, (const AceTapeFile *) files->data, files->len, .loaded = loaded};
    g_auto(GStrv) autorun = find_autorun(&loader);
    const AceTapeFile *dictionary = choose_dictionary(&loader, autorun);

    loader.has_autorun = autorun != NULL;
    if (dictionary && !load_dictionary(&loader, dictionary, error))
        return FALSE;
    ace_catalogue_list_faults(image->session->tape, image->warnings);
    image->damaged = image->warnings->len > 0;
    if (image->warnings->len == files->len && !dictionary) {
        g_set_error_literal(error, G_IO_ERROR, G_IO_ERROR_INVALID_DATA, image->warnings->pdata[0]);
        return FALSE;
    }
    load_bytes_round(&loader, dictionary);
    image->autorun = autorun ? rest_of_autorun(&loader, autorun) : NULL;
    return TRUE;
}
