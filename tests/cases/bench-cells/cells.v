// A frame buffer with a row and a column, and no busy. The input `fault` puts a fault in.
module cells (
    input clk, input put, input y, input [3:0] x, input [7:0] data, input [2:0] fault,
    output lcd_e, output lcd_rs, output [7:0] lcd_db);
    localparam F_forgets = 1;  // the end of a repaint clears `stale`
    localparam F_corner = 2;  // the last cell cannot be written
    localparam F_ascii = 3;  // bit 7 is lost
    localparam F_shuffled = 4;  // no fault, but the columns are in an order of their own
    reg [7:0] text[0:31];
    reg stale = 0;
    wire idle, ending;
    wire [1:0] row;
    wire [5:0] column;
    wire [3:0] place = fault == F_shuffled ? x ^ x >> 1 : x;
    integer i;
    initial for (i = 0; i < 32; i = i + 1) text[i] = " ";
    always @(posedge clk) begin
        if (fault == F_forgets ? ending : idle) stale <= 0;
        if (put) stale <= 1;
        if (put && !(fault == F_corner && &{y, x}))
            text[{y, place}] <= {data[7] && fault != F_ascii, data[6:0]};
    end
    painter painter (clk, stale, idle, ending, row, column, text[{row[0], column[3:0]}],
                     lcd_e, lcd_rs, lcd_db);
endmodule
