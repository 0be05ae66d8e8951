#include "base/ace-charset.h"
#include "compile/ace-origin.h"
#include "compile/ace-rom-file.h"
#include "hosted/ace-model-text.h"
#include "images/ace-export.h"
#include "images/ace-image-lexicon.h"
#include "live/ace-emulator-private.h"
#include "media/ace-files.h"
#include "source/ace-source-read.h"

#include <glib/gi18n.h>

#define FAULT_FRAMES 50 /* for the ROM to report an error, with room to spare */

/* Only a Minstrel can take a 16K ROM, so choosing the one chooses the other. */
static AceModel
model_for(AceEmulator *self, const AceRom *rom)
{
    AceModel model = self->model;

    if (ace_rom_needs_minstrel(rom))
        model.board = ACE_BOARD_MINSTREL4;
    return model;
}

static gboolean
switch_on(AceEmulator *self, const AceRom *rom, AceModel model, GError **error)
{
    AceSession *session = ace_session_new(rom, model, error);

    if (session)
        ace_emulator_change_session(self, session);
    return session != NULL;
}

void
ace_emulator_insert(AceEmulator *self, AceTape *tape)
{
    g_clear_pointer(&self->deck, ace_deck_free);
    g_clear_pointer(&self->tape, ace_tape_free);
    self->tape = tape;
    self->deck = ace_deck_new(tape);
    ace_emulator_plug_in_deck(self);
}

AceTape *
ace_emulator_get_tape(AceEmulator *self)
{
    return self->tape;
}

void
ace_emulator_take(AceEmulator *self, AceImage *image)
{
    ace_emulator_change_session(self, g_steal_pointer(&image->session));
    if (self->session->tape->blocks->len > 0)
        ace_emulator_insert(self, ace_session_swap_tape(self->session, ace_tape_new()));
    if (image->running)
        self->session->machine = *image->running;
    self->tape_name = g_strdup(image->name);
    self->calls = image->autorun ? g_strsplit(image->autorun, " ", -1) : NULL;
    ace_emulator_announce(self);
}

/* The feeder keeps the Ace invisible, whatever the program has chosen. */
static bool
is_invisible(AceEmulator *self)
{
    return self->feeder ? ace_feeder_is_invisible(self->feeder)
                        : ace_session_flag(self->session, ACE_FLAG_INVISIBLE);
}

GBytes *
ace_emulator_snapshot(AceEmulator *self)
{
    AceSession *session = self->session;

    if (!session->held && ace_is_editing(&session->machine) &&
        ace_session_run_until_waiting(session, ACE_FRAME_TSTATES) &&
        ace_session_wait(session) == ACE_WAIT_PROMPT && !self->feeder)
        return ace_export_snapshot(&session->machine, NULL, NULL);

    g_autofree AceMachine *machine = g_memdup2(ace_emulator_get_machine(self), sizeof *machine);
    guint8 flags = ace_machine_peek(machine, ACE_SYSVAR_FLAGS) & ~ACE_FLAG_INVISIBLE;

    ace_machine_poke(machine, ACE_SYSVAR_FLAGS,
                     flags | (is_invisible(self) ? ACE_FLAG_INVISIBLE : 0));
    return ace_snapshot_write(machine, false);
}

/* A change to the past makes it the present. The feeder cannot go back, so it goes on only if it is
 * still at the same phrase. */
void
ace_emulator_commit_past(AceEmulator *self)
{
    const AceMachine *past = ace_debugger_get_past(self->debugger);

    if (!past)
        return;

    bool keeps_feeder = self->feeder && ace_feeder_was_running(self->feeder, past->cpu.clock);
    bool invisible = is_invisible(self);
    ace_debugger_commit(self->debugger);
    ace_emulator_forget_future(self);
    if (!keeps_feeder)
        ace_session_set_flag(self->session, ACE_FLAG_INVISIBLE, invisible);
    if (!keeps_feeder && self->feeder)
        ace_emulator_end_feeding(self, ACE_FEED_STOPPED);
}

void
ace_emulator_poke(AceEmulator *self, guint16 address, guint8 value)
{
    ace_emulator_commit_past(self);
    ace_machine_poke(&self->session->machine, address, value);
    ace_breakpoints_note_values(ace_debugger_get_breakpoints(self->debugger),
                                &self->session->machine);
    ace_emulator_announce(self);
}

void
ace_emulator_debug(AceEmulator *self, AceMove move)
{
    ace_debugger_move(self->debugger, move);
    ace_emulator_announce(self);

    /* Most steps are over at once, and the next may be asked for before the timer comes round. */
    for (int i = 0; i < 2 && move != ACE_MOVE_CONTINUE; i++)
        ace_emulator_run_frame(self);
    ace_emulator_announce(self);
}

void
ace_emulator_leave_past(AceEmulator *self)
{
    bool at_fault = false;

    ace_debugger_get_reason(self->debugger, &at_fault);
    if (!at_fault && (self->feeder || !ace_is_editing(&self->session->machine)))
        return;
    ace_debugger_release(self->debugger);
    for (int i = 0; i < FAULT_FRAMES && (self->feeder || !ace_is_editing(&self->session->machine));
         i++)
        ace_emulator_run_frame(self);
    ace_emulator_announce(self);
}

gboolean
ace_emulator_load_rom(AceEmulator *self, const char *path, GError **error)
{
    g_autofree AceRom *rom = g_new(AceRom, 1);

    if (!ace_rom_file_read(path, rom, error) || !switch_on(self, rom, model_for(self, rom), error))
        return FALSE;
    self->rom = *rom;
    ace_emulator_announce(self);
    return TRUE;
}

