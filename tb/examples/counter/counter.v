// Shows "Count: 0". The button adds one, and the digit goes round after 9.
module counter #(parameter LAST = 9) (
    input  wire       clk,
    input  wire       up_n,
    output reg        lcd_e = 0,
    output reg        lcd_rs = 0,
    output wire       lcd_rw,
    output reg  [7:0] lcd_db = 0
);
    localparam MS = 50_000;  // clocks

    // A press counts once it has lasted for 20 ms.
    reg [19:0] held = 0;
    reg [ 3:0] count = 0;
    always @(posedge clk) begin
        if (up_n) held <= 0;
        else if (held <= 20 * MS) held <= held + 1;
        if (held == 20 * MS) count <= count == LAST ? 0 : count + 1;
    end

    // One byte every 5 ms: nothing for 50 ms, the start-up, and then the row again and again.
    localparam [4:0] START = 10, ROW = START + 7, LAST_STEP = ROW + 8;
    wire [8*16-1:0] bytes = {56'h38_38_38_38_0C_01_06, 8'h80, "Count: ", 4'h3, count};
    reg  [    17:0] timer = 0;
    reg  [     4:0] step = 0;
    wire [     4:0] left = LAST_STEP - step;
    assign lcd_rw = 0;
    always @(posedge clk) begin
        timer <= timer == 5 * MS ? 0 : timer + 1;
        if (timer == 5 * MS) step <= step == LAST_STEP ? ROW : step + 1;
        if (timer == 0 && step >= START) {lcd_rs, lcd_db} <= {step > ROW, bytes[8*left+:8]};
        lcd_e <= step >= START && timer >= 50 && timer < 100;
    end
endmodule
