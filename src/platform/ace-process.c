#include "platform/ace-process.h"

#include "platform/ace-file-system.h"

#include <fcntl.h>
#include <gio/gunixinputstream.h>
#include <gio/gunixoutputstream.h>
#include <glib-unix.h>
#include <sys/mman.h>
#include <sys/resource.h>

char *
ace_process_find_program(void)
{
    return g_file_read_link("/proc/self/exe", NULL);
}

GIOStream *
ace_process_open_standard_streams(void)
{
    g_autoptr(GInputStream) input = g_unix_input_stream_new(STDIN_FILENO, FALSE);
    g_autoptr(GOutputStream) output = g_unix_output_stream_new(STDOUT_FILENO, FALSE);

    /* A terminal is the shell's too, and would stay so. */
    if (!isatty(STDOUT_FILENO))
        g_unix_set_fd_nonblocking(STDOUT_FILENO, TRUE, NULL);
    return g_simple_io_stream_new(input, output);
}

/* Signals */

static const int ending_signals[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT};
static struct sigaction usual_actions[G_N_ELEMENTS(ending_signals)];
static volatile sig_atomic_t deferred_signal;

guint
ace_process_watch_signal(int number, GSourceFunc function, gpointer data)
{
    return g_unix_signal_add(number, function, data);
}

static void
defer_signal(int number)
{
    deferred_signal = number;
}

/* Blocking them would hold only for this thread. */
void
ace_process_defer_signals(void)
{
    const struct sigaction deferring = {.sa_handler = defer_signal, .sa_flags = SA_RESTART};

    for (guint i = 0; i < G_N_ELEMENTS(ending_signals); i++)
        sigaction(ending_signals[i], &deferring, &usual_actions[i]);
}

void
ace_process_resume_signals(void)
{
    for (guint i = 0; i < G_N_ELEMENTS(ending_signals); i++)
        sigaction(ending_signals[i], &usual_actions[i], NULL);
    if (deferred_signal)
        (void) raise(deferred_signal);
}

void
ace_process_survive_file_limit(void)
{
    (void) signal(SIGXFSZ, SIG_IGN);
}

/* Standard error */

int
ace_process_silence_stderr(void)
{
    int saved = fcntl(STDERR_FILENO, F_DUPFD_CLOEXEC, 0);
    int nowhere = open("/dev/null", O_WRONLY | O_CLOEXEC);

    dup2(nowhere, STDERR_FILENO);
    close(nowhere);
    return saved;
}

void
ace_process_restore_stderr(int saved)
{
    dup2(saved, STDERR_FILENO);
    close(saved);
}

/* Children and memory */

gpointer
ace_process_isolate(void (*work)(gconstpointer input, gpointer result), gconstpointer input,
                    gsize size, guint seconds, GError **error)
{
    gpointer shared = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    pid_t child = shared == MAP_FAILED ? -1 : fork();

    if (child == 0) {
        (void) setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
        ace_process_silence_stderr();
        (void) signal(SIGALRM, SIG_DFL);
        alarm(seconds);
        work(input, shared);
        _exit(EXIT_SUCCESS);
    }
    if (child < 0)
        ace_fail_with_errno(errno, error);
    while (child > 0 && waitpid(child, NULL, 0) < 0 && errno == EINTR)
        continue;

    gpointer result = child > 0 ? g_memdup2(shared, size) : NULL;
    if (shared != MAP_FAILED)
        munmap(shared, size);
    return result;
}

const guint8 *
ace_process_map_code(const guint8 *code, gsize size)
{
    guint8 *pages = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);

    if (pages == MAP_FAILED)
        return NULL;
    if (mprotect(memcpy(pages, code, size), size, PROT_READ | PROT_EXEC) == 0)
        return pages;
    munmap(pages, size);
    return NULL;
}
