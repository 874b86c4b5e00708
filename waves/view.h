/* The stretch of time on which GTKWave opens, and the markers that it shows. */
#ifndef LCDSIM_VIEW_H
#define LCDSIM_VIEW_H

#include "c-model/rules/rules.h"

enum { VIEW_PIXELS = 900, MAX_MARKERS = 26, REMEMBERED_TRANSFERS = 512 };

/* A finding, and where in time to look for it. */
struct sighting {
    const struct lcdsim_event *event;
    bool is_about_bytes; /* the transfers around it are shown, and the rest is not used */
    bool is_measured;
    int64_t from_ps;   /* it lasts from here to the event */
    int64_t wanted_ps; /* how long that should have been; or 0 */
    int64_t cause_ps;  /* if it is a time-out: when the wait began, where the view goes; or 0 */
};

struct marker {
    int64_t time_ps;
    const char *name;
};

/* It starts as zeros. */
struct view {
    int focus;                   /* the higher, the better a reason to be where it is */
    char text[LCDSIM_TEXT_SIZE]; /* of the finding that it is on; else empty */
    const char *rule;
    bool is_measured;
    int64_t from_ps, cursor_ps, to_ps;
    int transfers_wanted; /* to be taken into the view */

    struct marker firsts[RULE_COUNT]; /* of each rule that has fired, in that order */
    int first_count;
    int64_t transfers_ps[REMEMBERED_TRANSFERS]; /* the earliest and the latest */
    size_t transfer_count;
};

void view_transfer(struct view *view, const struct lcdsim_event *event);
void view_finding(struct view *view, struct sighting sighting, int importance);

/* It is not to open on anything so far. */
void view_forget(struct view *view);

int64_t view_start_ps(const struct view *view);
int64_t view_width_ps(const struct view *view);

/* Whether the view opens on a finding, and reaches that far. */
bool view_shows_finding_at(const struct view *view, int64_t time_ps);

/* How far the dump has to reach. GTKWave goes back to time 0 if its view runs past the end. */
int64_t view_dump_end_ps(const struct view *view);

/* Those whose names do not cover each other at the view's zoom. Returns how many there are. */
int view_markers(const struct view *view, struct marker markers[MAX_MARKERS]);

#endif
