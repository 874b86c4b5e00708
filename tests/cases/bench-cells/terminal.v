// Puts each character behind the one before, and then paints the whole screen again.
module terminal (
    input clk, input valid, output ready, input [7:0] data,
    output lcd_e, output lcd_rs, output [7:0] lcd_db);
    reg [7:0] text[0:31];
    reg [4:0] cursor = 0;
    wire [1:0] row;
    wire [5:0] column;
    wire ending;
    integer i;
    initial for (i = 0; i < 32; i = i + 1) text[i] = " ";
    always @(posedge clk)
        if (valid && ready) {text[cursor], cursor} <= {data, cursor + 5'd1};
    painter painter (clk, valid, ready, ending, row, column, text[{row[0], column[3:0]}],
                     lcd_e, lcd_rs, lcd_db);
endmodule
