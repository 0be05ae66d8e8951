/* Says what the first difference is, and which word causes it. */
#include "verify/ace-verify-private.h"

#include "base/ace-charset.h"
#include "verify/ace-culprit.h"

#include <glib/gi18n.h>

#define CONTEXT 16 /* characters that are shown before one that differs */

/* What is seen first. */
typedef struct {
    guint16 place; /* in the threaded program */
    char *message;
} Symptom;

/* Parts of sentences */

static char *
describe_stack(const AceStackTop *top)
{
    GString *text = g_string_new(top->depth > ACE_CULPRIT_CELLS ? "( …" : "(");

    for (int i = MIN(top->depth, ACE_CULPRIT_CELLS); i-- > 0;)
        g_string_append_printf(text, " %d", top->cells[i]);
    g_string_append(text, " )");
    if (top->depth > ACE_CULPRIT_CELLS || top->depth < 0)
        g_string_append_printf(text, _(", %d deep"), top->depth);
    return g_string_free(text, FALSE);
}

/* The end of the first @length characters of @text, and then @last unless that is -1. */
static char *
quote_text(const GByteArray *text, guint length, int last)
{
    g_autoptr(GString) tail = g_string_new(NULL);
    GString *shown = g_string_new(length > CONTEXT ? "…" : "");

    g_string_append_len(tail, (const char *) text->data + length - MIN(length, CONTEXT),
                        MIN(length, CONTEXT));
    if (last >= 0)
        g_string_append_c(tail, (char) last);
    for (guint i = 0; i < tail->len; i++) {
        if (tail->str[i] == ACE_CHARACTER_RETURN)
            g_string_append(shown, "⏎");
        else
            g_string_append_unichar(shown, ace_charset_to_unicode(tail->str[i]));
    }
    return g_string_free(shown, FALSE);
}

static char *
describe_sync(const AceSync *sync)
{
    switch (sync->kind) {
    case ACE_SYNC_SCAN: return g_strdup(_("reads the keyboard"));
    case ACE_SYNC_TYPING: return g_strdup(_("waits for a line"));
    case ACE_SYNC_VARIABLE:
        return g_strdup(sync->detail & ACE_SYNC_KEY_BYTES ? _("reads KEYCOD") : _("reads FRAMES"));
    case ACE_SYNC_REFRESH: return g_strdup(_("reads the R register"));
    case ACE_SYNC_FRAME: return g_strdup(_("waits for a frame"));
    case ACE_SYNC_ERROR: return g_strdup_printf(_("stops with ERROR %u"), (guint) sync->value);
    case ACE_SYNC_GLIMPSE: return g_strdup(_("draws a screen"));
    case ACE_SYNC_CRASH: return g_strdup(_("crashes the Ace"));
    case ACE_SYNC_END: return g_strdup(sync->value ? _("fails") : _("comes to its end"));
    default: return g_strdup_printf(_("reads port %u"), sync->detail);
    }
}

/* Symptoms. @again is the threaded program, at the same point. */

static Symptom
explain_text(const AceVerifier *self, const AcePlayer *again)
{
    const AcePlayer *follower = self->follower;
    const GByteArray *text = self->leader->log->text;
    guint length = follower->view.printed;
    bool prints = follower->played == ACE_PLAYED_OTHER_TEXT;
    bool should_print = again->log->text->len > length;
    g_autofree char *wanted = quote_text(text, length, should_print ? text->data[length] : -1);
    g_autofree char *found = quote_text(text, length, prints ? follower->character : -1);

    return (Symptom){again->place,
                     g_strdup_printf(_("“%s” has printed “%s”, but the optimised program “%s”"),
                                     ace_verifier_name(again, again->place), wanted, found)};
}

