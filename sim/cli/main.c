#include "job.h"
#include "listings.h"

#include <string.h>

static void print_help(FILE *out, unsigned commands)
{
    fputs("lcdsim checks a character LCD interface against the controller's datasheet.\n\n"
          "  lcdsim check FILE [OPTIONS]                  a waveform: VCD, FST, sigrok or CSV\n"
          "  lcdsim run FILE... --clock 50MHz [OPTIONS]   a Verilog or VHDL design, with no bench\n"
          "  lcdsim chips [CHIP]                          the datasheet figures\n"
          "  lcdsim rules [RULE]                          the rules\n"
          "  lcdsim --help | --version\n",
          out);
    if (!commands)
        return;
    request_print_options(out, commands);
    fputs("\nSIG is a name, a dotted path or its tail, with an optional [bit] or [hi:lo].\n"
          "Exit status: 0 passed, 1 failed, 2 could not check.\n",
          out);
}

static int give_up(const char *error)
{
    fprintf(stderr, "lcdsim: %s\n", error);
    return LCDSIM_UNCHECKED;
}

static int judge(enum command command, char **arguments)
{
    struct request request;
    struct job job = {.request = &request};
    int status = LCDSIM_PASS;
    if (!request_parse(&request, command, arguments, job.error) ||
        !check_output_paths(&request, job.error))
        status = give_up(job.error);
    else if (request.wants_help)
        print_help(stdout, command);
    else
        status = job_end(&job, command == COMMAND_CHECK ? check_waveform(&job) : run_design(&job));
    request_free(&request);
    return status;
}

static int dispatch(char **arguments)
{
    enum { CHECK, RUN, CHIPS, RULES, VERSION };
    static const char *const commands[] = {"check",     "run",    "chips", "rules",
                                           "--version", "--help", "-h",    "help"};
    char error[LCDSIM_TEXT_SIZE];
    int command = find_name(NAMES(commands), "command", arguments[0], error);
    if (command < 0)
        return give_up(error);
    if (command == CHECK || command == RUN)
        return judge(command == CHECK ? COMMAND_CHECK : COMMAND_RUN, arguments + 1);
    if (command == VERSION) {
        puts("lcdsim " LCDSIM_VERSION);
    } else if (command > VERSION || (arguments[1] && strcmp(arguments[1], "--help") == 0)) {
        print_help(stdout, COMMAND_CHECK | COMMAND_RUN);
    } else if (arguments[1] && arguments[2]) {
        return give_up("'chips' and 'rules' take one name at most");
    } else if (!(command == CHIPS ? list_chips : list_rules)(arguments[1], error)) {
        return give_up(error);
    }
    return LCDSIM_PASS;
}

int main(int argc, char **argv)
{
    if (argc < 2) {
        print_help(stderr, 0);
        return LCDSIM_UNCHECKED;
    }
    char error[LCDSIM_TEXT_SIZE];
    int status = dispatch(argv + 1);
    return output_close(stdout, "-", error) ? status : give_up(error);
}