void
ace_emulator_set_hardware(AceEmulator *self, AceModel model, AceAddOns add_ons)
{
    self->model = model;
    self->add_ons = add_ons;
}

AceModel
ace_emulator_get_model_for_tapes(AceEmulator *self)
{
    return ace_model_settle(ACE_MODEL_WITH_RAM(ACE_DEFAULT_RAM_KB), model_for(self, &self->rom));
}

void
ace_emulator_equip(AceEmulator *self, AceSource *source)
{
    source->add_ons = self->add_ons;
    source->model = ace_model_settle(source->asked, model_for(self, &self->rom));
}

bool
ace_emulator_switch_on_for(AceEmulator *self, AceSource *source)
{
    g_autoptr(GError) error = NULL;

    if (switch_on(self, &self->rom, source->model, &error)) {
        self->calls = ace_origin_list_calls(source);
        ace_emulator_set_running(self, source);
        return true;
    }

    g_autofree char *name = ace_model_describe(source->model);
    g_autoptr(AceDiagnostic) problem =
        ace_diagnostic_new(ACE_SEVERITY_ERROR, (AceLocation){.file = source->file},
                           _("the ROM is no use in this machine (%s): %s"), name, error->message);
    ace_source_free(source);
    g_signal_emit_by_name(self, "fed", ACE_FEED_FAILED, problem);
    return false;
}

void
ace_emulator_run(AceEmulator *self, AceSource *source, const AceCheck *check)
{
    source->optimising.hooks = true;
    if (!ace_emulator_switch_on_for(self, source))
        return;

    const AceCheckpoint *checkpoint = ace_debugger_is_tracing(self->debugger)
                                          ? NULL
                                          : ace_check_find_checkpoint(check, &self->rom, source);
    ace_emulator_start_feeding(self, source, ACE_FEED_FOR_RUN);
    if (checkpoint)
        ace_feeder_resume(self->feeder, checkpoint);
}

static void
on_aim(gpointer data)
{
    AceDebugger *debugger = ACE_EMULATOR(data)->debugger;

    if (ace_debugger_is_on(debugger))
        ace_debugger_move(debugger, ACE_MOVE_INTO);
}

void
ace_emulator_run_test(AceEmulator *self, AceSource *source, const AceCheck *check, guint assertion)
{
    ace_emulator_run(self, source, check);
    if (self->feeder)
        ace_feeder_aim(self->feeder, assertion, on_aim, self);
}

static void
type_first_line(AceSession *session, const char *text)
{
    const char *end = text + strcspn(text, "\n");

    for (const char *p = text; p < end; p = g_utf8_next_char(p)) {
        int found = ace_charset_from_unicode(g_utf8_get_char(p));
        guint8 character = *p == '\t' ? ' ' : found < 0 ? '?' : found;

        ace_session_feed(session, &character, 1);
    }
    if (*end)
        ace_session_enter(session);
}

/* Inside a definition that an earlier line left open, a word does not run, and so reads nothing. */
static AceSource *
read_pasted(AceEmulator *self, const char *file, const char *lines)
{
    const AceSession *session = self->session;
    const AceRunning *running = ace_emulator_get_running(self);
    bool is_standard = running && running->source->dialect == ACE_DIALECT_STANDARD;
    bool is_defining = ace_session_flag(session, ACE_FLAG_DEFINING | ACE_FLAG_COMPILING);
    AceLexicon *lexicon =
        is_defining && !is_standard ? ace_lexicon_new() : ace_image_lexicon_new(&session->machine);

    if (is_standard)
        ace_lexicon_set_dialect(lexicon, ACE_DIALECT_STANDARD);
    if (is_standard && ace_session_flag(session, ACE_FLAG_COMPILING))
        ace_lexicon_meet_rom_word(lexicon, ACE_ROM_RIGHT_BRACKET);
    return ace_source_read_after(lexicon, file, lines, NULL);
}

bool
ace_emulator_paste(AceEmulator *self, const char *file, const char *text)
{
    g_autofree char *lines = ace_text_unify_newlines(text);

    ace_emulator_leave_past(self);
    if (self->session->held || !ace_is_editing(&self->session->machine) ||
        !ace_session_run_until_waiting(self->session, ACE_FRAME_TSTATES))
        return false;
    if (ace_session_wait(self->session) != ACE_WAIT_PROMPT)
        type_first_line(self->session, lines);
    else if (self->feeder)
        return false;
    else
        ace_emulator_start_feeding(self, read_pasted(self, file, lines), ACE_FEED_FOR_PASTE);
    return true;
}

void
ace_emulator_stop(AceEmulator *self)
{
    ace_keyboard_clear(self->keyboard);
    ace_debugger_release(self->debugger);
    if (self->feeder) {
        ace_feeder_stop(self->feeder);
        ace_emulator_end_feeding(self, ACE_FEED_STOPPED);
    } else if (ace_session_wait(self->session) != ACE_WAIT_PROMPT &&
               !ace_session_break(self->session)) {
        ace_session_reset(self->session);
    }
    ace_emulator_announce(self);
}

void
ace_emulator_reset(AceEmulator *self)
{
    if (!switch_on(self, &self->rom, model_for(self, &self->rom), NULL))
        switch_on(self, &self->rom, self->session->machine.model, NULL);
    ace_emulator_announce(self);
}
