// A chip on its clocked serial bus, for simulation: an ST7032, or the one that OPTIONS names, as in
// "chip=ks0073". Where RS is part of the frame, tie `rs` low.
`begin_keywords "1800-2005"

module lcdsim_spi_display #(
    parameter real    VCC       = 5.0,  // or 3.3
    parameter integer FOSC_HZ   = 0,    // the display's oscillator; 0: nominal
    parameter         SIZE      = "16x2",
    parameter         WAIVE     = "",   // rules, with commas between them
    parameter         OPTIONS   = "",   // more settings, such as "strict limit=e-width=300ns"
    parameter         WAVES     = ""    // an annotated VCD to write
) (
    input wire csb,
    input wire rs,
    input wire scl,
    input wire si
);
`ifdef VERILATOR
    timeunit 1ns; timeprecision 1ns;
`endif

    // verilator lint_off UNUSEDSIGNAL
    wire [15:0] enabled, high;
    wire [31:0] errors;  // so far, for the bench to read
    wire        so = high[0] || !enabled[0];  // a KS0073's SOD, likewise
    // verilator lint_on UNUSEDSIGNAL

    // verilator lint_off WIDTH
    lcdsim_binding #(
        .SETTINGS({"bus=spi", " size=", SIZE, " waive=", WAIVE, " ", OPTIONS}),
        .WAVES(WAVES), .VCC(VCC), .FOSC_HZ(FOSC_HZ)
    ) binding (
        .pins({csb, si, scl, 4'd0, rs, 8'd0}), .absent(16'h00FF), .unknown(16'd0),
        .enabled(enabled), .high(high), .errors(errors)
    );
    // verilator lint_on WIDTH

    // A row, from 1, in UTF-8 without its trailing blanks: lcd.row(1) == "Hello".
    function [1599:0] row(input integer number);
        row = binding.row(number);
    endfunction
endmodule

`end_keywords
