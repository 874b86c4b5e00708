/* Bringing the display up, by the core or through it; at power-on, and after a reset. */
#include "sim/bench/bench.h"

#include <string.h>

#define FIRST_WRITE_PS MS(150) /* a core that has said nothing by then has no start-up */
#define UNLIT_SILENCE_PS MS(250)
#define SILENCE_PS MS(20)
#define SILENCE_ONCE_FREE_PS MS(5) /* longer than any wait of the three-write reset */
enum { MOST_OWN_WRITES = 1000 };

static void mark(struct lcdsim_bench *b)
{
    if (b->link->mark && b->link->is_starting)
        b->link->mark(b->link);
}

void host_await_hint(struct lcdsim_bench *b)
{
    host_clocks(b, b->host->reset_clocks + 2);
    b->first_outputs = b->link->sampled;
    if (b->host->hint.mask)
        host_await(b, b->host->hint, START_PATIENCE_PS);
    mark(b);
}

/* How long nothing has to be written for the start-up to be over. */
static int64_t silence_ps(const struct lcdsim_bench *b, int64_t free_ps)
{
    if (!b->writes)
        return FIRST_WRITE_PS;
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
    while (b->writes <= MOST_OWN_WRITES &&
           b->link->now_ps - MAX(free_ps, b->last_write_ps) < silence_ps(b, free_ps)) {
        host_wait(b, MS(1));
        if (was_free && !link_sees(b->link, host->hint)) {
            was_free = host_await(b, host->hint, START_PATIENCE_PS);
            free_ps = b->link->now_ps;
        }
    }
    b->outcome->never_rests = b->writes > MOST_OWN_WRITES;
    if (b->outcome->never_rests)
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
    const struct controller *c = model_controller(b->lcd, 0);
    return instructions[OP_FUNCTION_SET].code | (c->eight_bit ? FUNCTION_SET_DL : 0U) |
           (c->two_lines ? FUNCTION_SET_N : 0U) |
           (c->tall_font || c->double_height ? FUNCTION_SET_F : 0U);
}

/* ---- For a core that has none of its own ---- */

static void send_and_wait(struct lcdsim_bench *b, unsigned byte, int64_t wait_ps)
{
    lcdsim_command(b, byte);
    host_finish(b);
    host_wait(b, wait_ps);
}

/* Hitachi HD44780U, Figures 23 and 24, pp.45-46. On four wires the three 3s and the 2 have to go as
 * two bytes, and no host can pause within a byte, so these waits are not judged. */
static void send_three_writes(struct lcdsim_bench *b)
{
    bool was_waived = model_settings(b->lcd)->waived[RULE_EXEC_TIME];
    bool is_narrow = b->host->width == 4;
    b->board.is_on = false;
    model_waive(b->lcd, RULE_EXEC_TIME, true);
    send_and_wait(b, is_narrow ? 0x33 : 0x30, MAX(MS(5), b->host->byte_ps));
    send_and_wait(b, is_narrow ? 0x32 : 0x30, MAX(US(250), b->host->byte_ps));
    if (!is_narrow)
        send_and_wait(b, 0x30, MAX(US(250), b->host->byte_ps));
    model_waive(b->lcd, RULE_EXEC_TIME, was_waived);
}

void host_send_start_up(struct lcdsim_bench *b)
{
    const struct settings *s = model_settings(b->lcd);
    int64_t usual_ps = 2 * chip_exec_ps(s->chip, DURATION_INSTRUCTION, chip_nominal_hz(s->chip));
    int64_t clear_ps = 2 * chip_exec_ps(s->chip, DURATION_CLEAR, chip_nominal_hz(s->chip));
    unsigned function_set = instructions[OP_FUNCTION_SET].code |
                            (b->host->width == 8 ? FUNCTION_SET_DL : 0U) |
                            (s->glass->two_lines ? FUNCTION_SET_N : 0U);
    host_mute(b, RULE_INIT_SEQUENCE);
    send_three_writes(b);
    if (!host_is_in_step(b))
        host_report(b, b->started.display_on ? RULE_RESET_UPSET : RULE_NIBBLE_ORDER,
                    "The bytes 0x33 and 0x32 did not bring the display to 4-bit mode.");
    host_drop_findings(b);
    b->board.is_on = host_is_in_step(b);
    if (s->chip->extended) { /* Sitronix ST7032, V1.4, pp.28-33 */
        static const uint8_t power[] = {0x14, 0x78, 0x56, 0x6A};
        send_and_wait(b, function_set | FUNCTION_SET_IS, usual_ps);
        for (size_t i = 0; i < COUNT(power); i++)
            send_and_wait(b, power[i], i + 1 < COUNT(power) ? usual_ps : MS(200));
    }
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
    const char *end = strstr(first.message, ". ");
    char text[LCDSIM_TEXT_SIZE];
    text_set(text, "A reset led to %s: %.*s.", rules[first.rule].name,
             end ? (int)(end - first.message) : 200, first.message);
    session_forget(b->session);
    model_judge(b->lcd, RULE_RESET_UPSET, first.time_ps, found ? text : NULL, "");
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
    host_await_hint(b);
    if (b->host->starts_itself)
        host_await_silence(b);
    else
        host_wait(b, MAX(MS(5), b->host->byte_ps));
    excuse_findings(b);
    host_keep_findings(b);
    if (!b->host->starts_itself)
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
