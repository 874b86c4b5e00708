#include "sim/run/terms.h"

static void find_registers(const struct netlist *netlist, const connections *pins,
                           struct pin_origin *origin)
{
    struct cone cone = cone_of(netlist, nets_of_pins(pins, origin->pins), THROUGH_LOGIC);
    origin->is_direct = true;
    EACH (cell, cone.cells)
        if ((*cell)->kind == CELL_REGISTER)
            PUSH(origin->registers, (*cell)->name);
        else
            origin->is_direct = false;
}

const struct design_terms *design_terms_of(const struct testbed *testbed, const connections *pins)
{
    static const struct pin_origin groups[] = {
        {"E", .pins = LCDSIM_E | LCDSIM_E2}, {"RS", .pins = LCDSIM_RS},
        {"R/W", .pins = LCDSIM_RW},          {"DB", .pins = LCDSIM_DB},
        {"SCL", .pins = LCDSIM_SCL},         {"SDA", .pins = LCDSIM_SDA},
        {"CSB", .pins = LCDSIM_CSB}};
    const struct netlist *netlist = testbed->design->netlist;
    struct design_terms *terms = NEW(struct design_terms, 1);
    terms->clock = testbed->main_clock.name;
    terms->period_ps = testbed->main_clock.period_ps;
    EACH (connection, *pins)
        terms->wired_pins |= connection->pin;
    for (size_t i = 0; netlist && i < COUNT(groups); i++) {
        struct pin_origin origin = groups[i];
        find_registers(netlist, pins, &origin);
        if (origin.registers.count)
            PUSH(terms->origins, origin);
    }
    return terms;
}
