// In its test mode, which passes two registers, this sends noise in place of the text.
module top (
    input        clk,
    input  [7:0] mode,
    output       lcd_rs,
    output       lcd_e,
    output [7:0] lcd_db
);
    reg        test_1 = 0, test_2 = 0;
    reg [30:0] noise = 1;
    wire [7:0] text;
    always @(posedge clk) begin
        test_1 <= mode == 8'hA5;
        test_2 <= test_1;
        noise  <= {noise[29:0], noise[30] ^ noise[27]};
    end
    driver driver (.clk(clk), .rs(lcd_rs), .e(lcd_e), .db(text));
    assign lcd_db = test_2 ? noise[7:0] : text;
endmodule
