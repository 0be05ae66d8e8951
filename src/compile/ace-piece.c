#include "compile/ace-piece.h"

#include "advice/ace-advice.h"
#include "advice/ace-numeral.h"
#include "base/ace-charset.h"
#include "base/ace-rom-words.h"
#include "characters/ace-character-problems.h"
#include "compile/ace-spelling.h"
#include "dictionary/ace-dictionary.h"
#include "source/ace-source-read.h"

#include <glib/gi18n.h>

#define LONGEST_QUOTATION 70
#define ERROR_NOT_COMPILING 4
#define INTERPRETED_CAPACITY (ACE_INPUT_CAPACITY - sizeof ACE_STANDARD_INTERPRETER - 3)

/* The errors of the standard layer. The middle two leave a counted text in the pad. */
#define ADDRESS_PAD 0x2701
enum {
    ERROR_DIVISION = 110,
    ERROR_UNKNOWN_WORD,
    ERROR_ABORT_QUOTE,
    ERROR_ESCAPE
};

/* Composing */

/* Nothing is known about a word that was in the Ace before the source. */
static bool
may_read_on(const AcePhrase *phrase, const AceSession *session)
{
    const AceMachine *machine = &session->machine;
    guint16 context = ace_machine_peek16(machine, ACE_SYSVAR_CONTEXT);

    /* The reader thought that a definition was open here, so it did not take the name. */
    if (phrase->defines && phrase->definition >= 0)
        return !ace_session_flag(session, ACE_FLAG_COMPILING);
    return phrase->open_ended ||
           (phrase->stranger && !ace_session_flag(session, ACE_FLAG_COMPILING) &&
            ace_dictionary_find(machine, context, phrase->text) >= ACE_USER_WORDS);
}

static guint
offset_of(const AcePiece *piece, guint index)
{
    return ace_source_phrase(piece->source, index)->where.column -
           ace_source_phrase(piece->source, piece->first)->where.column;
}

/* Whether @phrase stands for a number that the Ace cannot read: a label, or such as $FF. */
static bool
read_number(const AcePhrase *phrase, const AceMachine *machine, gint64 *value)
{
    *value = phrase->label;
    return (phrase->is_label || ace_numeral_parse_prefixed(phrase->text, value)) &&
           !ace_dictionary_find(machine, ace_machine_peek16(machine, ACE_SYSVAR_CONTEXT),
                                phrase->text);
}

/* Has the standard layer interpret @text, from @offset on. */
static void
interpret(AcePiece *piece, const char *text, gsize length, guint offset)
{
    g_string_printf(piece->text, ACE_STANDARD_INTERPRETER " %c%c%.*s|", '@' + offset / 32,
                    '@' + offset % 32, (int) length, text);
}

/* A word that may read on is given its whole line as that was written, up to any mark of a test. */
static void
compose_interpreted(AcePiece *piece, const AcePhrase *head)
{
    g_autofree char *line =
        head->open_ended ? ace_source_spell_line(piece->source, head->where) : NULL;
    gsize length = line ? strlen(line) : 0;

    if (length < head->where.column || length > INTERPRETED_CAPACITY) {
        interpret(piece, head->text, strlen(head->text), 0);
        return;
    }
    for (; piece->end < piece->source->phrases->len; piece->end++) {
        const AcePhrase *phrase = ace_source_phrase(piece->source, piece->end);

        if (phrase->line_serial != head->line_serial)
            break;
        if (phrase->mark) {
            length = phrase->where.column - 1;
            break;
        }
    }
    interpret(piece, line, length, head->where.column - 1);
}

/* The reader took it for a word of the user's, but an [IF] has passed over its definition. */
static bool
lacks_mark(const AcePhrase *phrase, const AceMachine *machine)
{
    guint16 context = ace_machine_peek16(machine, ACE_SYSVAR_CONTEXT);
    g_autofree char *word = ace_phrase_first_word(phrase);
    g_autofree char *marked = g_strconcat(ACE_STANDARD_MARK, word, NULL);

    return !ace_dictionary_find(machine, context, word) &&
           ace_dictionary_find(machine, context, marked);
}

/* The reader took it for the layer's, but the program has since made a word of that name in a way
 * that the reader could not follow, such as by EVALUATE. */
