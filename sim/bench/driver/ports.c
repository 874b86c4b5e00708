/* A core's ports, by name. */
#include "sim/bench/driver/driver.h"

#include <string.h>
#include <strings.h>

/* VHDL's names have no case. */
const struct named_port *port_named(const struct link *link, const char *name)
{
    const struct named_port *alike = NULL;
    for (const struct named_port *port = link->ports; port && port->name; port++) {
        if (strcmp(port->name, name) == 0)
            return port;
        alike = strcasecmp(port->name, name) == 0 ? port : alike;
    }
    return alike;
}

void port_set_bit(struct lcdsim_bench *b, const struct named_port *port, int offset, bool level)
{
    const struct named_bit *bit = &port->bits[offset];
    b->inputs &= ~bit->worked;
    b->named_inputs &= ~bit->worked;
    if (bit->worked)
        b->named_inputs |= level == bit->rests_high ? 0 : bit->worked;
    else if (bit->place >= 0)
        b->link->set(b->link, bit->place, level);
}

void port_set(struct lcdsim_bench *b, const struct named_port *port, uint64_t value)
{
    for (int i = 0; port && i < port->width; i++)
        port_set_bit(b, port, i, i < 64 && (value >> i & 1));
}

uint64_t port_value(const struct named_port *port, uint64_t sensed)
{
    uint64_t value = 0;
    for (int i = 0; port && i < MIN(port->reach, 64); i++)
        value |= (sensed >> port->bits[i].place & 1) << i;
    return value;
}

uint64_t port_get(const struct lcdsim_bench *b, const struct named_port *port)
{
    return port_value(port, b->link->sensed);
}

uint64_t port_sensed(const struct named_port *port)
{
    uint64_t mask = 0;
    for (int i = 0; port && i < port->reach; i++)
        mask |= UINT64_C(1) << port->bits[i].place;
    return mask;
}

void host_clocks_until(struct lcdsim_bench *b, uint64_t sensed, int64_t most)
{
    b->link->watched_sensed = sensed;
    host_clocks(b, most);
    b->link->watched_sensed = 0;
}

bool port_await(struct lcdsim_bench *b, const struct named_port *port, uint64_t value,
                int64_t limit_ps)
{
    const struct link *link = b->link;
    for (int64_t end_ps = link->now_ps + limit_ps; link->now_ps <= end_ps;) {
        host_clocks_until(
            b, port_sensed(port),
            port_get(b, port) == value ? 1 : (end_ps - link->now_ps) / link->period_ps + 1);
        if (port_get(b, port) == value)
            return true;
    }
    return false;
}
