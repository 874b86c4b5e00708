// Writes "Hi" at 1 MHz. The lines between the marks are the recipe in docs/rules.md.
module top (input clk, output reg lcd_e = 0, output reg lcd_rs = 0, output reg [7:0] lcd_data = 0);
    localparam SETUP = 0, PULSE = 1, HOLD = 2, PAUSE = 3, E_CLOCKS = 1;
    reg [1:0] state = PAUSE;
    reg [15:0] timer = 0;
    reg [3:0] step = 0;
    wire [63:0] bytes = {48'h38383838_0C01, "Hi"};
    wire next_rs = step >= 7;
    wire [7:0] next_byte = bytes >> 8 * (8 - step);
    always @(posedge clk) begin
        timer <= timer + 1;
        case (state)
            // recipe
            SETUP: begin  // RS and DB change while E is low
                lcd_rs <= next_rs;
                lcd_data <= next_byte;
                state <= PULSE;
            end
            PULSE: begin  // only E rises
                lcd_e <= 1;
                timer <= 1;
                state <= HOLD;
            end
            HOLD: if (timer == E_CLOCKS) begin  // only E falls
                lcd_e <= 0;
                state <= PAUSE;  // wait there for the instruction to execute
            end
            // end of recipe
            PAUSE: if (timer == 20000 && step < 8) begin
                step <= step + 1;
                state <= SETUP;
            end
        endcase
    end
endmodule
