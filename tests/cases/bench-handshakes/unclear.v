// Sound, but no bench can drive all of it: `wipe` sends Clear Display, only two bits of `kind`
// together choose a character, and `ready` says only that the start-up is over.

module core (
    input clk,
    input [4:0] fault,
    input put,
    input wipe,
    input [1:0] kind,
    input [7:0] d,
    output reg ready = 0,
    output lcd_e,
    output lcd_rs,
    output lcd_rw,
    inout [7:4] lcd_db
);
    wire free;
    wire [3:0] unwired;
    always @(posedge clk) ready <= ready || free;
    sender #(0, 1, 0, 0) s (
        .clk(clk),
        .e(lcd_e),
        .lcd_rs(lcd_rs),
        .rw(lcd_rw),
        .db({lcd_db, unwired}),
        .rst(1'b0),
        .read(1'b0),
        .fault(fault),
        .take(put || wipe),
        .rs(!wipe && &kind),
        .value(wipe ? 8'h01 : d),
        .free(free)
    );
endmodule
