/* The rules: their names, their texts, and the tally that a run keeps of each. */
#ifndef LCDSIM_RULES_H
#define LCDSIM_RULES_H

#include "c-model/chip/instructions.h"

enum rule_id {
    RULE_WIRING,
    RULE_E_CYCLE,
    RULE_E_WIDTH,
    RULE_E_LOW,
    RULE_ADDR_SETUP,
    RULE_ADDR_HOLD,
    RULE_ADDR_STABLE,
    RULE_DATA_SETUP,
    RULE_DATA_HOLD,
    RULE_READ_WIDTH,
    RULE_CONTENTION,
    RULE_UNKNOWN_LEVEL,
    RULE_EXEC_TIME,
    RULE_POWER_ON,
    RULE_NIBBLE_PAIR,
    RULE_NIBBLE_ORDER,
    RULE_EXEC_MARGIN,
    RULE_INIT_WAIT,
    RULE_INIT_SEQUENCE,
    RULE_EARLY_POLL,
    RULE_E_GLITCH,
    RULE_ADDRESS_RANGE,
    RULE_STALE_READ,
    RULE_BAD_INSTRUCTION,
    RULE_READ_MISMATCH,
    RULE_TEXT_IN_CGRAM,
    RULE_LATE_FUNCTION_SET,
    RULE_LINE_MODE,
    RULE_OFF_GLASS,
    RULE_BLANK_SCREEN,
    RULE_UNDEFINED_GLYPH,
    RULE_NO_TEXT,
    RULE_POWER_SETTLE,
    RULE_I2C_CYCLE,
    RULE_I2C_LOW,
    RULE_I2C_HIGH,
    RULE_I2C_DATA_SETUP,
    RULE_I2C_DATA_HOLD,
    RULE_I2C_START_SETUP,
    RULE_I2C_START_HOLD,
    RULE_I2C_STOP_SETUP,
    RULE_I2C_BUS_FREE,
    RULE_SPI_CYCLE,
    RULE_SPI_LOW,
    RULE_SPI_HIGH,
    RULE_SPI_ADDR_SETUP,
    RULE_SPI_ADDR_HOLD,
    RULE_SPI_DATA_SETUP,
    RULE_SPI_DATA_HOLD,
    RULE_SPI_CS_SETUP,
    RULE_SPI_CS_HOLD,
    RULE_I2C_NACK,
    RULE_SERIAL_READ,
    RULE_SERIAL_FRAMING,
    RULE_SCOREBOARD,
    RULE_HANG,
    RULE_BENCH_CHECK,
    RULE_RESET_UPSET,
    RULE_LOGIC_LOOP,
    RULE_SOURCE_MISMATCH,
    RULE_NEVER_CLEARED,
    RULE_COUNT
};

/* What a rule looks at. */
enum rule_group {
    GROUP_BYTES, /* whole bytes and the waits between them, on any bus */
    GROUP_PARALLEL_EDGES,
    GROUP_I2C_EDGES,
    GROUP_SPI_EDGES,
    GROUP_SERIAL_FRAMES,
};

struct rule {
    const char *name;
    enum lcdsim_severity severity;
    const char *when; /* what breaks it */
    const char *fix;
    /* Set for rules that compare one interval with one figure: "<lead> 120 ns <tail>". */
    const char *lead, *tail;
    bool is_maximum;
    unsigned pins; /* those whose timing it is about */
    enum rule_group group;
    bool is_root_cause; /* other findings follow from it, so it is listed before them */
};

extern const struct rule rules[RULE_COUNT];

struct tally {
    int64_t checked, violations;
    int64_t unresolved;         /* it may be broken, but the recording cannot tell */
    bool measured;              /* the next two are set */
    int64_t worst_ps, limit_ps; /* the measurement with the least slack */
    /* While a finding is announced: the two parts of its text, and its measurement if it has one.
     */
    const char *cause, *help;
    bool has_lost_byte; /* for a rule that does not always cost one */
    bool is_at_fault;
    int64_t fault_ps, fault_limit_ps;
    int64_t safe_ps;         /* enough for the slowest legal oscillator, and for every margin */
    int64_t other_supply_ps; /* in a run at 5 V, the limit at 3.3 V if that is larger; else 0 */
    bool waits_with_e_high;  /* the wait came before the fall of E that it has to follow */
    bool is_stray_pulse;     /* `power-on`: one early pulse, and then a sufficient wait */
};

/* Of the waits after one kind of instruction, the one with the least slack. */
struct wait {
    int64_t count;
    int64_t gap_ps, needed_ps;
    int64_t safe_ps; /* what `exec-margin` asks of it; 0 if nothing */
};

enum wait_kind { WAIT_BLIND, WAIT_POLLED, WAIT_KINDS };

/* What a run has counted, beside the rules. */
struct totals {
    int64_t since_ps; /* findings that were announced before this no longer count */
    int64_t transfers, writes;
    int64_t judged_transfers; /* those whose start was seen */
    int64_t characters;       /* writes to DDRAM, taken or not */
    int64_t floating_reads;   /* read pulses at whose end nothing drove DB */
    int64_t doubtful_writes;  /* pulses whose pins changed in the sample in which E fell */
    int64_t slowest_fosc_hz;  /* that every blind wait so far allows; 0 if there was none */
    struct wait waits[OP_COUNT][WAIT_KINDS];
};

void wait_add(struct wait *sum, struct wait more);

/* The rule of a finding that the model announced. */
enum rule_id rule_of(const struct lcdsim_event *finding);

const char *severity_name(enum lcdsim_severity severity);

static inline int64_t rule_slack_ps(enum rule_id rule, int64_t value_ps, int64_t limit_ps)
{
    return rules[rule].is_maximum ? limit_ps - value_ps : value_ps - limit_ps;
}

#endif
