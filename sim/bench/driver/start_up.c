/* Bringing the display up, by the core or through it; at power-on, and after a reset. */
#include "sim/bench/driver/driver.h"

#include <string.h>

#define FIRST_WRITE_PS MS(150) /* a core that has said nothing by then has no start-up */
#define UNLIT_SILENCE_PS MS(250)
#define SILENCE_PS MS(20)
#define SILENCE_ONCE_FREE_PS MS(5) /* longer than any wait of the three-write reset */
enum { MOST_OWN_WRITES = 1000, MOST_WRITES_OF_A_PAINTER = 200 };

static void mark(struct lcdsim_bench *b)
{
    if (b->link->mark && b->link->is_starting)
        b->link->mark(b->link);
}

void host_await_hint(struct lcdsim_bench *b)
{
    host_clocks(b, b->host->reset_clocks + 2);
    b->first_outputs = b->link->sampled;
    if (b->host->starter) { /* held, since a core may not look at it in its wait after power-on */
        b->inputs = b->host->starter;
        host_await(b, (struct condition){HOST_PULSE, ~b->link->sampled & HOST_PULSE},
                   FIRST_WRITE_PS);
        b->inputs = 0;
    }
    if (b->host->hint.mask)
        host_await(b, b->host->hint, START_PATIENCE_PS);
    mark(b);
}

/* How long nothing has to be written for the start-up to be over. */
static int64_t silence_ps(const struct lcdsim_bench *b, int64_t free_ps)
{
    if (!b->writes)
        return MAX(FIRST_WRITE_PS, 2 * model_tally(b->lcd, RULE_POWER_ON)->limit_ps);
    if (b->host->hint.mask && free_ps >= b->last_write_ps)
        return SILENCE_ONCE_FREE_PS;
    return controller_is_lit(model_controller(b->lcd, 0)) ? MAX(SILENCE_PS, 2 * b->longest_gap_ps)
                                                          : UNLIT_SILENCE_PS;
}

void host_await_silence(struct lcdsim_bench *b)
{
    const struct host *host = b->host;
    int64_t free_ps = b->link->now_ps;
    bool was_free = link_sees(b->link, host->hint);
    int most = host->cells ? MOST_WRITES_OF_A_PAINTER : MOST_OWN_WRITES;
    while (b->writes <= most &&
           b->link->now_ps - MAX(free_ps, b->last_write_ps) < silence_ps(b, free_ps)) {
        host_wait(b, MS(1));
        if (was_free && !link_sees(b->link, host->hint)) {
            was_free = host_await(b, host->hint, START_PATIENCE_PS);
            free_ps = b->link->now_ps;
        }
    }
    b->outcome->never_rests = b->writes > most;
    if (b->outcome->never_rests && !host->cells)
        host_skip(b, "the core goes on writing by itself");
    mark(b);
}

bool host_is_in_step(const struct lcdsim_bench *b)
{
    bool is_narrow = !model_controller(b->lcd, 0)->eight_bit;
    return !model_is_between_nibbles(b->lcd, 0) && (is_narrow || b->host->width == 8);
}

unsigned host_function_set(const struct lcdsim_bench *b)
{
    return dialect_present_function(model_controller(b->lcd, 0));
}

/* ---- For a core that has none of its own, or only its first writes ---- */

static void send_and_wait(struct lcdsim_bench *b, unsigned byte, int64_t wait_ps)
{
    lcdsim_command(b, byte);
    host_finish(b);
    host_wait(b, wait_ps);
}

/* Hitachi HD44780U, Figures 23 and 24, pp.45-46; Winstar WS0010, version A, p.43. On four wires the
 * single nibbles have to go as bytes, and no host can pause within one, so these waits are not
 * judged. */
static void send_reset(struct lcdsim_bench *b)
{
    static const uint8_t wide[] = {0x30, 0x30, 0x30};
    static const uint8_t narrow[] = {0x33, 0x32};
    static const uint8_t zeros[] = {0x00, 0x00, 0x02};
    const struct settings *s = model_settings(b->lcd);
    bool was_waived = s->waived[RULE_EXEC_TIME];
    const uint8_t *bytes = b->host->width == 8 ? wide : s->chip->set == SET_WS0010 ? zeros : narrow;
    b->board.is_on = false;
    model_waive(b->lcd, RULE_EXEC_TIME, true);
    for (size_t i = 0; i < (bytes == narrow ? sizeof narrow : sizeof wide); i++)
        send_and_wait(b, bytes[i], MAX(i ? US(250) : MS(5), b->host->byte_ps));
    model_waive(b->lcd, RULE_EXEC_TIME, was_waived);
}

/* Sitronix ST7032, V1.4, pp.28-33, and ST7036, V1.1, pp.39-43; Samsung KS0073, p.31. */
static void send_extension(struct lcdsim_bench *b, unsigned function_set, int64_t usual_ps)
{
    const struct settings *s = model_settings(b->lcd);
    int lines = glass_lines_needed(s->glass, s->chip->set);
    if (is_sitronix(s->chip->set)) {
        send_and_wait(b, function_set | FUNCTION_SET_IS, usual_ps);
        send_and_wait(b, lines == 3 ? 0x15 : 0x14, usual_ps);
        send_and_wait(b, 0x78, usual_ps);
        send_and_wait(b, 0x56, usual_ps);
        send_and_wait(b, 0x6A, MS(200));
    } else if (s->chip->set == SET_KS0073) {
        send_and_wait(b, function_set | FUNCTION_SET_RE, 5 * usual_ps); /* LP may have been set */
        send_and_wait(b, 0x08 | (lines == MAX_LINES ? EXTENDED_NW : 0U), usual_ps);
    }
}

