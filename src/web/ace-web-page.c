#include "web/ace-web-page.h"

#include "base/ace-charset.h"
#include "base/ace-error.h"
#include "compile/ace-piece.h"
#include "compile/ace-run-lines.h"
#include "dictionary/ace-stray-search.h"
#include "dictionary/ace-uses.h"
#include "images/ace-image-lexicon.h"
#include "source/ace-source-read.h"
#include "web/ace-web-page-html.h"
#include "web/ace-web-page-trial.h"

#include <glib/gi18n.h>

#define GLYPH_SIZE 8

typedef struct {
    const AceWebPageRequest *request;
    AceSession *session;
    AceWebProgram program;
    GByteArray *lines, *blocks; /* the program's */
    char *start;                /* those lines as one, in UTF-8, or NULL */
    bool is_guess;
    AceTape *tape; /* that is offered, or NULL */
    char *load_line;
    AceWebPageTrial trial;
} Maker;

static void
maker_free(Maker *self)
{
    g_byte_array_unref(self->lines);
    g_byte_array_unref(self->blocks);
    g_free(self->start);
    g_clear_pointer(&self->tape, ace_tape_free);
    g_free(self->load_line);
    g_free(self->trial.stray);
    g_free(self);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Maker, maker_free)

void
ace_web_page_free(AceWebPage *page)
{
    g_bytes_unref(page->html);
    g_free(page->remark);
    g_free(page->warning);
    g_free(page);
}

bool
ace_web_page_is_named(const char *path)
{
    return g_regex_match_simple("\\.html?$", path, G_REGEX_CASELESS | G_REGEX_RAW, 0);
}

AceFeedPurpose
ace_web_page_purpose(const AceWebPageRequest *request)
{
    return request->autorun ? ACE_FEED_FOR_TAPE : ACE_FEED_FOR_PAGE;
}

/* How it starts */

static bool
goes_on_running(const AceWebPageRequest *request)
{
    return request->image && request->image->running && !request->autorun;
}

static void
start_with_phrases(Maker *self, const AceSource *source, guint first)
{
    g_autoptr(GString) text = g_string_new(NULL);
    g_autoptr(GString) whole = g_string_new(NULL);

    for (AcePiece piece = {source, .end = first, .text = text}; piece.end < source->phrases->len;) {
        ace_piece_compose(&piece, piece.end, self->session);
        if (ace_source_phrase(source, piece.first)->comment)
            continue;
        g_byte_array_append(self->lines, (const guint8 *) text->str, text->len + 1);
        g_string_append_printf(whole, "%s%s", whole->len > 0 ? " " : "", text->str);
    }
    self->start = whole->len > 0 ? ace_charset_to_utf8(whole->str, whole->len) : NULL;
}

static gboolean
start_with_line(Maker *self, const char *line, GError **error)
{
    g_autoptr(AceSource) source = ace_source_read_after(
        ace_image_lexicon_new(&self->session->machine), "", "", (const char *const[]){line, NULL});
    const AceDiagnostic *problem = ace_source_first_error(source);

    if (problem)
        return ace_fail(error, G_IO_ERROR_INVALID_ARGUMENT, "%s", problem->message);
    start_with_phrases(self, source, 0);
    return TRUE;
}

static gboolean
choose_start(Maker *self, GError **error)
{
    const AceWebPageRequest *request = self->request;
    const AceImage *image = request->image;

    if (request->autorun || (image && image->autorun))
        return start_with_line(self, request->autorun ? request->autorun : image->autorun, error);
    start_with_phrases(self, request->source, ace_run_lines_find_start(request->source));
    if (self->start || goes_on_running(request))
        return TRUE;

    g_autoptr(AceDictionary) dictionary = ace_dictionary_read(&self->session->machine);
    g_autofree char *guess = ace_image_guess_among(dictionary, request->name);
    self->is_guess = guess != NULL;
    return !guess || start_with_line(self, guess, error);
}

/* The tape */

