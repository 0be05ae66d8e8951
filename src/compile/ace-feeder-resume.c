#include "compile/ace-feeder-private.h"

/* Going on after a failure */

static bool
share_a_line(const AceFeeder *feeder, guint first, guint second)
{
    return ace_source_phrase(feeder->source, first)->line_serial ==
           ace_source_phrase(feeder->source, second)->line_serial;
}

AceFailure
ace_feeder_failure(const AceFeeder *feeder)
{
    AceFailure failure = {feeder->blamed, feeder->blamed, feeder->definition != NULL,
                          feeder->unknown_word,
                          feeder->crashed || feeder->state == ACE_FEED_STALLED};

    if (feeder->definition)
        failure.first = feeder->definition - ace_source_phrase(feeder->source, 0);
    while (!feeder->definition && failure.first > 0 &&
           share_a_line(feeder, failure.first - 1, failure.phrase))
        failure.first--;
    return failure;
}

guint
ace_feeder_carry_on(AceFeeder *feeder)
{
    AceFailure failure = ace_feeder_failure(feeder);
    guint count = feeder->source->phrases->len;
    guint after = failure.phrase + 1;
    int opener = ace_source_phrase(feeder->source, failure.phrase)->definition;

    if (!failure.in_definition) {
        while (after < count && share_a_line(feeder, after, failure.phrase))
            after++;
        feeder->next = after;
    } else if (failure.unknown_word && failure.phrase > failure.first + 1 &&
               ace_source_phrase(feeder->source, failure.phrase - 1)->defines) {
        feeder->next = after =
            failure.phrase - 1; /* the `;` is missing, and the next word starts here */
    } else if (failure.unknown_word && !feeder->left_out[failure.phrase]) {
        feeder->left_out[failure.phrase] = true;
        feeder->next = failure.first;
    } else {
        while (after < count && opener >= 0 &&
               ace_source_phrase(feeder->source, after)->definition == opener)
            after++;
        feeder->next = after;
    }

    /* After an ordinary error the Ace has gone back to its prompt by itself, and keeps what was
     * made. */
    if (feeder->state == ACE_FEED_STALLED || ace_session_wait(feeder->session) != ACE_WAIT_PROMPT)
        feeder->session->machine = feeder->checkpoint;
    g_clear_pointer(&feeder->problem, ace_diagnostic_free);
    g_clear_pointer(&feeder->repair, ace_repair_free);
    feeder->state = ACE_FEED_BUSY;
    feeder->definition = NULL;
    feeder->running = false;
    feeder->counted = 0;
    return after;
}

/* Checkpoints */

static bool
are_alike(const AceSource *first, const AceSource *second, guint index)
{
    const AcePhrase *one = ace_source_phrase(first, index);
    const AcePhrase *other = ace_source_phrase(second, index);

    if (one->code || other->code)
        return one->code && other->code && ace_code_equal(one->code, other->code);
    if (one->binary || other->binary)
        return one->binary && other->binary && one->binary->address == other->binary->address &&
               g_bytes_equal(one->binary->bytes, other->binary->bytes);
    return g_str_equal(one->text, other->text) && one->where.column == other->where.column &&
           one->is_label == other->is_label && one->label == other->label &&
           ace_source_starts_line(first, index) == ace_source_starts_line(second, index);
}

guint
ace_checkpoint_count_alike(const AceSource *first, const AceSource *second)
{
    guint same = 0;

    if (!ace_model_equal(first->model, second->model) ||
        memcmp(&first->add_ons, &second->add_ons, sizeof first->add_ons) != 0 ||
        first->keep_comments != second->keep_comments)
        return 0;
    while (same < MIN(first->program_phrases, second->program_phrases) &&
           are_alike(first, second, same))
        same++;
    return same;
}

bool
ace_checkpoint_holds(const AceCheckpoint *checkpoint, const AceSource *source, guint alike)
{
    return alike > 0 && checkpoint->phrase <= alike &&
           checkpoint->phrase < source->program_phrases &&
           ace_source_starts_line(source, checkpoint->phrase);
}

void
ace_feeder_watch_lines(AceFeeder *feeder, void (*function)(gpointer data), gpointer data)
{
    feeder->on_line = function;
    feeder->on_line_data = data;
}

guint
ace_feeder_next_phrase(const AceFeeder *feeder)
{
    return feeder->next;
}

bool
ace_feeder_take_checkpoint(const AceFeeder *feeder, AceCheckpoint *checkpoint)
{
    ace_session_set_flag(feeder->session, ACE_FLAG_INVISIBLE, feeder->invisible);
    checkpoint->phrase = feeder->next;
    ace_machine_copy(&checkpoint->machine, &feeder->session->machine);
    checkpoint->stack_base = feeder->session->stack_base;
    return !feeder->watched && !feeder->remarked && feeder->session->tape->blocks->len == 0 &&
           !ace_strays_were_seen(feeder->session->strays);
}

void
ace_feeder_resume(AceFeeder *feeder, const AceCheckpoint *checkpoint)
{
    feeder->next = checkpoint->phrase;
    ace_machine_copy(&feeder->session->machine, &checkpoint->machine);
    ace_machine_copy(&feeder->checkpoint, &checkpoint->machine);
    feeder->session->stack_base = checkpoint->stack_base;
    feeder->invisible = ace_session_flag(feeder->session, ACE_FLAG_INVISIBLE);
}
