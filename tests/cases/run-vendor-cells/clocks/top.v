// A chain of PLLs makes 1 MHz of 8 MHz. The button resets the first, and the logic waits for its lock.
module top (input clk, input reset, output lcd_rs, output lcd_e, output [7:0] lcd_db);
    wire first, second, third, last, slow, locked, stopped, feedback, buffered, ready, halved;
    wire [4:0] counted;
    // 8 MHz x 2 x 40 / 32 is 20 MHz, since CLKOUT0's divider is in the loop.
    PLL_BASE #(.CLK_FEEDBACK("CLKOUT0"), .CLKFBOUT_MULT(2), .CLKOUT0_DIVIDE(40), .CLKOUT1_DIVIDE(32), .CLKOUT1_PHASE(90.0),
        .BANDWIDTH("LOW"), .CLKOUT2_PHASE(0.0)) a (.CLKIN(clk), .CLKFBIN(feedback), .CLKOUT0(feedback), .CLKOUT1(first),
        .RST(reset), .LOCKED(locked));
    // 20 MHz x 40 / (8 x 10) is 10 MHz.
    MMCME2_ADV #(.CLKFBOUT_MULT_F(40.0), .CLKOUT4_CASCADE("TRUE"), .CLKOUT4_DIVIDE(8), .CLKOUT6_DIVIDE(10))
        b (.CLKIN2(first), .CLKINSEL(1'b0), .CLKOUT4(second), .DEN(1'b0), .PSEN(locked));
    // 10 MHz x 60 / (2 x 5 x 12) is 5 MHz.
    altpll #(.m(60), .n(2), .width_clock(5), .clk0_counter("c1"), .c0_mode("odd"), .c0_high(3), .c0_low(2),
        .c1_mode("even"), .c1_high(6), .c1_low(6), .c1_use_casc_in("on")) c (.inclk({1'b0, second}), .clk(counted));
    // CLKOP runs at 5 MHz x 4 / 2, so the oscillator has 100 MHz, and CLKOS 4 MHz.
    EHXPLLL #(.CLKI_DIV(2), .CLKFB_DIV(4), .CLKOP_DIV(10), .CLKOS_DIV(25), .CLKOS_ENABLE("ENABLED"))
        d (.CLKI(counted[0]), .CLKOS(third), .RST(1'b1));
    altera_pll #(.reference_clock_frequency("4.0 MHz"), .output_clock_frequency0("2.000000 MHz")) e (.refclk(third), .outclk(last));
    BUFPLL_MCB passed (.PLLIN0(last), .IOCLK0(buffered), .LOCKED(locked), .LOCK(ready));
    // Only its .xci is here. It halves the frequency, and its reset is active low.
    wizard halves (.board(buffered), .resetn(1'b1), .half(halved));
    BUFGMUX choice (.O(slow), .I0(clk), .I1(halved), .S(1'b1));

    // A PLL that is held in reset gives no clock. Logic that waits for a lock is clocked before it comes.
    reg [7:0] ticks = 0, cleared = "?";
    DCM_SP #(.CLKDV_DIVIDE(8.0)) f (.CLKIN(clk), .CLKDV(stopped), .RST(1'b1));
    always @(posedge stopped) if (ticks < 100) ticks <= ticks + 1;
    always @(posedge slow) if (!ready) cleared <= "k";
    writer w (slow, {ticks < 10 ? "o" : "?", cleared, "              "}, , lcd_rs, lcd_e, lcd_db);
endmodule
