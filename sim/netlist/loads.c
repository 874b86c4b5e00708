#include "sim/netlist/loads.h"

#include "sim/base/mends.h"
#include "sim/netlist/cone.h"

/* An FPGA's register with an asynchronous preset powers up high, unless the source says otherwise.
 * Intel builds it from a cleared register between two inverters, and AMD's FDPE has INIT = 1. */
static void start_by_preset(struct netlist *netlist, const struct cell *cell)
{
    for (int i = 0; i < cell->in[IN_LOADED].width && !cell->is_twin; i++) {
        struct net *net = &netlist->nets.items[cell->out.bits[i]];
        if (cell->in[IN_LOADED].bits[i] == NET_1 && !net->has_initial_value)
            net->starts_high = net->starts_by_preset = true;
    }
}

/* Whether bit `i` of a register is loaded with something other than a constant or itself. */
static bool loads_variable(const struct cell *cell, int i)
{
    net_id value = cell->in[IN_LOADED].bits[i];
    return value >= FIRST_NET && value != cell->out.bits[i];
}

static bool loads_any_variable(const struct cell *cell)
{
    for (int i = 0; i < cell->in[IN_LOADED].width; i++)
        if (loads_variable(cell, i))
            return true;
    return false;
}

static bool reads_marked(const struct cell *cell, const bool *marked)
{
    for (int input = 0; input < CELL_INPUTS; input++)
        for (int i = 0; i < cell->in[input].width; i++)
            if (marked[cell->in[input].bits[i]])
                return true;
    return false;
}

/* Marks the outputs of `registers`, and all that depends on them with no register in between. */
static bool *reached_from(const struct netlist *netlist, const cell_list *registers)
{
    bool *marked = NEW(bool, netlist->nets.count);
    EACH (cell, *registers)
        for (int i = 0; i < (*cell)->out.width; i++)
            marked[(*cell)->out.bits[i]] = true;
    for (bool spread = true; spread;) {
        spread = false;
        EACH (entry, netlist->cells) {
            const struct cell *cell = *entry;
            if (cell->kind == CELL_REGISTER || !cell->out.width || marked[cell->out.bits[0]] ||
                !reads_marked(cell, marked))
                continue;
            spread = true;
            for (int i = 0; i < cell->out.width; i++)
                marked[cell->out.bits[i]] = true;
        }
    }
    return marked;
}

/* A load of `count + 1` would never come to rest if it were a level. So a register follows its
 * value only if that depends on no register which is still in doubt. The rest load once, at the
 * edge, as they do in a simulation of the source. */
static void find_followers(struct netlist *netlist)
{
    for (bool found = true; found;) {
        cell_list doubtful = {0};
        EACH (cell, netlist->cells)
            if ((*cell)->kind == CELL_REGISTER && !(*cell)->follows_load &&
                loads_any_variable(*cell))
                PUSH(doubtful, *cell);
        if (!doubtful.count)
            return;
        const bool *marked = reached_from(netlist, &doubtful);
        found = false;
        EACH (entry, netlist->cells) {
            struct cell *cell = *entry;
            if (cell->kind != CELL_REGISTER || cell->follows_load || !loads_any_variable(cell))
                continue;
            cell->follows_load = true;
            for (int i = 0; i < cell->out.width; i++)
                if (loads_variable(cell, i) && marked[cell->in[IN_LOADED].bits[i]])
                    cell->follows_load = false;
            found |= cell->follows_load;
        }
    }
}

void netlist_read_loads(struct netlist *netlist)
{
    EACH (cell, netlist->cells)
        if ((*cell)->kind == CELL_REGISTER)
            start_by_preset(netlist, *cell);
    if (mend_is_on("load-is-a-level"))
        find_followers(netlist);
}
