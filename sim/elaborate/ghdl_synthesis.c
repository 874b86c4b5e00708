/* Some faults cannot be seen in the netlist. So a second run, the probe, leaves arrays as vectors
 * and has our own operators for wide integers. Each of those two costs speed or the places of
 * gates, so the last run has it only if the probe shows that the design needs it. */
#include "sim/elaborate/ghdl_synthesis.h"

#include "sim/base/mends.h"
#include "sim/elaborate/ghdl_faults.h"
#include "sim/elaborate/ghdl_netlist.h"
#include "sim/elaborate/tools.h"
#include "sim/elaborate/vhdl_mends.h"
#include "sim/os/files.h"

#include <stdlib.h>
#include <string.h>

/* A wider vector is slower to simulate as a netlist than as source. */
enum { MOST_BITS_OF_ARRAY = 1 << 17 };

/* For an array of records, GHDL may print all of a memory of 2^32 words. */
enum { SUSPECT_BYTES = 1 << 24 };
#define ENDLESS_MEMORY "array (0 to 4294967295)"

struct synthesis {
    struct copies *copies;
    const struct unit *unit;
    const strings *generics;
    enum standard standard;
    const char *form;
    bool has_no_memories, has_wide_operators;
    size_t most_bytes; /* of the netlist, or 0 */
};

static struct command command_of(void *context, enum standard standard)
{
    const struct synthesis *s = context;
    struct command command = ghdl_command(s->copies, "--synth", FOR_SYNTHESIS, standard);
    command.most_bytes = s->most_bytes;
    command_add_all(&command, textf("--latches --no-formal --out=%s", s->form));
    /* These are GHDL's switches for debugging: infer no memory, and do not expand an index. */
    command_add_all(&command, s->has_no_memories ? "-dm -de" : "");
    EACH (item, *s->generics)
        command_add(&command, "-g%s", *item);
    command_add_all(&command, s->has_wide_operators ? WIDE_OPERATORS_FILE : "");
    EACH (file, s->copies->vhdl)
        command_add(&command, "%s", *file);
    command_add_all(&command, "-e");
    command_add(&command, "%s", s->unit->name);
    return command;
}

static const char *output_of(const struct synthesis *s)
{
    return path_join(s->copies->folder, "ghdl.netlist");
}

/* The first run finds the standard, and mends what GHDL complains of. */
static const char *first_netlist(struct synthesis *s, struct diagnostic *error)
{
    struct tool_run ghdl = {"GHDL",      "Synthesising the VHDL", FOR_SYNTHESIS, command_of, s,
                            output_of(s)};
    for (enum standard first = s->standard;; s->standard = first) {
        *error = (struct diagnostic){0};
        if (tool_read_design(s->copies, &ghdl, &s->standard, error))
            break;
        size_t length = 0;
        const char *output = file_read(ghdl.output, &length, NULL);

        bool is_cut = output && s->most_bytes && length >= s->most_bytes;
        /* A crash is mostly in one of the passes that can be left out. */
        bool blames_memories =
            starts_with(error->cause, "raised ") || (is_cut && strstr(output, ENDLESS_MEMORY));
        if (!is_cut && (s->has_no_memories || !blames_memories))
            return NULL;
        s->has_no_memories |= blames_memories;
        s->most_bytes = 0;
    }
    s->most_bytes = 0;
    return file_read(ghdl.output, NULL, error);
}

static const char *further_netlist(struct synthesis s, const char **messages,
                                   struct diagnostic *error)
{
    struct command command = command_of(&s, s.standard);
    bool is_written = s.has_wide_operators ? write_with_wide_operators(s.copies, error)
                                           : copies_write(s.copies, FOR_SYNTHESIS, error);
    return is_written &&
                   process_run(&command, "Synthesising the VHDL", output_of(&s), messages, error)
               ? file_read(output_of(&s), NULL, error)
               : NULL;
}

/* The first number of GHDL's version, or 0. */
static long ghdl_version(const struct copies *copies)
{
    struct diagnostic unused = {0};
    const char *text = "";
    struct command command = command_in(copies->folder, "ghdl --version");
    process_run(&command, "Starting GHDL", NULL, &text, &unused);
    return starts_with(text, "GHDL ") ? strtol(text + strlen("GHDL "), NULL, 10) : 0;
}

