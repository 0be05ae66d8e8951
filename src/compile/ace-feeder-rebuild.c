/* Rebuilds the dictionary, between the program and what runs it. */
#include "compile/ace-feeder-private.h"

#include "compile/ace-ram-loan.h"
#include "compile/ace-run-lines.h"
#include "pruning/ace-pruning.h"

#include <glib/gi18n.h>

#define PATIENCE_MICROSECONDS 5000 /* which a window's main loop can spare */

/* A run keeps the whole layer for the prompt, unless the Ace is too small for it. */
static bool
has_work(const AceFeeder *feeder)
{
    return ace_source_is_optimised(feeder->source) ||
           (ace_pruning_applies(feeder->source) &&
            (feeder->purpose != ACE_FEED_FOR_RUN || ace_ram_loan_is_owed(feeder->session)));
}

void
ace_feeder_leave_out_unneeded(AceFeeder *feeder)
{
    bool is_cramped = ace_model_ram_end(feeder->source->model.ram_kb) <= ACE_ADDRESS_RAM_PACK;

    if (feeder->purpose == ACE_FEED_FOR_TAPE || feeder->purpose == ACE_FEED_FOR_PAGE ||
        (feeder->purpose == ACE_FEED_FOR_RUN && is_cramped))
        ace_pruning_find_unneeded(feeder->source, feeder->left_out);
}

guint
ace_feeder_first_chance_to_rebuild(const AceSource *source, AceFeedPurpose purpose)
{
    if (!ace_source_is_optimised(source) && source->optimising.kept->len == 0 &&
        !ace_pruning_applies(source))
        return ACE_NO_REBUILD;
    if (purpose == ACE_FEED_FOR_RUN || purpose == ACE_FEED_FOR_PAGE)
        return ace_run_lines_find(source);
    return purpose == ACE_FEED_FOR_TAPE ? source->program_phrases : ACE_NO_REBUILD;
}

/* Puts it off, if a line to come may change the dictionary. */
static bool
is_time(AceFeeder *feeder)
{
    const AceSource *source = feeder->source;
    const AcePhrase *culprit = NULL;

    if (feeder->next >= source->program_phrases)
        return true;
    feeder->rebuild_at =
        ace_run_lines_confirm(source, feeder->next, &feeder->session->machine, &culprit);
    if (culprit && feeder->rebuild_at == source->phrases->len &&
        (source->optimising.all_native || source->optimising.native->len > 0)) {
        AceDiagnostic *note =
            ace_phrase_blame(culprit, _("“%s” runs threaded, as it may add to the dictionary: to "
                                        "run it natively, name it in @run"));

        note->severity = ACE_SEVERITY_NOTE;
        g_ptr_array_add(feeder->warnings, note);
    }
    return feeder->rebuild_at == feeder->next;
}

/* With only @keep, there is nothing to do but look up its names. */
static AceDiagnostic *
check_names(const AceFeeder *feeder)
{
    g_autoptr(AceDictionary) dictionary = ace_dictionary_list(&feeder->session->machine);
    g_autoptr(GPtrArray) problems =
        g_ptr_array_new_with_free_func((GDestroyNotify) ace_diagnostic_free);

    ace_rebuild_check_names(feeder->source, dictionary, false, problems);
    return problems->len > 0 ? g_ptr_array_steal_index(problems, 0) : NULL;
}

static AceDiagnostic *
take_result(AceFeeder *feeder)
{
    const AceRebuild *rebuild = feeder->rebuild;

    feeder->rebuild_at = ACE_NO_REBUILD;
    if (rebuild->problem)
        return ace_diagnostic_copy(rebuild->problem);
    feeder->session->machine = rebuild->machine;
    ace_ram_loan_repay(feeder->session);
    feeder->checkpoint = feeder->session->machine;
    if (feeder->on_rebuild)
        feeder->on_rebuild(feeder->on_rebuild_data, feeder->rebuild);
    return NULL;
}

AceDiagnostic *
ace_feeder_step_rebuild(AceFeeder *feeder)
{
    if (!feeder->rebuild && !is_time(feeder))
        return NULL;
    if (!feeder->rebuild && !has_work(feeder)) {
        feeder->rebuild_at = ACE_NO_REBUILD;
        feeder->ram_is_final = true;
        return check_names(feeder);
    }
    if (!feeder->rebuild) {
        feeder->ram_is_final = true;
        feeder->rebuild = ace_rebuild_new(&feeder->session->machine, feeder->source, feeder->next);
        (feeder->attended ? ace_rebuild_start : ace_rebuild_run)(feeder->rebuild);
    }
    return ace_rebuild_wait(feeder->rebuild, PATIENCE_MICROSECONDS) ? take_result(feeder) : NULL;
}

bool
ace_feeder_is_rebuilding(const AceFeeder *feeder)
{
    return feeder->rebuild && feeder->rebuild_at != ACE_NO_REBUILD;
}

bool
ace_feeder_skip_rebuild(AceFeeder *feeder)
{
    if (feeder->left_out && (feeder->next == 0 || feeder->purpose == ACE_FEED_FOR_TAPE))
        memset(feeder->left_out, false, feeder->source->phrases->len);
    if (feeder->rebuild_at == ACE_NO_REBUILD ||
        !(ace_source_is_optimised(feeder->source) || ace_pruning_applies(feeder->source)))
        return false;
    feeder->rebuild_at = ACE_NO_REBUILD;
    return ace_source_is_optimised(feeder->source);
}

void
ace_feeder_watch_rebuild(AceFeeder *feeder, AceRebuildFunc function, gpointer data)
{
    feeder->on_rebuild = function;
    feeder->on_rebuild_data = data;
}
