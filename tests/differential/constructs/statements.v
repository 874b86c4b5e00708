// Cases, loops, functions and tasks.

// construct: case-with-lists
reg [7:0] r;
always @* case (a[2:0]) 0, 3: r = b; 1: r = c; 5, 6, 7: r = b + c; default: r = 8'h55; endcase
assign y = r;

// construct: default-comes-first
reg [7:0] r;
always @* case (a[1:0]) default: r = 1; 2: r = b; 3: r = c; endcase
assign y = r;

// construct: repeated-case-item
reg [7:0] r;
always @* case (a[1:0]) 1: r = b; 1: r = c; 2, 1: r = 7; default: r = 0; endcase
assign y = r;

// construct: casez-priority
reg [2:0] r;
always @* casez (a[3:0]) 4'b1???: r = 4; 4'b?1??: r = 3; 4'b??1z: r = 2; 4'b???1: r = 1; default: r = 0; endcase
assign y = r;

// construct: casex-overlap
reg [7:0] r;
always @* casex ({a[1:0], b[1:0]}) 4'b1x0x: r = c; 4'bxx01: r = ~c; 4'b0xxx: r = 9; default: r = 3; endcase
assign y = r;

// construct: x-in-a-plain-case
// not-slang: it drops the Z
// wrong: yosys < 0.69
reg [1:0] r;
always @* case (a[1:0]) 2'b1x: r = 1; 2'b0z: r = 2; 2'b11: r = 3; default: r = 0; endcase
assign y = r;

