/* Whole bytes against the clock: the busy flag, execution times and the power-on wait.
 * Every bus ends here. */
#ifndef LCDSIM_ACCESS_H
#define LCDSIM_ACCESS_H

#include "c-model/chip/instructions.h"
#include "c-model/rules/judge.h"

struct lcd_unit;

enum { BUSY_FLAG = 0x80, ADDRESS_BITS = 0x7F }; /* of the status byte */

struct access {
    int64_t start_ps; /* when the chip has to be ready for it */
    int64_t end_ps;   /* when it begins to execute */
    bool rs, read;
    uint8_t byte;
    bool untimed;     /* its pulse was already high when the trace began */
    bool lone_nibble; /* a 4-bit master's single pulse, whose DB3-0 mean nothing */
    bool no_wait;     /* the maker's chart puts it right behind the last one */
    /* Those that changed in the very sample in which E fell, and so may have either level. */
    unsigned doubtful_pins;
    int64_t high_ps; /* its longest pulse of E; 0 if there was none, or it was not seen whole */
};

struct busy {
    bool powered; /* the power-on wait is behind us */
    enum op op;   /* the last one executed */
    int64_t since_ps, until_ps;
    int64_t held_ps; /* how long E was high for it, unless a longer wait before it explains that */
    int64_t fosc_hz; /* at which it runs */
    uint8_t oscillator;  /* an ST7032's F2-0 bits, from which that follows, */
    int time_percent;    /* and from what a KS0073's modes do to its times */
    bool asked;          /* the master has since read BF */
    bool polled;         /* and as 0 */
    uint8_t old_address; /* what a status read shows until tADD has passed */
    int64_t follower_on_ps;
    bool op_in_doubt;    /* it had doubtful pins, so it may have been a short one */
    bool width_in_doubt; /* so may a Function Set's DL, and with it where each byte begins */
    bool answered;       /* a recording has shown BF as 1, so something answers its reads */
};

void access_init(struct ledger *ledger, struct lcd_unit *unit);

/* Whether nothing has been written yet, and the internal reset is still going on. */
bool access_is_resetting(const struct lcd_unit *unit, int64_t time_ps);

/* Judges the byte, and executes it unless it came too early. Returns whether it was executed. */
bool access_transfer(struct ledger *ledger, struct lcd_unit *unit, const struct access *access);

struct phrase access_text(const struct ledger *ledger, const struct lcd_unit *unit,
                          const struct access *access);

/* BF and the address counter at `time_ps`, and when either changes next. */
uint8_t access_status(const struct ledger *ledger, const struct lcd_unit *unit, int64_t time_ps,
                      int64_t *until_ps);

/* Whether a real chip's address counter is sure to equal the model's. */
bool access_address_settled(const struct ledger *ledger, const struct lcd_unit *unit,
                            int64_t time_ps);

/* A recording shows BF as `flag` at `time_ps`. */
void access_recorded_flag(struct ledger *ledger, struct lcd_unit *unit, int64_t time_ps, bool flag);

/* The master has read BF in a pulse from `rise_ps` to `fall_ps`. */
void access_polled(struct ledger *ledger, struct lcd_unit *unit, int64_t rise_ps, int64_t fall_ps);

/* What a master that does not poll should wait after the last byte; 0 if no margin is asked. */
int64_t access_safe_wait_ps(const struct ledger *ledger, const struct busy *busy);

/* A wait to advise: it is rounded up, so that following the advice is enough. */
struct phrase access_wait_text(int64_t wait_ps);

/* For a wait that `measure` has just found too short, after a pulse of `held_ps`. Notes in the
 * tally what would be enough, and returns the advice, which may end in `otherwise`. */
struct phrase access_wait_cure(struct tally *tally, int64_t safe_ps, int64_t held_ps,
                               const char *otherwise);

int64_t access_exec_ps(const struct ledger *ledger, enum op op, int64_t fosc_hz);
int64_t access_fosc_hz(const struct ledger *ledger, const struct lcd_unit *unit);

#endif
