/* Feeds a test.
 *
 * T{, -> and }T are served without being sent to the Ace. Only if the test has one of them inside a
 * definition are they made as words, each of which is just INVIS. The session stops at INVIS in any
 * case, and the Ace is invisible already. */
#include "compile/ace-feeder-private.h"

#include "base/ace-rom-words.h"
#include "dictionary/ace-dictionary.h"

#include <glib/gi18n.h>

static guint16
find_word(const AceMachine *machine, const char *name)
{
    return ace_dictionary_find(machine, ace_machine_peek16(machine, ACE_SYSVAR_CONTEXT), name);
}

static const AcePhrase *
find_compiled_mark(const AceSource *source)
{
    for (guint i = source->test_start; i < source->phrases->len; i++) {
        const AcePhrase *phrase = ace_source_phrase(source, i);

        if (phrase->mark && phrase->definition >= 0)
            return phrase;
    }
    return NULL;
}

static AceDiagnostic *
make_stubs(AceFeeder *feeder)
{
    const AcePhrase *compiled = find_compiled_mark(feeder->source);
    const char *invis = ace_rom_words[ACE_ROM_INVIS].name;

    if (compiled && find_word(&feeder->session->machine, invis) != ACE_WORD_INVIS)
        return ace_phrase_blame(
            compiled, _("“%s” cannot go in a definition, as the program has redefined INVIS"));
    for (AceMark mark = ACE_MARK_OPEN; compiled && mark <= ACE_MARK_CLOSE; mark++)
        g_ptr_array_add(feeder->emitted,
                        g_strjoin(" ", ace_rom_words[ACE_ROM_COLON].name, ace_mark_name(mark),
                                  invis, ace_rom_words[ACE_ROM_SEMICOLON].name, NULL));
    return NULL;
}

AceMark
ace_feeder_find_running_stub(const AceFeeder *feeder)
{
    const AceMachine *machine = &feeder->session->machine;

    return ace_feeder_is_in_test(feeder)
               ? ace_assertion_find_stub(machine, ace_machine_peek16(machine, machine->cpu.sp))
               : ACE_MARK_NONE;
}

AceDiagnostic *
ace_feeder_serve_mark(AceFeeder *feeder, AceMark mark, guint running)
{
    if (mark == ACE_MARK_START)
        return make_stubs(feeder);

    GArray *verdicts = feeder->verdicts;
    AceDiagnostic *problem = ace_assertion_serve(
        &feeder->assertion, mark, &feeder->session->machine, feeder->source, running, verdicts);
    guint serial = feeder->assertion.serial;

    if (problem || feeder->aim == 0 || serial < feeder->aim)
        return problem;
    if (mark == ACE_MARK_OPEN && serial == feeder->aim)
        feeder->on_aim(feeder->on_aim_data);
    if (mark != ACE_MARK_CLOSE)
        return NULL;

    const AceVerdict *verdict = &g_array_index(verdicts, AceVerdict, verdicts->len - 1);
    return verdict->message
               ? ace_diagnostic_new(ACE_SEVERITY_ERROR, verdict->where, "%s", verdict->message)
               : NULL;
}

void
ace_feeder_aim(AceFeeder *feeder, guint serial, AceAimFunc function, gpointer data)
{
    feeder->aim = serial;
    feeder->on_aim = function;
    feeder->on_aim_data = data;
}

bool
ace_feeder_is_in_test(const AceFeeder *feeder)
{
    return feeder->source->test && feeder->next > feeder->source->test_start;
}

GArray *
ace_feeder_get_verdicts(const AceFeeder *feeder)
{
    return feeder->verdicts;
}
