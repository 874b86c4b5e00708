/* A bench from power-on to its outcome, and the passing of time. */
#include "sim/bench/driver/driver.h"

#include "sim/bench/driver/slave.h"

#include <stdarg.h>

enum { MOST_STEPS = 2000000 };

static const enum rule_id about_the_screen[] = {RULE_TEXT_IN_CGRAM, RULE_OFF_GLASS,
                                                RULE_ADDRESS_RANGE, RULE_BLANK_SCREEN,
                                                RULE_UNDEFINED_GLYPH};
/* These are judged late, and would else come again in every bench. */
static const enum rule_id about_the_start_up[] = {RULE_WIRING, RULE_INIT_SEQUENCE, RULE_LINE_MODE};

void host_end(struct lcdsim_bench *b)
{
    longjmp(b->escape, 1);
}

void host_skip(struct lcdsim_bench *b, const char *reason)
{
    text_set(b->outcome->skipped, "%s", reason);
    host_end(b);
}

void host_report(struct lcdsim_bench *b, enum rule_id rule, const char *format, ...)
{
    char text[LCDSIM_TEXT_SIZE];
    va_list args;
    va_start(args, format);
    text_format(text, sizeof text, format, args);
    va_end(args);
    model_judge(b->lcd, rule, b->link->now_ps, text, "");
    if (rules[rule].severity == LCDSIM_ERROR)
        host_end(b);
}

void host_mute(struct lcdsim_bench *b, enum rule_id rule)
{
    b->muted[rule] = true;
    model_waive(b->lcd, rule, true);
}

static void forget(struct lcdsim_bench *b)
{
    for (enum rule_id rule = 0; rule < RULE_COUNT; rule++)
        b->is_known[rule] |= model_tally(b->lcd, rule)->violations > 0;
    session_forget(b->session);
}

void host_drop_findings(struct lcdsim_bench *b)
{
    forget(b);
    if (b->session->waves && !b->outcome->finding_count)
        annotated_refocus(b->session->waves);
}

void host_keep_findings(struct lcdsim_bench *b)
{
    outcome_add(b->outcome, b->session, b->muted);
    forget(b);
}

static void step(struct lcdsim_bench *b, uint64_t watched, int64_t most)
{
    if (!b->link->run(b->link, b->inputs | b->named_inputs, watched, most)) {
        b->outcome->broke_down = true;
        host_end(b);
    }
    if (b->board.has_failed)
        host_end(b);
    /* A slow core may take seconds over each painting, and each wait for one has its own limit. */
    if ((b->link->now_ps > LONGEST_BENCH_PS && !b->host->cells) || ++b->steps > MOST_STEPS)
        host_report(b, RULE_HANG, "The bench has passed its limit of %s, or of %d steps.",
                    time_text(LONGEST_BENCH_PS).s, MOST_STEPS);
}

void host_clocks(struct lcdsim_bench *b, int64_t clocks)
{
    step(b, 0, clocks);
}

void host_wait(struct lcdsim_bench *b, int64_t time_ps)
{
    host_clocks(b, MIN(time_ps, LONGEST_BENCH_PS) / b->link->period_ps + 1);
}

void host_time_out(const struct lcdsim_bench *b, int64_t began_ps)
{
    if (b->session->waves)
        annotated_time_out(b->session->waves, began_ps, b->link->now_ps);
}

bool host_await(struct lcdsim_bench *b, struct condition condition, int64_t limit_ps)
{
    struct link *link = b->link;
    int64_t began_ps = link->now_ps;
    for (int64_t end_ps = link->now_ps + limit_ps; link->now_ps <= end_ps;) {
        step(b, condition.mask,
             link_sees(link, condition) ? 1 : (end_ps - link->now_ps) / link->period_ps + 1);
        if (link_sees(link, condition))
            return true;
    }
    host_time_out(b, began_ps);
    return false;
}

static void on_event(void *bench, const struct lcdsim_event *event)
{
    struct lcdsim_bench *b = bench;
    if (b->tap)
        b->tap(b->tap_context, event);
    if (event->kind != LCDSIM_TRANSFER)
        return;
    b->outcome->has_read |= event->read;
    if (!event->read) {
        if (b->writes++)
            b->longest_gap_ps = MAX(b->longest_gap_ps, event->time_ps - b->last_write_ps);
        b->last_write_ps = event->time_ps;
    }
    if (b->host->cells)
        cells_hear(b, event->rs && !event->read);
    else
        scoreboard_hear(&b->board, event);
}

static void slow_down(struct lcdsim_bench *b)
{
    b->link->fosc_hz = b->slow_hz;
    if (b->slow_hz)
        model_slow_down(b->lcd, b->slow_hz);
}

