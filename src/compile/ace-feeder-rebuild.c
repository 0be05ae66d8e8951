/* Rebuilds the dictionary, between the program and what runs it. */
#include "compile/ace-feeder-private.h"

#include "compile/ace-ram-loan.h"
#include "compile/ace-run-lines.h"
#include "pruning/ace-pruning.h"

#include <glib/gi18n.h>

#define PATIENCE_MICROSECONDS 5000 /* which a window's main loop can spare */
#define SPACED_SECONDS 120         /* of the Ace's, that the source's own lines may take again */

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

/* Compiling again, with spacers */

typedef struct {
    AceFeeder *feeder;
    bool in_layer;
} Spacing;

/* Whether the piece that is about to be fed makes a word. */
static bool
is_definition(const AceFeeder *feeder)
{
    const GArray *definitions = feeder->source->definitions;

    for (guint i = 0; i < definitions->len; i++) {
        guint phrase = g_array_index(definitions, AceDefinition, i).phrase;

        if (phrase >= feeder->piece.first && phrase < feeder->piece.end)
            return true;
    }
    return false;
}

/* The layer's first word has no room before it for a spacer. */
static void
add_spacer(gpointer data, const AcePhrase *phrase, const char *text)
{
    Spacing *spacing = data;
    AceMachine *machine = &spacing->feeder->session->machine;
    bool in_layer = ace_pruning_covers(spacing->feeder->source, phrase->where.file);

    if (in_layer == spacing->in_layer || spacing->feeder->definition ||
        !is_definition(spacing->feeder) ||
        ace_machine_peek16(machine, ACE_SYSVAR_STKBOT) == ACE_USER_WORDS)
        return;
    ace_address_cells_add_spacer(machine);
    spacing->in_layer = in_layer;
}

/* Gives an Ace that has been fed what @feeder's has, or NULL. */
static AceSession *
feed_spaced(const AceFeeder *feeder)
{
    const AceMachine *machine = &feeder->session->machine;
    AceRom rom;

    ace_rom_get_fitted(&rom, machine);

    g_autoptr(AceSession) session = ace_session_new(&rom, machine->model, NULL);
    if (!session)
        return NULL;
    session->machine.add_ons = machine->add_ons;

    g_autoptr(AceFeeder) twin =
        ace_feeder_new(session, feeder->source, ACE_FEED_FOR_TAPE, NULL, NULL);
    Spacing spacing = {twin, false};

    memcpy(twin->left_out, feeder->left_out, feeder->source->phrases->len);
    twin->end = feeder->next;
    twin->rebuild_at = ACE_NO_REBUILD;
    ace_feeder_watch_pieces(twin, add_spacer, &spacing);
    return ace_feeder_complete(twin, SPACED_SECONDS, NULL) == ACE_FEED_DONE
               ? g_steal_pointer(&session)
               : NULL;
}

/* Rebuilding */

static void
start(AceFeeder *feeder, AceRebuild *rebuild)
{
    g_clear_pointer(&feeder->rebuild, ace_rebuild_unref);
    feeder->rebuild = rebuild;
    (feeder->attended ? ace_rebuild_start : ace_rebuild_run)(rebuild);
}

/* Returns true if it has started another rebuild. */
static bool
try_sliding(AceFeeder *feeder)
{
    g_autoptr(AceSession) spaced =
        ace_rebuild_may_gain_by_sliding(feeder->rebuild) ? feed_spaced(feeder) : NULL;
    AceRebuild *rebuild = spaced
                              ? ace_rebuild_new_sliding(&feeder->session->machine, feeder->source,
                                                        feeder->next, &spaced->machine)
                              : NULL;

    if (rebuild)
        start(feeder, rebuild);
    return rebuild != NULL;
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
        start(feeder, ace_rebuild_new(&feeder->session->machine, feeder->source, feeder->next));
    }
    return ace_rebuild_wait(feeder->rebuild, PATIENCE_MICROSECONDS) && !try_sliding(feeder)
               ? take_result(feeder)
               : NULL;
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
