// Two backpacks on one bus each get "i". That at 0x27 is started in frame 3, and that at 0x26 in frame LATE.
module top #(parameter LATE = 3) (input clk, output reg scl = 1, output reg sda = 1);
    reg [9:0] t = 0;
    reg [4:0] frame = 0;
    wire is_second = t[9];
    wire [4:0] step = is_second ? frame + 3 - LATE : frame;
    wire [4:0] now = {5'h06, 5'h06, 5'h06, 5'h04, 5'h04, 5'h10, 5'h00, 5'h18, 5'h00, 5'h02, 5'h0D, 5'h13} >>
        5 * (14 - step);
    wire [7:0] port = {now[4:1], 3'b100, now[0]};
    wire [37:0] bits = {1'b0, 6'h13, !is_second, 2'b01, port, 1'b1, port | 8'd4, 1'b1, port, 2'b10};
    always @(posedge clk)
        if (frame < 15) begin
            {frame, t} <= {frame, t} + 1;
            if (step < 3 || step > 14 || t[8:2] >= 38) {scl, sda} <= 2'b11;
            else
                case (t[1:0])
                    0: scl <= t[8:0] == 0;
                    1: sda <= bits[37-t[8:2]];
                    2: scl <= 1;
                    3: ;
                endcase
        end
endmodule