static bool mend_copies(struct copies *copies, long version, struct diagnostic *error)
{
    EACH (item, copies->all) {
        struct copy *copy = *item;
        if (!copy->source->tokens.vhdl || copy->is_mended)
            continue;
        if (!mend_vhdl_clocks(copy, error) ||
            !mend_vhdl_conversions(copies, copy, version < 5, error))
            return false;
        mend_vhdl_power_up(copies, copy);
        if (version < 5)
            mend_vhdl_constants(copies, copy);
        copy->is_mended = true;
    }
    return true;
}

/* Sets the options that the design needs. Returns whether there are any. */
static bool choose_options(struct synthesis *s, const char *netlist)
{
    struct synthesis probe = *s;
    probe.has_no_memories = true;
    probe.has_wide_operators = mend_is_on("vhdl-wide-integer");
    struct diagnostic unused = {0};
    const char *messages = "";
    const char *probed = further_netlist(probe, &messages, &unused);
    if (!probed && probe.has_wide_operators) { /* the design declares such an operator itself */
        probe.has_wide_operators = false;
        probed = further_netlist(probe, &messages, &unused);
    }
    struct tokens gates = ghdl_tokens(netlist);
    struct tokens plain_gates = ghdl_tokens(probed ? probed : "");
    s->has_wide_operators = probed && needs_wide_operators(probed);
    s->has_no_memories |= ghdl_has_uneven_memories(&gates) ||
                          (mend_is_on("vhdl-indexed-write") && ghdl_has_lost_register(&gates)) ||
                          (mend_is_on("vhdl-ram-order") && ghdl_has_read_after_write(&gates)) ||
                          (mend_is_on("vhdl-uneven-table") && ghdl_has_uneven_table(&plain_gates));
    return s->has_wide_operators || s->has_no_memories;
}

/* GHDL can crash while it writes Verilog, which matters only if a value is then missing. */
static const char *verilog_of(struct synthesis s, const char **warnings)
{
    struct diagnostic unused = {0};
    s.form = "verilog";
    further_netlist(s, warnings, &unused);
    const char *verilog = file_read(output_of(&s), NULL, NULL);
    return verilog ? verilog : "";
}

static const char *with_latch_values(struct synthesis s, const char *netlist)
{
    const char *unused = "";
    ghdl_latches latches = ghdl_latches_in(netlist);
    return latches.count ? ghdl_with_latch_values(netlist, &latches, verilog_of(s, &unused))
                         : netlist;
}

static const char *with_initial_values(struct synthesis s, const char *netlist,
                                       struct diagnostic *error)
{
    const char *log = file_read(path_join(s.copies->folder, tool_log_name("GHDL")), NULL, NULL);
    if (!log || !strstr(log, GHDL_UNASSIGNED))
        return netlist;
    const char *warnings = "";
    const char *verilog = verilog_of(s, &warnings);
    netlist = ghdl_with_initial_values(netlist, verilog, warnings);
    if (!netlist)
        refuse_at(error, unit_place(s.unit),
                  "GHDL's synthesis loses the initial value of a signal that is partly assigned");
    return netlist;
}

const char *ghdl_synthesise(struct copies *copies, const struct unit *unit, const strings *generics,
                            struct diagnostic *error)
{
    struct synthesis s = {
        copies, unit, generics, STANDARD_OLDER, .form = "raw-vhdl", .most_bytes = SUSPECT_BYTES};
    long version = ghdl_version(copies);
    const char *netlist = mend_copies(copies, version, error) ? first_netlist(&s, error) : NULL;
    if (netlist && adapt_vhdl_to_netlist(copies, netlist))
        netlist = first_netlist(&s, error);
    const char *messages = "";
    if (netlist && choose_options(&s, netlist))
        netlist = further_netlist(s, &messages, error);
    if (!netlist)
        return NULL;
    struct tokens gates = ghdl_tokens(s.has_no_memories ? netlist : "");
    if (ghdl_widest_net(&gates) > MOST_BITS_OF_ARRAY) {
        refuse_at(error, unit_place(unit),
                  "GHDL's synthesis misreads an array here, and the memories are too large to do "
                  "without it");
        return NULL;
    }
    netlist = with_latch_values(s, netlist);
    return version < 5 && mend_is_on("vhdl-partly-assigned")
               ? with_initial_values(s, netlist, error)
               : netlist;
}
