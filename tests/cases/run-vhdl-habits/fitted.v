module fitted #(parameter WIDTH = 4) (input [WIDTH-1:0] d, output [7:0] q);
    assign q = d;
endmodule