static void start_display(struct lcdsim_bench *b, enum bench_kind kind)
{
    if (kind == BENCH_TRIAL && b->host->cells) /* so that a hasty core's bytes all arrive */
        host_mute(b, RULE_EXEC_TIME);
    host_await_hint(b);
    host_await_silence(b);
    if (kind == BENCH_TRIAL)
        return;
    host_send_start_up(b);
    b->started = *model_controller(b->lcd, 0);
    b->outcome->has_read = false;
    if (!b->host->cells && !host_is_in_step(b))
        host_skip(b, "the start-up leaves the display out of step");
    host_drop_findings(b);
    for (size_t i = 0; i < COUNT(about_the_start_up); i++)
        host_mute(b, about_the_start_up[i]);
    b->board.is_on = true;
}

/* No other bench judges the start-up then, so a user's begins as soon as the reset is over. */
static void begin_by_hand(struct lcdsim_bench *b, enum bench_kind kind)
{
    if (kind != BENCH_USERS)
        host_skip(b, b->host->not_found);
    host_clocks(b, b->host->reset_clocks + 2);
    b->is_by_hand = true;
}

static void perform(struct lcdsim_bench *b, const struct host_bench *bench)
{
    if (setjmp(b->escape)) {
        if (bench->kind != BENCH_START_UP && !b->outcome->began_ps && !*b->outcome->skipped)
            text_set(b->outcome->skipped, "the start-up does not come to its end");
        return;
    }
    b->link->is_starting = true;
    if (b->host->slave)
        bus_rest(b);
    if (b->host->not_found) {
        b->link->is_starting = false;
        begin_by_hand(b, bench->kind);
    } else if (bench->kind != BENCH_START_UP) {
        start_display(b, bench->kind);
        b->link->is_starting = false;
    }
    for (size_t i = 0; bench->kind != BENCH_USERS && i < COUNT(about_the_screen); i++)
        host_mute(b, about_the_screen[i]);
    b->outcome->began_ps = b->link->now_ps;
    b->session->transfer_log = b->log;
    if (b->log)
        fprintf(b->log, "%s%s:\n", b->outcome->name.s, b->slow_hz ? ", slowest" : "");
    slow_down(b);
    bench->body(b);
    if (bench->kind == BENCH_TRIAL)
        return;
    host_finish(b);
    host_wait(b, US(200)); /* for a byte too many */
    model_judge(b->lcd, RULE_HANG, b->link->now_ps, NULL, "");
}

void host_bench_run(struct lcdsim_bench *b, const struct host_bench *bench)
{
    b->lcd = b->board.lcd = b->session->lcd;
    b->board.takes_instructions = host_can(b, false, false);
    b->patience_ps = BYTE_PATIENCE_PS;
    b->tap = b->session->tap;
    b->tap_context = b->session->tap_context;
    b->session->tap = on_event;
    b->session->tap_context = b;
    *b->outcome = (struct outcome_of_bench){.name = host_bench_name(bench), .is_slow = b->slow_hz};

    b->outcome->has_other_waits = bench->kind == BENCH_START_UP || b->host->leaves_waits;
    perform(b, bench);
    b->board.is_on = false;
    host_mute(b, RULE_NEVER_CLEARED); /* the bench chooses the text, and when to clear it */
    lcdsim_finish(b->lcd);
    b->session->tap = b->tap;
    b->session->tap_context = b->tap_context;
    b->outcome->fosc_hz = model_settings(b->lcd)->fosc_hz;
    b->outcome->ended_ps = b->link->now_ps;
    outcome_add(b->outcome, b->session, b->muted);
    outcome_conclude(b->outcome, model_settings(b->lcd));
}

void lcdsim_wait_ns(struct lcdsim_bench *b, int64_t time_ns)
{
    if (time_ns > 0)
        host_wait(b, NS(MIN(time_ns, LONGEST_BENCH_PS / NS(1))));
}

const struct lcdsim *lcdsim_display(struct lcdsim_bench *b)
{
    host_finish(b);
    return b->lcd;
}

void lcdsim_expect(struct lcdsim_bench *b, bool holds, const char *format, ...)
{
    char text[LCDSIM_TEXT_SIZE];
    va_list args;
    va_start(args, format);
    text_format(text, sizeof text, format, args);
    va_end(args);
    if (!holds)
        host_report(b, RULE_BENCH_CHECK, "%s.", text);
    model_judge(b->lcd, RULE_BENCH_CHECK, b->link->now_ps, NULL, "");
}

void lcdsim_expect_row(struct lcdsim_bench *b, int row, const char *text)
{
    char shown[LCDSIM_TEXT_SIZE];
    int rows = model_settings(lcdsim_display(b))->glass->rows;
    if (row < 1 || row > rows)
        host_report(b, RULE_BENCH_CHECK, "The rows are 1 to %d, not %d.", rows, row);
    b->session->expected[row - 1] = text;
    bool differs = session_row_differs(b->session, row, shown);
    b->session->expected[row - 1] = NULL;
    lcdsim_expect(b, !differs, "Row %d shows \"%s\", not \"%s\"", row, shown, text);
}
