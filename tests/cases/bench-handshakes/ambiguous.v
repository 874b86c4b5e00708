module core (
    input clk,
    input [4:0] fault,
    input p,
    input q,
    input [7:0] x,
    y,
    z,
    output m,
    n,
    output lcd_e,
    output lcd_rs,
    output lcd_rw,
    inout [7:4] lcd_db
);
    assign n = !m;
    wire [3:0] unwired;
    sender #(0, 1, 0, 0) s (
        .clk(clk),
        .e(lcd_e),
        .lcd_rs(lcd_rs),
        .rw(lcd_rw),
        .db({lcd_db, unwired}),
        .rst(1'b0),
        .read(1'b0),
        .fault(fault),
        .take(p),
        .rs(q),
        .value(x),
        .free(m)
    );
endmodule
