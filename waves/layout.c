#include "waves/layout.h"

#include "c-model/base/units.h"
#include "c-model/rules/rules.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

const char *track_scope(const struct track *track)
{
    return strcmp(track->group, CORE_GROUP) == 0     ? "core"
           : strcmp(track->group, DESIGN_GROUP) == 0 ? "design"
                                                     : NULL;
}

static void look_at(struct layout *l, enum focus focus, int64_t from_ps, int64_t at_ps,
                    int transfers)
{
    if (focus <= l->focus)
        return;
    l->focus = focus;
    l->from_ps = from_ps;
    l->to_ps = l->cursor_ps = at_ps;
    l->transfers_wanted = transfers;
}

void layout_transfer(struct layout *l, const struct lcdsim_event *event)
{
    /* A long pause would squeeze what came before it out of sight. */
    int64_t span_ps = l->to_ps - l->from_ps;
    if (l->transfers_wanted > 0 && (!span_ps || (event->time_ps - l->to_ps) / 4 <= span_ps)) {
        l->transfers_wanted--;
        l->to_ps = event->time_ps;
    }
    look_at(l, event->rs && !event->read ? FOCUS_TEXT : FOCUS_TRANSFER, event->time_ps,
            event->time_ps, 6);
    l->transfer_before_ps = l->last_transfer_ps;
    l->last_transfer_ps = event->time_ps;
}

void layout_finding(struct layout *l, const struct lcdsim_event *event, int64_t shown_ps)
{
    enum rule_id id = rule_of(event);
    if (l->marker_count < MAX_MARKERS) {
        l->markers[l->marker_count].time_ps = event->time_ps;
        l->markers[l->marker_count++].rule = rules[id].name;
    }
    enum focus focus = rules[id].is_root_cause              ? FOCUS_CAUSE
                       : rules[id].severity == LCDSIM_ERROR ? FOCUS_ERROR
                                                            : FOCUS_WARNING;
    bool about_edges = rules[id].group != GROUP_BYTES;
    int64_t from_ps = about_edges ? event->time_ps : MIN(l->last_transfer_ps, event->time_ps);
    if (!about_edges &&
        from_ps == event->time_ps) /* it is about the transfer that has just ended */
        from_ps = MAX(l->transfer_before_ps, from_ps - US(100));
    /* Some findings are made long after their time. The marker goes there, and the view stays. */
    if (shown_ps - event->time_ps > MS(10))
        from_ps = l->last_transfer_ps;
    look_at(l, focus, from_ps, shown_ps, about_edges ? 0 : 3);
}

/* A finding's text begins at the cursor, so most of the view lies behind that. */
static int64_t view_end_ps(const struct layout *l)
{
    int64_t before_ps = MAX(l->cursor_ps - l->from_ps, US(2));
    return MAX(l->to_ps, l->focus >= FOCUS_WARNING ? l->cursor_ps + 2 * before_ps : 0);
}

bool layout_is_in_view(const struct layout *l, int64_t time_ps)
{
    return l->focus >= FOCUS_WARNING && time_ps <= view_end_ps(l);
}

void layout_path(const char *vcd_path, char path[PATH_SIZE])
{
    size_t length = strlen(vcd_path);
    if (length > 4 && strcmp(vcd_path + length - 4, ".vcd") == 0)
        length -= 4;
    snprintf(path, PATH_SIZE, "%.*s.gtkw", (int)length, vcd_path);
}

static int64_t view_margin_ps(const struct layout *l)
{
    return MAX((view_end_ps(l) - l->from_ps) / 8, US(2));
}

int64_t layout_end_ps(const struct layout *l)
{
    return view_end_ps(l) + 8 * view_margin_ps(l); /* enough for a window twice as wide */
}

static void write_view(const struct layout *l, FILE *file)
{
    int64_t margin_ps = view_margin_ps(l);
    int64_t start_ps = MAX(l->from_ps - margin_ps, 0);
    /* At zoom z, 200 pixels hold 2^-z time units; the wave pane is about 1100 pixels wide. */
    double zoom = -log2((double)(view_end_ps(l) + margin_ps - start_ps) * 200 / 1100);
    fprintf(file,
            "[timestart] %" PRId64 "\n[size] 1400 %d\n[sst_expanded] 0\n[sst_width] 0\n"
            "[signals_width] 260\n*%f %" PRId64,
            start_ps, MIN(MAX(230 + 23 * l->track_count, 520), 900), zoom, l->cursor_ps);
    for (int i = 0; i < MAX_MARKERS; i++)
        fprintf(file, " %" PRId64, i < l->marker_count ? l->markers[i].time_ps : -1);
    fputc('\n', file);
    for (int i = 0; i < l->marker_count; i++)
        fprintf(file, "[markername] %c%s\n", 'A' + i, l->markers[i].rule);
}

static void write_tracks(const struct layout *l, FILE *file)
{
    for (int i = 0; i < l->track_count; i++) {
        const struct track *t = &l->tracks[i];
        if (i == 0 || strcmp(t->group, t[-1].group) != 0)
            fprintf(file, "@200\n-%s\n", t->group);
        fputs(t->msb == TEXT_TRACK ? "@0\n" : t->msb ? "@22\n" : "@28\n", file);
        if (strcmp(t->name, "finding") == 0)
            fputs("[color] 1\n", file);
        fprintf(file, "lcdsim.%s%s%s", track_scope(t) ? track_scope(t) : "",
                track_scope(t) ? "." : "", t->name);
        if (t->msb > 0)
            fprintf(file, "[%d:%d]", t->msb, t->lsb);
        fputc('\n', file);
    }
}

bool layout_write(const struct layout *layout, const char *vcd_path, char *error)
{
    char path[PATH_SIZE];
    layout_path(vcd_path, path);
    FILE *file = output_open(path, error);
    if (!file)
        return false;
    write_view(layout, file);
    write_tracks(layout, file);
    return output_close(file, path, error);
}

void layout_print_command(FILE *out, const char *vcd_path)
{
    char path[PATH_SIZE];
    layout_path(vcd_path, path);
    fputs("Open the waveform: gtkwave ", out);
    output_shell_word(out, vcd_path);
    fputc(' ', out);
    output_shell_word(out, path);
    fputc('\n', out);
}
