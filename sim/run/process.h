/* Other programs, started without a shell, and the scratch folder that they work in. */
#ifndef LCDSIM_PROCESS_H
#define LCDSIM_PROCESS_H

#include "output.h"
#include "text.h"

#include <signal.h>
#include <sys/types.h>

struct arguments {
    char **words; /* up to NULL */
    size_t count;
};

/* Set by Ctrl-C, once process_catch_interrupts() has been called. */
extern volatile sig_atomic_t interrupted;
void process_catch_interrupts(void);

PRINTF_LIKE(2) void command_add(struct arguments *command, const char *format, ...);
/* `words` has blanks between them. */
void command_add_all(struct arguments *command, const char *words);

/* These free the command. Its output goes to the file `log`, or to our standard error if NULL.
 * `inherited` is a descriptor that it keeps, or -1. Returns -1 on failure. */
pid_t process_start(struct arguments *command, const char *log, int inherited, char *error);
bool process_run(struct arguments *command, const char *log, char *error);

/* Returns whether it exited with 0. Ctrl-C kills it. */
bool process_wait(pid_t pid);
void process_kill(pid_t pid);

struct path {
    char s[PATH_SIZE];
};

PRINTF_LIKE(1) struct path path(const char *format, ...);

/* The whole file with a NUL behind it, to be freed; NULL, with the reason in `error`, on failure.
 */
char *read_text_file(const char *name, char *error);
void remove_folder(const char *folder);

#endif
