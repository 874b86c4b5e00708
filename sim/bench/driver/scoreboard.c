#include "sim/bench/driver/scoreboard.h"

#include "c-model/library/inspect.h"
#include "c-model/library/steer.h"

static struct phrase given_text(struct given g)
{
    if (g.read)
        return phrase("a read of %s", g.rs ? "data" : "the status");
    return phrase("the %s 0x%02X", g.rs ? "character" : "instruction", g.byte);
}

static uint8_t swapped(uint8_t byte)
{
    return (uint8_t)(byte << 4 | byte >> 4);
}

static bool same(struct given a, struct given b)
{
    return a.read == b.read && a.rs == b.rs && (a.read || a.byte == b.byte);
}

static void fault(struct host_scoreboard *board, enum rule_id rule, int64_t time_ps,
                  const char *text, const char *cure)
{
    board->has_failed = true;
    board->is_on = false;
    model_judge(board->lcd, rule, time_ps, text, cure);
}

void scoreboard_give(struct host_scoreboard *board, struct given given)
{
    board->was_first_early |= board->is_on && !board->given && board->ignored_writes > 0;
    if (board->is_on && (given.rs || !given.read)) /* a status read is like any poll */
        board->pending[board->given++ % MOST_PENDING] = given;
}

static bool was_taken_later(const struct host_scoreboard *board, struct given got)
{
    for (size_t i = board->delivered + 1; i < board->accepted; i++)
        if (same(board->pending[i % MOST_PENDING], got))
            return true;
    return false;
}

/* Each nibble, and RS, is either what was given or what the inputs have since become. */
static bool is_read_late(struct given wanted, struct given now, struct given got)
{
    unsigned wrong = wanted.byte ^ got.byte;
    unsigned unlike_now = now.byte ^ got.byte;
    return (!(wrong & 0xF0) || !(unlike_now & 0xF0)) && (!(wrong & 0x0F) || !(unlike_now & 0x0F)) &&
           (got.rs == wanted.rs || got.rs == now.rs) &&
           (got.read == wanted.read || got.read == now.read);
}

static const char *cure_of_loss(const struct host_scoreboard *board)
{
    return board->was_first_early && !board->delivered
               ? "The host gave it during the core's own start-up. Keep the host waiting until "
                 "the core can take the byte."
               : "Say busy, or not ready, in every clock in which a byte would not be taken.";
}

static void diagnose(struct host_scoreboard *board, struct given wanted, struct given got,
                     int64_t time_ps)
{
    char text[LCDSIM_TEXT_SIZE];
    enum rule_id rule = RULE_SCOREBOARD;
    const char *cause = "";
    const char *cure = "Follow the byte from the host's port to DB in the waveform.";
    bool is_write = !got.read && !wanted.read;
    if (is_write && got.rs == wanted.rs && got.byte == swapped(wanted.byte)) {
        rule = RULE_NIBBLE_ORDER;
        cause = ": the nibbles are swapped";
        cure = "";
    } else if (board->delivered && same(got, board->last)) {
        cause = ": the byte before was sent twice";
        cure = "Take a byte once for each handshake.";
    } else if (was_taken_later(board, got)) {
        cause = ": a byte was lost";
        cure = cure_of_loss(board);
    } else if (is_write && got.byte == wanted.byte) {
        cause = ": RS is wrong";
        cure = "Take RS into a register with the byte, and keep it until E has fallen.";
    } else if (is_read_late(wanted, board->on_the_port, got)) {
        cause = ": the core reads its inputs after the handshake, when they have changed";
        cure = "Take the byte and RS into registers at the handshake.";
    }
    text_set(text, "The host gave %s, and the display got %s%s.", given_text(wanted).s,
             given_text(got).s, cause);
    fault(board, rule, time_ps, text, cure);
}

/* A core may move the cursor by itself, as one does that wraps text to the next row. */
static bool is_cores_own(const struct host_scoreboard *board, struct given got,
                         const struct given *wanted)
{
    if (got.rs || got.read || (wanted && wanted->byte == got.byte))
        return false;
    bool is_among_text = board->last.rs || (wanted && wanted->rs);
    return !board->takes_instructions ||
           (instruction_decode(false, false, got.byte, TABLE_PLAIN) == OP_SET_DDRAM_ADDRESS &&
            is_among_text && !same(got, board->last) &&
            !(wanted && got.byte == swapped(wanted->byte)) && !same(got, board->on_the_port));
}

void scoreboard_hear(struct host_scoreboard *board, const struct lcdsim_event *transfer)
{
    char text[LCDSIM_TEXT_SIZE];
    struct given got = {transfer->read, transfer->rs, transfer->byte};
    const struct given *wanted =
        board->delivered < board->given ? &board->pending[board->delivered % MOST_PENDING] : NULL;
    if (got.read && got.rs)
        board->read_byte = got.byte;
    if (!board->is_on || (got.read && !got.rs) || board->ignored_writes-- > 0)
        return;
    if (wanted && same(*wanted, got)) {
        model_judge(board->lcd, RULE_SCOREBOARD, transfer->time_ps, NULL, "");
        board->last = got;
        board->delivered++;
    } else if (is_cores_own(board, got, wanted)) {
        return;
    } else if (wanted) {
        diagnose(board, *wanted, got, transfer->time_ps);
    } else {
        text_set(text, "The display got %s%s.", given_text(got).s,
                 board->delivered && same(got, board->last) ? " twice, and the host gave it once"
                                                            : ", which the host never gave");
        fault(board, RULE_SCOREBOARD, transfer->time_ps, text,
              "Take a byte once for each handshake.");
    }
}

void scoreboard_give_up(struct host_scoreboard *board, int64_t time_ps)
{
    char text[LCDSIM_TEXT_SIZE];
    text_set(text, "The host gave %s, and the display %s.",
             given_text(board->pending[board->delivered % MOST_PENDING]).s,
             model_is_between_nibbles(board->lcd, 0) ? "still waits for the second nibble"
                                                     : "never got it: the byte was lost");
    fault(board, RULE_SCOREBOARD, time_ps, text, cure_of_loss(board));
}

void scoreboard_answer(struct host_scoreboard *board, int64_t time_ps, uint8_t byte)
{
    char text[LCDSIM_TEXT_SIZE];
    bool is_swapped = byte == swapped(board->read_byte);
    if (byte == board->read_byte) {
        model_judge(board->lcd, RULE_SCOREBOARD, time_ps, NULL, "");
        return;
    }
    text_set(text, "The display answered 0x%02X, and the host got 0x%02X%s.", board->read_byte,
             byte, is_swapped ? ": the nibbles are swapped" : "");
    fault(board, is_swapped ? RULE_NIBBLE_ORDER : RULE_SCOREBOARD, time_ps, text,
          is_swapped ? "The display sends the high nibble first." : SAMPLE_IN_TIME);
}
