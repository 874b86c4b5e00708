// A Verilog bench with the drop-in display, for Icarus and for Verilator: see docs/drop-in.md.
`timescale 1ns / 1ps

module hello_tb;
    parameter POLL_BUSY = 1;
    parameter WAVES     = "";

    reg clk = 1'b0;
    initial forever #50 clk = !clk;

    // The design under test: here lcd_master, fed with a text and then asked for its address.
    localparam [8*5-1:0] TEXT = "Hello";
    reg [2:0] sent = 3'd0;
    wire       ready, rsp_valid, error, e, rs, rw, oe;
    wire [7:0] rsp_data;
    wire [3:0] db_o;
    wire [3:0] db = oe ? db_o : 4'bz;

    lcd_master #(.CLK_HZ(10000000), .POLL_BUSY(POLL_BUSY)) dut (
        .clk(clk), .rst(1'b0),
        .cmd_valid(sent <= 5), .cmd_ready(ready), .cmd_rs(sent < 5), .cmd_read(sent == 5),
        .cmd_data(sent < 5 ? TEXT[8*(4-sent)+:8] : 8'h00),
        .rsp_valid(rsp_valid), .rsp_data(rsp_data), .error(error),
        .lcd_e(e), .lcd_rs(rs), .lcd_rw(rw), .lcd_db_oe(oe), .lcd_db_o(db_o), .lcd_db_i(db)
    );
    always @(posedge clk) if (ready && sent <= 5) sent <= sent + 1'b1;

    lcdsim_display #(.BUS_WIDTH(4), .WAVES(WAVES)) lcd (.e(e), .rs(rs), .rw(rw), .db(db));

    initial forever begin  // lets a simulator without Z see contention too
        lcd.output_enable(oe);
        @(oe);
    end

    initial begin
        @(posedge rsp_valid) #10;
        if (lcd.row(1) != "Hello" || rsp_data != 8'd5 || lcd.errors != 0 || error)
            $fatal(1, "row 1 shows '%0s', and the address is %0d", lcd.row(1), rsp_data);
        $finish;
    end
endmodule
