#include "serial/ace-cable.h"

#include "platform/ace-tty.h"

#define READ_SIZE 1024
#define MOST_UNWRITTEN 65536 /* for a terminal that is not reading. Any more are lost. */
#define HOST_KEY G_MAXUINT   /* which no real key has */
#define DELETE 0x08

struct AceCable {
    int fd;
    char *path;
    bool hung_up, types, after_return;
    GByteArray *arriving;
    guint taken; /* of those */
    GByteArray *sent, *unwritten;
};

AceCable *
ace_cable_new(void)
{
    AceCable *cable = g_new(AceCable, 1);

    *cable = (AceCable){.fd = -1,
                        .arriving = g_byte_array_new(),
                        .sent = g_byte_array_new(),
                        .unwritten = g_byte_array_new()};
    return cable;
}

void
ace_cable_free(AceCable *cable)
{
    ace_cable_part(cable);
    g_byte_array_unref(cable->arriving);
    g_byte_array_unref(cable->sent);
    g_byte_array_unref(cable->unwritten);
    g_free(cable);
}

/* The terminal */

static void
write_out(AceCable *cable)
{
    GByteArray *bytes = cable->unwritten;
    gssize written = bytes->len > 0 ? ace_tty_write(cable->fd, bytes->data, bytes->len) : 0;

    if (written > 0)
        g_byte_array_remove_range(bytes, 0, written);
}

static void
read_in(AceCable *cable)
{
    if (cable->fd < 0 || cable->taken < cable->arriving->len)
        return;

    gssize size =
        ace_tty_read(cable->fd, g_byte_array_set_size(cable->arriving, READ_SIZE)->data, READ_SIZE);
    cable->hung_up = size < 0;
    cable->taken = 0;
    g_byte_array_set_size(cable->arriving, MAX(size, 0));
}

gboolean
ace_cable_join(AceCable *cable, const char *path, GError **error)
{
    ace_cable_part(cable);
    cable->fd = path ? ace_tty_open(path, ACE_DEFAULT_BAUD, ACE_FLOW_CONTROL_AUTO, error)
                     : ace_tty_open_pseudo(&cable->path, error);
    if (cable->fd >= 0 && path)
        cable->path = g_strdup(path);
    return cable->fd >= 0;
}

void
ace_cable_part(AceCable *cable)
{
    if (cable->fd >= 0) {
        write_out(cable);
        ace_tty_close(cable->fd);
    }
    cable->fd = -1;
    cable->hung_up = false;
    g_byte_array_set_size(cable->unwritten, 0);
    g_clear_pointer(&cable->path, g_free);
}

const char *
ace_cable_get_path(const AceCable *cable)
{
    return cable->path;
}

/* The Minstrel */

void
ace_cable_lead_to_keyboard(AceCable *cable, bool types)
{
    cable->types = types;
}

void
ace_cable_queue(AceCable *cable, GBytes *bytes)
{
    cable->taken = 0;
    g_byte_array_append(g_byte_array_set_size(cable->arriving, 0), g_bytes_get_data(bytes, NULL),
                        g_bytes_get_size(bytes));
}

const GByteArray *
ace_cable_get_sent(const AceCable *cable)
{
    return cable->sent;
}

static int
receive(gpointer context, guint64 time)
{
    AceCable *cable = context;

    return !cable->types && cable->taken < cable->arriving->len
               ? cable->arriving->data[cable->taken++]
               : -1;
}

static void
transmit(gpointer context, guint8 byte)
{
    AceCable *cable = context;

    if (cable->sent->len < ACE_CABLE_MOST_KEPT)
        g_byte_array_append(cable->sent, &byte, 1);
    if (cable->fd >= 0 && cable->unwritten->len < MOST_UNWRITTEN) {
        g_byte_array_append(cable->unwritten, &byte, 1);
        write_out(cable);
    }
}

AceSerialLine
ace_cable_get_line(AceCable *cable)
{
    return (AceSerialLine){cable, receive, transmit};
}

/* A line may end with CR, LF or both. */
static void
type(AceCable *cable, AceKeyboard *keyboard, guint8 byte)
{
    AceKeys chord = byte == '\n' && cable->after_return ? 0
                    : byte == '\n' || byte == '\r'      ? ACE_KEY_ENTER
                    : byte == DELETE                    ? ace_keys_for_edit(ACE_EDIT_DELETE)
                                     : ace_keys_for_character(byte == '\t' ? ' ' : byte);

    cable->after_return = byte == '\r';
    ace_keyboard_press(keyboard, HOST_KEY, chord);
    ace_keyboard_release(keyboard, HOST_KEY);
}

void
ace_cable_poll(AceCable *cable, AceKeyboard *keyboard)
{
    write_out(cable);
    read_in(cable);
    if (cable->types && keyboard && !ace_keyboard_has_waiting(keyboard) &&
        cable->taken < cable->arriving->len)
        type(cable, keyboard, cable->arriving->data[cable->taken++]);
}

bool
ace_cable_is_spent(const AceCable *cable)
{
    return cable->taken == cable->arriving->len && (cable->fd < 0 || cable->hung_up);
}
