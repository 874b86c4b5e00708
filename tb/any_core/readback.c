/* Reading RAM and the address counter. Hitachi HD44780U, pp.9, 25, 31. */
#include "tb/any_core/traffic.h"

static void write_and_read(struct lcdsim_bench *b, unsigned address, const uint8_t *bytes,
                           size_t count)
{
    lcdsim_command(b, address);
    for (size_t i = 0; i < count; i++)
        lcdsim_write(b, bytes[i]);
    lcdsim_command(b, address);
    for (size_t i = 0; i < count; i++) {
        unsigned byte = lcdsim_read(b, true);
        lcdsim_expect(b, byte == bytes[i] || lcdsim_errors(b->lcd),
                      "0x%02X was written, and 0x%02X read back", bytes[i], byte);
    }
}

BUS_BENCH(ram_reads_back)
{
    static const uint8_t text[] = {0x01, 0x10, 0x2D, 0xD2, 0x48, 0x84, 0xF0, 0x0F};
    static const uint8_t dots[] = {0x03, 0x0A, 0x11, 0x18, 0x1F, 0x06, 0x0D, 0x14};
    host_need(b, true, true);
    lcdsim_command(b, host_function_set(b));
    lcdsim_command(b, 0x06);
    unsigned last = (unsigned)controller_lines(model_controller(lcdsim_display(b), 0)).length - 1;
    write_and_read(b, SET_DDRAM | (last - 3), text, sizeof text); /* across the end of a line */
    write_and_read(b, SET_CGRAM | 0x08, dots, sizeof dots);
}

/* The counter moves only tADD after the busy flag has dropped. */
BUS_BENCH(the_address_reads_back)
{
    host_need(b, true, false);
    lcdsim_command(b, 0x06);
    lcdsim_command(b, SET_DDRAM | 0x01);
    for (unsigned wanted = 0x01; wanted <= 0x04; wanted++) {
        unsigned address = poll_until_ready(b);
        if (address == wanted - 1 && wanted > 0x01)
            model_judge(b->lcd, RULE_STALE_READ, b->link->now_ps,
                        "A status read straight after a write gave the old address.",
                        "Wait for tADD after the busy flag has dropped, or read twice.");
        else if (address != wanted && !lcdsim_errors(b->lcd))
            fail_on_wrong_read(
                b, phrase("The address was 0x%02X, and the host got 0x%02X.", wanted, address).s);
        lcdsim_write(b, 'A');
    }
}
