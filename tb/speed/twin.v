// For the speed figures, and the same design as twin.vhd: at 50 MHz it starts the display up, and
// then writes a letter every 82 us for ever.
`timescale 1ns / 1ps

module twin (
    input  wire       clk,
    output reg        lcd_e = 1'b0,
    output reg        lcd_rs = 1'b0,
    output reg  [7:0] lcd_data = 8'h38
);
    reg [21:0] timer = 22'd0;
    reg [2:0]  step = 3'd0;
    reg [3:0]  letter = 4'd0;

    always @(posedge clk) begin
        timer <= timer + 1'b1;
        lcd_e <= step != 3'd0 && timer[21:6] == 16'd1;
        if (step == 3'd7 ? &timer[11:0] : &timer) begin
            timer  <= 22'd0;
            step   <= step == 3'd7 ? step : step + 1'b1;
            letter <= letter + 1'b1;
            lcd_rs <= step >= 3'd6;
            case (step)
                3'd4:       lcd_data <= 8'h0C;
                3'd5:       lcd_data <= 8'h01;
                3'd6, 3'd7: lcd_data <= {4'h5, letter};
                default:    lcd_data <= 8'h38;
            endcase
        end
    end
endmodule
