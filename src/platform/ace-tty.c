#include "platform/ace-tty.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n.h>
#include <glob.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <termios.h>
#include <unistd.h>

#define OPENING (O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC)

static const struct {
    guint baud;
    speed_t code;
} rates[] = {
    {300, B300},     {600, B600},       {1200, B1200},     {2400, B2400},
    {4800, B4800},   {9600, B9600},     {19200, B19200},   {38400, B38400},
    {57600, B57600}, {115200, B115200}, {230400, B230400},
};

guint
ace_tty_baud(guint index)
{
    return index < G_N_ELEMENTS(rates) ? rates[index].baud : 0;
}

gboolean
ace_tty_parse_baud(const char *text, guint *baud, GError **error)
{
    g_autoptr(GString) choice = g_string_new(NULL);
    guint64 number = 0;

    g_ascii_string_to_unsigned(text, 10, 1, G_MAXUINT, &number, NULL);
    for (guint i = 0; i < G_N_ELEMENTS(rates); i++) {
        if (rates[i].baud == number) {
            *baud = rates[i].baud;
            return TRUE;
        }
        g_string_append_printf(choice, "%s%u", i > 0 ? ", " : "", rates[i].baud);
    }
    g_set_error(error, G_IO_ERROR, G_IO_ERROR_INVALID_ARGUMENT,
                _("“%s” is not a baud rate: choose one of %s"), text, choice->str);
    return FALSE;
}

gboolean
ace_tty_parse_flow_control(const char *text, AceFlowControl *flow, GError **error)
{
    static const char *const names[] = {[ACE_FLOW_CONTROL_AUTO] = "auto",
                                        [ACE_FLOW_CONTROL_ON] = "on",
                                        [ACE_FLOW_CONTROL_OFF] = "off"};

    for (guint i = 0; i < G_N_ELEMENTS(names); i++) {
        if (g_ascii_strcasecmp(text, names[i]) == 0) {
            *flow = i;
            return TRUE;
        }
    }
    g_set_error(error, G_IO_ERROR, G_IO_ERROR_INVALID_ARGUMENT,
                _("“%s” is not a setting for flow control: choose auto, on or off"), text);
    return FALSE;
}

/* Closes @fd, if it is open, and gives -1. */
static int
fail(int fd, int number, GError **error)
{
    const char *cause = g_strerror(number);

    if (number == ENOENT || number == ENXIO || number == ENODEV)
        cause = _("there is no such device: is it plugged in?");
    else if (number == EBUSY || number == EWOULDBLOCK)
        cause = _("the device is busy: another program has it open");
    else if (number == EACCES)
        cause = _("you may not use this device: on Debian, join the group “dialout”");
    else if (number == ENOTTY)
        cause = _("this is not a serial device");
    g_set_error_literal(error, G_IO_ERROR, g_io_error_from_errno(number), cause);
    if (fd >= 0)
        close(fd);
    return -1;
}

static bool
make_raw(int fd, guint baud, AceFlowControl flow)
{
    struct termios settings;
    int wires = 0;

    if (tcgetattr(fd, &settings) != 0)
        return false;
    cfmakeraw(&settings);
    settings.c_iflag &= ~IXOFF;
    settings.c_cflag = (settings.c_cflag & ~(CSTOPB | CRTSCTS)) | CLOCAL | CREAD;
    if (flow == ACE_FLOW_CONTROL_ON ||
        (flow == ACE_FLOW_CONTROL_AUTO && ioctl(fd, TIOCMGET, &wires) == 0 && wires & TIOCM_CTS))
        settings.c_cflag |= CRTSCTS;
    for (guint i = 0; i < G_N_ELEMENTS(rates); i++) {
        if (rates[i].baud == baud)
            cfsetspeed(&settings, rates[i].code);
    }
    return tcsetattr(fd, TCSANOW, &settings) == 0;
}

int
ace_tty_open(const char *path, guint baud, AceFlowControl flow, GError **error)
{
    struct stat facts;
    int taken = 0;

    if (stat(path, &facts) == 0 && !S_ISCHR(facts.st_mode))
        return fail(-1, ENOTTY, error);

    int fd = open(path, OPENING);
    if (fd < 0 || !isatty(fd))
        return fail(fd, fd < 0 ? errno : ENOTTY, error);

    /* Programs claim a port in either of two ways, and root is not kept out by the first. */
    if ((ioctl(fd, TIOCGEXCL, &taken) == 0 && taken) || flock(fd, LOCK_EX | LOCK_NB) != 0)
        return fail(fd, EBUSY, error);
    if (!make_raw(fd, baud, flow))
        return fail(fd, errno, error);
    ioctl(fd, TIOCEXCL);
    return fd;
}

int
ace_tty_open_pseudo(char **path, GError **error)
{
    int fd = open("/dev/ptmx", OPENING);
    int locked = 0;
    guint number = 0;

    if (fd < 0 || ioctl(fd, TIOCSPTLCK, &locked) != 0 || ioctl(fd, TIOCGPTN, &number) != 0 ||
        !make_raw(fd, ACE_DEFAULT_BAUD, ACE_FLOW_CONTROL_OFF))
        return fail(fd, errno, error);
    *path = g_strdup_printf("/dev/pts/%u", number);
    return fd;
}

void
ace_tty_close(int fd)
{
    ioctl(fd, TIOCNXCL);
    close(fd);
}

static gssize
count_moved(gssize result)
{
    return result < 0 && (errno == EAGAIN || errno == EINTR) ? 0 : result;
}

gssize
ace_tty_read(int fd, void *bytes, gsize size)
{
    gssize result = read(fd, bytes, size);

    return result == 0 ? -1 : count_moved(result);
}

gssize
ace_tty_write(int fd, const void *bytes, gsize size)
{
    return count_moved(write(fd, bytes, size));
}

int
ace_tty_count_unsent(int fd)
{
    int count = 0;

    return ioctl(fd, TIOCOUTQ, &count) == 0 ? count : 0;
}

void
ace_tty_discard(int fd, bool unsent)
{
    tcflush(fd, unsent ? TCOFLUSH : TCIFLUSH);
}

bool
ace_tty_is_terminal(FILE *stream)
{
    return isatty(fileno(stream));
}

char **
ace_tty_list(void)
{
    glob_t found = {0};
    char **paths = glob("/dev/tty{USB,ACM}*", GLOB_BRACE, NULL, &found) == 0
                       ? g_strdupv(found.gl_pathv)
                       : g_new0(char *, 1);

    globfree(&found);
    return paths;
}
