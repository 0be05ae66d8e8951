/* The serial chip, and a typescript played to an emulated keyboard in emulated time. */
#include "platform/ace-tty.h"
#include "serial/ace-cable.h"
#include "serial/ace-typescript.h"
#include "source/ace-source-read.h"
#include "support/feeding.h"
#include "support/roms.h"

#include <unistd.h>

#define CONTROL ACE_PORT_SERIAL_CONTROL
#define DATA ACE_PORT_SERIAL_DATA
#define RTS_LOW 0x16
#define RTS_HIGH 0x56
#define BYTE_TIME 282 /* ten bits at 115,200 baud */

static void
test_chip(void)
{
    g_autoptr(AceCable) cable = ace_cable_new();
    g_autoptr(GBytes) bytes = g_bytes_new_static("ab", 2);
    AceSerialLine line = ace_cable_get_line(cable);
    AceAcia chip = {0};

    ace_cable_queue(cable, bytes);
    g_assert_cmphex(ace_acia_read(&chip, CONTROL, 0, &line), ==, 0);
    ace_acia_write(&chip, CONTROL, RTS_HIGH, 0, &line);
    g_assert_cmphex(ace_acia_read(&chip, CONTROL, 1000, &line), ==, 0x02);
    ace_acia_write(&chip, CONTROL, RTS_LOW | 0x80, 1000, &line);
    g_assert_cmphex(ace_acia_read(&chip, CONTROL, 1000, &line), ==, 0x83);
    g_assert_cmpint(ace_acia_read(&chip, DATA, 1000, &line), ==, 'a');
    g_assert_cmphex(ace_acia_read(&chip, CONTROL, 999 + BYTE_TIME, &line), ==, 0x02);
    g_assert_cmpint(ace_acia_read(&chip, DATA, 1000 + BYTE_TIME, &line), ==, 'b');

    for (const char *p = "xyz"; *p; p++)
        ace_acia_write(&chip, DATA, *p, 2000, &line);
    g_assert_cmphex(ace_acia_read(&chip, CONTROL, 1999 + BYTE_TIME, &line), ==, 0);
    g_assert_cmphex(ace_acia_read(&chip, CONTROL, 2000 + BYTE_TIME, &line), ==, 0x02);
    g_assert_cmpmem(ace_cable_get_sent(cable)->data, ace_cable_get_sent(cable)->len, "xy", 2);
}

/* The worst of receivers: it presses each key as it comes, for three whole frames, ready or not. */
typedef struct {
    AceSession *session;
    AceCable *cable;
    int fd;
    double due; /* on the machine's clock */
} Receiver;

static void
pass_time(Receiver *receiver, double seconds)
{
    AceMachine *machine = &receiver->session->machine;
    guint frame = ace_model_frame(machine->model);

    receiver->due += seconds * ace_model_hertz(machine->model);
    ace_session_run_freely(receiver->session, (guint64) receiver->due / frame * frame);
}

static void
press(Receiver *receiver, char byte)
{
    AceMachine *machine = &receiver->session->machine;
    AceSerialLine line = ace_cable_get_line(receiver->cable);
    double held = 3.0 * ace_model_frame(machine->model) / ace_model_hertz(machine->model);
    int arrived = -1;

    g_assert_cmpint(write(receiver->fd, &byte, 1), ==, 1);
    while ((arrived = line.receive(line.context, 0)) < 0)
        ace_cable_poll(receiver->cable, NULL);
    machine->keys = ace_keys_for_character(arrived);
    pass_time(receiver, held);
    machine->keys = 0;
    pass_time(receiver, 1.0 / ACE_DEFAULT_PACE - held);
}

static GBytes *
words_of(const AceMachine *machine)
{
    return ace_machine_read(machine, ACE_USER_WORDS,
                            ace_machine_peek16(machine, ACE_SYSVAR_STKBOT) - ACE_USER_WORDS);
}

static GBytes *
type_in(const AceRom *rom, AceModel model, const GArray *lines, bool pauses)
{
    g_autoptr(AceSession) session = ace_session_new(rom, model, NULL);
    g_autoptr(AceCable) cable = ace_cable_new();

    g_assert_true(ace_cable_join(cable, NULL, NULL));

    Receiver receiver = {
        session, cable,
        ace_tty_open(ace_cable_get_path(cable), ACE_DEFAULT_BAUD, ACE_FLOW_CONTROL_AUTO, NULL),
        (double) session->machine.cpu.clock};
    pass_time(&receiver, 1);
    for (guint i = 0; i < lines->len; i++) {
        const AceTypedLine *line = &g_array_index(lines, AceTypedLine, i);

        for (const char *p = line->text; *p; p++)
            press(&receiver, *p);
        pass_time(&receiver, pauses || i + 1 == lines->len ? line->pause : 0);
    }
    ace_tty_close(receiver.fd);
    return words_of(&session->machine);
}

static void
test_nothing_is_lost(const AceRom *rom, gconstpointer data)
{
    static const char text[] =
        "\\ @model minstrel4\n\\ @include <random>\n\\ @include <lines>\n"
        ": SLOWLY 30000 0 DO LOOP ; SLOWLY\n"
        ": LONG .\" A string that is longer than two rows of the screen, with £, © and ↑, and "
        "which cannot be broken: [aa] {bb} ~|\\ 1100\" ;\n"
        "\\ @code SEVEN\n ld de,7\n rst 10h\n jp (iy)\n\\ @end\n: LAST SEVEN ;";
    g_autoptr(Fed) fed = feed(rom, text);
    g_autoptr(GBytes) wanted = words_of(&fed->session->machine);
    g_autoptr(AceDiagnostic) problem = NULL;
    AceFeedState state = ACE_FEED_DONE;
    g_autoptr(GArray) lines = ace_typescript_new(rom, fed->source, 10, NULL, &state, &problem);

    g_assert_cmpstr(problem ? problem->message : fed->problem, ==, "");
    for (guint i = 0; i < 4; i++) {
        AceModel model = {ACE_BOARD_MINSTREL4, .speed = 1 + i % 2, .television = ACE_PAL + i / 2};
        g_autoptr(GBytes) typed = type_in(rom, model, lines, true);

        g_assert_cmpmem(g_bytes_get_data(typed, NULL), g_bytes_get_size(typed),
                        g_bytes_get_data(wanted, NULL), g_bytes_get_size(wanted));
    }

    g_autoptr(GBytes) hurried = type_in(rom, fed->source->model, lines, false);
    g_assert_false(g_bytes_equal(hurried, wanted));
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/serial/chip", test_chip);
    add_test_for_both_roms("/serial/nothing-is-lost", test_nothing_is_lost, NULL);
    return g_test_run();
}
