/* A display module behind its connector: one or two controllers, and the state of every bus.
 *
 *   parallel.c -> nibbles.c ------> rules/access.c -> chip/controller.c
 *   spi.c, spi_start_byte.c ---------^
 *   i2c.c -> i2c_devices.c ----------^   or, for a backpack, -> parallel.c */
#ifndef LCDSIM_MODULE_H
#define LCDSIM_MODULE_H

#include "c-model/bus/i2c.h"
#include "c-model/bus/parallel.h"
#include "c-model/bus/spi.h"

struct module {
    struct ledger ledger;
    struct port ports[MAX_CONTROLLERS];
    struct i2c i2c;
    struct spi spi;
    struct lcdsim_pins pins;  /* as of the last timestamp that has taken effect */
    struct lcdsim_pins wires; /* RS, R/W, E and DB at the controller, behind any backpack */
};

/* `settings` is complete. */
void module_init(struct module *m, const struct settings *settings);

/* Forgets the pins, and any pulse or frame in progress. */
void module_forget_pins(struct module *m);

/* Goes back to power-on, and forgets all findings: what came so far was not for this display. */
void module_start_afresh(struct module *m);

/* Looks for a wiring fault, once. Unless `is_final`, more writes may follow, and only a fault that
 * is clear already is reported. */
void module_judge_wiring(struct module *m, struct port *p, bool is_final);

/* Judges what can only be judged at the end. */
void module_finish(struct module *m);

#endif
