#include "images/ace-image.h"

#include "dictionary/ace-uses.h"
#include "images/ace-program.h"
#include "media/ace-formats.h"
#include "source/ace-source-read.h"

#define FORTH_LENGTH_FIELD (ACE_FORTH_WORD - 4)

bool
ace_image_is_image(GBytes *file)
{
    return ace_format_of_content(file) != ACE_FORMAT_NONE;
}

static AceImage *
new_image(void)
{
    AceImage *image = g_new0(AceImage, 1);

    image->warnings = g_ptr_array_new_with_free_func(g_free);
    image->binaries = g_ptr_array_new_with_free_func((GDestroyNotify) ace_binary_free);
    image->all_binaries = g_ptr_array_new_with_free_func((GDestroyNotify) ace_binary_free);
    return image;
}

AceImage *
ace_image_load_program(const AceTape *tape, guint index, const AceRom *rom, AceModel model,
                       GError **error)
{
    g_autoptr(AceImage) image = new_image();

    return ace_image_load_tape(image, tape, index, rom, model, error) ? g_steal_pointer(&image)
                                                                      : NULL;
}

AceImage *
ace_image_load(GBytes *file, const AceRom *rom, AceModel model, GError **error)
{
    if (ace_format_of_content(file) != ACE_FORMAT_SNAPSHOT) {
        g_autoptr(AceTape) tape = ace_tape_parse(file, error);

        return tape ? ace_image_load_program(tape, ACE_PROGRAM_FIRST, rom, model, error) : NULL;
    }

    g_autoptr(AceImage) image = new_image();
    return ace_image_load_snapshot(image, file, rom, model, error) ? g_steal_pointer(&image) : NULL;
}

void
ace_image_free(AceImage *image)
{
    g_clear_pointer(&image->session, ace_session_free);
    g_ptr_array_unref(image->warnings);
    g_free(image->name);
    g_free(image->autorun);
    g_free(image->running);
    g_free(image->load_line);
    g_free(image->left_out);
    g_free(image->to_come);
    g_free(image->bytes_files);
    g_free(image->bloads);
    g_ptr_array_unref(image->binaries);
    g_ptr_array_unref(image->all_binaries);
    g_free(image);
}

void
ace_image_inform(const AceImage *image, AceSource *source)
{
    ace_source_add_entries(source, image->autorun);
    source->optimising.tape_files = g_ptr_array_ref(image->all_binaries);
}

void
ace_image_put_words(AceMachine *machine, GBytes *words, guint16 newest)
{
    gsize size = 0;
    const guint8 *bytes = g_bytes_get_data(words, &size);

    for (gsize i = 0; i < size; i++)
        ace_machine_poke(machine, ACE_USER_WORDS + i, bytes[i]);
    ace_machine_poke16(machine, FORTH_LENGTH_FIELD, ACE_USER_WORDS - FORTH_LENGTH_FIELD);
    ace_machine_poke16(machine, ACE_FORTH_NEWEST, newest);
    ace_machine_poke16(machine, ACE_SYSVAR_DICT, 0);
    ace_machine_poke16(machine, ACE_SYSVAR_STKBOT, ACE_USER_WORDS + size);
    ace_machine_poke16(machine, ACE_SYSVAR_SPARE, ACE_USER_WORDS + size + ACE_STACK_GAP);
}

char *
ace_image_guess_among(const AceDictionary *dictionary, const char *tape_name)
{
    const AceWord *best = ace_dictionary_guess_start(dictionary, tape_name);

    return best ? g_strdup(best->label) : NULL;
}

char *
ace_image_guess_word(const AceImage *image)
{
    g_autoptr(AceDictionary) dictionary = ace_dictionary_read(&image->session->machine);
    return ace_image_guess_among(dictionary, image->name);
}
