#include "sim/bench/host_kind.h"

#include "sim/bench/find.h"
#include "sim/bench/find_cells.h"
#include "sim/bench/find_registers.h"
#include "sim/bench/named_ports.h"

static bool check_start_up(const struct core *core, diagnostics *notes, struct diagnostic *error)
{
    const struct host *host = &core->host;
    if (host->starts_itself)
        return true;
    if (!host->strobe[false][false]) {
        refuse(
            error,
            "%s does not start the display, and takes no instructions through which a bench could",
            core->name);
        return advise(error, "Name the core around it with --top.");
    }
    add_note(notes,
             "The core does not start the display. The bench does, through it, and keeps those "
             "waits itself.%s",
             host->width == 4 ? " The single nibbles of the reset go as bytes, and the waits "
                                "within those are not judged."
                              : "");
    return true;
}

static bool find_host(struct job *job, struct core *core)
{
    struct seen_outputs seen = {0};
    if (core->found && !find_cells(core, core->found, &job->notes, &job->error))
        return false;
    if (core->host.cells)
        return true;
    return find_start_up(core, job->wiring.db_width, &seen, &job->notes, &job->error) &&
           find_inputs(core, &seen, &job->notes, &job->error) &&
           find_handshake(core, &seen, &job->notes, &job->error) &&
           check_start_up(core, &job->notes, &job->error);
}

static bool find_lines(struct job *job, struct core *core)
{
    return find_cells(core, core->found, &job->notes, &job->error);
}

/* The first that claims a core drives it. The last takes bytes with a handshake, and any core. */
static const struct host_kind host_kinds[] = {
    {bus_claim, find_registers},
    {claim_lines, find_lines},
    {NULL, find_host},
};

/* Users' benches can drive a core by its ports, even if no kind of host can. */
bool find_any_host(struct job *job, const struct host_choice *choice, struct core *core)
{
    if (choice->refusal)
        job->error = *choice->refusal;
    else if (choice->kind->find(job, core))
        return true;
    if (!job->request->user_benches.count || remote_has_broken_down(core->remote))
        return false;
    core->host = (struct host){.reset = core->host.reset,
                               .reset_clocks = core->host.reset_clocks,
                               .slave = core->host.slave,
                               .not_found = "lcdsim cannot drive this core by itself"};
    add_note(&job->notes,
             "Only your benches ran, each from the end of the reset, since %s. They are not "
             "confirmed against the source.",
             job->error.cause);
    return true;
}

/* A core that has no byte among its ports is left to users' benches, if there are any. */
static bool choose_ports(struct host_choice *choice, struct host_evidence *evidence,
                         struct attached *attached, struct diagnostic *error)
{
    choice->refusal = NULL;
    if (host_ports_choose(evidence, attached, &choice->ports, error))
        return true;
    if (!choice->request->user_benches.count)
        return false;
    choice->refusal = NEW(struct diagnostic, 1);
    *choice->refusal = *error;
    evidence->takes_no_bytes = true;
    return host_ports_choose(evidence, attached, &choice->ports, error);
}

bool choose_host(void *context, const struct ports *ports, const connections *pins,
                 const inputs *sets, struct attached *attached, struct diagnostic *error)
{
    struct host_choice *choice = context;
    if (choice->request->settings.glass->controllers > 1) {
        refuse(error, "'bench' drives one controller, and a 40x4 module has two");
        return advise(error, "Give --size 40x2, and name one of the two enables with --e.");
    }
    struct host_evidence evidence = {ports, choice->request->host, pins, .sets = sets};
    choice->kind = host_kinds;
    while (choice->kind->claim && !(choice->found = choice->kind->claim(&evidence, attached)))
        choice->kind++;
    evidence.takes_no_bytes = choice->kind->claim;
    if (!choose_ports(choice, &evidence, attached, error))
        return false;
    if (!evidence.takes_no_bytes)
        choice->found = claim_cells(&evidence, &choice->ports, attached);
    if (choice->request->user_benches.count)
        ports_will_all_be_named(ports->design, attached);
    return true;
}