// construct: case-of-one
reg [7:0] r;
always @* case (1'b1) a[0]: r = b; a[1]: r = c; a[2] & a[3]: r = 5; default: r = 6; endcase
assign y = r;

// construct: case-with-variable-items
reg [1:0] r;
always @* case (a[1:0]) b[1:0]: r = 1; c[1:0]: r = 2; default: r = 3; endcase
assign y = r;

// construct: case-item-too-wide
reg [1:0] r;
always @* case (a[2:0]) 8: r = 1; 9: r = 2; 2: r = 3; default: r = 0; endcase
assign y = r;

// construct: signed-case
reg [1:0] r;
always @* case ($signed(a[2:0])) -1: r = 1; -4: r = 2; 3: r = 3; default: r = 0; endcase
assign y = r;

// construct: case-of-a-sum
reg [1:0] r;
always @* case (a[1:0] + b[1:0]) 4: r = 1; 0: r = 2; 2'd1: r = 3; default: r = 0; endcase
assign y = r;

// construct: clocked-case-with-no-default
reg [7:0] r = 1;
always @(posedge clk) case (a[2:0]) 0: r <= b; 1: r[3:0] <= c; 4: r <= r + 1; endcase
assign y = r;

// construct: last-assignment-wins
reg [15:0] r = 0;
always @(posedge clk) begin r <= a; if (c[0]) r[7:0] <= b; if (c[1]) r[11:4] <= 8'h41; end
assign y = r;

// construct: blocking-then-nonblocking
reg [15:0] t = 0, r = 0;
always @(posedge clk) begin t = t + a; r <= t; t = t ^ b; end
assign y = r;

// construct: swap
reg [15:0] p = 1, q = 2;
always @(posedge clk) if (c[0]) begin p <= q; q <= p; end else p <= p + a;
assign y = {p, q};

// construct: count-of-ones
integer i;
reg [4:0] n;
always @* begin n = 0; for (i = 0; i < 16; i = i + 1) n = n + a[i]; end
assign y = n;

// construct: loop-downwards
integer i;
reg [4:0] lowest;
always @* begin lowest = 16; for (i = 15; i >= 0; i = i - 1) if (a[i]) lowest = i; end
assign y = lowest;

// construct: nested-loops
integer i, j;
reg [15:0] t;
always @* for (i = 0; i < 4; i = i + 1) for (j = 0; j < 4; j = j + 1) t[4*j+i] = a[4*i+j];
assign y = t;

// construct: double-dabble
integer i, d;
reg [11:0] bcd;
always @* begin
    bcd = 0;
    for (i = 7; i >= 0; i = i - 1) begin
        for (d = 0; d < 12; d = d + 4) if (bcd[d +: 4] > 4) bcd[d +: 4] = bcd[d +: 4] + 3;
        bcd = {bcd, a[i]};
    end
end
assign y = bcd;

// construct: repeat-loop
// not-slang: it is refused
reg [15:0] r;
always @* begin r = a; repeat (3) r = {r[14:0], r[15] ^ r[2]}; end
assign y = r;

// construct: integer-variable
integer n = -3;
always @(posedge clk) n <= n > 1000 ? -n / 3 : n + a[7:0];
assign y = n;

// construct: variable-of-a-named-block
reg [15:0] r = 0;
always @(posedge clk) begin : work
    reg [16:0] sum;
    sum = a + b;
    r <= sum[16:1];
end
assign y = r;

// construct: hex-digit-function
function [7:0] digit(input [3:0] n);
    digit = n < 10 ? "0" + n : "A" - 10 + n;
endfunction
assign y = {digit(a[15:12]), digit(a[11:8]), digit(a >> 4), digit(a)};

// construct: signed-function
function signed [7:0] half(input signed [7:0] n);
    half = n >>> 1;
endfunction
assign y = half(a) + half($signed(b[3:0]));

// construct: argument-is-widened
function [16:0] same(input [16:0] n);
    same = n;
endfunction
assign y = same(a + b);

// construct: function-calls-function
function [7:0] larger(input [7:0] p, input [7:0] q);
    larger = p > q ? p : q;
endfunction
function [7:0] largest(input [7:0] p, input [7:0] q, input [7:0] r);
    largest = larger(larger(p, q), r);
endfunction
assign y = largest(a, b, c);

// construct: function-reads-the-module
reg [15:0] r = 0;
function [15:0] mixed(input [15:0] n);
    mixed = n ^ r + b;
endfunction
always @(posedge clk) r <= mixed(a);
assign y = r;

// construct: recursive-function
function automatic integer factorial(input integer n);
    factorial = n < 2 ? 1 : n * factorial(n - 1);
endfunction
localparam F = factorial(6);
assign y = a + F;

// construct: constant-function-with-while
function integer bits_for(input integer n);
    begin bits_for = 0; while (n > 0) begin bits_for = bits_for + 1; n = n >> 1; end end
endfunction
wire [bits_for(1000)-1:0] v = a;
assign y = v;

// construct: task-with-outputs
reg [7:0] low, high;
task sort(input [7:0] p, input [7:0] q, output [7:0] least, output [7:0] most);
    if (p < q) {least, most} = {p, q}; else {least, most} = {q, p};
endtask
always @* sort(a, b, low, high);
assign y = {high, low};

// construct: task-sets-registers
reg [8:0] word = 0;
task send(input rs, input [7:0] data);
    word <= {rs, data};
endtask
always @(posedge clk) if (c[0]) send(1, a); else if (c[1]) send(0, b);
assign y = word;

// construct: task-with-an-inout
// not-slang: it is refused
// wrong: yosys < 0.69
reg [15:0] n = 0, r = 0;
task bump(inout [15:0] value, input [3:0] by);
    value = value + by;
endtask
always @(posedge clk) begin bump(n, a); if (c[0]) bump(n, b); r <= n; end
assign y = r;

// construct: state-machine
localparam IDLE = 0, RUN = 1, DONE = 2;
reg [1:0] state = IDLE, next;
always @* begin
    next = state;
    case (state) IDLE: if (a[0]) next = RUN; RUN: if (b[1:0] == 0) next = DONE; DONE: next = IDLE; endcase
end
always @(posedge clk) state <= next;
assign y = {state, next};

// construct: delays-are-ignored
reg [15:0] r = 0;
always @(posedge clk) r <= #0 a;
assign y = r;

// construct: macro-with-arguments
`define LARGER(p, q) ((p) > (q) ? (p) : (q))
assign y = `LARGER(a, `LARGER(b, c + 16'd1));

// construct: overridden-twice
// wrong: yosys >= 0.69
reg [7:0] r = 0;
always @(posedge clk) if (c[0]) begin
    if (c[1]) begin r <= a[7:0]; r <= b[7:0]; end
    r <= c[15:8];
end
assign y = r;