static gboolean
make_tape(Maker *self, GError **error)
{
    const AceWebPageRequest *request = self->request;
    const AceMachine *machine = &self->session->machine;
    AceExport export = {.name = request->name, .autorun = request->autorun};
    const AceTape *deck = self->session->tape;

    if (request->image && deck->blocks->len > 0) {
        self->tape = ace_source_is_optimised(request->source)
                         ? ace_export_replace_words(deck, request->image, machine)
                         : ace_tape_new();
        if (self->tape->blocks->len == 0)
            ace_tape_append_part(self->tape, deck, 0, deck->blocks->len);
        self->tape->position = deck->position;
        self->load_line = g_strdup(request->image->load_line);
        return TRUE;
    }
    if (ace_dictionary_bytes_used(machine) == 0 && request->source->binaries->len == 0)
        return TRUE;
    self->tape = ace_export_tape(machine, request->source, &export, error);
    self->load_line = ace_export_load_line(machine, request->source, &export);
    return self->tape != NULL;
}

static gboolean
pack_tape(Maker *self, GError **error)
{
    for (guint i = 0; self->tape && i < self->tape->blocks->len; i++) {
        const AceTapeBlock *block = ace_tape_block(self->tape, i);
        gsize size = g_bytes_get_size(block->payload);
        const guint8 head[ACE_WEB_BLOCK_HEAD] = {block->flag, block->checksum, size, size >> 8};

        if (block->custom || size > G_MAXUINT16)
            return ace_fail(error, G_IO_ERROR_NOT_SUPPORTED, "%s",
                            _("a web page cannot play a custom loader’s signal: load the tape in "
                              "the window, and make the page from a snapshot"));
        if (i < self->tape->position)
            self->program.tape_position += sizeof head + size;
        g_byte_array_append(self->blocks, head, sizeof head);
        g_byte_array_append(self->blocks, g_bytes_get_data(block->payload, NULL), size);
    }
    self->program.tape = (AceWebBytes){self->blocks->data, self->blocks->len};
    return TRUE;
}

/* The machine */

/* A ROM copies its letters into the character RAM, so a snapshot has that much of it. */
static void
replace_letters(AceMachine *machine, const AceRom *chosen, const AceMachine *ours)
{
    g_autoptr(AceSession) theirs = ace_session_new(chosen, machine->model, NULL);

    for (guint at = 0; theirs && at < sizeof machine->characters; at += GLYPH_SIZE) {
        if (memcmp(machine->characters + at, theirs->machine.characters + at, GLYPH_SIZE) == 0)
            memcpy(machine->characters + at, ours->characters + at, GLYPH_SIZE);
    }
}

static void
take_machine(Maker *self)
{
    const AceWebPageRequest *request = self->request;
    AceMachine *machine = &self->program.machine;

    *machine = goes_on_running(request) ? *request->image->running : self->session->machine;
    if (request->image)
        replace_letters(machine, request->rom, &self->session->fresh);
    machine->add_ons = request->source->add_ons;
    machine->add_ons.joystick |= ace_pad_uses_joystick(&request->source->pad);
    if (machine->add_ons.sound_board == ACE_SOUND_BOARD_NONE)
        machine->add_ons.sound_board = ACE_SOUND_BOARD_EITHER;
    self->program.lines = (AceWebBytes){self->lines->data, self->lines->len};
}

/* A guess that fails is not made. */
static gboolean
try_program(Maker *self, GError **error)
{
    const AceImage *image = self->request->image;
    const char *needs = _("a web page has only the built-in ROM, and this needs the original");
    AceWebPageTrial *trial = &self->trial;

    if (image && image->needs_its_rom && !self->request->autorun)
        return ace_fail(error, G_IO_ERROR_NOT_SUPPORTED, "%s: %s", needs,
                        _("the snapshot was taken while that ROM was at work, so name a word to "
                          "start it again with"));
    if (ace_strays_were_seen(self->session->strays))
        return ace_fail(error, G_IO_ERROR_NOT_SUPPORTED, "%s: %s", needs,
                        _("as it is built, it calls the ROM at an address that is no entry point"));
    ace_web_page_try(&self->program, self->session, trial);
    if (trial->stray)
        return ace_fail(error, G_IO_ERROR_NOT_SUPPORTED, "%s: %s", needs, trial->stray);
    if (self->is_guess && (trial->fails || trial->has_unknown_word)) {
        g_clear_pointer(&self->start, g_free);
        self->program.lines.size = 0;
    } else if (trial->has_unknown_word) {
        return ace_fail(error, G_IO_ERROR_NOT_FOUND,
                        _("it cannot start with “%s”, as that has an unknown word"), self->start);
    }
    self->program.machine.add_ons.colour_board |= trial->sets_colours;
    return TRUE;
}

