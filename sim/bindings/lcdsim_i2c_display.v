// A character LCD on I2C, for simulation: an ST7032 or the chip that OPTIONS names, or any module
// behind a backpack.
// It only ever pulls `sda` low, so the bench needs a pull-up, as the board does.
`begin_keywords "1800-2005"

module lcdsim_i2c_display #(
    parameter         BUS       = "i2c",  // the chip's own; or "pcf8574" or "mcp23008"
    parameter real    VCC       = 5.0,  // or 3.3
    parameter integer FOSC_HZ   = 0,    // the display's oscillator; 0: nominal
    parameter         SIZE      = "16x2",
    parameter         WAIVE     = "",   // rules, with commas between them
    parameter         OPTIONS   = "",   // more settings, such as "strict limit=e-width=300ns"
    parameter         WAVES     = ""    // an annotated VCD to write
) (
    input wire scl,
    inout wire sda
);
`ifdef VERILATOR
    timeunit 1ns; timeprecision 1ns;
`endif

    // verilator lint_off UNUSEDSIGNAL
    wire [15:0] enabled, high;
    wire [31:0] errors;  // so far, for the bench to read
    // verilator lint_on UNUSEDSIGNAL

    // verilator lint_off WIDTH
    lcdsim_binding #(
        .SETTINGS({"bus=", BUS, " size=", SIZE, " waive=", WAIVE, " ", OPTIONS}),
        .WAVES(WAVES), .VCC(VCC), .FOSC_HZ(FOSC_HZ)
    ) binding (
        .pins({1'b0, sda, scl, 13'd0}), .absent(16'd0), .unknown(16'd0),
        .enabled(enabled), .high(high), .errors(errors)
    );
    // verilator lint_on WIDTH

    // A row, from 1, in UTF-8 without its trailing blanks: lcd.row(1) == "Hello".
    function [1599:0] row(input integer number);
        row = binding.row(number);
    endfunction

    localparam integer SDA = 14;  // its place among the pins, as in lcdsim.h
    assign sda = enabled[SDA] ? 1'b0 : 1'bz;
endmodule

`end_keywords
