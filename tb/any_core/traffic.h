/* Traffic that several benches send, as far as the core can. */
#ifndef LCDSIM_BUS_TRAFFIC_H
#define LCDSIM_BUS_TRAFFIC_H

#include "sim/bench/driver/driver.h"

enum access_kind { AN_INSTRUCTION, A_CHARACTER, A_STATUS_READ, A_DATA_READ, ACCESS_KINDS };
enum { BUSY = 0x80 };

static inline bool can_do(const struct lcdsim_bench *b, enum access_kind kind)
{
    return host_can(b, kind >= A_STATUS_READ, kind == A_CHARACTER || kind == A_DATA_READ);
}

static inline void fail_on_wrong_read(struct lcdsim_bench *b, const char *text)
{
    model_judge(b->lcd, RULE_SCOREBOARD, b->link->now_ps, text, SAMPLE_IN_TIME);
    host_end(b);
}

/* A host that is told "busy" has to ask again. Returns the address. */
static inline unsigned poll_until_ready(struct lcdsim_bench *b)
{
    int64_t start_ps = b->link->now_ps;
    unsigned status = lcdsim_read(b, false);
    for (; status & BUSY; status = lcdsim_read(b, false)) {
        if (b->link->now_ps - start_ps > MS(20)) {
            host_time_out(b, start_ps);
            fail_on_wrong_read(b, "The host reads BF as 1, long after the display's is 0.");
        }
        host_wait(b, (b->link->now_ps - start_ps) / 4);
    }
    return status;
}

/* The instruction among them sets an address, since that changes no mode. */
static inline void do_access(struct lcdsim_bench *b, enum access_kind kind, unsigned byte)
{
    if (!can_do(b, kind))
        return;
    if (kind == AN_INSTRUCTION)
        lcdsim_command(b, SET_DDRAM | (byte & 0x4F));
    else if (kind == A_CHARACTER)
        lcdsim_write(b, byte);
    else if (kind == A_STATUS_READ)
        poll_until_ready(b);
    else
        lcdsim_read(b, true);
}

/* Every kind of access, each followed by every kind. `between` may be NULL. */
static inline void every_pair(struct lcdsim_bench *b, unsigned first, unsigned second,
                              void (*between)(struct lcdsim_bench *b))
{
    host_mute(b, RULE_STALE_READ);
    for (unsigned pair = 0; pair < 2 * ACCESS_KINDS * ACCESS_KINDS; pair++) {
        enum access_kind kinds[] = {pair / 2 / ACCESS_KINDS, pair / 2 % ACCESS_KINDS};
        if (!can_do(b, kinds[0]) || !can_do(b, kinds[1]))
            continue;
        do_access(b, kinds[pair % 2], pair % 2 ? second : first);
        if (between)
            between(b);
    }
}

/* A rule that was never measured has not been passed. */
static inline void expect_measured(struct lcdsim_bench *b, enum rule_id rule)
{
    lcdsim_expect(b, model_tally(lcdsim_display(b), rule)->checked > 0, "Nothing was seen of %s",
                  rules[rule].name);
}

static inline void need_e(struct lcdsim_bench *b)
{
    if (buses[model_settings(b->lcd)->bus].is_chips_own)
        host_skip(b, "this bus has no E");
}

#endif