static Symptom
explain_byte(const AceVerifier *self, const AcePlayer *again, guint at)
{
    const AcePlayer *follower = self->follower;
    guint8 wanted = again->view.bytes[at], found = follower->view.bytes[at];
    guint16 place = again->view.writers[at] ? again->view.writers[at] : again->place;
    const char *name = again->view.writers[at] || !follower->view.writers[at]
                           ? ace_verifier_name(again, place)
                           : ace_verifier_name(follower, follower->view.writers[at]);
    g_autofree char *wanted_text = ace_charset_to_utf8((const char *) &wanted, 1);
    g_autofree char *found_text = ace_charset_to_utf8((const char *) &found, 1);
    guint row = at - ACE_SCREEN_CELLS;

    if (at < ACE_SCREEN_CELLS)
        return (Symptom){place,
                         g_strdup_printf(_("the screen has “%s” (%u) at row %u, column %u, but the "
                                           "optimised program’s has “%s” (%u); “%s” writes there"),
                                         wanted_text, wanted, at / ACE_COLUMNS, at % ACE_COLUMNS,
                                         found_text, found, name)};
    return (Symptom){place, g_strdup_printf(_("row %u of character %u is %u, but in the optimised "
                                              "program it is %u; “%s” writes there"),
                                            row % ACE_CHARACTER_SIZE, row / ACE_CHARACTER_SIZE,
                                            wanted, found, name)};
}

static Symptom
explain_view(const AceVerifier *self, const AcePlayer *again)
{
    const AceView *wanted = &again->view, *found = &self->follower->view;

    for (guint at = 0; at < sizeof wanted->bytes; at++) {
        if (wanted->bytes[at] != found->bytes[at])
            return explain_byte(self, again, at);
    }
    if (wanted->sent != found->sent) {
        guint16 place = wanted->sender ? wanted->sender : again->place;

        return (Symptom){place, g_strdup_printf(_("the optimised program has made another sound "
                                                  "than “%s”, or sent something else to a port"),
                                                ace_verifier_name(again, place))};
    }
    return (Symptom){again->place,
                     g_strdup_printf(_("in “%s”, the optimised program’s screen has other colours"),
                                     ace_verifier_name(again, again->place))};
}

static Symptom
explain_course(const AceVerifier *self, const AcePlayer *again)
{
    const AcePlayer *follower = self->follower;
    g_autofree char *wanted = describe_sync(&again->sync);
    g_autofree char *found = follower->played == ACE_PLAYED_STUCK ? g_strdup(_("runs on and on"))
                                                                  : describe_sync(&follower->sync);

    /* TRANSLATORS: as in: in “GO” the program reads the keyboard, but the optimised one crashes the
     * Ace in “MOVE” */
    return (Symptom){again->place,
                     g_strdup_printf(_("in “%s” the program %s, but the optimised one %s in “%s”"),
                                     ace_verifier_name(again, again->place), wanted, found,
                                     ace_verifier_name(follower, follower->place))};
}

static Symptom
explain_stack(const AceVerifier *self, const AcePlayer *again)
{
    const AceMachine *threaded = ace_player_machine(self->leader);
    const AceMachine *optimised = ace_player_machine(self->follower);
    int below = ace_twins_compare_stacks(self->play.twins, threaded, optimised);
    AceStackTop tops[] = {ace_stack_top_read(threaded), ace_stack_top_read(optimised)};
    g_autofree char *wanted = describe_stack(&tops[ACE_THREADED]);
    g_autofree char *found = describe_stack(&tops[ACE_OPTIMISED]);
    const char *name = ace_verifier_name(again, again->place);

    if (below < ACE_CULPRIT_CELLS)
        return (Symptom){again->place,
                         g_strdup_printf(_("“%s” ends with the stack %s, but the optimised program "
                                           "with %s"),
                                         name, wanted, found)};
    return (Symptom){
        again->place,
        g_strdup_printf(
            _("“%s” ends with %d at %d cells below the top of the stack, but the optimised program "
              "with %d"),
            name, (gint16) ace_machine_peek16(threaded, ace_trace_stack_address(threaded, below)),
            below,
            (gint16) ace_machine_peek16(optimised, ace_trace_stack_address(optimised, below)))};
}

static Symptom
explain_symptom(const AceVerifier *self, const AcePlayer *again)
{
    const AcePlayer *follower = self->follower;
    bool should_print = again->log->text->len > follower->view.printed;

    if (follower->played == ACE_PLAYED_TO_END)
        return explain_stack(self, again);
    if (follower->played == ACE_PLAYED_OTHER_TEXT ||
        (should_print && follower->played == ACE_PLAYED_OTHER_VIEW))
        return explain_text(self, again);
    if (follower->played == ACE_PLAYED_OTHER_VIEW)
        return explain_view(self, again);
    return explain_course(self, again);
}

/* The cause */

