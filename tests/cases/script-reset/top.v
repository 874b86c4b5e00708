// At 1 MHz, E is high nearly always, and the reset changes RS and DB as it lets E fall.
// The button go makes it send Clear with no wait after it.
module top (input clk, input rst_n, input go, output reg lcd_e, output reg lcd_rs, output reg [7:0] lcd_db);
    reg [12:0] timer;
    reg [ 3:0] step;
    reg        hurries;
    always @(posedge clk or negedge rst_n)
        if (!rst_n) begin
            {timer, step, hurries, lcd_e, lcd_rs, lcd_db} <= 0;
        end else begin
            timer <= timer + (hurries && timer == 100 ? 8000 : 1);
            if (&timer) step <= step == 13 ? 12 : step + 1;
            if (timer == 0) hurries <= go && step >= 12;
            if (timer == 2)
                {lcd_rs, lcd_db} <= step < 10 ? 9'h038 : step == 10 ? 9'h00C : step == 11 || hurries ? 9'h001 :
                                    step == 12 ? 9'h080 : {1'b1, "R"};
            lcd_e <= step >= 6 && timer >= 4 && timer < 8190;
        end
endmodule
