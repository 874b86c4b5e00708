// A strobe and a byte for each RS. The core does nothing until `wake` has been high.

module core (
    input clk,
    input [4:0] fault,
    input wake,
    input put_code,
    input [7:0] code,
    input put_letter,
    input [7:0] letter,
    output busy,
    output lcd_e,
    output lcd_rs,
    output lcd_rw,
    inout [7:4] lcd_db
);
    wire free;
    wire [3:0] unwired;
    reg awake = 0;
    always @(posedge clk) awake <= awake || wake;
    assign busy = !free;
    sender #(0, 1, 0, 0) s (
        .clk(clk),
        .e(lcd_e),
        .lcd_rs(lcd_rs),
        .rw(lcd_rw),
        .db({lcd_db, unwired}),
        .rst(!awake),
        .read(1'b0),
        .fault(fault),
        .take(put_code || put_letter),
        .rs(put_letter),
        .value(put_letter ? letter : code),
        .free(free)
    );
endmodule
