/* The high nibble goes first, in both directions. Hitachi HD44780U, Figure 9, p.22. */
#include "tb/benches/traffic.h"

/* The data bytes of one direction, put together from the pulses on the wire. */
static size_t data_on_the_wire(const struct bench *b, bool read, uint8_t bytes[256])
{
    size_t count = 0;
    bool second = false;
    EACH_PULSE (p, b) {
        if (!p->rs || p->read != read || count == 256)
            continue;
        if (b->core->bus_width == 8)
            bytes[count++] = p->db;
        else if (second)
            bytes[count++] |= p->db >> 4;
        else
            bytes[count] = p->db & 0xF0;
        second = !second;
    }
    return count;
}

static void expect_data(struct bench *b, bool read, const uint8_t *bytes, size_t count)
{
    uint8_t wire[256] = {0};
    size_t decoded = 0;
    expect_equal(b, "bytes on the wire", (int64_t)data_on_the_wire(b, read, wire), (int64_t)count);
    for (size_t i = 0; i < count; i++)
        expect_equal(b, "byte on the wire", wire[i], bytes[i]);
    for (const struct transfer *t = b->transfers; t < b->transfers + b->transfer_count; t++)
        if (t->rs && t->read == read && decoded < count)
            expect_equal(b, "byte decoded", t->byte, bytes[decoded++]);
    expect_equal(b, "bytes decoded", (int64_t)decoded, (int64_t)count);
}

BENCH(every_byte_is_written_high_nibble_first, SOUND)
{
    uint8_t bytes[256];
    for (unsigned i = 0; i < 256; i++) {
        bytes[i] = (uint8_t)i;
        bench_write(b, i);
    }
    bench_await_ready(b);
    expect_data(b, false, bytes, 256);
    expect_no_findings(b);
}

BENCH(bytes_are_read_high_nibble_first, SOUND)
{
    static const uint8_t bytes[] = {0x01, 0x10, 0x2D, 0xD2, 0x48, 0x84, 0xF0, 0x0F};
    for (size_t i = 0; i < sizeof bytes; i++)
        bench_write(b, bytes[i]);
    bench_command(b, SET_DDRAM);
    for (size_t i = 0; i < sizeof bytes; i++)
        expect_equal(b, "response", bench_read(b, true), bytes[i]);
    bench_await_ready(b);
    expect_data(b, true, bytes, sizeof bytes);
    expect_no_findings(b);
}

BENCH(a_status_read_gives_bf_and_the_high_address_bits_first, SOUND && core->bus_width == 4)
{
    bench_command(b, SET_DDRAM | 0x4B);
    expect_equal(b, "status", bench_read(b, false), 0x4B);
    const struct pulse *last = &b->pulses[b->pulse_count - 1];
    expect_equal(b, "first nibble", last[-1].db >> 4, 0x4);
    expect_equal(b, "second nibble", last->db >> 4, 0xB);
    expect_no_findings(b);
}

BENCH(swapped_nibbles_are_caught, VARIANT("bad-swapped"))
{
    bench_print(b, "Hi");
    expect_finding(b, "nibble-order");
    expect_row(b, 1, "");
}
