// A greeting on a 16x2 display, with R/W grounded. See docs/board.md.
`default_nettype none

module hello_board #(
    parameter integer CLK_HZ = 100000000  // the Basys 3's; the other boards set their own
) (
    input  wire       clk,
    output wire       lcd_e,
    output wire       lcd_rs,
    output wire [7:4] lcd_db
);
    localparam [8*32-1:0] TEXT = {"Hello, board!   ", "lcd_text is up. "};

    // Each cell is written over and over. lcd_text sends the display only what has changed.
    reg [4:0] place = 5'd0;
    always @(posedge clk) place <= place + 1'b1;

    // verilator lint_off PINCONNECTEMPTY
    lcd_text #(.CLK_HZ(CLK_HZ)) display (
        .clk(clk), .rst(1'b0),
        .wr_en(1'b1), .wr_glyph(1'b0), .wr_addr({1'b0, place[4], 2'b00, place[3:0]}),
        .wr_data(TEXT[{~place, 3'd0}+:8]),
        .synced(), .error(),
        .lcd_e(lcd_e), .lcd_rs(lcd_rs), .lcd_rw(), .lcd_db_oe(), .lcd_db_o(lcd_db), .lcd_db_i(4'h0)
    );
    // verilator lint_on PINCONNECTEMPTY
endmodule

`default_nettype wire
