/* The wait after each row of each chip's instruction table, before each kind of access.
 * Hitachi HD44780U, Table 6, pp.24-25; Sitronix ST7032, V1.4, p.20. */
#include "tb/benches/traffic.h"

/* Each instruction at its lowest and its highest code. They leave the display on. */
static const uint8_t common_rows[] = {
    CLEAR, HOME, HOME | 1, /* with its free bit set */
    0x04,  0x07, 0x06,     /* Entry Mode Set */
    0x08,  0x0F, 0x0C,     /* Display Control */
    0x10,  0x1F,           /* Cursor or Display Shift */
    0x40,  0x7F,           /* Set CGRAM Address */
    0x80,  0xCF,           /* Set DDRAM Address */
};

static const uint8_t st7032_rows[] = {
    0x14,       /* Oscillator Frequency */
    0x40, 0x4F, /* Set ICON Address */
    0x5E,       /* Power Control */
    0x6B,       /* Follower Control */
    0x73,       /* Contrast Set */
};

static void need_cores_waits(struct lcdsim_bench *b)
{
    if (b->host->leaves_waits)
        host_skip(b, "the waits are the host's, as --host-waits says");
    host_mute(b, RULE_STALE_READ);
}

/* Once a wait has been too short, the display is given time, or it would ignore the next row. */
static void catch_up(struct lcdsim_bench *b)
{
    if (!lcdsim_violations(b->lcd, rules[RULE_EXEC_TIME].name))
        return;
    host_finish(b);
    host_wait(b, 2 * MAX(model_busy_until_ps(b->lcd, 0) - b->link->now_ps, 0));
}

static void before_each_access(struct lcdsim_bench *b, unsigned instruction)
{
    for (enum access_kind next = 0; next < ACCESS_KINDS; next++)
        if (can_do(b, next)) {
            lcdsim_command(b, instruction);
            do_access(b, next, 0x01);
            catch_up(b);
        }
}

BUS_BENCH(every_instruction_is_waited_for)
{
    need_cores_waits(b);
    host_need(b, false, false);
    before_each_access(b, host_function_set(b));
    for (size_t i = 0; i < COUNT(common_rows); i++)
        before_each_access(b, common_rows[i]);
    do_access(b, AN_INSTRUCTION, 0);
    expect_measured(b, RULE_EXEC_TIME);
}

BUS_BENCH(every_ram_access_is_waited_for)
{
    need_cores_waits(b);
    host_need(b, false, true);
    every_pair(b, 'R', 'W', NULL);
    expect_measured(b, RULE_EXEC_TIME);
}

static bool has_second_table(const struct chip *chip)
{
    return chip->extended;
}

HOST_BENCH(so_is_the_second_table, BENCH_SHARED, has_second_table)
{
    need_cores_waits(b);
    before_each_access(b, host_function_set(b) | FUNCTION_SET_IS);
    host_mute(b, RULE_POWER_SETTLE); /* that wait is the host's, which switches the follower on */
    for (size_t i = 0; i < COUNT(st7032_rows); i++)
        before_each_access(b, st7032_rows[i]);
    lcdsim_command(b, host_function_set(b));
    expect_measured(b, RULE_EXEC_TIME);
}
