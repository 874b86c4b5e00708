// A queue that does not say when it is full.

module core (
    input clk,
    input [4:0] fault,
    input wr,
    input rs,
    input [7:0] d,
    output lcd_e,
    output lcd_rs,
    output lcd_rw,
    inout [7:4] lcd_db
);
    wire free;
    wire [3:0] unwired;
    reg [8:0] queue[0:3];
    reg [2:0] head = 0, tail = 0;
    wire [8:0] next = queue[tail[1:0]];
    always @(posedge clk) begin
        if (wr && (head ^ tail) != 4) begin
            queue[head[1:0]] <= {rs, d};
            head <= head + 1;
        end
        if (free && head != tail) tail <= tail + 1;
    end
    sender #(0, 1, 0, 0) s (
        .clk(clk),
        .e(lcd_e),
        .lcd_rs(lcd_rs),
        .rw(lcd_rw),
        .db({lcd_db, unwired}),
        .rst(1'b0),
        .read(1'b0),
        .fault(fault),
        .take(head != tail),
        .rs(next[8]),
        .value(next[7:0]),
        .free(free)
    );
endmodule
