// It shows "Hi" once a key has been released, which a keyboard tells by the code F0.
module top (input clk, input ps2_clk, input ps2_data, output e, output rs, output [7:0] db);
    reg [10:0] frame = 0;
    reg [3:0] bits = 0;
    reg was_high = 1, is_released = 0;
    always @(posedge clk) begin
        was_high <= ps2_clk;
        if (was_high && !ps2_clk) {frame, bits} <= {ps2_data, frame[10:1], bits + 4'd1};
        if (bits == 11) bits <= 0;
        if (bits == 11 && frame == 11'b1_1_11110000_0) is_released <= 1;
    end
    driver driver (clk & is_released, rs, e, db);
endmodule
