/* The ports that may be a core's host side, and what options and names say about them. */
#ifndef LCDSIM_HOST_PORTS_H
#define LCDSIM_HOST_PORTS_H

#include "sim/bench/driver/host.h"
#include "sim/choose/given.h"
#include "sim/job/request.h"

enum { HOST_BITS = 64 };
enum { SECOND_BYTE_AT = FIRST_HOST_INPUT }; /* among the inputs, if there is a second */

/* Each single bit of a mask, the lowest first. */
#define EACH_BIT(bit, mask)                                                                        \
    for (uint64_t bit##s_left = (mask), (bit) = 0; ((bit) = bit##s_left & -bit##s_left);           \
         bit##s_left ^= (bit))

/* The ports behind the bits of host.h's two words. A bit that has none has a NULL port. */
struct host_ports {
    struct port_bit inputs[HOST_BITS], outputs[HOST_BITS];
    const char *data_name, *answer_name; /* the second may be NULL */
    const struct top_port *second_byte;  /* another input of 8 bits; may be NULL */
    bool is_data_plain;                  /* an option or its name says that it is the byte */
    port_bits spare;                     /* bits of other vectors, among which RS may be */
    uint64_t spare_in;                   /* those, and the second byte's */
    uint64_t resets, resting_high;
    uint64_t flags_in, flags_out; /* all single bits but the resets and HOST_PULSE */
    uint64_t named[HOST_ROLES];   /* those that an option or a name gives this role */
    uint64_t active_low;          /* of the outputs */
    port_bits given[HOST_ROLES];  /* by the options */
};

/* What the choice of the host side starts from. */
struct host_evidence {
    const struct ports *ports;
    const char *const *options; /* by role; NULL where there is none */
    const connections *pins;
    const inputs *sets;
    bool takes_no_bytes; /* another kind of host drives it, so no port has to be the byte */
};

/* Whether the rig watches or answers some bit of the port already. */
bool port_is_attached(const struct attached *attached, const struct top_port *port);

/* Before the build: adds the bits that a bench will drive and watch to `attached`. */
bool host_ports_choose(const struct host_evidence *evidence, struct attached *attached,
                       struct host_ports *ports, struct diagnostic *error);

/* After the build: gives those bits their numbers in the two words. */
bool host_ports_number(struct host_ports *ports, const struct testbed *testbed,
                       struct diagnostic *error);

const char *input_names(const struct host_ports *ports, uint64_t mask);
const char *output_names(const struct host_ports *ports, uint64_t mask);

#endif
