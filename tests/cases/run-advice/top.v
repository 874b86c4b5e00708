// It writes its text only while key is 0x5A. With LOOP, the counter behind RS has no clock.
module top #(parameter LOOP = 0) (
    input clk,
    input [7:0] key,
    output lcd_e,
    output lcd_rs,
    output [7:0] lcd_data
);
    wire rs, e;
    reg [3:0] count = 0;
    driver lcd (clk, rs, e, lcd_data);
    generate
        if (LOOP) always @* if (rs) count = count + 1;
        else count = 0;
        else always @(posedge clk) count <= rs ? count + 1 : 0;
    endgenerate
    assign lcd_rs = rs || count == 15;
    assign lcd_e = e && (!rs || key == 8'h5A);
endmodule
