/* What went into a netlist and what came out of it, so that its source can be asked the same. */
#ifndef LCDSIM_RECORDING_H
#define LCDSIM_RECORDING_H

#include "sim/report/finding.h"
#include "sim/report/screens.h"
#include "sim/rig/client.h"

/* The sensed bits from a time on. One that floats is also high, unless the display drives it. */
struct sample {
    int64_t time_ps;
    uint64_t high, floating;
};

/* It starts as zeros. */
struct recording {
    const char *bench; /* its name, or NULL in a run */
    uint64_t bits;     /* the sensed bits that are recorded */
    rig_changes changes;
    rig_jumps jumps;
    VECTOR(struct sample) samples;
    int64_t end_ps;   /* up to which it is whole */
    bool is_full;     /* the run went on for longer */
    bool is_finished; /* the design has been shown never to write again */

    int64_t screen_ps; /* by when the first whole screen has come; 0 if there is none */
    int64_t errors_ps; /* by when the first of each error has come; 0 if there is none */
    bool has_whole_screen;
    struct screen shown;
    int64_t gap_ps; /* between the last two changes of the screen */
};

void recording_take(struct recording *recording, const struct rig_record *record);

/* After each write, with the screen and its time. */
void recording_write(struct recording *recording, const struct screen *screen);

/* At the end of the run that had these findings, of which each rule's first comes first. */
void recording_close(struct recording *recording, const struct finding *findings, size_t count,
                     int64_t end_ps);

#endif
