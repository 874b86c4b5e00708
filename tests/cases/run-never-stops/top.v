// Counts its own redraws in eight hexadecimal digits, so it never repeats itself. One slot of four
// clocks sends a byte. The parameters add faults.
module top #(
    parameter NO_SETUP = 0,    // RS changes as E rises
    parameter BAD_REDRAW = -1  // this redraw sets an address that does not exist
) (
    input  wire       clk,
    output reg        lcd_e = 0,
    output reg        lcd_rs = 0,
    output reg  [7:0] lcd_db = 0
);
    // Slots 32 to 38 are the start-up, 39 sets the address, 40 to 47 are the text, and 48 to 50 rest.
    reg  [ 1:0] phase = 0;
    reg  [ 5:0] slot = 0;
    reg  [31:0] redraws = 0;
    wire [ 2:0] place = ~slot[2:0];
    wire [ 3:0] digit = redraws[4*place+:4];

    always @(posedge clk) begin
        phase <= phase + 1'b1;
        if (phase == 3) slot <= slot == 50 ? 6'd39 : slot + 1'b1;
        if (phase == 3 && slot == 50) redraws <= redraws + 1'b1;
        lcd_e <= phase == 1 && slot >= 32 && slot < 48;
        if (phase == NO_SETUP) lcd_rs <= slot >= 40;
        case (slot)
            36: lcd_db <= 8'h0C;
            37: lcd_db <= 8'h01;
            38: lcd_db <= 8'h06;
            39: lcd_db <= redraws == BAD_REDRAW ? 8'hB0 : 8'h80;
            default: lcd_db <= slot < 36 ? 8'h38 : {4'h0, digit} + (digit < 10 ? "0" : "A" - 8'd10);
        endcase
    end
endmodule
