/* Hitachi HD44780U, p.22: on a 4-bit bus the high nibble goes first, in both directions. */
#include "c-model/bus/module.h"

unsigned nibbles_pins(const struct port *p)
{
    return p->unit.controller.eight_bit ? LCDSIM_DB : DB_HIGH;
}

static bool is_second_half(const struct port *p, bool rs, bool read)
{
    return p->unit.has_half && p->half.rs == rs && p->half.read == read;
}

uint8_t nibbles_answer(const struct module *m, const struct port *p, bool rs, int64_t time_ps,
                       int64_t *until_ps)
{
    *until_ps = LCDSIM_NEVER;
    uint8_t byte =
        rs ? p->unit.controller.data : access_status(&m->ledger, &p->unit, time_ps, until_ps);
    return (uint8_t)(is_second_half(p, rs, true) ? byte << 4 : byte);
}

static struct access joined(const struct access *first, const struct access *second)
{
    struct access whole = *first;
    whole.byte = (uint8_t)((first->byte & DB_HIGH) | second->byte >> 4);
    whole.end_ps = second->end_ps;
    whole.high_ps = MAX(first->high_ps, second->high_ps);
    whole.doubtful_pins |= second->doubtful_pins;
    return whole;
}

struct phrase nibbles_describe(const struct module *m, const struct port *p,
                               const struct access *pulse)
{
    if (p->unit.controller.eight_bit)
        return access_text(&m->ledger, &p->unit, pulse);
    if (is_second_half(p, pulse->rs, pulse->read)) {
        struct access whole = joined(&p->half, pulse);
        return access_text(&m->ledger, &p->unit, &whole);
    }
    enum op op =
        instruction_decode(pulse->rs, pulse->read, pulse->byte & DB_HIGH, p->unit.controller.table);
    return phrase("the first nibble of %s",
                  op == OP_NONE ? "an instruction" : instructions[op].name);
}

bool nibbles_read_only_ones(const struct port *p)
{
    return p->ones_ps && !p->has_status;
}

/* A status of all ones has an address from 0x70 up, where most chips have no RAM. Until some other
 * status has been seen, it is the pull-ups' answer, and says nothing about the busy flag. */
static bool shows_only_pull_ups(struct port *p, const struct access *pulse, unsigned pins)
{
    enum { TOP_ADDRESSES = 0x70 };
    bool may_be_right = MAX(p->unit.controller.address, p->unit.busy.old_address) >= TOP_ADDRESSES;
    if ((pins & DB_HIGH) != DB_HIGH)
        return false;
    p->has_status |= (pulse->byte & pins) != pins || may_be_right;
    p->ones_ps = p->ones_ps ? p->ones_ps : pulse->end_ps;
    return !p->has_status;
}

void nibbles_compare(struct module *m, struct port *p, const struct access *pulse, unsigned pins)
{
    const struct controller *c = &p->unit.controller;
    bool comparable = false;
    if (!pulse->rs && shows_only_pull_ups(p, pulse, pins)) {
        p->recorded_busy = true;
        return;
    }
    if (pulse->rs) {
        comparable = c->prefetched && c->address_known && c->known[c->selected][c->address] &&
                     pulse->start_ps >= p->unit.busy.until_ps;
    } else {
        if (!is_second_half(p, false, true)) {
            p->recorded_busy = pulse->byte & BUSY_FLAG;
            if (pins & BUSY_FLAG)
                access_recorded_flag(&m->ledger, &p->unit, pulse->end_ps, p->recorded_busy);
            pins &= ADDRESS_BITS;
        }
        comparable =
            !p->recorded_busy && access_address_settled(&m->ledger, &p->unit, pulse->start_ps);
    }
    int64_t unused_ps = 0;
    unsigned expected = nibbles_answer(m, p, pulse->rs, pulse->end_ps, &unused_ps) & pins;
    int shift = pins & DB_LOW ? 0 : 4;
    if (comparable && pins &&
        judge(&m->ledger, RULE_READ_MISMATCH, (pulse->byte & pins) != expected))
        report(&m->ledger, RULE_READ_MISMATCH, pulse->end_ps,
               "%s returned %s0x%X where the model has 0x%X.",
               pulse->rs ? "Read Data" : "The address counter", shift ? "the nibble " : "",
               (pulse->byte & pins) >> shift, expected >> shift);
}

static const char *kind_of(const struct access *pulse)
{
    static const char *const kinds[] = {"an instruction", "a data write", "a busy-flag read",
                                        "a data read"};
    return kinds[pulse->read << 1 | pulse->rs];
}

static void watch_for_slip(const struct module *m, struct port *p, const struct access *byte,
                           bool is_taken)
{
    int64_t wait_ps = access_exec_ps(&m->ledger, OP_ENTRY_MODE, m->ledger.settings.fosc_hz);
    bool is_close = byte->end_ps - byte->start_ps < wait_ps;
    p->had_close_pair |= is_close;
    p->has_slipped = !is_close && (p->has_slipped || (!is_taken && p->slip_ps != NOT_SEEN));
    if (is_close)
        p->slip_ps = NOT_SEEN;
    else if (!p->has_slipped)
        p->slip_ps = byte->start_ps;
}

static void report_slip(struct module *m, struct port *p, const char *proof)
{
    report(&m->ledger, RULE_NIBBLE_PAIR, p->slip_ps,
           "A pulse was lost or added here: from then on the waits fall between the halves of each "
           "byte, %s.",
           proof);
}

