// `hold` is low while the core is not selected, which does not mean that it is free.

module core (
    input clk,
    input [4:0] fault,
    input sel,
    input rs,
    input [7:0] d,
    output hold,
    output lcd_e,
    output lcd_rs,
    output lcd_rw,
    inout [7:4] lcd_db
);
    wire free;
    wire [3:0] unwired;
    assign hold = sel && !free;
    sender #(0, 1, 0, 0) s (
        .clk(clk),
        .e(lcd_e),
        .lcd_rs(lcd_rs),
        .rw(lcd_rw),
        .db({lcd_db, unwired}),
        .rst(1'b0),
        .read(1'b0),
        .fault(fault),
        .take(sel),
        .rs(rs),
        .value(d),
        .free(free)
    );
endmodule
