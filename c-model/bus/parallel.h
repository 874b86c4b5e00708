/* The parallel bus: edges and their timing (parallel.c), then pulses into bytes (nibbles.c). */
#ifndef LCDSIM_PARALLEL_H
#define LCDSIM_PARALLEL_H

#include "c-model/base/pins.h"
#include "c-model/rules/unit.h"

struct module;

enum e_state { E_UNDRIVEN, E_LOW, E_HIGH };

/* One controller, and the state of its parallel pins. */
struct port {
    struct lcd_unit unit;

    enum e_state e;
    bool untimed; /* the pulse had no rise that we saw */
    int64_t rise_ps, last_rise_ps, fall_ps;
    int64_t first_levels_ps;        /* when the trace began */
    int64_t addr_ps, setup_from_ps; /* the last change of RS or R/W; the last before the rise */
    int64_t unstable_ps;            /* a change of RS or R/W within the pulse */
    int64_t data_ps[2];             /* the last change of DB3-0 and of DB7-4 */
    unsigned holding;               /* pins whose first change after the fall is awaited */
    struct phrase what;             /* the last pulse, for messages */

    unsigned answer_pins; /* the last read's drive, which lasts until `release_ps` */
    uint8_t answer;
    int64_t release_ps;
    bool contended;
    int64_t sampled_ps; /* behind a backpack: when the master last read the port in this pulse */

    struct access half;  /* the first nibble, while `unit.has_half` */
    bool recorded_busy;  /* the recorded first half of this status read had BF set */
    int64_t ones_ps;     /* the first recorded status read of all ones; 0 if there was none */
    bool has_status;     /* a recorded status read had a 0 in it, or could be right */
    bool just_went_4bit; /* the last pulse was a lone 2 */

    /* A master sends the halves of a byte close together. If it did, and now a wait falls between
     * them instead, a pulse was lost at `slip_ps`. */
    bool had_close_pair, has_slipped;
    int64_t slip_ps;
};

void parallel_init(struct port *p);
void parallel_change(struct module *m, int64_t time_ps, struct lcdsim_pins now);
struct lcdsim_drive parallel_drive(const struct module *m, int64_t time_ps);
void parallel_finish(struct module *m, struct port *p);

/* DB7-0 or DB7-4, as the chip's mode is. */
unsigned nibbles_pins(const struct port *p);

/* What the chip puts on DB7-0 in a read pulse at `time_ps`, and until when. */
uint8_t nibbles_answer(const struct module *m, const struct port *p, bool rs, int64_t time_ps,
                       int64_t *until_ps);

/* Names the instruction that a pulse is part of. Here and below, `pulse->byte` is DB7-0. */
struct phrase nibbles_describe(const struct module *m, const struct port *p,
                               const struct access *pulse);

/* Compares the DB7-0 that a recording shows at the end of a read pulse with the model's. */
void nibbles_compare(struct module *m, struct port *p, const struct access *pulse, unsigned pins);

/* Notes if the pulse, with the levels `after` its fall instead, would have set another width. */
void nibbles_doubt(struct port *p, const struct access *pulse, struct lcdsim_pins after);

/* Whether there were status reads, and all show only the pull-ups. */
bool nibbles_read_only_ones(const struct port *p);

void nibbles_pulse(struct module *m, struct port *p, const struct access *pulse);
void nibbles_finish(struct module *m, struct port *p);

#endif
