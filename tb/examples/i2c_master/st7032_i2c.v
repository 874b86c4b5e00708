// An I2C master that starts an ST7032 and writes a greeting:
//     lcdsim run st7032_i2c.v --clock 12MHz --bus i2c
// At 100 kHz a byte takes 90 us, which covers every instruction but Clear Display.
`default_nettype none

module st7032_i2c #(
    parameter integer CLK_HZ = 12000000
) (
    input  wire clk,
    input  wire rst,
    inout  wire scl,
    inout  wire sda,
    output reg  no_ack = 1'b0  // the display did not answer
);
    // A bit is 20 ticks of 0.5 us.
    localparam integer TICK_CLOCKS = (CLK_HZ + 1999999) / 2000000, MS = 2000;
    localparam [7:0] ADDRESS = 8'h7C;
    localparam [3:0] STEPS = 4'd14;

    // Each step is one transaction, after a pause in ticks: the address, a control byte, a byte.
    reg [3:0] step = 4'd0;
    reg [8:0] word = 9'h039;  // {RS, byte}
    integer   pause = 40 * MS;
    always @* begin
        pause = 20;
        case (step)
            0: begin word = 9'h039; pause = 40 * MS; end   // two lines, second table
            1: word = 9'h014;                              // bias and oscillator
            2: word = 9'h078;                              // contrast
            3: word = 9'h056;                              // booster
            4: word = 9'h06A;                              // follower
            5: begin word = 9'h038; pause = 200 * MS; end  // first table
            6: word = 9'h00C;                              // display on
            7: word = 9'h001;                              // clear
            8: begin word = {1'b1, "H"}; pause = 2 * MS; end
            9: word = {1'b1, "i"};
            10: word = {1'b1, " "};
            11: word = {1'b1, "I"};
            12: word = {1'b1, "2"};
            default: word = {1'b1, "C"};
        endcase
    end

    // A 1 releases SDA for each acknowledge. The last 0 leads into the STOP.
    wire [27:0] frame = {ADDRESS, 1'b1, 1'b0, word[8], 6'd0, 1'b1, word[7:0], 1'b1, 1'b0};

    integer   divider = 0, ticks = 0;
    reg [4:0] place   = 5'd0;  // the bit of `frame`, from 27 down
    reg       sending = 1'b0, scl_low = 1'b0, sda_low = 1'b0;

    assign scl = scl_low ? 1'b0 : 1'bz;
    assign sda = sda_low ? 1'b0 : 1'bz;

    always @(posedge clk) begin
        divider <= divider == TICK_CLOCKS - 1 ? 0 : divider + 1;
        if (rst) begin
            {step, sending, scl_low, sda_low, no_ack} <= 0;
            ticks <= 0;
        end else if (divider == 0 && step < STEPS) begin
            ticks <= ticks + 1;
            if (!sending) begin
                if (ticks == pause) sda_low <= 1'b1;  // START
                if (ticks == pause + 10) begin
                    {sending, place} <= {1'b1, 5'd27};
                    ticks <= 0;
                end
            end else begin
                if (ticks == 0) scl_low <= 1'b1;
                if (ticks == 1) sda_low <= !frame[place];
                if (ticks == 10) scl_low <= 1'b0;
                if (ticks == 15 && place % 9 == 1 && sda) no_ack <= 1'b1;
                if (ticks == 19) begin
                    ticks <= 0;
                    place <= place - 1'b1;
                    if (place == 0) {sda_low, sending, step} <= {2'b00, step + 1'b1};  // STOP
                end
            end
        end
    end
endmodule

`default_nettype wire