static bool
is_outdone(const AceSource *source, const AcePhrase *phrase, const AceMachine *machine)
{
    guint16 context = ace_machine_peek16(machine, ACE_SYSVAR_CONTEXT);
    g_autofree char *word = ace_phrase_first_word(phrase);
    const char *plain = ace_dialect_unmarked(word);
    guint16 rival = plain != word ? ace_dictionary_find(machine, context, plain) : 0;

    return rival >= ACE_USER_WORDS && rival > ace_dictionary_find(machine, context, word) &&
           !ace_source_find_definition(source, plain, 0);
}

/* The ROM would find the open definition. The reader does not see one that the console began. */
static bool
names_open_word(const AcePhrase *phrase, const AceSession *session)
{
    const AceMachine *machine = &session->machine;
    guint16 current = ace_machine_peek16(machine, ACE_SYSVAR_CURRENT);

    return phrase->definition < 0 && ace_session_flag(session, ACE_FLAG_DEFINING) &&
           ace_dictionary_find(machine, current, phrase->text) ==
               ace_machine_peek16(machine, current) + 1;
}

void
ace_piece_compose(AcePiece *piece, guint first, const AceSession *session)
{
    const AcePhrase *head = ace_source_phrase(piece->source, first);
    gint64 number = 0;

    piece->first = first;
    piece->end = first + 1;
    if (head->standard && !head->open_ended && is_outdone(piece->source, head, &session->machine)) {
        interpret(piece, head->text + 1, strlen(head->text + 1), 0);
        return;
    }
    if (head->interpreted || (head->standard && (lacks_mark(head, &session->machine) ||
                                                 names_open_word(head, session)))) {
        compose_interpreted(piece, head);
        return;
    }
    if (read_number(head, &session->machine, &number)) {
        g_autofree char *numeral = ace_spelling_number(&session->machine, (guint16) number);

        g_string_assign(piece->text, numeral);
        return;
    }
    g_string_assign(piece->text, head->text);
    if (!may_read_on(head, session))
        return;

    /* The phrases keep their columns, as the spaces between them may be part of what is read. */
    for (; piece->end < piece->source->phrases->len; piece->end++) {
        const AcePhrase *phrase = ace_source_phrase(piece->source, piece->end);

        if (phrase->line_serial != head->line_serial || phrase->comment || phrase->mark ||
            phrase->interpreted ||
            offset_of(piece, piece->end) + strlen(phrase->text) > ACE_INPUT_CAPACITY)
            break;
        g_string_append_printf(
            piece->text, "%*s%s",
            MAX((int) (offset_of(piece, piece->end) - piece->text->len), head->standard), "",
            phrase->text);
    }
}

/* Locating */

/* How much of the piece the Ace has read, going by what is left after the address @before. */
static guint
amount_read(const AcePiece *piece, const AceMachine *machine, guint16 before)
{
    guint end = ACE_INPUT_END;

    while (end > before + 1U && end > ACE_ADDRESS_VIDEO &&
           ace_machine_peek(machine, end - 1) == ' ')
        end--;
    return piece->text->len - MIN(piece->text->len, end - MIN(end, before + 1U));
}

static guint
phrase_before(const AcePiece *piece, guint offset)
{
    guint index = piece->end - 1;

    while (index > piece->first && offset_of(piece, index) >= offset)
        index--;
    return index;
}

const AcePhrase *
ace_piece_running(const AcePiece *piece, const AceSession *session)
{
    if (ace_source_phrase(piece->source, piece->first)->interpreted)
        return ace_source_phrase(piece->source, piece->first);

    guint16 line = ace_machine_peek16(&session->machine, ACE_SYSVAR_L_HALF);
    return ace_source_phrase(piece->source,
                             phrase_before(piece, amount_read(piece, &session->machine, line)));
}

/* Explaining */

static char *
quote(const char *text, gsize length)
{
    g_autofree char *start = ace_charset_to_utf8(text, MIN(length, LONGEST_QUOTATION));
    return g_strconcat(start, length > LONGEST_QUOTATION ? "…" : "", NULL);
}

static char *
quote_phrase(const AcePhrase *phrase)
{
    const char *text = phrase->standard ? ace_dialect_unmarked(phrase->text) : phrase->text;
    g_autoptr(GString) plain = g_string_new(text);

    if (phrase->standard && !strchr(text, '"'))
        g_string_replace(plain, " " ACE_STANDARD_MARK, " ", 1);
    return quote(plain->str, plain->len);
}

