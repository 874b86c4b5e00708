#include "sim/netlist/netlist.h"

#include <string.h>

/* The cells of Yosys's internal library, as its simlib.v defines them. Division by 0 gives 0. */
static const struct operation operations[] = {
    {"$pos", CELL_BITWISE, "A"},
    {"$not", CELL_BITWISE, "~A"},
    {"$and", CELL_BITWISE, "A & B"},
    {"$or", CELL_BITWISE, "A | B"},
    {"$xor", CELL_BITWISE, "A ^ B"},
    {"$xnor", CELL_BITWISE, "~(A ^ B)"},
    {"$neg", CELL_OPERATOR, "-A"},
    {"$reduce_and", CELL_OPERATOR, "&A"},
    {"$reduce_or", CELL_OPERATOR, "|A"},
    {"$reduce_bool", CELL_OPERATOR, "|A"},
    {"$reduce_xor", CELL_OPERATOR, "^A"},
    {"$reduce_xnor", CELL_OPERATOR, "~^A"},
    {"$logic_not", CELL_OPERATOR, "~|A"},
    {"$logic_and", CELL_OPERATOR, "(|A) && (|B)"},
    {"$logic_or", CELL_OPERATOR, "(|A) || (|B)"},
    {"$eq", CELL_OPERATOR, "A == B"},
    {"$eqx", CELL_OPERATOR, "A == B"},
    {"$ne", CELL_OPERATOR, "A != B"},
    {"$nex", CELL_OPERATOR, "A != B"},
    {"$lt", CELL_OPERATOR, "A < B"},
    {"$le", CELL_OPERATOR, "A <= B"},
    {"$gt", CELL_OPERATOR, "A > B"},
    {"$ge", CELL_OPERATOR, "A >= B"},
    {"$add", CELL_OPERATOR, "A + B"},
    {"$sub", CELL_OPERATOR, "A - B"},
    {"$mul", CELL_OPERATOR, "A * B"},
    {"$div", CELL_OPERATOR, "A / B"},
    {"$mod", CELL_OPERATOR, "A % B"},
    {"$pow", CELL_OPERATOR, "A ** B"},
    {"$shl", CELL_OPERATOR, "A << B"},
    {"$sshl", CELL_OPERATOR, "A << B"},
    {"$shr", CELL_OPERATOR, "A >> B"},
    {"$sshr", CELL_OPERATOR, "A >>> B"},
    {"$shift", CELL_OPERATOR, "B < 0 ? A << -B : A >> B"},
    {"$shiftx", CELL_OPERATOR, "B < 0 ? A << -B : A >> B"},
};

const struct operation *operation_named(const char *name)
{
    for (size_t i = 0; i < COUNT(operations); i++)
        if (strcmp(operations[i].name, name) == 0)
            return &operations[i];
    return NULL;
}

net_id netlist_new_net(struct netlist *netlist)
{
    PUSH(netlist->nets, (struct net){0});
    return (net_id)netlist->nets.count - 1;
}

struct bus_of_nets bus_filled(int width, net_id net)
{
    struct bus_of_nets bus = {NEW(net_id, (size_t)width), width};
    for (int i = 0; i < width; i++)
        bus.bits[i] = net;
    return bus;
}

struct bus_of_nets bus_part(struct bus_of_nets bus, int from, int width)
{
    struct bus_of_nets part = bus_filled(width, NET_0);
    for (int i = 0; i < width && from + i < bus.width; i++)
        part.bits[i] = bus.bits[from + i];
    return part;
}

bool same_bus(struct bus_of_nets a, struct bus_of_nets b)
{
    return a.width == b.width &&
           (!a.width || memcmp(a.bits, b.bits, (size_t)a.width * sizeof *a.bits) == 0);
}

bool operation_is_one_of(const struct operation *operation, const char *names)
{
    for (const char *at = names; (at = strstr(at + 1, operation->name));)
        if (at[strlen(operation->name)] == ' ')
            return true;
    return false;
}

struct cell *netlist_add(struct netlist *netlist, struct cell cell, int width)
{
    struct cell *added = NEW(struct cell, 1);
    *added = cell;
    added->out = bus_filled(width, NET_0);
    for (int i = 0; i < width; i++) {
        added->out.bits[i] = netlist_new_net(netlist);
        netlist->nets.items[added->out.bits[i]] = (struct net){.driver = added, .offset = i};
    }
    PUSH(netlist->cells, added);
    return added;
}

net_id netlist_gate(struct netlist *netlist, const char *operation, struct bus_of_nets a,
                    struct bus_of_nets b)
{
    const struct operation *found = operation_named(operation);
    struct cell gate = {found->kind, found, .in = {a, b}};
    return netlist_add(netlist, gate, 1)->out.bits[0];
}

net_id cell_operand(const struct cell *cell, int input, int i)
{
    struct bus_of_nets bus = cell->in[input];
    if (i < bus.width)
        return bus.bits[i];
    return cell->is_signed[input] && bus.width ? bus.bits[bus.width - 1] : NET_0;
}

struct place conflict_place(const struct netlist *netlist, const struct cell *cell)
{
    for (int i = 0; i < cell->in[IN_A].width; i++) {
        const struct cell *driver = driver_of(netlist, cell->in[IN_A].bits[i]);
        if (driver && driver->place.file)
            return driver->place;
    }
    return (struct place){0};
}
