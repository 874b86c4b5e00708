// The plain bench that a user would write: +ms=N says how long, +vcd=FILE dumps everything.
`timescale 1ns / 1ps

module speed_tb;
    reg clk = 1'b0;
    initial forever #10 clk = !clk;

    wire       lcd_e, lcd_rs, lcd_rw;
    wire [3:0] lcd_db;
    speed_design dut (clk, 1'b0, lcd_e, lcd_rs, lcd_rw, lcd_db);

    integer ms;
    reg [8*256-1:0] file;
    initial begin
        if (!$value$plusargs("ms=%d", ms)) ms = 100;
        if ($value$plusargs("vcd=%s", file)) begin
            $dumpfile(file);
            $dumpvars;
        end
        repeat (ms) #1000000;
        $display("%b%b%b %h", lcd_e, lcd_rs, lcd_rw, lcd_db);
        $finish;
    end
endmodule
