/* Loads one of a tape's programs as its user would, with no typing. */
#include "base/ace-error.h"
#include "base/ace-text.h"
#include "dictionary/ace-load-check.h"
#include "images/ace-image.h"
#include "images/ace-program.h"
#include "media/ace-catalogue.h"

#include <glib/gi18n.h>

#define STACK_ROOM 256 /* left clear for each stack */
#define INPUT_ROW (ACE_INPUT_LINE_MIRROR % ACE_BLOCK_SIZE)

typedef enum {
    LEFT_OUT,
    LOADED,
    EXPLAINED, /* left out, and a warning says why */
} Fate;

typedef struct {
    AceImage *image;
    const AceProgram *program;
    const AceTapeFile *files;
    Fate *fates;        /* of each of those */
    GHashTable *loaded; /* the line that would load each file that has been */
} Loader;

/* Autorun */

/* The line, less what has been done already. */
static char *
rest_of_autorun(const Loader *self, char **words)
{
    g_autoptr(GString) rest = g_string_new(NULL);

    while (*words) {
        guint count = 0;
        g_autofree char *load = ace_program_match_load(words, &count);

        if (load && g_hash_table_remove(self->loaded, load))
            words += count;
        else
            g_string_append_printf(rest, " %s", *words++);
    }
    return rest->len > 0 ? g_strdup(rest->str + 1) : NULL;
}

/* Whether @file is named after a LOAD or a BLOAD in @words, which may be NULL. */
static bool
is_asked_for(const AceTapeFile *file, char **words)
{
    g_autofree char *name = ace_catalogue_name(file);
    const char *verb = file->kind == ACE_TAPE_DICTIONARY ? "load" : "bload";

    for (; words && *words; words++) {
        if (g_ascii_strcasecmp(*words, verb) == 0 && g_strcmp0(words[1], name) == 0)
            return true;
    }
    return false;
}

/* Loading */

static void
note_loaded(const Loader *self, const AceTapeFile *file)
{
    g_autofree char *line = ace_catalogue_load_line(file);

    self->fates[file - self->files] = LOADED;
    if (line && file != self->program->autorun_file)
        g_hash_table_add(self->loaded, g_steal_pointer(&line));
}

/* One with a wrong checksum is loaded all the same, as most of it may be worth having. */
static gboolean
load_dictionary(const Loader *self, const AceTapeFile *file, GError **error)
{
    AceMachine *machine = &self->image->session->machine;
    guint size = file->header.length;

    if (!file->data || g_bytes_get_size(file->data->payload) < size) {
        g_autofree char *fault = ace_catalogue_describe_fault(file);
        return ace_fail(error, G_IO_ERROR_INVALID_DATA, "%s", fault);
    }
    if (ACE_USER_WORDS + size + ACE_WORKING_ROOM > ace_machine_ram_end(machine))
        return ace_fail(error, G_IO_ERROR_NO_SPACE,
                        _("its dictionary of %u bytes does not fit a %uK Ace"), size,
                        machine->model.ram_kb);

    g_autoptr(GBytes) words = g_bytes_new_from_bytes(file->data->payload, 0, size);
    ace_image_put_words(machine, words, file->header.newest);
    self->image->name = g_strdup(file->header.name);
    self->image->session->tape->position = file->end;
    self->image->first_block = file->first;
    self->image->end_block = file->end;
    note_loaded(self, file);
    return TRUE;
}

