// Shows a digit each second through lcd_text, which scans its buffer round and round meanwhile.
module ticker (
    input  wire       clk,
    output wire       lcd_e,
    output wire       lcd_rs,
    output wire [3:0] lcd_db
);
    reg [25:0] clocks = 0;
    reg [ 2:0] digit = 0;
    always @(posedge clk) begin
        clocks <= clocks == 49999999 ? 26'd0 : clocks + 1'b1;
        if (clocks == 0) digit <= digit + 1'b1;
    end

    // verilator lint_off PINCONNECTEMPTY
    lcd_text text (
        .clk(clk), .rst(1'b0), .wr_en(clocks == 0), .wr_glyph(1'b0), .wr_addr(8'd0), .wr_data({5'b00110, digit}),
        .synced(), .error(),
        .lcd_e(lcd_e), .lcd_rs(lcd_rs), .lcd_rw(), .lcd_db_oe(), .lcd_db_o(lcd_db), .lcd_db_i(4'hF)
    );
    // verilator lint_on PINCONNECTEMPTY
endmodule
