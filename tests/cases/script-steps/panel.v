// At 200 kHz, this shows in hexadecimal what its inputs have told it:
//   presses of KEY[0], value, the last two bytes on line, the last two on PS/2, the key, the knob
module panel (
    input        clk,
    input  [1:0] KEY,
    input  [7:0] value,
    input        line,  // 10000 baud; its name does not tell that it idles high
    inout        kb_clk,
    inout        kb_data,
    input  [4:1] row,
    output [3:0] col,
    input        a,
    input        b,
    output       lcd_e,
    output       lcd_rs,
    output [7:0] lcd_db
);
    reg [13:0] held = 0;
    reg [ 3:0] presses = 0;
    always @(posedge clk) begin
        held <= KEY[0] ? 0 : held + (held <= 10000);  // 50 ms
        if (held == 10000) presses <= presses + 1 + !KEY[1];
    end

    reg [ 7:0] age = 0;
    reg [ 8:0] shift = 0;
    reg [15:0] received = 0;
    always @(posedge clk) begin
        if (age || !line) age <= age == 191 ? 0 : age + 1;
        if (age % 20 == 10) shift <= {line, shift[8:1]};
        if (age == 191) received <= shift[8] ? {received[7:0], shift[7:0]} : 16'hEEEE;
    end

    reg        was_high = 1;
    reg [ 3:0] bits = 0;
    reg [ 9:0] frame = 0;
    reg [15:0] codes = 0;
    always @(posedge clk) begin
        was_high <= kb_clk;
        if (was_high && !kb_clk) begin
            frame <= {kb_data, frame[9:1]};
            bits  <= bits == 10 ? 0 : bits + 1;
            if (bits == 10) codes <= !frame[0] && ^frame[9:1] && kb_data ? {codes[7:0], frame[8:1]} : 16'hEEEE;
        end
    end

    // One column is low at a time, and the others float.
    reg [9:0] scan = 0;
    reg [7:0] key = 0;
    genvar i;
    for (i = 0; i < 4; i = i + 1) assign col[i] = scan[9:8] == i ? 1'b0 : 1'bz;
    always @(posedge clk) begin
        scan <= scan + 1;
        if (&scan[7:0] && ~row) key <= {~row, 2'b00, scan[9:8]};
    end

    reg       a_was = 0;
    reg [3:0] knob = 0;
    always @(posedge clk) begin
        a_was <= a;
        if (a && !a_was) knob <= b ? knob - 1 : knob + 1;
    end

    hex_row shown (clk, {presses, value, received, codes, key, knob, 8'h00}, lcd_e, lcd_rs, lcd_db);
endmodule

// Starts the display up, and then draws the first row for ever, with a byte every 5.12 ms.
module hex_row (input clk, input [63:0] digits, output reg e = 0, output reg rs = 0, output reg [7:0] db = 0);
    reg  [ 9:0] timer = 0;
    reg  [ 5:0] step = 0;
    wire [ 3:0] digit = digits >> 4 * (33 - step);
    wire [63:0] opening = 64'h38383838_0C010680;
    always @(posedge clk) begin
        timer <= timer + 1;
        if (&timer) step <= step == 33 ? 17 : step + 1;
        if (timer == 0) rs <= step > 17;
        if (timer == 0) db <= step > 17 ? digit + (digit > 9 ? 55 : 48) : opening >> 8 * (17 - step);
        e <= step >= 10 && timer == 2;
    end
endmodule
