// A buffer of one byte, which is free during the start-up that follows a reset.

module core (
    input clk,
    input [4:0] fault,
    input rst,
    input start,
    input rs,
    input [7:0] d,
    output reg busy = 0,
    output lcd_e,
    output lcd_rs,
    output lcd_rw,
    inout [7:4] lcd_db
);
    wire free;
    wire [3:0] unwired;
    reg [8:0] kept = 0;
    always @(posedge clk)
        if (rst) busy <= 0;
        else if (busy) busy <= !free;
        else if (start) {busy, kept} <= {1'b1, rs, d};
    sender #(0, 1, 0, 0) s (
        .clk(clk),
        .e(lcd_e),
        .lcd_rs(lcd_rs),
        .rw(lcd_rw),
        .db({lcd_db, unwired}),
        .rst(rst),
        .read(1'b0),
        .fault(fault),
        .take(busy),
        .rs(kept[8]),
        .value(kept[7:0]),
        .free(free)
    );
endmodule
