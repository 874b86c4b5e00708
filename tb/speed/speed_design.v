// A small design for the speed figures: lcd_master writing the alphabet for ever.
`timescale 1ns / 1ps

module speed_design (
    input  wire       clk,
    input  wire       rst,
    output wire       lcd_e,
    output wire       lcd_rs,
    output wire       lcd_rw,
    output wire [3:0] lcd_db
);
    wire      ready;
    reg [3:0] letter = 4'd0;
    always @(posedge clk) if (ready) letter <= letter + 1'b1;

    // verilator lint_off PINCONNECTEMPTY
    lcd_master core (
        .clk(clk), .rst(rst), .cmd_valid(1'b1), .cmd_ready(ready), .cmd_rs(1'b1), .cmd_read(1'b0),
        .cmd_data({4'h5, letter}), .rsp_valid(), .rsp_data(), .error(),
        .lcd_e(lcd_e), .lcd_rs(lcd_rs), .lcd_rw(lcd_rw), .lcd_db_oe(), .lcd_db_o(lcd_db), .lcd_db_i(4'hF)
    );
    // verilator lint_on PINCONNECTEMPTY
endmodule
