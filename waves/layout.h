/* The GTKWave save file that goes with an annotated VCD. */
#ifndef LCDSIM_LAYOUT_H
#define LCDSIM_LAYOUT_H

#include "waves/output.h"
#include "waves/view.h"

enum { MAX_TRACKS = 48, TEXT_TRACK = -1 };
/* Groups whose tracks lie in a scope of their own. */
#define CORE_GROUP "Core"
#define DESIGN_GROUP "Design"
#define INPUT_GROUP "Inputs"
/* This one has no scope. */
#define STEP_GROUP "Script"

struct track {
    char name[96];
    const char *group;
    int msb, lsb; /* `msb` is TEXT_TRACK for text */
};

struct layout {
    struct track tracks[MAX_TRACKS];
    int track_count;
    struct view view;
};

/* Below `lcdsim`, or NULL. */
const char *track_scope(const struct track *track);

/* x.vcd gives x.gtkw. */
void layout_path(const char *vcd_path, char path[PATH_SIZE]);
bool layout_write(const struct layout *layout, const char *vcd_path, char *error);

/* Prints the command that opens the dump. */
void layout_print_command(FILE *out, const char *vcd_path);

#endif
