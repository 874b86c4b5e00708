// A plausible first LCD design, for a 50 MHz clock. It has three classic bugs;
// docs/tutorial.md cures them.
module first (
    input  wire       clk,
    input  wire       rst_n,
    output reg        lcd_e,
    output reg        lcd_rs,
    output wire       lcd_rw,
    output reg  [7:0] lcd_data
);
    localparam [21:0] US = 50;  // clocks in a microsecond
    localparam [3:0] STEPS = 11;

    reg [3:0]  step;
    reg [21:0] timer;

    // What each step sends, as {RS, byte}, and how long it waits before that.
    reg [8:0]  word;
    reg [21:0] pause;
    always @* begin
        pause = 60 * US;
        case (step)
            0: begin word = 9'h038; pause = 40000 * US; end  // 8 bits, two lines: three times
            1: begin word = 9'h038; pause = 5000 * US; end
            2: begin word = 9'h038; pause = 200 * US; end
            3: word = 9'h001;  // clear
            4: word = 9'h00C;  // display on
            5: word = 9'h006;  // move right after each character
            6: word = {1'b1, "H"};
            7: word = {1'b1, "e"};
            8: word = {1'b1, "l"};
            9: word = {1'b1, "l"};
            default: word = {1'b1, "o"};
        endcase
    end

    assign lcd_rw = 1'b0;

    always @(posedge clk or negedge rst_n)
        if (!rst_n) begin
            {step, timer, lcd_e, lcd_rs, lcd_data} <= 0;
        end else if (step < STEPS) begin
            timer <= timer + 1'b1;
            if (timer == pause) {lcd_rs, lcd_data} <= word;
            if (timer == pause) lcd_e <= 1'b1;
            if (timer == pause + 10) begin
                lcd_e <= 1'b0;
                timer <= 0;
                step  <= step + 1'b1;
            end
        end
endmodule
