// Registers and latches, with their resets, sets and loads.

// construct: counter-with-enable-and-reset
reg [7:0] n = 3;
always @(posedge clk) if (a[3:0] == 0) n <= 0; else if (b[0]) n <= n + 1;
assign y = n;

// construct: counter-goes-below-zero
reg signed [4:0] n = 0;
always @(posedge clk) n <= a[0] ? n - 1 : n + b[0];
assign y = n;

// construct: initial-block
reg [15:0] p, q;
initial begin p = 5; q = 6; p[15] = 1; end
always @(posedge clk) if (a[2:0] == 7) {p, q} <= {q, p};
assign y = {p, q};

// construct: register-that-is-never-written
reg [15:0] k = 16'hBEEF;
assign y = k ^ a;

// construct: partly-written-register
reg [15:0] r = 16'hA5C3;
always @(posedge clk) r[7:4] <= a;
assign y = r;

// construct: halves-in-two-blocks
reg [15:0] r = 16'h1234;
always @(posedge clk) r[7:0] <= r[15:8] + a;
always @(posedge clk) if (b[0]) r[15:8] <= c;
assign y = r;

// construct: asynchronous-reset
reg [7:0] n = 0;
wire reset = a[0];
always @(posedge clk or posedge reset) if (reset) n <= 8'hA5; else n <= n + b;
assign y = n;

// construct: asynchronous-low-reset
reg [7:0] n = 7;
always @(posedge clk, negedge a[1]) if (~a[1]) n <= 7; else n <= n + b;
assign y = n;

// construct: register-left-out-of-the-reset
reg [7:0] p = 0, q = 0;
always @(posedge clk or posedge a[0]) if (a[0]) p <= 0; else begin p <= p + 1; q <= q + b; end
assign y = {p, q};

// construct: reset-comes-last
// not-slang: it is refused
reg [7:0] n = 0;
always @(posedge clk or posedge a[0]) begin n <= n + b; if (a[0]) n <= 1; end
assign y = n;

