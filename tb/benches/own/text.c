/* lcd_text, on every glass. Its variants are named text-SIZE. */
#include "tb/harness/bench.h"
#include "tb/harness/random.h"

#define TEXT (strcmp(core->top, "lcd_text") == 0)

static void put(struct bench *b, bool glyph, unsigned address, unsigned data)
{
    bench_set(b, "wr_en", 1);
    bench_set(b, "wr_glyph", glyph);
    bench_set(b, "wr_addr", address);
    bench_set(b, "wr_data", data);
    bench_clocks(b, 1);
    bench_set(b, "wr_en", 0);
}

static void await_sync(struct bench *b)
{
    for (int64_t deadline_ps = b->now_ps + MS(600); !bench_get(b, "synced"); bench_step(b, 1000))
        expect(b, b->now_ps < deadline_ps);
    bench_wait(b, 0);
}

static size_t writes_since(const struct bench *b, size_t first)
{
    size_t count = 0;
    for (size_t i = first; i < b->transfer_count; i++)
        count += !b->transfers[i].read;
    return count;
}

static void expect_frame(struct bench *b, char frame[4][41])
{
    await_sync(b);
    for (int row = 0; row < model_settings(b->lcd)->glass->rows; row++)
        expect_row(b, row + 1, frame[row]);
}

static void fill(struct bench *b, char frame[4][41])
{
    const struct glass *glass = model_settings(b->lcd)->glass;
    for (int row = 0; row < glass->rows; row++)
        for (int column = 0; column < glass->columns; column++) {
            frame[row][column] = (char)('a' + (row * 7 + column) % 26);
            put(b, false, (unsigned)(row << 6 | column), (uint8_t)frame[row][column]);
        }
}

BENCH(every_cell_lands_in_its_place, TEXT)
{
    char frame[4][41] = {""};
    fill(b, frame);
    expect_frame(b, frame);
    expect_no_findings(b);
}

BENCH(only_what_changed_is_sent, TEXT)
{
    await_sync(b);
    size_t first = b->transfer_count;
    put(b, false, 0, ' ');
    put(b, false, 45, 'x'); /* off the glass */
    put(b, false, 50, 'x');
    put(b, false, model_settings(b->lcd)->glass->rows < 4 ? 3 << 6 : 0,
        model_settings(b->lcd)->glass->rows < 4 ? 'x' : ' ');
    await_sync(b);
    expect_equal(b, "bytes sent for no change", (int64_t)writes_since(b, first), 0);

    for (unsigned i = 0; i < 3; i++)
        put(b, false, 1 + i, 'A' + i);
    await_sync(b);
    expect_equal(b, "bytes sent for three cells in a row", (int64_t)writes_since(b, first), 4);
    expect_row(b, 1, " ABC");
    expect_no_findings(b);
}

BENCH(glyphs_reach_cgram, TEXT)
{
    for (unsigned i = 0; i < 64; i++)
        put(b, true, i, i * 5 % 32);
    put(b, false, 0, 7);
    await_sync(b);
    for (int chip = 0; chip < model_settings(b->lcd)->glass->controllers; chip++)
        for (unsigned i = 0; i < 64; i++) {
            expect(b, model_controller(b->lcd, chip)->known[RAM_CG][i]);
            expect_equal(b, "CGRAM", model_controller(b->lcd, chip)->ram[RAM_CG][i], i * 5 % 32);
        }
    expect_row(b, 1, "\u2087");
    expect_no_findings(b);
}

BENCH(writes_and_resets_at_any_moment_end_in_the_right_picture, TEXT)
{
    const struct glass *glass = model_settings(b->lcd)->glass;
    char frame[4][41] = {""};
    uint64_t seed = 1;
    fill(b, frame);
    await_sync(b);
    for (int i = 0; i < 600; i++) {
        unsigned row = random_below(&seed, (unsigned)glass->rows);
        unsigned column = random_below(&seed, (unsigned)glass->columns);
        frame[row][column] = (char)('A' + random_below(&seed, 26));
        put(b, false, row << 6 | column, (uint8_t)frame[row][column]);
        put(b, true, random_below(&seed, 64), random_below(&seed, 32));
        bench_clocks(b, random_below(&seed, 90));
        if (i % 150 == 100)
            bench_reset(b, 1);
        if (i % 50 == 0)
            expect_frame(b, frame);
    }
    expect_frame(b, frame);
    expect_no_findings(b);
}
