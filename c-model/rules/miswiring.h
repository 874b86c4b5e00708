/* `wiring` and `nibble-order`: the first writes are nonsense as they came, and a start-up under
 * another reading. The readings of the parallel bus are here; those of I2C in bus/i2c_faults.c. */
#ifndef LCDSIM_MISWIRING_H
#define LCDSIM_MISWIRING_H

#include "c-model/rules/access.h"
#include "c-model/rules/sense.h"

enum { LOGGED_PULSES = 400 }; /* room for a start-up, eight glyphs and a screen of text */

struct write_log {
    struct {
        bool rs;
        uint8_t db;
    } pulses[LOGGED_PULSES];
    size_t count;
    int64_t first_ps;
    bool has_doubt; /* the recording has a gap, or leaves open what one of them latched */
    bool has_data;
    bool has_wide_text; /* the chip took a character in 8-bit mode */
    bool is_judged;
};

/* The best explanation so far. `bits` is INT_MAX while there is none. */
struct suspect {
    int bits;
    enum rule_id rule;
    char cause[LCDSIM_TEXT_SIZE];
    struct phrase cure;
};

void miswiring_log(struct lcd_unit *unit, const struct access *pulse);

struct sense miswiring_as_wired(const struct ledger *ledger, const struct lcd_unit *unit);

/* Each replaces `best` if it has a better explanation. */
void miswiring_try_nibble_order(const struct ledger *ledger, const struct lcd_unit *unit,
                                struct suspect *best);
void miswiring_try_data_lines(const struct ledger *ledger, const struct lcd_unit *unit,
                              struct suspect *best);
void miswiring_try_rs(const struct ledger *ledger, const struct lcd_unit *unit,
                      struct suspect *best);

/* Whether a data line rests where it should have moved, though too little for `wiring` speaks for a
 * fault. If so, `text` gets a note on it. */
bool miswiring_idle_line(const struct ledger *ledger, const struct lcd_unit *unit, char *text);

#endif
