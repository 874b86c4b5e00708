/* The GTKWave save file that goes with an annotated VCD. */
#ifndef LCDSIM_LAYOUT_H
#define LCDSIM_LAYOUT_H

#include "c-model/lcdsim.h"
#include "waves/output.h"

enum { MAX_TRACKS = 48, MAX_MARKERS = 26, TEXT_TRACK = -1 };
/* Groups whose tracks lie in a scope of their own. */
#define CORE_GROUP "Core"
#define DESIGN_GROUP "Design"

struct track {
    char name[96];
    const char *group;
    int msb, lsb; /* `msb` is TEXT_TRACK for text */
};

/* Why the view is where it is; a later reason replaces an earlier one. */
enum focus { FOCUS_NONE, FOCUS_TRANSFER, FOCUS_TEXT, FOCUS_WARNING, FOCUS_ERROR, FOCUS_CAUSE };

struct layout {
    struct track tracks[MAX_TRACKS];
    int track_count;
    struct {
        int64_t time_ps;
        const char *rule;
    } markers[MAX_MARKERS];
    int marker_count;

    enum focus focus;
    int64_t from_ps, to_ps, cursor_ps;
    int transfers_wanted; /* to be taken into the view */
    int64_t last_transfer_ps, transfer_before_ps;
};

/* Below `lcdsim`, or NULL. */
const char *track_scope(const struct track *track);

void layout_transfer(struct layout *layout, const struct lcdsim_event *event);
/* Its text begins at `shown_ps`, which is where the cursor goes. */
void layout_finding(struct layout *layout, const struct lcdsim_event *event, int64_t shown_ps);

/* Whether the view opens on a finding, and reaches that far. */
bool layout_is_in_view(const struct layout *layout, int64_t time_ps);

/* How far the dump has to reach. GTKWave goes back to time 0 if its view runs past the end. */
int64_t layout_end_ps(const struct layout *layout);

/* x.vcd gives x.gtkw. */
void layout_path(const char *vcd_path, char path[PATH_SIZE]);
bool layout_write(const struct layout *layout, const char *vcd_path, char *error);

/* Prints the command that opens the dump. */
void layout_print_command(FILE *out, const char *vcd_path);

#endif
