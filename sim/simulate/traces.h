/* What the waveform shows of a design: its inputs, a script's steps, and a netlist's registers. */
#ifndef LCDSIM_TRACES_H
#define LCDSIM_TRACES_H

#include "sim/simulate/testbed.h"
#include "waves/annotated.h"

/* Adds the registers nearest the pins to the waveform and to the plan. `probes` gets the waveform's
 * handle for each. */
void trace_registers(const struct testbed *testbed, const connections *pins,
                     struct annotated *waves, struct rig_plan *plan, int probes[RIG_MOST_TRACED]);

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