static void break_pair(struct module *m, struct port *p, const struct access *pulse)
{
    if (p->unit.busy.width_in_doubt ||
        ((pulse->doubtful_pins | p->half.doubtful_pins) & (LCDSIM_RS | LCDSIM_RW)))
        m->ledger.tally[RULE_NIBBLE_PAIR].unresolved++;
    else if (p->has_slipped)
        report_slip(m, p, phrase("until one ends as %s", kind_of(pulse)).s);
    else
        report(&m->ledger, RULE_NIBBLE_PAIR, pulse->end_ps,
               "A byte began as %s, and its second pulse was %s.", kind_of(&p->half),
               kind_of(pulse));
    /* The chip's behaviour is undefined. A new byte begins here, so that decoding goes on. */
    p->unit.has_half = p->has_slipped = false;
    p->slip_ps = NOT_SEEN;
}

void nibbles_finish(struct module *m, struct port *p)
{
    if (nibbles_read_only_ones(p) && judge(&m->ledger, RULE_READ_MISMATCH, true))
        report_with_cure(&m->ledger, RULE_READ_MISMATCH, p->ones_ps,
                         "Check that R/W reaches the display and that DB is released and read "
                         "back, or use fixed waits.",
                         "Every status read returned all ones, and 0x7F is not the chip's address, "
                         "so no display drove DB.");
    if (p->unit.has_half && p->had_close_pair &&
        judge(&m->ledger, RULE_NIBBLE_PAIR, p->has_slipped))
        report_slip(m, p, "and the last has only one");
}

static bool leaves_8_bits(const struct port *p, unsigned pins)
{
    const struct instruction *set = &instructions[OP_FUNCTION_SET];
    bool is_function_set = (pins & (LCDSIM_RS | LCDSIM_RW | set->mask)) == set->code;
    return is_function_set ? pins & FUNCTION_SET_DL : p->unit.controller.eight_bit;
}

void nibbles_doubt(struct port *p, const struct access *pulse, struct lcdsim_pins after)
{
    unsigned before = pins_read(after) ^ pulse->doubtful_pins;
    p->unit.busy.width_in_doubt |=
        !p->unit.has_half && leaves_8_bits(p, before) != leaves_8_bits(p, pins_read(after));
}

static void whole_byte(struct module *m, struct port *p, const struct access *access, bool was_pair)
{
    bool is_taken = access_transfer(&m->ledger, &p->unit, access);
    if (was_pair && !access->read)
        watch_for_slip(m, p, access, is_taken);
    p->just_went_4bit = !was_pair && !p->unit.controller.eight_bit;
}

/* The ST7066U's chart is 3, [2 NF], [2 NF]. Read as Hitachi describes the bus, the first 2 switches
 * the width and NF begins a new byte. We assume that the real chip completes the pair. */
static bool completes_lone_2(const struct module *m, const struct port *p,
                             const struct access *pulse)
{
    return m->ledger.settings.chip->pair_switches_to_4bit && p->unit.startup.write_pulses == 3 &&
           pulse->byte >> 4 != 2;
}

static void first_half(struct module *m, struct port *p, const struct access *pulse)
{
    bool after_lone_2 = p->just_went_4bit && !pulse->rs && !pulse->read;
    p->just_went_4bit = false;
    if (after_lone_2 && completes_lone_2(m, p, pulse)) {
        struct access two = {.start_ps = pulse->start_ps, .byte = 0x20, .no_wait = true};
        struct access whole = joined(&two, pulse);
        whole_byte(m, p, &whole, true);
        return;
    }
    p->unit.has_half = true;
    p->half = *pulse;
    p->half.no_wait =
        after_lone_2 && m->ledger.settings.chip->no_wait_after_lone_2 && pulse->byte >> 4 == 2;
}

static void count_zeros(struct port *p, const struct access *pulse)
{
    unsigned db = pulse->byte & (pulse->lone_nibble ? DB_HIGH : nibbles_pins(p));
    bool is_instruction = !pulse->rs && !pulse->read;
    if (is_instruction && p->unit.zeros >= WS0010_SYNC_ZEROS && db >> 5 == 1)
        other_chips_zeros(&p->unit.other_chips);
    p->unit.zeros = is_instruction && !db ? p->unit.zeros + 1 : 0;
}

void nibbles_pulse(struct module *m, struct port *p, const struct access *pulse)
{
    bool second = is_second_half(p, pulse->rs, pulse->read);
    count_zeros(p, pulse);
    if (p->unit.has_half && judge(&m->ledger, RULE_NIBBLE_PAIR, !second))
        break_pair(m, p, pulse);
    if (pulse->rs && !pulse->read && !p->unit.log.has_data && !p->unit.log.is_judged)
        module_judge_wiring(m, p, false);
    startup_pulse(&m->ledger, &p->unit, pulse);
    recovery_pulse(&m->ledger, &p->unit, pulse);
    if (!p->unit.log.is_judged) {
        miswiring_log(&p->unit, pulse);
        if (p->unit.log.count == LOGGED_PULSES)
            module_judge_wiring(m, p, true);
    }
    if (pulse->read && !pulse->rs && !second)
        access_polled(&m->ledger, &p->unit, pulse->start_ps,
                      m->ledger.settings.backpack.e ? p->sampled_ps : pulse->end_ps);

    if (p->unit.controller.eight_bit) {
        struct access whole = *pulse;
        if (p->unit.zeros && p->unit.controller.set == SET_WS0010)
            whole.byte = 0; /* a zero of the synchronisation, whatever open DB3-0 read as */
        whole_byte(m, p, &whole, false);
    } else if (second && !unit_is_synchronised(&p->unit)) {
        struct access whole = joined(&p->half, pulse);
        p->unit.has_half = false;
        whole_byte(m, p, &whole, true);
    } else {
        first_half(m, p, pulse);
    }
}
