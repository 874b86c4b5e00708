/* What the waveform shows of a design: its inputs, a script's steps, and a netlist's registers. */
#ifndef LCDSIM_TRACES_H
#define LCDSIM_TRACES_H

#include "sim/simulate/testbed.h"
#include "waves/annotated.h"

struct register_tracks {
    int count;
    const struct cell *registers[RIG_MOST_TRACED];
    int probes[RIG_MOST_TRACED];
};

/* Has the plan follow the registers nearest the pins, if the engine can show them. */
struct register_tracks trace_registers(const struct testbed *testbed, const connections *pins,
                                       struct rig_plan *plan);
/* Adds them to a waveform, as far as it has room. */
void tracks_add_registers(struct register_tracks *tracks, struct annotated *waves);
void tracks_show_register(const struct register_tracks *tracks, struct annotated *waves,
                          const struct rig_record *record);

enum { MOST_SHOWN_INPUTS = 12 };

/* It starts as zeros, and then shows nothing. */
struct input_tracks {
    struct annotated *waves;
    const struct hookup *hookup;
    bool has_steps;
    int step_probe, count;
    struct input_track {
        const struct top_port *port;
        int probe;
        uint64_t value;
    } all[MOST_SHOWN_INPUTS];
};

/* Adds the ports that have a timed --set or are worked, and with `has_steps` a track for those. */
struct input_tracks trace_inputs(const struct testbed *testbed, const inputs *list, bool has_steps,
                                 struct annotated *waves);
void tracks_show_change(struct input_tracks *tracks, struct rig_change change);
void tracks_show_step(const struct input_tracks *tracks, const char *text);

#endif
