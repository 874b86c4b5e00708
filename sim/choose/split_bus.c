#include "sim/choose/split_bus.h"

#include "waves/pins/names.h"
#include "waves/pins/wiring.h"

#include <string.h>

/* A name without the words for its direction. */
static const char *stem_of(const char *name)
{
    struct words words = words_of(name);
    strings kept = {0};
    for (int i = 0; i < words.count; i++)
        if (!word_suggests(words.word[i], HINT_INPUT) && !word_suggests(words.word[i], HINT_OUTPUT))
            PUSH(kept, textf("%s", words.word[i]));
    return strings_listed(&kept);
}

static bool has_another_byte(const struct design *design, const struct top_port *port)
{
    EACH (other, design->ports)
        if (other != port && other->direction == PORT_IN && port_width(other) >= 8)
            return true;
    return false;
}

/* A host's byte may be named like that too. But all its bits go out on DB, and of what is read back
 * only the busy flag has a say in that. With no netlist to show it, the host needs another port. */
static bool is_way_back(const struct design *design, const struct top_port *port,
                        const struct top_port *db, const connections *pins)
{
    if (port->direction != PORT_IN || port->type != TYPE_BITS ||
        port_width(port) != port_width(db) || strcmp(stem_of(port->name), stem_of(db->name)) != 0)
        return false;
    if (!design->netlist)
        return has_another_byte(design, port);
    struct cone sent = cone_of(design->netlist, nets_of_pins(pins, LCDSIM_DB), THROUGH_ALL);
    int reaching = 0;
    for (int i = 0; i < port_width(port); i++)
        reaching += sent.has[input_bit(port, i).net];
    return reaching < port_width(port);
}

void add_way_back(const struct design *design, connections *pins, diagnostics *notes)
{
    const struct top_port *db = NULL;
    bool can_read = false;
    EACH (c, *pins) {
        if ((c->pin & (LCDSIM_DB_DRIVEN | PINS_DB_IN)) ||
            ((c->pin & LCDSIM_DB) && db && db != c->at.port))
            return;
        db = c->pin & LCDSIM_DB ? c->at.port : db;
        can_read |= c->pin == LCDSIM_RW && (!design->netlist || c->at.net >= FIRST_NET);
    }
    EACH (port, design->ports) {
        if (!can_read || !db || db->direction != PORT_OUT || !is_way_back(design, port, db, pins))
            continue;
        for (size_t i = 0, count = pins->count; i < count; i++)
            if (pins->items[i].pin & LCDSIM_DB)
                PUSH(*pins, (struct connection){pins->items[i].pin << DB_IN_SHIFT,
                                                input_bit(port, pins->items[i].at.offset)});
        add_note(notes,
                 "DB comes back on %s, and %s is taken to drive it while R/W is low. If that is "
                 "wrong, add --db-in none.",
                 port->name, db->name);
        return;
    }
}
