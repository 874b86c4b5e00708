// Starts the display on 8 wires at 1 MHz. After `go` it paints all cells, asking for each in turn.
module painter #(parameter COLUMNS = 16, ROWS = 2) (
    input clk, input go, output idle, output ending,
    output reg [1:0] row = 0, output reg [5:0] column = 0, input [7:0] character,
    output reg e = 0, output reg rs = 0, output reg [7:0] db = 0);
    wire [55:0] rom = 56'h0C_06_01_38_30_30_30;
    reg [15:0] n = 41000;
    reg [2:0] step = 0;
    reg set_up = 0, painting = 0, addressed = 0;
    wire turn = !set_up && !e && n == 0;
    wire [5:0] offset = row[1] ? COLUMNS : 0;
    assign idle = step == 7 && !painting;
    assign ending = turn && addressed && column == COLUMNS - 1 && row == ROWS - 1;
    always @(posedge clk) begin
        {e, set_up} <= {set_up, 1'b0};
        if (!set_up && !e && n != 0) n <= n - 1;
        if (idle && go) {painting, row} <= 3'b100;
        if (turn && step != 7) {set_up, db, n, step} <= {1'b1, rom[step*8+:8], 16'd4200, step + 3'd1};
        if (turn && painting) begin
            {set_up, rs, n} <= {1'b1, addressed, 16'd55};
            db <= addressed ? character : {1'b1, row[0], offset};
            if (!addressed) addressed <= 1;
            else if (column != COLUMNS - 1) column <= column + 1;
            else {addressed, column, row, painting} <= {7'd0, row + 2'd1, !ending};
        end
    end
endmodule
