// A character LCD on the parallel bus, for simulation. Wire it like the real part.
`begin_keywords "1800-2005"

module lcdsim_display #(
    parameter integer BUS_WIDTH = 8,    // 4: `db` is DB7-4
    parameter         CHIP      = "hd44780u",
    parameter real    VCC       = 5.0,  // or 3.3
    parameter integer FOSC_HZ   = 0,    // the display's oscillator; 0: nominal
    parameter         SIZE      = "16x2",
    parameter         WAIVE     = "",   // rules, with commas between them
    parameter         OPTIONS   = "",   // more settings, such as "strict limit=e-width=300ns"
    parameter         WAVES     = ""    // an annotated VCD to write
) (
    // verilator lint_off WIDTH
    input wire [(SIZE == "40x4"):0] e,  // on a 40x4 module, {E2, E1}
    // verilator lint_on WIDTH
    input wire                      rs,
    input wire                      rw,
    inout wire [BUS_WIDTH-1:0]      db
);
`ifdef VERILATOR
    timeunit 1ns; timeprecision 1ns;
`endif

    reg driven = 1'b0, driven_known = 1'b0;

    // Tells the display when the master drives `db`: always @(oe) lcd.output_enable(oe);
    // verilator lint_off BLKSEQ
    task output_enable(input on);
        {driven_known, driven} = {1'b1, on};
    endtask
    // verilator lint_on BLKSEQ

    wire [7:0] db8;
    // verilator lint_off WIDTH
    wire [1:0] e_pins = e;
    // verilator lint_on WIDTH
    // verilator lint_off UNUSEDSIGNAL
    wire [15:0] enabled, high;
    wire [31:0] errors;  // so far, for the bench to read
    // verilator lint_on UNUSEDSIGNAL

    // verilator lint_off WIDTH
    lcdsim_binding #(
        .SETTINGS({"chip=", CHIP, " size=", SIZE, " waive=", WAIVE, " ", OPTIONS}),
        .WAVES(WAVES), .VCC(VCC), .FOSC_HZ(FOSC_HZ), .BUS_WIDTH(BUS_WIDTH)
    ) binding (
        .pins({3'b000, driven, e_pins, rw, rs, db8}), .absent(16'h00FF >> BUS_WIDTH), .unknown({3'b000, !driven_known, 12'h000}),
        .enabled(enabled), .high(high), .errors(errors)
    );
    // verilator lint_on WIDTH

    // A row, from 1, in UTF-8 without its trailing blanks: lcd.row(1) == "Hello".
    function [1599:0] row(input integer number);
        row = binding.row(number);
    endfunction

    genvar i;
    generate
        for (i = 0; i < 8; i = i + 1) begin : g_db
            if (i + BUS_WIDTH >= 8) begin : g_wired
                assign db8[i]            = db[i+BUS_WIDTH-8];
                assign db[i+BUS_WIDTH-8] = enabled[i] ? high[i] : 1'bz;
            end else begin : g_open
                assign db8[i] = 1'b0;
            end
        end
    endgenerate
endmodule

`end_keywords
