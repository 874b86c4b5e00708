/* When a run without --time has shown all that it is going to. */
#ifndef LCDSIM_STOPPING_H
#define LCDSIM_STOPPING_H

#include "sim/netlist/cone.h"

enum { REMEMBERED_SCREENS = 1024 };

/* How a register has moved since the last new screen. */
struct pace {
    uint64_t value;
    int rises, falls;
    int64_t moved_ps, longest_rest_ps;
};

struct stopping {
    /* The caller sets these. */
    cell_list registers; /* in the rig's order; none without a netlist */
    int64_t last_input_ps, fastest_period_ps;
    size_t cells;    /* of the netlist, or 0 */
    int64_t changes; /* of the pins, since the last input */
    bool is_trial, has_text;

    struct pace *paces;
    int64_t writes, last_write_ps, longest_gap_ps, last_motion_ps, changed_ps;
    bool blank;
    uint64_t screens[REMEMBERED_SCREENS], screen, newest;
    size_t screen_count;
    int64_t newest_ps, newest_writes;
};

void stopping_begin(struct stopping *stopping);
void stopping_write(struct stopping *stopping, const struct lcdsim *lcd, int64_t time_ps);
void stopping_sample(struct stopping *stopping, size_t index, uint64_t value, int64_t time_ps);

/* Why to stop now, or NULL. */
const char *stopping_reason(const struct stopping *stopping, int64_t now_ps);

#endif
