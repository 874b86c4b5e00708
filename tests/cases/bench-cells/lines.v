// A port for each row, with the first character on the left. It paints for ever.
module lines (
    input clk, input [127:0] top, input [127:0] bottom,
    output lcd_e, output lcd_rs, output [7:0] lcd_db);
    wire [1:0] row;
    wire [5:0] column;
    wire [127:0] line = row[0] ? bottom : top;
    painter painter (clk, 1'b1, , , row, column, line[127 - 8*column -: 8], lcd_e, lcd_rs, lcd_db);
endmodule

// One port for all rows, with the first character in the lowest byte. It is taken at `update`.
module page #(parameter COLUMNS = 20, ROWS = 4) (
    input clk, input update, input [8*COLUMNS*ROWS-1:0] text, output ready,
    output lcd_e, output lcd_rs, output [7:0] lcd_db);
    wire [1:0] row;
    wire [5:0] column;
    reg [8*COLUMNS*ROWS-1:0] kept = 0;
    always @(posedge clk) if (update && ready) kept <= text;
    painter #(COLUMNS, ROWS) painter (clk, update, ready, , row, column,
                                      kept[8*(COLUMNS*row + column) +: 8], lcd_e, lcd_rs, lcd_db);
endmodule
