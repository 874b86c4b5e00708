// The bench that `lcdsim run --sim icarus` puts around its generated wrapper, lcdsim_run.
// The user's files that have no timescale inherit this one.
`timescale 1ns / 1ps

module lcdsim_run_bench;
    parameter real    HIGH_NS = 10.0, LOW_NS = 10.0;
    parameter integer RESET_FROM = 0, RESET_TO = 0;  // in clocks

    reg clk = 1'b0, reset = 1'b0;
    wire [15:0] pins, absent, unknown, enabled, high;

    always begin
        #(LOW_NS) clk = 1'b1;
        #(HIGH_NS) clk = 1'b0;
    end

    initial begin
        #(RESET_FROM * (LOW_NS + HIGH_NS)) reset = RESET_TO > 0;
        #((RESET_TO - RESET_FROM) * (LOW_NS + HIGH_NS)) reset = 1'b0;
    end

    lcdsim_run wrapper (clk, reset, enabled, high, pins, absent, unknown);
    lcdsim_binding #(.NAME("LCDSIM_RUN")) binding (pins, absent, unknown, enabled, high, );
endmodule