/* What cannot be foretold is left to ace_rom_load_apply(). */
static void
warn_of_load(const AceImage *image)
{
    g_autoptr(AceDictionary) dictionary = ace_dictionary_list(&image->session->machine);
    AceLoadForecast forecast;
    g_autofree char *fault = ace_load_explain(dictionary, 0, &forecast);

    if (forecast.outcome == ACE_LOAD_DAMAGED)
        g_ptr_array_add(image->warnings, g_steal_pointer(&fault));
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

static bool
is_video(guint address)
{
    return address >= ACE_ADDRESS_VIDEO && address < ACE_ADDRESS_CHARACTERS;
}

/* The screen and the characters are each at two addresses. */
static guint
unmirrored(guint address)
{
    return address < ACE_ADDRESS_RAM_MIRRORS ? address & ~ACE_BLOCK_SIZE : address;
}

/* Each file is named once, with the first that overwrites it. */
static void
warn_if_overwritten(const Loader *self, guint index)
{
    const AceTapeHeader *old = &self->files[index].header;

    for (guint i = index + 1; i < self->program->files->len; i++) {
        const AceTapeHeader *new = &self->files[i].header;

        if (self->fates[i] == LOADED && !new->is_dictionary &&
            unmirrored(new->start) < unmirrored(old->start) + old->length &&unmirrored(old->start) <
                unmirrored(new->start) + new->length) {
            g_autoptr(GString) earlier = g_string_new(NULL);
            g_autoptr(GString) later = g_string_new(NULL);

            ace_catalogue_append_label(earlier, self->program->files, index);
            ace_catalogue_append_label(later, self->program->files, i);
            ace_text_add(self->image->warnings, _("%s is overwritten by %s"), earlier->str,
                         later->str);
            return;
        }
    }
}

static void
load_bytes(const Loader *self, const AceTapeFile *file)
{
    AceMachine *machine = &self->image->session->machine;
    const guint8 *bytes = g_bytes_get_data(file->data->payload, NULL);
    guint start = file->header.start;

    if (!has_room(machine, start, start + file->header.length)) {
        g_autofree char *name = ace_catalogue_name(file);

        if (self->program->autorun)
            return;
        self->fates[file - self->files] = EXPLAINED;
        ace_text_add(self->image->warnings,
                     _("“%s” is left on the tape for BLOAD, as at %u it "
                       "would overwrite what the Ace is using"),
                     name, start);
        return;
    }
    for (guint at = start; at < start + file->header.length; at++) {
        if (!is_video(at) || at % ACE_BLOCK_SIZE < INPUT_ROW ||
            at % ACE_BLOCK_SIZE > INPUT_ROW + ACE_COLUMNS)
            ace_machine_poke(machine, at, bytes[at - start]);
    }
    note_loaded(self, file);
}

static char *
string_or_null(GString *text)
{
    return g_string_free(text, text->len == 0);
}

static void
add_binary(GPtrArray *binaries, const AceTapeFile *file)
{
    AceBinary *binary = g_new(AceBinary, 1);

    *binary =
        (AceBinary){ace_catalogue_name(file), file->header.start,
                    g_bytes_new_from_bytes(file->data->payload, 0, file->header.length), false};
    g_ptr_array_add(binaries, binary);
}

static void
account_for_files(const Loader *self)
{
    AceImage *image = self->image;
    g_auto(GStrv) rest = image->autorun ? g_strsplit(image->autorun, " ", -1) : NULL;
    GString *left_out = g_string_new(NULL);
    GString *to_come = g_string_new(NULL);
    GString *bytes = g_string_new(NULL);
    GString *bloads = g_string_new(NULL);

    for (guint i = 0; i < self->program->files->len; i++) {
        const AceTapeFile *file = &self->files[i];
        g_autofree char *line = ace_catalogue_load_line(file);

        if (file->kind == ACE_TAPE_BYTES && file->fault == ACE_TAPE_SOUND &&
            (self->program->members[i] || is_asked_for(file, rest)))
            add_binary(image->all_binaries, file);
        if (self->fates[i] == LEFT_OUT) {
            ace_catalogue_append_label(is_asked_for(file, rest) ? to_come : left_out,
                                       self->program->files, i);
        } else if (self->fates[i] == LOADED && file->kind == ACE_TAPE_BYTES &&
                   (file != self->program->autorun_file || file->header.length > ACE_COLUMNS + 1)) {
            ace_catalogue_append_label(bytes, self->program->files, i);
            if (file == self->program->autorun_file)
                continue;
            warn_if_overwritten(self, i);
            add_binary(image->binaries, file);
            if (line)
                g_string_append_printf(bloads, "%s%s", bloads->len > 0 ? " " : "", line);
        }
    }
    image->left_out = string_or_null(left_out);
    image->to_come = string_or_null(to_come);
    image->bytes_files = string_or_null(bytes);
    image->bloads = string_or_null(bloads);
}

/* An autorun file loads the rest. */
static char *
write_load_line(const AceProgram *program)
{
    GString *lines = g_string_new(NULL);

    for (guint i = 0; i < program->files->len; i++) {
        const AceTapeFile *file = &g_array_index(program->files, AceTapeFile, i);
        g_autofree char *line = ace_catalogue_load_line(file);

        if (line && (program->autorun_file ? file == program->autorun_file : program->members[i]))
            g_string_append_printf(lines, "%s%s", lines->len > 0 ? " " : "", line);
    }
    return string_or_null(lines);
}

/* A program with no dictionary needs one file that is sound. */
static gboolean
check_soundness(const AceProgram *program, GError **error)
{
    g_autofree char *fault = NULL;

    for (guint i = 0; i < program->files->len; i++) {
        const AceTapeFile *file = &g_array_index(program->files, AceTapeFile, i);

        if (program->members[i] && file->fault == ACE_TAPE_SOUND)
            return TRUE;
        if (program->members[i] && !fault)
            fault = ace_catalogue_describe_fault(file);
    }
    return ace_fail(error, G_IO_ERROR_INVALID_DATA, "%s", fault);
}

gboolean
ace_image_load_tape(AceImage *image, const AceTape *tape, guint index, const AceRom *rom,
                    AceModel model, GError **error)
{
    if (!(image->session = ace_session_new(rom, model, error)))
        return FALSE;
    ace_tape_append_part(image->session->tape, tape, 0, tape->blocks->len);

    g_autoptr(AceProgram) program = ace_program_new(tape, index);
    g_autoptr(GHashTable) loaded = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_autofree Fate *fates = g_new0(Fate, program->files->len);
    Loader loader = {image, program, (const AceTapeFile *) program->files->data, fates, loaded};

    if (program->autorun_file)
        image->session->tape->position = program->autorun_file->end;
    if (program->dictionary ? !load_dictionary(&loader, program->dictionary, error)
                            : !check_soundness(program, error))
        return FALSE;
    ace_catalogue_list_faults(tape, image->warnings);
    image->damaged = image->warnings->len > 0;
    ace_catalogue_list_notes(tape, image->warnings);
    warn_of_load(image);
    for (guint i = 0; i < program->files->len; i++) {
        const AceTapeFile *file = &loader.files[i];

        if (program->members[i] && file->kind == ACE_TAPE_BYTES && file->fault == ACE_TAPE_SOUND)
            load_bytes(&loader, file);
    }
    image->autorun = program->autorun ? rest_of_autorun(&loader, program->autorun) : NULL;
    account_for_files(&loader);
    image->load_line = write_load_line(program);
    return TRUE;
}
