// It takes bytes, and cells as well, and leaves the start-up to its host. The clock is 1 MHz.
module no_start_up (
    input clk, input start, input rs, input [7:0] data, input put, input [4:0] address,
    output busy, output reg lcd_e = 0, output reg lcd_rs = 0, output reg [7:0] lcd_db = 0);
    reg [11:0] left = 0;
    reg [7:0] kept = 0;
    reg has_kept = 0;
    assign busy = left != 0 || has_kept;
    always @(posedge clk) begin
        lcd_e <= left == 2299;
        if (left != 0) left <= left - 1;
        else if (has_kept) {lcd_rs, lcd_db, has_kept, left} <= {1'b1, kept, 1'b0, 12'd2300};
        else if (start) {lcd_rs, lcd_db, left} <= {rs, data, 12'd2300};
        else if (put) begin
            {lcd_rs, lcd_db, left} <= {2'b01, address[4], 2'b00, address[3:0], 12'd2300};
            {kept, has_kept} <= {data, 1'b1};
        end
    end
endmodule