/* The page */

static char *
describe_start(const Maker *self)
{
    if (goes_on_running(self->request))
        return g_strdup(_("It goes on from where the snapshot was taken."));
    if (!self->start)
        return g_strdup(_("It starts at the Ace’s prompt, as it has no word to run."));
    return g_strdup_printf(self->is_guess ? _("It starts with “%s”, which is a guess.")
                                          : _("It starts with “%s”."),
                           self->start);
}

/* The trial has not come to this one. */
static char *
warn_of_strays(const Maker *self)
{
    g_autoptr(AceDictionary) dictionary = ace_dictionary_list(&self->session->machine);
    guint16 address = 0;
    const AceWord *word = ace_stray_search(dictionary, &address);

    return word ? g_strdup_printf(_("“%s” calls the ROM at %04X, which only the original ROM "
                                    "answers: if it is run in the page, the program will go wrong"),
                                  word->label, address)
                : NULL;
}

static GBytes *
write_html(Maker *self)
{
    const AceWebPageRequest *request = self->request;
    const AceSource *source = request->source;
    bool is_tape = request->image && self->session->tape->blocks->len > 0;
    bool runs_on_loading = is_tape ? request->image->autorun != NULL : request->autorun != NULL;
    g_autoptr(GBytes) program = ace_web_page_pack(&self->program);
    g_autoptr(GBytes) tap = self->tape ? ace_tape_write_tap(self->tape, false) : NULL;

    return ace_web_page_html(&(AceWebPageContents){
        .title = source->title ? source->title : request->stem,
        .stem = request->stem,
        .program = program,
        .model = self->program.machine.model,
        .pad = source->pad,
        .uses_pad = self->trial.reads_joystick ||
                    memcmp(&source->pad, &ACE_PAD_JOYSTICK, sizeof source->pad) != 0,
        .tap = tap,
        .has_only_words = request->image && !is_tape,
        .load_line = self->load_line,
        .run_line = runs_on_loading ? NULL : self->start,
    });
}

AceWebPage *
ace_web_page_new(const AceWebPageRequest *request, AceSession *session, GError **error)
{
    g_autoptr(Maker) self = g_new0(Maker, 1);

    g_assert(ace_rom_is_ours(session->machine.memory));
    self->request = request;
    self->session = session;
    self->lines = g_byte_array_new();
    self->blocks = g_byte_array_new();
    if (!choose_start(self, error) || !make_tape(self, error) || !pack_tape(self, error))
        return NULL;
    take_machine(self);
    if (!try_program(self, error))
        return NULL;

    AceWebPage *page = g_new(AceWebPage, 1);
    *page = (AceWebPage){write_html(self), describe_start(self), warn_of_strays(self)};
    return page;
}

AceWebPage *
ace_web_page_build(const AceWebPageRequest *request, GError **error)
{
    g_autofree AceRom *builtin = g_new(AceRom, 1);

    ace_rom_get_builtin(builtin);

    g_autoptr(AceSession) own =
        request->image ? NULL : ace_session_new(builtin, request->source->model, NULL);
    AceSession *session = request->image ? request->image->session : own;
    g_autoptr(AceFeeder) feeder =
        ace_feeder_new(session, request->source, ace_web_page_purpose(request), NULL, NULL);

    if (ace_feeder_complete(feeder, ACE_DEFAULT_MAX_SECONDS, NULL) == ACE_FEED_DONE ||
        ace_strays_were_seen(session->strays))
        return ace_web_page_new(request, session, error);
    return ace_fail_null(error, G_IO_ERROR_FAILED,
                         _("a web page has only the built-in ROM, and under that: %s"),
                         ace_feeder_problem(feeder)->message);
}
