/* Feeds a running simulation's pins to a session, and decides when to stop. */
#include "hdl.h"
#include "progress.h"
#include "report.h"
#include "run.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* Without --time. The ST7032's longest wait is 200 ms. */
#define FIRST_WRITE_CAP_PS SECONDS(2)
#define TOTAL_CAP_PS SECONDS(10)
#define QUIET_PS MS(250)
#define QUIET_WHILE_BLANK_PS SECONDS(1)
#define LOOP_PS MS(100)
enum { LOOP_WRITES = 200, REMEMBERED_SCREENS = 1024, STALL_SECONDS = 60 };

struct watch {
    const struct lcdsim *lcd;
    int64_t limit_ps;
    int64_t writes, last_write_ps, longest_gap_ps;
    bool blank;

    uint64_t screens[REMEMBERED_SCREENS], screen, newest;
    size_t screen_count;
    int64_t newest_ps, newest_writes;

    struct phrase reason; /* for stopping; empty while it runs */
};

static void look_at_screen(struct watch *w, int64_t time_ps)
{
    char text[LCDSIM_TEXT_SIZE];
    w->screen = 0;
    w->blank = true;
    for (int row = 1; lcdsim_row(w->lcd, row, text); row++)
        for (const char *c = text; *c; c++) {
            w->screen = w->screen * 1000003 + (unsigned char)*c;
            w->blank &= *c == ' ';
        }
    for (size_t i = 0; i < MIN(w->screen_count, REMEMBERED_SCREENS); i++)
        if (w->screens[i] == w->screen)
            return;
    w->newest = w->screens[w->screen_count++ % REMEMBERED_SCREENS] = w->screen;
    w->newest_ps = time_ps;
    w->newest_writes = w->writes;
}

static void on_event(void *watch, const struct lcdsim_event *event)
{
    struct watch *w = watch;
    if (event->kind != LCDSIM_TRANSFER || event->read)
        return;
    if (w->writes++)
        w->longest_gap_ps = MAX(w->longest_gap_ps, event->time_ps - w->last_write_ps);
    w->last_write_ps = event->time_ps;
    look_at_screen(w, event->time_ps);
}

static struct phrase reason_to_stop(const struct watch *w, int64_t now_ps)
{
    int64_t quiet_ps = MAX(w->blank ? QUIET_WHILE_BLANK_PS : QUIET_PS, 2 * w->longest_gap_ps);
    int64_t loop_ps = w->blank ? QUIET_WHILE_BLANK_PS : LOOP_PS;
    if (!w->writes && now_ps >= FIRST_WRITE_CAP_PS)
        return phrase("nothing was written by then; --time runs for longer");
    if (w->writes && now_ps - w->last_write_ps >= quiet_ps)
        return phrase("the screen had settled, with no write for %s", time_text(quiet_ps).s);
    /* A design that redraws for ever is stopped on its finished picture, not half-way. */
    if (w->writes - w->newest_writes >= LOOP_WRITES && now_ps - w->newest_ps >= loop_ps &&
        w->screen == w->newest)
        return phrase("the design only redraws what it has shown before");
    return phrase("%s", now_ps >= TOTAL_CAP_PS ? "that is the cap; --time runs for longer" : "");
}

static void take_record(struct watch *w, struct session *session, const struct lcdsim_hdl_record *r)
{
    if (w->limit_ps && r->time_ps > w->limit_ps) {
        lcdsim_update(session->lcd, w->limit_ps, w->lcd->pending);
        w->reason = phrase("--time was reached");
        return;
    }
    /* Let what is pending take effect, and decide before the next change is let in. */
    if (!w->limit_ps && r->time_ps > w->lcd->now_ps) {
        lcdsim_update(session->lcd, r->time_ps, w->lcd->pending);
        w->reason = reason_to_stop(w, r->time_ps);
    }
    if (!*w->reason.s)
        lcdsim_update(session->lcd, r->time_ps,
                      (struct lcdsim_pins){r->high, r->unknown, r->floating});
}

/* Returns false if the simulation stalls. Leaves no reason if it ended by itself. */
static bool follow(struct watch *w, struct session *session, int fd)
{
    struct lcdsim_hdl_record records[512];
    size_t bytes = 0;
    while (!*w->reason.s) {
        int ready = interrupted ? -1
                                : poll(&(struct pollfd){.fd = fd, .events = POLLIN}, 1,
                                       STALL_SECONDS * 1000);
        if (ready == 0)
            return false;
        ssize_t got = ready > 0 ? read(fd, (char *)records + bytes, sizeof records - bytes) : -1;
        if (interrupted)
            w->reason = phrase("it was interrupted");
        if (got == 0 || (got < 0 && errno != EINTR))
            break;
        bytes += (size_t)MAX(got, 0);
        size_t count = bytes / sizeof records[0];
        for (size_t i = 0; i < count && !*w->reason.s; i++)
            take_record(w, session, &records[i]);
        bytes %= sizeof records[0];
        memmove(records, records + count, bytes);
        progress_show("Simulating the %s: %s, %" PRId64 " transfers. Ctrl-C stops.",
                      report_title(w->lcd).s, time_text(w->lcd->now_ps / MS(1) * MS(1)).s,
                      w->lcd->transfers);
    }
    return true;
}

bool run_watch(struct run *run, struct session *session, int64_t limit_ps)
{
    const struct settings *settings = &session->lcd->settings;
    struct watch w = {.lcd = session->lcd, .limit_ps = limit_ps, .blank = true};
    struct arguments command = {0};
    int ends[2];
    if (pipe2(ends, O_CLOEXEC) != 0)
        return fail(run->error, "cannot make a pipe: %s", strerror(errno));
    setenv(LCDSIM_RUN_VARIABLE,
           path("%d %" PRId64 " %s chip=%s vcc=%s", ends[1],
                run_reset_clocks(run, RESET_TO_CLOCK) * run->period_ps, run->request->settings_text,
                settings->chip->name, supply_names[settings->supply])
               .s,
           true);
    run->simulator->command(run, &command);
    pid_t pid = process_start(&command, NULL, ends[1], run->error);
    close(ends[1]);

    session->tap = on_event;
    session->tap_context = &w;
    bool alive = pid > 0 && follow(&w, session, ends[0]);
    session->tap = NULL;
    bool ended_well = alive && !*w.reason.s && process_wait(pid);
    if (pid > 0 && (!alive || *w.reason.s))
        process_kill(pid);
    close(ends[0]);

    struct phrase when = time_text(w.lcd->now_ps);
    if (!alive)
        return pid > 0 &&
               fail(run->error,
                    "the simulation has been stuck at %s for %d s; is there a loop with no delay?",
                    when.s, STALL_SECONDS);
    if (!*w.reason.s && !ended_well)
        return fail(run->error, "%s stopped with an error at %s", run->simulator->name, when.s);
    session_note(session, "Stopped at %s: %s.", when.s,
                 ended_well ? "the design ended the simulation" : w.reason.s);
    return true;
}
