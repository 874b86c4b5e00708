// Sound, on 4 bits, and it redraws for ever. A debounced button restarts it, even between nibbles.
module restart (input clk, input again, output reg e = 0, output reg rs = 0, output reg [3:0] db = 0);
    reg [13:0] held = 0;
    reg [12:0] timer = 0;
    reg [4:0] step = 0;
    wire [63:0] nibbles = 64'h3332_280C_0106_8041;
    wire [3:0] at = step - 5'd8;
    always @(posedge clk) held <= !again ? 0 : held + (held <= 10000);
    always @(posedge clk)
        if (held == 10000) {step, timer, e} <= 0;
        else begin
            timer <= timer + 1;
            if (&timer) step <= step == 23 ? 20 : step + 1;
            {rs, db} <= {step >= 22, nibbles[60-4*at+:4]};
            e <= step >= 8 && timer >= 10 && timer < 8000;
        end
endmodule
