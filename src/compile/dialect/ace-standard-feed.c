#include "compile/dialect/ace-standard-feed.h"

#include "advice/ace-refusal.h"
#include "dictionary/ace-contract.h"
#include "dictionary/ace-dictionary.h"
#include "source/ace-conditional.h"

AceDiagnostic *
ace_standard_feed_refuse(const AceMachine *machine, const AcePhrase *phrase)
{
    g_autofree char *message = phrase->standard ? ace_refusal_explain(machine, phrase->text) : NULL;

    return message ? ace_diagnostic_new(ACE_SEVERITY_ERROR, phrase->where, "%s", message) : NULL;
}

/* How many [IF]s the Ace wants skipped. The feeder does that for it, so the count is cleared. */
static guint
take_depth(AceMachine *machine)
{
    guint16 found = ace_dictionary_find(machine, ace_machine_peek16(machine, ACE_SYSVAR_CONTEXT),
                                        ACE_CONDITIONAL_VARIABLE);
    guint depth = found ? ace_machine_peek16(machine, found + 2) : 0;

    if (depth > 0)
        ace_machine_poke16(machine, found + 2, 0);
    return depth;
}

bool
ace_standard_feed_skip(AceMachine *machine, const AceSource *source, guint ran, guint end,
                       guint *next)
{
    guint depth = ace_source_phrase(source, ran)->standard ? take_depth(machine) : 0;

    if (depth == 0)
        return true;

    guint last = ran < source->program_phrases ? source->program_phrases : end;
    guint after =
        depth == ACE_CONDITIONAL_BYE ? last : ace_conditional_skip_phrases(source, *next, depth);
    if (after > 0)
        *next = MIN(after, end);
    return after > 0;
}
