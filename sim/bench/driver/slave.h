/* A core that is a slave on a processor's bus, and the master that drives it. */
#ifndef LCDSIM_SLAVE_H
#define LCDSIM_SLAVE_H

#include "sim/bench/driver/driver.h"

enum protocol { PLAIN_PORTS, WISHBONE, AVALON, AXI_LITE, APB, PROTOCOLS };

/* What a port does. Each protocol has only some of these, under names of its own. */
enum bus_line {
    LINE_SELECT, /* CYC, chipselect, PSEL */
    LINE_STROBE, /* STB, PENABLE, WVALID */
    LINE_WRITE,  /* WE, write, PWRITE, AWVALID */
    LINE_READ,   /* read, ARVALID */
    LINE_BEGIN,  /* begintransfer */
    LINE_SINGLE, /* burstcount, WLAST: always 1 */
    LINE_TAKES_RESPONSE,
    LINE_TAKES_DATA,
    LINE_ADDRESS,
    LINE_READ_ADDRESS,
    LINE_LANES,
    LINE_WRITE_DATA,

    LINE_DONE, /* ACK, PREADY, BVALID. From here on they are outputs */
    LINE_WAIT, /* STALL, waitrequest */
    LINE_RETRY,
    LINE_WRITE_READY,
    LINE_STROBE_READY,
    LINE_READ_READY,
    LINE_DATA_VALID,
    LINE_ERROR,
    LINE_READ_ERROR,
    LINE_READ_DATA,
    BUS_LINES
};

/* How one kind of access to the display is asked for. */
struct register_access {
    bool exists;
    uint64_t address;
    uint64_t data;    /* the bits that go with the byte */
    uint64_t control; /* for the control register, if there is one */
};

/* A second register may hold RS, or start the transfer. */
enum control_write { CONTROL_NONE, CONTROL_BEFORE, CONTROL_AFTER };

struct slave {
    enum protocol protocol;
    const char *protocol_name;
    const char *names[BUS_LINES]; /* NULL where it has no such port */
    bool is_active_low[BUS_LINES];
    int address_shift; /* the lowest index of the address port, as in ADR_I[7:2] */

    /* An Avalon slave states these outside its HDL. */
    int read_latency;
    int64_t stretch; /* clocks of set-up, of wait and of hold in each transfer */

    /* The registers, as trials have found them. */
    struct register_access access[2][2]; /* by read and by RS */
    int byte_shift;
    enum control_write control;
    uint64_t control_address;
    struct register_access answer; /* if it exists, a read is asked for by a write */
    bool holds_off;                /* it keeps a write waiting while it has no room */
    bool ends_late;                /* it ends a write only when the display has the byte */
    uint64_t status_address;
    struct condition free; /* of the status; its mask is 0 if none is polled */
    bool is_polled_after;  /* the status says "done", so it is not set before the first byte */
};

enum bus_reply { BUS_OKAY, BUS_REFUSED, BUS_SILENT };

/* ---- master.c ---- */

/* NULL if the slave has no such port. */
const struct named_port *bus_port(const struct lcdsim_bench *b, enum bus_line line);
void bus_rest(struct lcdsim_bench *b);

/* One transfer of all lanes with `b->host->slave`. It is given up after `b->patience_ps`. */
enum bus_reply bus_write(struct lcdsim_bench *b, uint64_t address, uint64_t data);
enum bus_reply bus_read(struct lcdsim_bench *b, uint64_t address, uint64_t *data);

void bus_expect_okay(struct lcdsim_bench *b, enum bus_reply reply, bool is_write, uint64_t address);

/* The same, but the bench fails unless the reply is BUS_OKAY. */
void bus_store(struct lcdsim_bench *b, uint64_t address, uint64_t data);
uint64_t bus_load(struct lcdsim_bench *b, uint64_t address);

/* ---- registers.c ---- */

/* From the display's answer until a slave is expected to have it in a register. */
#define ANSWER_DELAY_PS US(200)

enum { STATUS_LAG = 4 }; /* clocks in which a status may not yet tell of the last write */

bool registers_can(const struct slave *slave, bool read, bool rs);
/* It returns when the slave has ended the transfer. */
void registers_give(struct lcdsim_bench *b, struct given given);
/* Of the read that was given last. */
uint8_t registers_answer(struct lcdsim_bench *b);

#endif
