// At 1 MHz. It shows "A", and again for each event. The event that
// FAULT names clears the display, and writes its letter 64 us later.
module top #(parameter FAULT = 0) (
    input clk, input next, input [7:0] sw, input line, output e, output rs, output [7:0] db
);
    reg was_down = 0, was_set = 0;
    reg [1:0] presses = 0;
    reg [7:0] shift = 0, got = 0;
    reg [6:0] timer = 0;
    reg [3:0] left = 0;
    reg idled = 0, has_byte = 0, go = 0, hurries = 0;
    always @(posedge clk) begin
        {was_down, was_set, has_byte} <= {next, sw == 8'hB5, 1'b0};
        if (next && !was_down) presses <= presses + 1;
        idled <= line;
        if (left == 0) begin
            if (idled && !line) {left, timer} <= {4'd10, 7'd25};  // 19200 baud
        end else if (timer != 0) timer <= timer - 1;
        else begin
            {left, timer} <= {left - 4'd1, 7'd51};
            if (left != 1) shift <= {line, shift[7:1]};
            else if (line) {has_byte, got} <= {1'b1, shift};
        end
        hurries <= FAULT == 1 ? next && !was_down && presses == 2 :
                   FAULT == 2 ? sw == 8'hB5 && !was_set : FAULT == 3 && has_byte && got == "~";
        go <= next && !was_down || sw == 8'hB5 && !was_set || has_byte;
        if (left == 15) go <= 0;  // never
    end
    writer w (clk, go, hurries, e, rs, db);
endmodule

module writer (input clk, input go, input hurries, output reg e = 0, output reg rs = 0, output reg [7:0] db = 0);
    reg [15:0] timer = 0, pause = 50000;
    reg [3:0] step = 0;
    reg is_hurried = 0;
    always @(posedge clk) begin
        e <= step != 0 && step != 10 && timer == 2;
        if (step == 10) begin
            if (go) {step, is_hurried, pause} <= {4'd7, hurries, 16'd1};
        end else if (timer != pause) timer <= timer + 1;
        else begin
            {timer, step} <= {16'd0, step + 4'd1};
            {rs, db} <= step < 4 ? 9'h038 : step == 4 ? 9'h00C : step == 5 || step == 7 ? 9'h001 :
                        step == 6 ? 9'h006 : {1'b1, "A"};
            pause <= step == 7 && is_hurried ? 63 : 5000;
        end
    end
endmodule
