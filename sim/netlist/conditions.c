#include "sim/netlist/conditions.h"

#include "sim/base/hash.h"

enum { WIDEST_SUBJECT = 64 };

struct conditions conditions_in(const struct cone *cone, const struct order *order)
{
    size_t count = cone->netlist->nets.count;
    return (struct conditions){cone, order, NEW(struct condition, count),
                               NEW(const struct bus_of_nets *, count)};
}

static const struct bus_of_nets *subject_of(const struct conditions *c, struct bus_of_nets bus)
{
    size_t slots = c->cone->netlist->nets.count;
    uint64_t hash = 0;
    for (int i = 0; i < bus.width; i++)
        hash = hash_add(hash, (uint64_t)bus.bits[i]);
    size_t slot = (hash >> 32) % slots;
    while (c->subjects[slot] && !same_bus(*c->subjects[slot], bus))
        slot = (slot + 1) % slots;
    if (!c->subjects[slot]) {
        struct bus_of_nets *subject = NEW(struct bus_of_nets, 1);
        *subject = bus_part(bus, 0, bus.width);
        c->subjects[slot] = subject;
    }
    return c->subjects[slot];
}

/* Fills in the nets that the cell compares with constants, and their value. An operand that is
 * missing reads as 0. Returns false if the cell is no such comparison. */
static bool read_comparison(const struct cell *cell, struct bus_of_nets *subject, uint64_t *value)
{
    if (!cell_is_one_of(cell, " $eq $eqx $ne $nex $logic_not $reduce_or $reduce_bool ") &&
        !(cell_is_one_of(cell, " $not ") && cell->in[IN_A].width == 1))
        return false;
    if (cell->in[IN_B].width && cell->is_signed[IN_A] != cell->is_signed[IN_B])
        return false;
    for (int i = 0; i < MAX(cell->in[IN_A].width, cell->in[IN_B].width); i++) {
        net_id a = cell_operand(cell, IN_A, i);
        net_id b = cell_operand(cell, IN_B, i);
        if (a == b)
            continue;
        if (MIN(a, b) >= FIRST_NET || MAX(a, b) < FIRST_NET || subject->width == WIDEST_SUBJECT)
            return false;
        *value |= (uint64_t)(MIN(a, b) == NET_1) << subject->width;
        subject->bits[subject->width++] = MAX(a, b);
    }
    return subject->width;
}

static struct condition worked_out(const struct conditions *c, net_id net)
{
    for (bool is_negated = false;;) {
        const struct net *n = &c->cone->netlist->nets.items[net];
        net_id nets[WIDEST_SUBJECT];
        struct bus_of_nets subject = {nets, 0};
        uint64_t value = 0;
        if (!n->driver || n->offset || c->order->is_looped[c->order->numbers[net]] ||
            !read_comparison(n->driver, &subject, &value))
            return (struct condition){subject_of(c, (struct bus_of_nets){&net, 1}), 1, is_negated};
        is_negated ^= cell_is_one_of(n->driver, " $ne $nex $reduce_or $reduce_bool ");
        if (subject.width > 1)
            return (struct condition){subject_of(c, subject), value, is_negated};
        is_negated ^= !value;
        net = nets[0];
    }
}

struct condition condition_of(const struct conditions *c, net_id net)
{
    if (net < FIRST_NET)
        return (struct condition){.is_negated = net == NET_0};
    if (!c->known[net].subject)
        c->known[net] = worked_out(c, net);
    return c->known[net];
}