static void
explain_culprit(AceVerifier *self, const AceCulprit *culprit)
{
    AceLocation where = ace_twins_locate(self->play.twins, culprit->word->code_field);
    const char *name = culprit->word->label;
    g_autofree char *given = describe_stack(&culprit->given);
    g_autofree char *wanted = describe_stack(&culprit->left[ACE_THREADED]);
    g_autofree char *found = describe_stack(&culprit->left[ACE_OPTIMISED]);

    if (culprit->fault == ACE_FAULT_RETURN)
        ace_verifier_say(self, ACE_SEVERITY_ERROR, where,
                         _("“%s” differs once it is optimised: given %s, it does not come back"),
                         name, given);
    else if (culprit->fault == ACE_FAULT_STACK)
        ace_verifier_say(self, ACE_SEVERITY_ERROR, where,
                         _("“%s” differs once it is optimised: given %s, it leaves %s in place of "
                           "%s"),
                         name, given, found, wanted);
    else if (culprit->fault == ACE_FAULT_DATA)
        ace_verifier_say(self, ACE_SEVERITY_ERROR, where,
                         _("“%s” differs once it is optimised: given %s, it leaves %u in place of "
                           "%u in byte %u of “%s”"),
                         name, given, culprit->bytes[ACE_OPTIMISED], culprit->bytes[ACE_THREADED],
                         culprit->offset, culprit->data->label);
    else
        ace_verifier_say(self, ACE_SEVERITY_ERROR, where,
                         _("“%s” differs once it is optimised: given %s, it shows or sends "
                           "something else"),
                         name, given);
}

/* Why the two may differ although the optimised program is right, or NULL. */
static const char *
find_doubt(const AceVerifier *self)
{
    if (self->leader->observer->has_own_interrupts)
        return _("the program has an interrupt routine of its own, which cannot be kept in step");
    if (ace_sync_log_wants_glimpse(self->leader->log) &&
        self->follower->played != ACE_PLAYED_OTHER_TEXT)
        return _("the program reads neither the keyboard nor the clock here, and the optimised one "
                 "does not pass through the same screen");
    if (ace_sync_log_has_slipped(self->leader->log))
        return _("the optimised program has read the clock less often, and may have fallen out of "
                 "step");
    return NULL;
}

/* The threaded program, at the point where the other has strayed. */
static AcePlayer *
play_again(AceVerifier *self)
{
    const AcePlayer *follower = self->follower;
    AceGoal goal = {.entry = ace_sync_log_position(follower->log), .character = G_MAXUINT};

    if (follower->played == ACE_PLAYED_OTHER_TEXT || follower->played == ACE_PLAYED_OTHER_VIEW ||
        goal.entry == follower->log->entries->len)
        goal.character = follower->view.printed;
    if (follower->played == ACE_PLAYED_OTHER_TEXT)
        goal.entry = G_MAXUINT;
    return ace_player_record(&self->play, ACE_THREADED, &goal);
}

void
ace_verifier_explain_difference(AceVerifier *self)
{
    const GPtrArray *assumptions = self->play.twins->rebuild->assumptions;
    g_autoptr(AcePlayer) again = play_again(self);
    guint64 tstates = again->observer->sheet->total;
    AceCulprit culprit = ace_culprit_find(&self->play, tstates);
    const char *doubt =
        culprit.fault && !self->leader->observer->has_own_interrupts ? NULL : find_doubt(self);

    if (g_cancellable_is_cancelled(self->play.cancellable))
        return;

    Symptom symptom = explain_symptom(self, again);
    self->result->verdict = doubt ? ACE_VERIFIED_UNSURE : ACE_VERIFIED_DIFFERENT;
    if (doubt)
        ace_verifier_say(self, ACE_SEVERITY_ERROR, ace_verifier_file(self), _("cannot tell: %s"),
                         doubt);
    else if (culprit.fault)
        explain_culprit(self, &culprit);
    ace_verifier_say(self, doubt || culprit.fault ? ACE_SEVERITY_NOTE : ACE_SEVERITY_ERROR,
                     ace_twins_locate(self->play.twins, symptom.place), _("after %.2f seconds, %s"),
                     ace_verifier_seconds(self, ace_player_time(again)), symptom.message);
    g_free(symptom.message);
    if (self->follower->problem)
        ace_verifier_say(self, ACE_SEVERITY_NOTE, ace_verifier_file(self),
                         _("in the optimised program, %s"), self->follower->problem->message);
    for (guint i = 0; i < assumptions->len && !doubt; i++)
        g_ptr_array_add(self->result->diagnostics, ace_diagnostic_copy(assumptions->pdata[i]));
}
