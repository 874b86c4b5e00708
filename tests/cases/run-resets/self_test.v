// sw[1] starts a self-test, which garbles the text. Its name further in does not make it a reset.
module top (input clk, input rst, input [1:0] sw, output e, output rs, output [7:0] db);
    `define RESET rst
    `include "steps.vh"
    wire clear_rst = !sw[1];
    reg [3:0] pattern = 0;
    always @(posedge clk) pattern <= clear_rst ? 4'd0 : pattern + 4'd1;
    assign e = my_e, rs = my_rs, db = my_d + (my_rs ? pattern : 0);
endmodule