// construct: reset-synchroniser
reg [1:0] held = 0;
reg [7:0] n = 0;
wire press = &a[2:0];
always @(posedge clk or posedge press) if (press) held <= 0; else held <= {held[0], 1'b1};
always @(posedge clk or negedge held[1]) if (!held[1]) n <= 0; else n <= n + 1;
assign y = n;

// construct: reset-before-set
reg [7:0] q = 5;
wire reset = a[0], set = a[1];
always @(posedge clk or posedge reset or posedge set)
    if (reset) q <= 0; else if (set) q <= 8'hFF; else q <= q + b;
assign y = reset || !set ? q : 0;

// construct: set-before-reset
reg [7:0] q = 5;
wire reset = a[0], set = a[1];
always @(posedge clk or posedge reset or posedge set)
    if (set) q <= 8'hFF; else if (reset) q <= 0; else q <= q + b;
assign y = set || !reset ? q : 0;

// construct: set-hands-over-to-reset
reg [7:0] q = 5;
reg reset_n = 1, set_n = 1;
always @(negedge clk) {reset_n, set_n} <= a[1:0] == 0 ? 2'b11 : a[1:0];
always @(posedge clk or negedge reset_n or negedge set_n)
    if (!reset_n) q <= 8'h0F; else if (!set_n) q <= 8'h3C; else q <= q + b;
assign y = q;

// construct: three-asynchronous-values
reg [7:0] q = 5;
always @(posedge clk or posedge a[0] or posedge a[1] or posedge a[2])
    if (a[1]) q <= 8'h11; else if (a[0]) q <= 8'h2E; else if (a[2]) q <= 8'h47; else q <= q + 1;
reg [2:0] last = 0;
always @(posedge clk) last <= a;
assign y = a[2:0] & ~last || !a[2:0] ? q : 0;

// construct: two-resets-to-one-value
reg [7:0] q = 5;
always @(posedge clk or posedge a[0] or posedge a[1]) if (a[0] || a[1]) q <= 9; else q <= q + b;
assign y = q;

// construct: asynchronous-load
reg [7:0] q = 0, value = 0;
reg load = 0;
always @(negedge clk) if (!load && !a[0]) value <= b; else load <= a[0];
always @(posedge clk or posedge load) if (load) q <= value; else q <= q - 1;
assign y = q;

// construct: reset-and-load
reg [7:0] q = 0, value = 0;
reg load = 0, reset = 0;
always @(negedge clk) if (!load && !reset && !a[1:0]) value <= b; else {load, reset} <= {a[0], a[1] | reset & load & a[0]};
always @(posedge clk or posedge reset or posedge load)
    if (reset) q <= 0; else if (load) q <= value; else q <= q - 1;
assign y = q;

// construct: both-edges
reg [15:0] rise = 0, fall = 0;
always @(posedge clk) rise <= fall + a;
always @(negedge clk) fall <= rise ^ b;
assign y = {rise, fall};

// construct: divided-clock
reg slow = 0;
reg [15:0] n = 0;
always @(posedge clk) slow <= !slow;
always @(posedge slow) n <= n + a;
assign y = n;

// construct: ripple-counter
reg p = 0, q = 0, r = 0;
always @(posedge clk) p <= p ^ a[0];
always @(posedge p) q <= !q;
always @(posedge q) r <= !r;
assign y = {p, q, r};

// construct: data-as-a-clock
reg [7:0] n = 0;
always @(posedge a[0]) n <= n + 1;
assign y = n;

// construct: latch
reg [7:0] q = 0;
always @* if (a[0]) q = b;
assign y = q;

// construct: latch-from-a-case
reg [7:0] q = 0;
reg [17:0] pick = 0;
always @(posedge clk) pick <= {a[1:0], b[7:0], c[7:0]};
always @* case (pick[17:16]) 0: q = pick[7:0]; 1: q = pick[15:8]; endcase
assign y = q;

// construct: edge-detector
reg [2:0] history = 0;
always @(posedge clk) history <= {history, a[0]};
assign y = {history[2:1] == 2'b01, history[2:1] == 2'b10};

// construct: shift-register-of-100-bits
reg [99:0] r = 1;
always @(posedge clk) r <= {r[96:0], a[2:0] ^ r[99:97]};
assign y = r[99:68];

// construct: load-of-a-value-that-folds
reg q = 0;
wire none = b[0] ? 1'b0 : 1'b0;
always @(posedge clk or posedge a[0]) if (a[0]) q <= none; else q <= q ^ c[0];
assign y = q;

// construct: priority-in-nested-blocks
reg [7:0] p = 1, q = 2;
reg clear_n = 1, preset = 0;
always @(negedge clk) {clear_n, preset} <= {~&a[1:0], a[2] & a[3] & clear_n};
always @(negedge clear_n, posedge preset, posedge clk) begin : state
    if (clear_n == 1'b0) begin
        p <= 8'h01;
        q <= 8'hF0;
    end else begin
        if (preset == 1'b1) begin p <= 8'h80; q <= 8'h0F; end
        else if (c[0]) case (b[0]) 0: p <= p + 1; 1: q <= q - 1; endcase
    end
end
assign y = {p, q};

// construct: set-leaves-a-register-alone
// wrong: always
reg [7:0] p = 1, q = 2;
reg reset = 0, set = 0;
always @(negedge clk) {reset, set} <= {&a[1:0], a[2] & a[3] & !reset};
always @(posedge clk or posedge reset or posedge set)
    if (reset) begin p <= 0; q <= 0; end else if (set) p <= 8'hFF; else begin p <= p + b; q <= q + c; end
assign y = {p, q};

// construct: button-as-a-second-edge
// wrong: always
reg [7:0] n = 0;
reg reset = 0, press = 0;
always @(negedge clk) {reset, press} <= &a[3:0] ? 2'b10 : {1'b0, b[0] & !reset};
always @(posedge clk or posedge reset or posedge press)
    if (reset) n <= 0; else if (press) n <= n + 1; else n <= n ^ c[0];
assign y = n;

// construct: set-and-reset-in-a-generate-loop
reg [3:0] q = 0, reset = 0, set = 0;
always @(negedge clk) {reset, set} <= {a[3:0], b[3:0] & ~reset};
genvar i;
generate for (i = 0; i < 4; i = i + 1) begin : bits
    always @(posedge clk or posedge reset[i] or posedge set[i])
        if (reset[i]) q[i] <= 0; else if (set[i]) q[i] <= 1; else q[i] <= c[i];
end endgenerate
assign y = q;

// construct: load-that-chooses-its-value
reg [7:0] p = 1, q = 2;
reg load = 0;
reg [1:0] which = 0;
always @(negedge clk) begin
    load <= &a[1:0];
    if (!load) which <= b;
end
always @(posedge clk or posedge load)
    if (load) begin
        if (which[0]) p <= "a"; else case (which[1]) 0: p <= "b"; 1: p <= "c"; endcase
    end else begin
        p <= p + b;
        q <= q + c;
    end
assign y = {p, q};

// construct: reset-inside-an-expression
reg [7:0] p = 0, q = 0;
reg reset = 0, reset_n = 1;
always @(negedge clk) {reset, reset_n} <= {&a[2:0], ~&a[5:3]};
always @(posedge clk or posedge reset)
    if (reset || p > 200) p <= 3; else p <= p + b[3:0];
always @(posedge clk, negedge reset_n) begin
    if (q[7] | (reset_n == 1'b0)) q <= 8'h11; else q <= q + c[3:0];
end
assign y = {p, q};

// construct: reset-of-an-array-inside-an-expression
reg [7:0] words[0:3];
reg reset = 0;
integer i;
initial for (i = 0; i < 4; i = i + 1) words[i] = 0;
always @(negedge clk) reset <= &a[2:0];
always @(posedge clk or posedge reset)
    if (reset || &a[7:4]) for (i = 0; i < 4; i = i + 1) words[i] <= i;
    else words[b[1:0]] <= c;
assign y = {words[0], words[1], words[2], words[3]};

// construct: reset-and-then-a-load-that-chooses
reg [7:0] p = 0;
reg reset = 0, load = 0, which = 0;
always @(negedge clk) begin
    {reset, load} <= {&a[1:0], a[2] & !reset};
    if (!load) which <= b[15];
end
always @(posedge clk or posedge reset or posedge load)
    if (reset) p <= 0;
    else if (load) begin if (which) p <= 8'h55; else p <= 8'hAA; end
    else p <= p + c;
assign y = p;

// construct: clock-and-enable-both-as-edges
reg [7:0] n = 0;
reg reset = 0, enable = 0;
always @(negedge clk) {reset, enable} <= {&a[3:0], b[0]};
always @(posedge reset or posedge clk or posedge enable)
    if (reset) n <= 0;
    else if (clk) begin if (enable) n <= n + 1; end
assign y = n;

// construct: initial-block-over-a-declared-value
reg [15:0] n = 16'h1200, other = 7;
initial n[7:4] = 11;
always @(posedge clk) {n, other} <= {n + a, other ^ b};
assign y = {n, other};

// construct: reset-inside-a-loop
reg [7:0] count [0:3];
reg ready = 1;
integer i, k;
initial for (k = 0; k < 4; k = k + 1) count[k] = 0;
always @(negedge clk) ready <= ~&a[2:0];
always @(posedge clk or negedge ready) begin
    for (i = 0; i < 4; i = i + 1) begin
        if (!ready) count[i] <= i;
        else if (b[i]) count[i] <= count[i] + c[7:0];
    end
end
assign y = {count[0], count[1], count[2], count[3]};
