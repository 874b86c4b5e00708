#include "process.h"

#include <errno.h>
#include <fcntl.h>
#include <ftw.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

enum { LARGEST_TEXT_FILE = 256 << 20 };

volatile sig_atomic_t interrupted;

static void on_interrupt(int signal_number)
{
    (void)signal_number;
    interrupted = 1;
}

void process_catch_interrupts(void)
{
    static const int signals[] = {SIGINT, SIGTERM, SIGHUP, SIGPIPE};
    for (size_t i = 0; i < COUNT(signals); i++)
        sigaction(signals[i], &(struct sigaction){.sa_handler = on_interrupt}, NULL);
}

void command_add(struct arguments *command, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    command->words = realloc((void *)command->words, (command->count + 2) * sizeof *command->words);
    if (!command->words || vasprintf(&command->words[command->count++], format, args) < 0) {
        fputs("lcdsim: out of memory\n", stderr);
        exit(2);
    }
    va_end(args);
    command->words[command->count] = NULL;
}

void command_add_all(struct arguments *command, const char *words)
{
    while (*words) {
        size_t length = strcspn(words, " ");
        command_add(command, "%.*s", (int)length, words);
        words += length + strspn(words + length, " ");
    }
}

/* A group of its own keeps Ctrl-C from it, and lets us stop its children with it. */
static _Noreturn void become(char **words, const char *log, int inherited, int report)
{
    setpgid(0, 0);
    signal(SIGTTOU, SIG_IGN);
    int output = log ? open(log, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0600) : STDERR_FILENO;
    dup2(open("/dev/null", O_RDONLY | O_CLOEXEC), STDIN_FILENO);
    dup2(output, STDOUT_FILENO);
    dup2(output, STDERR_FILENO);
    if (inherited >= 0)
        fcntl(inherited, F_SETFD, 0);
    execvp(words[0], words);
    int cause = errno;
    _exit(write(report, &cause, sizeof cause) > 0 ? 127 : 126);
}

pid_t process_start(struct arguments *command, const char *log, int inherited, char *error)
{
    int ends[2];
    int cause = 0;
    fflush(NULL);
    pid_t pid = pipe2(ends, O_CLOEXEC) == 0 ? fork() : -1;
    if (pid == 0)
        become(command->words, log, inherited, ends[1]);
    if (pid < 0) {
        cause = errno;
    } else {
        close(ends[1]);
        if (read(ends[0], &cause, sizeof cause) > 0)
            waitpid(pid, NULL, 0);
        close(ends[0]);
    }
    if (cause)
        fail(error, "cannot start %s: %s", command->words[0],
             cause == ENOENT ? "it is not installed, or not on the PATH" : strerror(cause));
    while (command->count)
        free(command->words[--command->count]);
    free((void *)command->words);
    command->words = NULL;
    return cause ? -1 : pid;
}

void process_kill(pid_t pid)
{
    kill(-pid, SIGKILL);
    while (waitpid(pid, NULL, 0) < 0 && errno == EINTR)
        continue;
}

bool process_wait(pid_t pid)
{
    int status = 0;
    while (pid > 0 && !interrupted) {
        if (waitpid(pid, &status, 0) == pid)
            return WIFEXITED(status) && WEXITSTATUS(status) == 0;
        if (errno != EINTR)
            break;
    }
    if (pid > 0)
        process_kill(pid);
    return false;
}

bool process_run(struct arguments *command, const char *log, char *error)
{
    struct phrase name = phrase("%s", command->words[0]);
    pid_t pid = process_start(command, log, -1, error);
    return pid > 0 && (process_wait(pid) || fail(error, "%s could not build the design", name.s));
}

struct path path(const char *format, ...)
{
    struct path result;
    va_list args;
    va_start(args, format);
    vsnprintf(result.s, sizeof result.s, format, args);
    va_end(args);
    return result;
}

char *read_text_file(const char *name, char *error)
{
    struct stat status;
    const char *cause = stat(name, &status) != 0   ? strerror(errno)
                        : !S_ISREG(status.st_mode) ? "it is not a plain file"
                        : status.st_size > LARGEST_TEXT_FILE
                            ? "it is larger than the limit of 256 MB"
                            : NULL;
    FILE *file = cause ? NULL : fopen(name, "rbe");
    char *text = file ? malloc((size_t)status.st_size + 1) : NULL;
    if (text)
        text[fread(text, 1, (size_t)status.st_size, file)] = '\0';
    else
        fail(error, "cannot read %s: %s", name, cause ? cause : strerror(errno));
    if (file)
        fclose(file);
    return text;
}

static int remove_entry(const char *name, const struct stat *status, int type, struct FTW *place)
{
    (void)status;
    (void)type;
    (void)place;
    remove(name);
    return 0;
}

void remove_folder(const char *folder)
{
    nftw(folder, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
}