static void bring_in_step(struct lcdsim_bench *b)
{
    host_mute(b, RULE_INIT_SEQUENCE);
    send_reset(b);
    if (!host_is_in_step(b))
        host_report(b, b->started.display_on ? RULE_RESET_UPSET : RULE_NIBBLE_ORDER,
                    "The nibbles of the reset, sent as bytes, did not bring the display to 4-bit "
                    "mode.");
    host_drop_findings(b);
    b->board.is_on = host_is_in_step(b);
}

void host_send_start_up(struct lcdsim_bench *b)
{
    const struct settings *s = model_settings(b->lcd);
    int64_t usual_ps = 2 * chip_exec_ps(s->chip, DURATION_INSTRUCTION, chip_nominal_hz(s->chip));
    int64_t clear_ps = 2 * chip_exec_ps(s->chip, DURATION_CLEAR, chip_nominal_hz(s->chip));
    unsigned function_set =
        instructions[OP_FUNCTION_SET].code | (b->host->width == 8 ? FUNCTION_SET_DL : 0U) |
        (s->glass->two_lines ? FUNCTION_SET_N : 0U) |
        (s->glass->line_option == FOUR_LINES_BY_BIT_0 ? FUNCTION_SET_FOUR_ROWS : 0U);
    if (!b->host->starts_itself)
        bring_in_step(b);
    else if (!b->host->leaves_unlit)
        return;
    send_extension(b, function_set, usual_ps);
    send_and_wait(b, function_set, usual_ps);
    send_and_wait(b, 0x08, usual_ps);
    send_and_wait(b, CLEAR, clear_ps);
    send_and_wait(b, 0x06, usual_ps);
    send_and_wait(b, 0x0C, usual_ps);
    mark(b);
}

/* ---- A reset ---- */

static const struct finding *first_new_error(const struct lcdsim_bench *b)
{
    const struct session *s = b->session;
    for (const struct finding *f = s->findings; f < s->findings + s->finding_count; f++)
        if (rules[f->rule].severity == LCDSIM_ERROR && !b->is_known[f->rule] &&
            !model_settings(b->lcd)->waived[f->rule])
            return f;
    return NULL;
}

/* What a reset breaks on its way is a warning, since few cores can tell when one will come. */
static void excuse_findings(struct lcdsim_bench *b)
{
    const struct finding *found = first_new_error(b);
    struct finding first = found ? *found : (struct finding){0};

    char text[LCDSIM_TEXT_SIZE];
    text_set(text, "A reset led to %s: %s", rules[first.rule].name, first.cause);
    session_forget(b->session);
    model_judge(b->lcd, RULE_RESET_UPSET, first.time_ps, found ? text : NULL, "");
}

/* A core with a buffer is free at once, and the byte that was under way may still end. Neither
 * says that the new start-up is over. */
static void await_new_start_up(struct lcdsim_bench *b, int64_t reset_ps)
{
    while (b->writes < b->host->own_writes && b->link->now_ps - reset_ps < b->host->start_up_ps)
        host_wait(b, MS(1));
    host_await_silence(b);
}

void lcdsim_reset(struct lcdsim_bench *b)
{
    if (!b->host->reset)
        host_skip(b, "the core has no reset");
    host_keep_findings(b);
    b->outcome->has_other_waits = true;
    b->board.is_on = false;
    b->board.delivered = b->board.accepted = b->board.given;
    b->inputs = b->host->reset;
    host_clocks(b, b->host->reset_clocks);
    b->inputs = 0;
    b->writes = b->longest_gap_ps = 0;
    int64_t reset_ps = b->link->now_ps;
    host_await_hint(b);
    if (b->host->not_found) {
        excuse_findings(b);
        return;
    }
    if (b->host->starts_itself)
        await_new_start_up(b, reset_ps);
    else
        host_wait(b, MAX(MS(5), b->host->byte_ps));
    excuse_findings(b);
    host_keep_findings(b);
    if (!b->host->starts_itself || host_is_in_step(b))
        host_send_start_up(b);

    const struct controller *c = model_controller(b->lcd, 0);
    b->board.is_on = host_is_in_step(b) && c->eight_bit == b->started.eight_bit &&
                     c->display_on >= b->started.display_on;
    if (b->board.is_on)
        return;
    /* A start-up that cannot recover every state earns a warning in `run`, and so it does here. */
    host_report(b, b->is_known[RULE_INIT_SEQUENCE] ? RULE_RESET_UPSET : RULE_SCOREBOARD,
                "After a reset in mid-byte the display stays %s: the core's start-up %s.",
                c->display_on ? "out of step" : "off",
                b->writes > 2 ? "does not recover it" : "does not run again");
    host_end(b);
}
