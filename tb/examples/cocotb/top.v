// lcd_master and the drop-in display, for cocotb to drive.
`timescale 1ns / 1ps

module top (
    input  wire          clk,
    input  wire          cmd_valid,
    output wire          cmd_ready,
    input  wire [7:0]    cmd_data,
    output reg  [1599:0] row1  // cocotb cannot call a function, so the row is copied here
);
    wire       e, rs, rw, oe;
    wire [3:0] db_o;
    wire [3:0] db = oe ? db_o : 4'bz;

    // verilator lint_off PINCONNECTEMPTY
    lcd_master #(.CLK_HZ(500000), .POLL_BUSY(1)) dut (
        .clk(clk), .rst(1'b0),
        .cmd_valid(cmd_valid), .cmd_ready(cmd_ready), .cmd_rs(1'b1), .cmd_read(1'b0), .cmd_data(cmd_data),
        .rsp_valid(), .rsp_data(), .error(),
        .lcd_e(e), .lcd_rs(rs), .lcd_rw(rw), .lcd_db_oe(oe), .lcd_db_o(db_o), .lcd_db_i(db)
    );
    // verilator lint_on PINCONNECTEMPTY

    lcdsim_display #(.BUS_WIDTH(4)) lcd (.e(e), .rs(rs), .rw(rw), .db(db));

    always @(posedge cmd_ready) row1 <= lcd.row(1);
endmodule
