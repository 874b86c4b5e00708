#include "sim/base/escape.h"
#include "sim/bench/bench.h"
#include "sim/cli/listings.h"
#include "sim/cli/options.h"
#include "sim/job/check.h"
#include "sim/run/run.h"

#include <string.h>

static void print_help(FILE *out, unsigned verbs)
{
    fputs(
        "lcdsim checks an FPGA design that drives a character LCD against the LCD's datasheet.\n\n"
        "  lcdsim run FOLDER|PROJECT|FILE... [OPTIONS]    Simulate and check a Verilog or VHDL "
        "design.\n"
        "  lcdsim bench FOLDER|PROJECT|FILE... [OPTIONS]  Test a core that takes bytes from other "
        "logic.\n"
        "  lcdsim check FILE [OPTIONS]                    Check a VCD, FST, sigrok or CSV "
        "waveform.\n"
        "  lcdsim chips [CHIP]                            List the chips and their datasheet "
        "figures.\n"
        "  lcdsim rules [RULE]                            List the rules, or explain one.\n"
        "  lcdsim --help | --version                      Show all options, or the version.\n",
        out);
    if (!verbs)
        return;
    options_print(out, verbs);
    fputs(
        "\nTo start, go to your project's folder and type 'lcdsim run .'. You need no testbench.\n"
        "The option -f FILE reads more file names and options from FILE.\n"
        "SIG is a signal's name or dotted path, such as lcd_e or top.lcd.e. It may end in [bit] or "
        "[hi:lo].\n"
        "The exit status is 0 for a pass, 1 for a failure, and 2 if lcdsim could not reach a "
        "verdict.\n",
        out);
}

static int give_up(const char *error)
{
    fprintf(stderr, "lcdsim: %s\n", printable(error));
    return LCDSIM_UNCHECKED;
}

static int judge(enum verb verb, char **arguments)
{
    struct request request;
    struct job *job = NEW(struct job, 1);
    job->request = &request;
    if (!options_parse(&request, verb, arguments, &job->error) ||
        !check_output_paths(&request, false, &job->error) ||
        !check_outputs_writable(&request, &job->error))
        return give_up(diagnostic_text(&job->error));
    if (!request.wants_help)
        return job_end(job, verb == VERB_CHECK ? check_waveform(job)
                            : verb == VERB_RUN ? run_design(job)
                                               : bench_core(job));
    print_help(stdout, verb);
    return LCDSIM_PASS;
}

static int dispatch(char **arguments)
{
    enum { CHECK, RUN, BENCH, CHIPS, RULES, VERSION };
    static const char *const commands[] = {"check",     "run",    "bench", "chips", "rules",
                                           "--version", "--help", "-h",    "help"};
    char error[LCDSIM_TEXT_SIZE];
    int command = find_name(NAMES(commands), "command", arguments[0], error);
    if (command < 0)
        return give_up(error);
    if (command <= BENCH)
        return judge(1U << command, arguments + 1);
    if (command == VERSION) {
        puts("lcdsim " LCDSIM_VERSION);
    } else if (command > VERSION || (arguments[1] && strcmp(arguments[1], "--help") == 0)) {
        print_help(stdout, ALL_VERBS);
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
    if (!output_close(stdout, "-", error))
        status = give_up(error);
    pool_release();
    return status;
}
