module sdp (input clk, output lcd_rs, output lcd_e, output [7:0] lcd_db);
    RAMB36E1 #(.RAM_MODE("SDP"), .READ_WIDTH_A(72)) ram (.CLKARDCLK(clk), .DOADO({lcd_rs, lcd_e, lcd_db}));
endmodule
