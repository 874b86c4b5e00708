// Designs for 1 MHz, each of which waits too little in another way.
`define CLEAR_WAIT 10'd900

// It sends the next byte at each `go`.
module bytes (input clk, input go, output reg e = 0, output rs, output [7:0] db, output reg [3:0] n = 0);
    assign {rs, db} = {{4{9'h038}}, 9'h00C, 9'h001, 9'h148, 9'h169, 9'h169} >> 9 * (8 - n);
    reg was_high = 0;
    always @(posedge clk) begin
        e <= go && n < 8;
        was_high <= e;
        if (was_high && !e) n <= n + 1;
    end
endmodule

module timer #(parameter CLK_HZ = 1000000, parameter RATE = 50) (input clk, output tick);
    reg [9:0] count = 0;
    assign tick = count == CLK_HZ / RATE - 1;
    always @(posedge clk) count <= tick ? 0 : count + 1;
endmodule

// A divider, whose rate is a parameter of its instance.
module divided (input clk, output e, output rs, output [7:0] db);
    wire go;
    timer #(.RATE(1000)) timer (clk, go);
    bytes bytes (clk, go, e, rs, db, );
endmodule

// A clock that is a bit of a counter.
module by_bit (input clk, output e, output rs, output [7:0] db);
    reg [8:0] count = 0;
    reg [2:0] phase = 0;
    always @(posedge clk) count <= count + 1;
    always @(posedge count[7]) phase <= phase + 1;
    bytes bytes (count[7], phase == 3, e, rs, db, );
endmodule

// A table of waits, with a macro in it.
module tabled (input clk, output e, output rs, output [7:0] db);
    wire [3:0] n;
    reg [15:0] count = 0, limit;
    always @*
        case (n)
            0: limit = 20000;
            6: limit = `CLEAR_WAIT;
            default: limit = 5000;
        endcase
    always @(posedge clk) count <= count == limit ? 0 : count + 1;
    bytes bytes (clk, count == limit, e, rs, db, n);
endmodule

// The first wait does not fit in its counter.
module cut (input clk, output e, output rs, output [7:0] db);
    reg [13:0] left = 20000;
    always @(posedge clk) left <= left == 0 ? 5000 : left - 1;
    bytes bytes (clk, left == 0, e, rs, db, );
endmodule

// One counter times everything, so time has to be inserted.
module schedule (input clk, output e, output rs, output [7:0] db);
    reg [15:0] t = 0;
    reg go = 0;
    always @(posedge clk) begin
        if (t < 40000) t <= t + 1;
        case (t)
            20000, 25000, 26000, 27000, 28000, 29000: go <= 1;
            29500: go <= 1;
            32000: go <= 1;
            default: go <= 0;
        endcase
    end
    bytes bytes (clk, go, e, rs, db, );
endmodule
