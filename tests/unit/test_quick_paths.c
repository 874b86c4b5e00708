/* The short cuts that each transfer takes give what the long ways give. */
#include "c-model/library/inspect.h"
#include "sim/report/screens.h"
#include "tests/unit/unit.h"

#include <stdio.h>
#include <string.h>

TEST(joined_strings_are_cut_where_snprintf_cuts_them)
{
    for (size_t size = 4; size < 20; size++) {
        char text[24] = "";
        char expected[24] = "";
        if (snprintf(expected, size, "a%sb%s%s cd", "12345", "", "%s") >= (int)size)
            memcpy(expected + size - 4, "...", 4);
        append(text, size, "a%sb%s%s cd", "12345", "", "%s");
        assert_memory_equal(text, expected, sizeof text);
    }
    assert_string_equal(phrase("%s %d%% %s", "a", 5, "b").s, "a 5% b");
}

TEST(a_screen_that_is_drawn_only_after_a_change_is_never_out_of_date)
{
    static const char *const displays[] = {"chip=hd44780u", "chip=st7032", "chip=ks0073",
                                           "chip=ws0010", "size=40x4"};
    uint32_t random = 1;
    for (size_t i = 0; i < COUNT(displays); i++) {
        struct lcdsim *lcd = lcdsim_new(phrase("%s start=8-bit", displays[i]).s, NULL);
        struct drawn_screen drawn = {0};
        assert_non_null(lcd);
        for (int64_t time_ps = MS(10); time_ps < SECONDS(30); time_ps += MS(10)) {
            random = random * 1664525 + 1013904223;
            unsigned byte = (random >> 24) >> (random >> 21 & 3);
            unsigned pins = byte | (random >> 20 & 1 ? LCDSIM_RS : 0);
            unsigned e = random >> 19 & 1 ? LCDSIM_E : LCDSIM_E2;
            for (int step = 0; step < 4; step++)
                lcdsim_update(lcd, time_ps + US(step),
                              (struct lcdsim_pins){.high = pins | (step == 1 ? e : 0)});
            struct screen screen = screen_of(lcd, time_ps);
            assert_true(screen_is_same(screen_again(&drawn, lcd, time_ps), &screen));
        }
        lcdsim_free(lcd);
    }
}
