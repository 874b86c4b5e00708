/* A design that has been built with the rig around it, and is ready to be simulated. */
#ifndef LCDSIM_TESTBED_H
#define LCDSIM_TESTBED_H

#include "c-model/library/setup.h"
#include "sim/simulate/inputs.h"

/* One of the display's pins, and the bit of the design that it is wired to. */
struct connection {
    unsigned pin; /* as in lcdsim.h, or one of PINS_DB_IN */
    struct port_bit at;
};

typedef VECTOR(struct connection) connections;

struct testbed {
    const struct design *design;
    const struct engine *engine;
    const struct cone *cone; /* the logic behind the sensed bits; empty without a netlist */
    inputs inputs;
    struct input main_clock;
    port_bits scanned;     /* outputs that are sensed for the sake of a keypad */
    struct probes *probes; /* as in the hookup */

    /* testbed_build() fills these in. */
    struct hookup hookup;
    struct command command;
};

/* These take effect at the next testbed_build(). To build a testbed again, give that the `sensed`
 * and `data_pins` of its hookup; the earlier build cannot be started any more then.
 *
 * The first lets a live simulation change a bit of a port, which is no clock. The result is valid
 * until the next call. The second lets it join an input to this output. */
struct input *testbed_work(struct testbed *testbed, struct port_bit input);
void testbed_scan(struct testbed *testbed, const port_bits *outputs);

/* The logic behind these outputs. It is empty if `netlist` is NULL. */
struct cone *cone_behind(const struct netlist *netlist, const port_bits *outputs);

/* `data_pins` are those of the `sensed` bits that are known to be DB. */
bool testbed_build(struct testbed *testbed, port_bits sensed, port_bits data_pins,
                   struct diagnostic *error);

/* The display that answers the design's reads, inside the simulator's process. */
struct answerer {
    connections pins;
    const char *settings; /* as lcdsim_new() takes them; NULL if nothing answers */
};

/* `given` are the user's settings as text, and `settings` what has been made of them. */
const char *answerer_settings(const char *given, const struct settings *settings);

/* A launch with these inputs, which are the testbed's or a variant. The caller may add to its plan.
 */
bool testbed_launch(const struct testbed *testbed, const inputs *list,
                    const struct answerer *answerer, struct rig_launch *launch,
                    struct diagnostic *error);

/* The sensed bits that are wired to these pins, as a mask. */
uint64_t sensed_bits_of(const struct testbed *testbed, const connections *list, unsigned pins);

/* The nets that drive these pins. */
net_list nets_of_pins(const connections *list, unsigned pins);

#endif
