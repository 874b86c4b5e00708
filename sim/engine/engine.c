#include "sim/engine/engine.h"

#include "sim/bindings/rig.h"

#include <stdlib.h>

int port_width(const struct top_port *port)
{
    return abs(port->left - port->right) + 1;
}

int port_index(const struct top_port *port, int offset)
{
    return port->left > port->right ? port->right + offset : port->right - offset;
}

bool same_terminal(struct terminal a, struct terminal b)
{
    return a.port == b.port && (a.port ? a.offset == b.offset : a.net == b.net);
}

int terminal_place(const terminals *list, struct terminal bit)
{
    EACH (item, *list)
        if (same_terminal(*item, bit))
            return (int)(item - list->items);
    return -1;
}

int clock_place(const struct harness *harness, struct terminal bit)
{
    EACH (clock, harness->clocks)
        if (same_terminal(clock->at, bit))
            return (int)(clock - harness->clocks.items);
    return -1;
}

int rig_words(size_t bits)
{
    return (int)MAX((bits + RIG_WORD_BITS - 1) / RIG_WORD_BITS, 1);
}
