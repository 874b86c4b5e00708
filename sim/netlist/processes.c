/* The registers and the memories' ports are placed first, and then each cell after all that read
 * it. A statement always goes in front of the others, or into a branch that precedes its readers.
 */
#include "sim/netlist/assignments.h"

static bool has_same_trigger(enum trigger trigger, const struct cell *a, const struct cell *b)
{
    if (trigger == TRIGGER_CLOCK)
        return same_bus(a->in[IN_CLOCK], b->in[IN_CLOCK]) && a->falling == b->falling;
    return same_bus(a->in[IN_LOAD], b->in[IN_LOAD]) && !a->follows_load && !b->follows_load;
}

static struct block *body_for(struct placing *p, enum trigger trigger, const struct cell *cell)
{
    for (size_t i = 0; trigger != TRIGGER_INPUTS && i < p->processes.all.count; i++) {
        const struct process *known = &p->processes.all.items[i];
        if (known->trigger == trigger && has_same_trigger(trigger, known->cell, cell))
            return known->body;
    }
    struct process process = {trigger, cell, NEW(struct block, 1)};
    PUSH(p->processes.all, process);
    if (trigger != TRIGGER_INPUTS)
        place_reading(p, cell->in[trigger == TRIGGER_CLOCK ? IN_CLOCK : IN_LOAD],
                      (struct position){0});
    return process.body;
}

static void place_register(struct placing *p, const struct cell *cell)
{
    net_id load = cell->in[IN_LOAD].width ? cell->in[IN_LOAD].bits[0] : NET_0;
    int from = 0;
    int end = cell->out.width;
    while (!p->cone->has[cell->out.bits[from]])
        from++;
    while (!p->cone->has[cell->out.bits[end - 1]])
        end--;
    struct target t = {cell, from, end - from, {0}};
    struct bus_of_nets loaded = bus_part(cell->in[IN_LOADED], from, t.width);
    if (load != NET_0) {
        place_reading(p, loaded, (struct position){0});
        place_plainly(p, t, loaded, body_for(p, TRIGGER_LOAD, cell));
    }
    if (cell->in[IN_CLOCK].bits[0] < FIRST_NET)
        return;
    struct block *arms[2];
    fork_block(p, t, body_for(p, TRIGGER_CLOCK, cell), condition_of(&p->conditions, load), arms);
    if (arms[true])
        place_plainly(p, t, loaded, arms[true]);
    if (arms[false])
        place_assignment(p, t, bus_part(cell->in[IN_D], from, t.width), arms[false]);
}

static void place_port(struct placing *p, const struct cell *cell)
{
    struct bus_of_nets enable = cell->in[IN_ENABLE];
    for (int from = 0, end = 0; from < enable.width; from = end) {
        while (end < enable.width && enable.bits[end] == enable.bits[from])
            end++;
        place_assignment(p, (struct target){cell, from, end - from, {0}}, bus_part(enable, from, 1),
                         body_for(p, TRIGGER_CLOCK, cell));
    }
}

static void place_logic(struct placing *p, const struct cell *cell, struct demand *d)
{
    struct position readers = d->first;
    if (readers.block && readers.block->depth >= DEEPEST_BLOCK)
        while (readers.block->depth)
            readers = readers.block->branch;
    struct block *block = readers.block ? readers.block : body_for(p, TRIGGER_INPUTS, cell);
    if (cell->kind == CELL_SELECT) {
        place_select(p, (struct target){cell, d->from, d->end - d->from, readers}, block);
        return;
    }
    struct cell *copy = NEW(struct cell, 1);
    struct position at = block_add(block, (struct statement){STATEMENT_COMPUTE, .cell = copy});
    *copy = *cell;
    for (int input = 0; input < CELL_INPUTS; input++) {
        copy->in[input] = bus_seen_from(p, cell->in[input], block);
        place_reading(p, copy->in[input], at);
    }
}

static void count_readers(const struct placing *p, const struct bus_of_nets *buses, int count)
{
    for (const struct bus_of_nets *bus = buses; bus < buses + count; bus++)
        for (int i = 0; i < bus->width; i++)
            p->readers[bus->bits[i]] = p->readers[bus->bits[i]] ? 2 : 1;
}

struct processes processes_of(const struct cone *cone, const struct order *order, net_list outside)
{
    struct placing p = {cone, order, conditions_in(cone, order),
                        .processes.demands = NEW(struct demand, cone->cells.count),
                        .readers = NEW(unsigned char, cone->netlist->nets.count)};
    cell_list ports = cone_writes(cone);
    struct bus_of_nets read_outside = {outside.items, (int)outside.count};
    count_readers(&p, &read_outside, 1);
    EACH (port, ports)
        count_readers(&p, (*port)->in, CELL_INPUTS);
    EACH (cell, cone->cells)
        count_readers(&p, (*cell)->in, cone_has_cell(cone, *cell) ? CELL_INPUTS : 0);

    place_reading(&p, read_outside, (struct position){0});
    while (ports.count)
        place_port(&p, ports.items[--ports.count]);
    EACH (number, order->state) {
        const struct cell *cell = cone->cells.items[*number];
        if (cone_has_cell(cone, cell) && cell->kind == CELL_REGISTER)
            place_register(&p, cell);
        else if (cone_has_cell(cone, cell))
            for (int input = 0; input < CELL_INPUTS; input++)
                place_reading(&p, cell->in[input], (struct position){0});
    }
    for (size_t i = order->logic_count; i--;) {
        struct demand *d = &p.processes.demands[order->logic[i]];
        if (d->end)
            place_logic(&p, cone->cells.items[order->logic[i]], d);
    }
    return p.processes;
}
