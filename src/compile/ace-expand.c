#include "compile/ace-expand.h"

#include "base/ace-charset.h"
#include "base/ace-rom-words.h"
#include "compile/ace-spelling.h"

#define WIDTH 63 /* two rows of the Ace's screen, less the cursor */
#define INDENT "  "

typedef struct {
    const AceSession *session;
    GString *text;
    gsize column;
    guint line_serial;
    bool must_end_line;
    const AcePhrase *head; /* of the last piece, */
    gsize length;          /* which has this many characters */
} Writer;

static void
say(Writer *self, const char *piece, bool indented)
{
    g_autofree char *text = ace_charset_to_utf8(piece, strlen(piece));

    if (self->column > 0 && (self->must_end_line || self->column + 1 + strlen(piece) > WIDTH)) {
        g_string_append_c(self->text, '\n');
        self->column = 0;
    }

    const char *space = self->column > 0 ? " " : indented ? INDENT : "";
    if (strlen(space) + strlen(piece) > ACE_INPUT_CAPACITY)
        space = "";
    g_string_append_printf(self->text, "%s%s", space, text);
    self->column += strlen(space) + strlen(piece);
    self->must_end_line = false;
}

static void
say_binary(Writer *self, const AceBinary *binary)
{
    const AceMachine *machine = &self->session->machine;
    g_autoptr(GPtrArray) lines = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GBytes) bytes = binary->is_trial ? ace_machine_read(machine, binary->address,
                                                                  g_bytes_get_size(binary->bytes))
                                               : g_bytes_ref(binary->bytes);

    ace_spelling_store(lines, machine, binary->address, bytes);
    for (guint i = 0; i < lines->len; i++)
        say(self, lines->pdata[i], false);
}

/* The feeder sends the end of a piece again if that starts with a number such as $FF. */
static void
take_back(Writer *self, const AcePhrase *phrase)
{
    if (!self->head || phrase <= self->head || phrase->line_serial != self->head->line_serial ||
        !self->must_end_line || self->head->code)
        return;

    gsize kept = phrase->where.column - self->head->where.column;
    const char *end = self->text->str + self->text->len;

    if (kept < self->length) {
        end = g_utf8_offset_to_pointer(end, (glong) kept - 1 - (glong) self->length);
        g_string_truncate(self->text, end - self->text->str);
    }
}

/* What follows on its line could be read by a word, or lost to it. */
static void
on_piece(gpointer data, const AcePhrase *phrase, const char *piece)
{
    Writer *self = data;
    bool compiling = ace_session_flag(self->session, ACE_FLAG_COMPILING);

    take_back(self, phrase);
    self->head = piece && g_str_has_prefix(piece, phrase->text) ? phrase : NULL;
    self->length = piece ? strlen(piece) : 0;
    self->must_end_line |= phrase->line_serial != self->line_serial;
    self->line_serial = phrase->line_serial;
    if (!piece) {
        say_binary(self, phrase->binary);
        return;
    }
    say(self, piece, compiling && !g_str_equal(piece, ";"));
    self->must_end_line = phrase->open_ended || phrase->forgets ||
                          (!compiling && ace_rom_word_named(piece) == ACE_ROM_CLS) ||
                          (!phrase->code && self->head && !g_str_equal(piece, phrase->text));
}

char *
ace_expand(AceSession *session, const AceSource *source, double max_seconds,
           GCancellable *cancellable, AceFeedState *state, AceDiagnostic **problem)
{
    AceSource whole = *source;

    whole.optimising.shrink = false; /* all of it must fit the Ace that it is typed into */

    g_autoptr(AceFeeder) feeder = ace_feeder_new(session, &whole, ACE_FEED_FOR_TAPE, NULL, NULL);
    g_autoptr(GString) text = g_string_new(NULL);
    Writer writer = {.session = session, .text = text};

    ace_feeder_skip_rebuild(feeder);
    ace_feeder_watch_pieces(feeder, on_piece, &writer);
    *state = ace_feeder_complete(feeder, max_seconds, cancellable);
    if (*state == ACE_FEED_DONE)
        return g_strconcat(text->str, text->len > 0 ? "\n" : "", NULL);
    *problem = ace_feeder_problem(feeder) ? ace_diagnostic_copy(ace_feeder_problem(feeder)) : NULL;
    return NULL;
}
