/* measure-stacks FILE...
 *
 * The figures of docs/stack.md. For tapes: how many effects are worked out, and whether they hold
 * while the program is played with random keys. For sources: how many mistakes are caught. */
#include "dictionary/ace-uses.h"
#include "images/ace-image.h"
#include "machine/ace-keys.h"
#include "media/ace-files.h"
#include "support/effect-watch.h"
#include "support/mutation.h"
#include "support/roms.h"

#include <locale.h>

#define FRAMES 6000
#define MUTATIONS 400

typedef struct {
    guint words, proved, read, trusted;
    guint judged, lies;
    guint64 calls;
} Totals;

static void
count_effects(Totals *totals, const AceDictionary *dictionary, const AceAnalysis *analysis)
{
    for (guint i = dictionary->first_user_word; i < dictionary->words->len; i++) {
        const AceWord *word = ace_dictionary_word(dictionary, i);
        const AceEffect *effect = ace_analysis_effect(analysis, word, ACE_PART_OWN);
        g_autofree char *cells = ace_effect_format(effect);

        totals->words += word->kind == ACE_KIND_COLON;
        if (word->kind == ACE_KIND_COLON && !strchr(cells, '?'))
            ++*(effect->trusted ? &totals->trusted
                : effect->read  ? &totals->read
                                : &totals->proved);
    }
}

static void
play(AceSession *session, const char *line)
{
    static const char keys[] = "0123456789qwertyuiopasdfghjklzxcvbnm\r\r\r";
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);

    ace_session_feed(session, (const guint8 *) line, strlen(line));
    ace_session_enter(session);
    for (guint frame = 0; frame < FRAMES && ace_session_wait(session) != ACE_WAIT_PROMPT;
         frame += 5) {
        session->machine.keys =
            frame % 10 ? ace_keys_for_character(keys[g_rand_int_range(rand, 0, sizeof keys - 1)])
                       : 0;
        ace_session_run_freely(session, session->machine.cpu.clock + 5 * ACE_FRAME_TSTATES);
    }
}

/* Every word that nothing else uses is started in turn. */
static void
measure_tape(Totals *totals, const char *path, AceSession *session)
{
    g_autoptr(AceDictionary) dictionary = ace_dictionary_read(&session->machine);
    g_autoptr(AceAnalysis) analysis = ace_analysis_new(dictionary, NULL);
    g_autoptr(EffectWatch) watch = effect_watch_new(analysis, session);

    count_effects(totals, dictionary, analysis);
    for (guint i = dictionary->first_user_word; i < dictionary->words->len; i++) {
        const AceWord *word = ace_dictionary_word(dictionary, i);
        g_autofree char *line = g_strconcat("4 3 2 1 ", word->name, NULL);

        session->machine = dictionary->machine;
        g_array_set_size(watch->open, 0);
        if (word->kind == ACE_KIND_COLON && ace_word_is_unused(word))
            play(session, line);
    }
    for (guint i = dictionary->first_user_word; i < dictionary->words->len; i++)
        totals->judged += g_hash_table_contains(watch->seen, ace_dictionary_word(dictionary, i)) &&
                          ace_dictionary_word(dictionary, i)->kind == ACE_KIND_COLON;
    totals->calls += watch->calls;
    totals->lies += watch->lie != NULL;
    if (watch->lie)
        g_print("%s: %s\n", path, watch->lie);
}

static void
print_count(const char *what, MutationCount count)
{
    g_print("Mistakes in words %s: %u, caught %u, of those echoed %u\n", what, count.made,
            count.caught, count.echoed);
}

int
main(int argc, char **argv)
{
    g_autoptr(GString) missed = g_string_new(NULL);
    const AceRom *rom = original_rom_path() ? original_rom_or_skip() : builtin_rom();
    Mutations mutations = {.missed = missed};
    Totals totals = {0};

    (void) setlocale(LC_CTYPE, "");
    for (int i = 1; i < argc; i++) {
        g_autoptr(GBytes) file = ace_file_read(argv[i], NULL);
        g_autofree char *text = file ? ace_file_decode_source(file, NULL, NULL) : NULL;
        g_autoptr(AceImage) image =
            file && !text ? ace_image_load(file, rom, ACE_MODEL_DEFAULT, NULL) : NULL;

        if (text)
            mutations_try(&mutations, rom, argv[i], text, MUTATIONS);
        else if (image)
            measure_tape(&totals, argv[i], image->session);
        else
            g_print("%s does not open\n", argv[i]);
    }
    g_print("%sColon words: %u, proved %u, by machine code %u, by comments %u\n", missed->str,
            totals.words, totals.proved, totals.read, totals.trusted);
    g_print("Judged: %u of them, in %" G_GUINT64_FORMAT " calls; tapes with a false effect: %u\n",
            totals.judged, totals.calls, totals.lies);
    print_count("with a comment", mutations.commented);
    print_count("with none", mutations.bare);
    return totals.lies > 0;
}