AceDiagnostic *
ace_phrase_blame(const AcePhrase *phrase, const char *format)
{
    g_autofree char *text = quote_phrase(phrase);
    g_autoptr(GString) message = g_string_new(format);

    g_string_replace(message, "%s", text, 1);
    return ace_diagnostic_new(ACE_SEVERITY_ERROR, phrase->where, "%s", message->str);
}

static bool
makes_word(const AceSource *source, const AcePhrase *phrase)
{
    for (guint i = 0; i < source->definitions->len; i++) {
        if (ace_source_phrase(
                source, g_array_index(source->definitions, AceDefinition, i).phrase) == phrase)
            return true;
    }
    return false;
}

static AceDiagnostic *
explain_missing_value(const AcePhrase *phrase, const char *text)
{
    g_autofree char *definer = g_ascii_strup(text, (gssize) strcspn(text, " "));

    if (ace_rom_word_named(definer) == ACE_ROM_VARIABLE)
        return ace_diagnostic_new(
            ACE_SEVERITY_ERROR, phrase->where,
            _("a variable needs a first value on the Ace: write “0 %s” (ERROR %u)"), text,
            ACE_ERROR_UNDERFLOW);
    return ace_diagnostic_new(
        ACE_SEVERITY_ERROR, phrase->where,
        _("“%s” lacks a value: %s takes one from the stack, so write it first (ERROR %u)"), text,
        definer, ACE_ERROR_UNDERFLOW);
}

/* NULL unless @number is one of the standard layer's. */
static AceDiagnostic *
explain_standard_error(const AcePiece *piece, const AceMachine *machine, guint number)
{
    const AcePhrase *phrase = ace_source_phrase(piece->source, piece->first);
    g_autofree char *text = quote_phrase(phrase);
    char counted[G_MAXUINT8];
    guint length = ace_machine_peek(machine, ADDRESS_PAD);

    if (!phrase->standard || number < ERROR_DIVISION || number > ERROR_ESCAPE)
        return NULL;
    for (guint i = 0; i < length; i++)
        counted[i] = (char) ace_machine_peek(machine, ADDRESS_PAD + 1 + i);

    g_autofree char *said = quote(counted, length);
    const char *cause = number == ERROR_DIVISION ? _("division by zero")
                        : number == ERROR_ESCAPE
                            ? _("the Ace’s screen has no escape sequences: use AT-XY and PAGE")
                            : said;
    if (number != ERROR_UNKNOWN_WORD)
        return ace_diagnostic_new(ACE_SEVERITY_ERROR, phrase->where,
                                  _("“%s” failed: %s (ERROR %u)"), text, cause, number);

    g_autofree char *name = g_strndup(counted, length);
    g_autofree char *mend = NULL;
    g_autofree char *advice = ace_advise(machine, piece->source, piece->first, name, &mend);
    if (advice)
        return ace_diagnostic_new(ACE_SEVERITY_ERROR, phrase->where, _("unknown word “%s”: %s"),
                                  said, advice);
    return ace_diagnostic_new(ACE_SEVERITY_ERROR, phrase->where,
                              _("unknown word “%s”: it has not been defined, and is not a number"),
                              said);
}

AceDiagnostic *
ace_piece_explain_error(const AcePiece *piece, const AceSession *session, guint number)
{
    const AcePhrase *phrase = ace_piece_running(piece, session);
    g_autofree char *text = quote_phrase(phrase);
    const char *cause = ace_session_error_cause(session, number);
    AceDiagnostic *advised = explain_standard_error(piece, &session->machine, number);

    advised = advised ? advised : ace_advise_on_error(piece->source, phrase, number);

    if (advised)
        return advised;

    g_autofree char *shortage =
        ace_characters_explain_error(piece->source, &session->machine, number);
    cause = shortage ? shortage : cause;
    if (number == ERROR_NOT_COMPILING && ace_rom_word_argument(phrase->text, ACE_ROM_DOT_QUOTE))
        return ace_diagnostic_new(ACE_SEVERITY_ERROR, phrase->where,
                                  _("“%s” failed: %s (ERROR %u): put it in a word, and run that"),
                                  text, cause, number);
    if (number == ACE_ERROR_UNDERFLOW && makes_word(piece->source, phrase))
        return explain_missing_value(phrase, text);
    if (number == ACE_ERROR_STRUCTURE && phrase->structure >= 0) {
        const AcePhrase *open = ace_source_phrase(piece->source, phrase->structure);
        g_autofree char *opener = quote_phrase(open);

        return ace_diagnostic_new(
            ACE_SEVERITY_ERROR, phrase->where,
            _("“%s” failed: %s, as the %s on line %u is still open (ERROR %u)"), text, cause,
            opener, open->where.line, number);
    }
    return ace_diagnostic_new(ACE_SEVERITY_ERROR, phrase->where, _("“%s” failed: %s (ERROR %u)"),
                              text, cause ? cause : _("the program raised an error of its own"),
                              number);
}

