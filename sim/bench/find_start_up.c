/* Whether the core starts the display: by itself, or when an input asks for it. */
#include "sim/bench/find.h"

static void look_at_rest(struct lcdsim_bench *b)
{
    struct trial *trial = b->context;
    trial->idle = b->link->sampled;
    trial->moved = b->link->sampled ^ b->first_outputs;
    trial->span_ps = b->last_write_ps;
    b->host->own_writes = b->writes;
    b->host->starts_itself = b->writes;
    b->host->start_up_ps = b->last_write_ps;
    b->host->leaves_unlit = b->writes && !model_controller(b->lcd, 0)->display_on;
    trial->score = !b->host->leaves_unlit || !model_controller(b->lcd, 0)->eight_bit;
}

static void take_start_up(struct core *core, const struct trial *trial, struct seen_outputs *seen)
{
    core->host.started.mask = trial->moved & core->ports->flags_out; /* narrowed down later */
    core->host.started.levels = seen->at_rest = trial->idle;
}

bool find_start_up(struct core *core, int db_width, struct seen_outputs *seen, diagnostics *notes,
                   struct diagnostic *error)
{
    const struct host_ports *p = core->ports;
    struct host *host = &core->host;
    uint64_t hints = p->named[HOST_BUSY] ? p->named[HOST_BUSY] : p->named[HOST_READY];
    host->hint.mask = hints & -hints;
    host->hint.levels = host->hint.mask & (p->named[HOST_BUSY] ? p->active_low : ~p->active_low);
    struct trial trial = {.body = look_at_rest};
    if (!trial_run(core, &trial, error))
        return false;
    if (trial.never_rests) {
        refuse(error, "%s goes on writing with no host, so it is no core that takes bytes",
               core->name);
        return advise(error, "Use 'lcdsim run', or name the core within it with --top.");
    }
    take_start_up(core, &trial, seen);
    const struct bus_kind *bus = &buses[core->settings->bus];
    host->width = !bus->is_chips_own && (bus->backpack || db_width == 4) ? 4 : 8;
    if (host->starts_itself)
        add_note(notes, "The core starts the display itself, by %s.", time_text(trial.span_ps).s);
    return true;
}

bool find_starter(struct core *core, uint64_t candidates, struct seen_outputs *seen,
                  struct diagnostic *error)
{
    enum { FEWEST_WRITES = 3 };
    const struct host base = core->host;
    EACH_BIT (bit, candidates) {
        struct trial trial = {.body = look_at_rest};
        core->host.starter = bit;
        if (!trial_run(core, &trial, error))
            return false;
        if (trial.score && !trial.never_rests && core->host.own_writes >= FEWEST_WRITES) {
            take_start_up(core, &trial, seen);
            return true;
        }
        core->host = base;
    }
    return true;
}
