// A sequencer hands nibbles to an I2C bit engine, and waits too little after Clear Display.
module backpack (input clk, output reg scl = 1, output reg sda = 1);
    localparam AFTER_CLEAR = 100;
    reg [4:0] n = 0;
    reg [7:0] phase = 0;
    reg [2:0] divider = 0;
    reg [14:0] pause = 20000;
    wire [4:0] now = {5'h06, 5'h06, 5'h06, 5'h04, 5'h04, 5'h10, 5'h00, 5'h18, 5'h00, 5'h02, 5'h0D, 5'h13} >>
        5 * (11 - n);
    wire [7:0] port = {now[4:1], 3'b100, now[0]};
    wire [37:0] bits = {1'b0, 8'h4E, 1'b1, port, 1'b1, port | 8'd4, 1'b1, port, 2'b10};
    always @(posedge clk)
        if (pause != 0) pause <= pause - 1;
        else if (n < 12) begin
            divider <= divider == 4 ? 0 : divider + 1;
            if (divider == 4) phase <= phase + 1;
            if (divider == 4 && phase == 153) begin
                phase <= 0;
                n <= n + 1;
                pause <= n == 9 ? AFTER_CLEAR : 5000;
            end
            if (phase >= 152) {scl, sda} <= 2'b11;
            else if (phase[1:0] == 0) scl <= phase == 0;
            else if (phase[1:0] == 1) sda <= bits[37-phase[7:2]];
            else scl <= 1;
        end
endmodule