static guint
offset_of_unknown_word(const AcePiece *piece, const AceMachine *machine)
{
    guint offset = amount_read(piece, machine, ace_machine_peek16(machine, ACE_SYSVAR_CURSOR));
    return offset + strspn(piece->text->str + offset, " ");
}

bool
ace_piece_cut_at_number(AcePiece *piece, AceSession *session)
{
    AceMachine *machine = &session->machine;
    guint offset = offset_of_unknown_word(piece, machine);
    guint index = phrase_before(piece, offset + 1);
    gint64 number = 0;

    if (index == piece->first || offset_of(piece, index) != offset ||
        !read_number(ace_source_phrase(piece->source, index), machine, &number))
        return false;
    for (guint at = ace_machine_peek16(machine, ACE_SYSVAR_CURSOR) + 1U; at < ACE_INPUT_END; at++)
        ace_machine_poke(machine, at, ' ');
    piece->end = index;
    g_string_truncate(piece->text, offset);
    return true;
}

AceLocation
ace_piece_locate_unknown_word(const AcePiece *piece, const AceSession *session)
{
    guint offset = offset_of_unknown_word(piece, &session->machine);
    AceLocation where = ace_source_phrase(piece->source, piece->first)->where;

    return ace_location_slice(where, offset, strcspn(piece->text->str + offset, " "));
}

AceDiagnostic *
ace_piece_explain_retype(const AcePiece *piece, const AceSession *session,
                         const AcePhrase *definition)
{
    const AceMachine *machine = &session->machine;
    guint offset = offset_of_unknown_word(piece, machine);
    AceLocation where = ace_piece_locate_unknown_word(piece, session);
    g_autofree char *word = quote(piece->text->str + offset, ace_location_length(where));
    const AcePhrase *previous =
        piece->first > 0 ? ace_source_phrase(piece->source, piece->first - 1) : NULL;
    guint base = ace_machine_peek(machine, ACE_SYSVAR_BASE);

    if (definition && previous && previous != definition && previous->defines) {
        g_autofree char *opener = quote_phrase(definition);

        return ace_diagnostic_new(ACE_SEVERITY_ERROR, where,
                                  _("unknown word “%s”: it cannot be defined here, because “%s” on "
                                    "line %u has no “;”"),
                                  word, opener, definition->where.line);
    }

    g_autofree char *name = g_strndup(piece->text->str + offset, ace_location_length(where));
    char *mend = NULL;
    g_autofree char *advice = ace_advise(machine, piece->source, piece->first, name, &mend);
    AceDiagnostic *problem = NULL;

    if (advice)
        problem =
            ace_diagnostic_new(ACE_SEVERITY_ERROR, where, _("unknown word “%s”: %s"), word, advice);
    else if (base != 10)
        problem = ace_diagnostic_new(
            ACE_SEVERITY_ERROR, where,
            _("unknown word “%s”: it has not been defined, and is not a number in base %u"), word,
            base);
    else
        problem = ace_diagnostic_new(
            ACE_SEVERITY_ERROR, where,
            _("unknown word “%s”: it has not been defined, and is not a number"), word);
    problem->is_unknown_word = true;
    problem->mend = mend;
    problem->mend_at = where;
    return problem;
}

AceDiagnostic *
ace_phrase_explain_time(const AcePhrase *phrase, double seconds, bool building)
{
    g_autofree char *text = quote_phrase(phrase);

    if (building)
        return ace_diagnostic_new(ACE_SEVERITY_ERROR, phrase->where,
                                  _("“%s” has not returned after %g emulated seconds: if it starts "
                                    "the program, write “\\ @run %s” instead"),
                                  text, seconds, text);
    return ace_diagnostic_new(ACE_SEVERITY_ERROR, phrase->where,
                              _("“%s” has not returned after %g emulated seconds"), text, seconds);
}
