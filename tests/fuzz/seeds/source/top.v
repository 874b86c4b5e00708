module top (input clk, rst); /* c */ inner #(1) u (.rst_n(~rst));
always @(posedge clk or negedge rst) if (rst == 1'b0) x <= "s"; endmodule
