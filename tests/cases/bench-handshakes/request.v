// The acknowledge comes before the wait, in which a request of one clock would be lost. RS is in an
// address.

module core (
    input clk,
    input [4:0] fault,
    input req,
    input [2:0] address,
    input [7:0] d,
    output reg ack = 0,
    output lcd_e,
    output lcd_rs,
    output lcd_rw,
    inout [7:4] lcd_db
);
    wire free;
    wire [3:0] unwired;
    always @(posedge clk) ack <= req && free && !ack;
    sender #(0, 1, 0, 0) s (
        .clk(clk),
        .e(lcd_e),
        .lcd_rs(lcd_rs),
        .rw(lcd_rw),
        .db({lcd_db, unwired}),
        .rst(1'b0),
        .read(1'b0),
        .fault(fault),
        .take(req && !ack),
        .rs(address[2]),
        .value(d),
        .free(free)
    );
endmodule
