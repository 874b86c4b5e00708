// SystemVerilog's types and statements.

// construct: always-ff-and-comb
logic [15:0] n = 0, next;
always_comb next = n + a;
always_ff @(posedge clk) n <= next;
assign y = n;

// construct: two-state-types
byte p;
shortint q;
int unsigned r;
assign p = a, q = b, r = p + q;
assign y = r;

// construct: longint
longint wide;
assign wide = $signed({a, b}) * $signed(c);
assign y = wide >>> 20;

// construct: fill-literals
wire [19:0] ones = '1;
assign y = a[0] ? ones : a[1] ? '1 : b == '1 ? 1 : '0;

// construct: size-cast
assign y = {4'(a), 17'(a + b), 8'($signed(c[3:0]))};

// construct: sign-cast
// needs: icarus >= 12
assign y = signed'(a[7:0]) + signed'(b[3:0]);

// construct: enum-state-machine
typedef enum logic [1:0] {IDLE, RUN, DONE} state_t;
state_t state = IDLE;
always_ff @(posedge clk)
    case (state) IDLE: if (a[0]) state <= RUN; RUN: if (b[0]) state <= DONE; default: state <= IDLE; endcase
assign y = state;

// construct: enum-with-values
typedef enum logic [7:0] {CLEAR = 8'h01, HOME, MODE = 8'h38, NEXT} command_t;
command_t command = CLEAR;
always_ff @(posedge clk) if (a[0]) command <= HOME; else if (a[1]) command <= NEXT; else command <= MODE;
assign y = command;

// construct: enum-next
// refused: always
typedef enum logic [1:0] {RED, GREEN, BLUE} colour_t;
colour_t colour = RED;
always_ff @(posedge clk) if (a[0]) colour <= colour.next;
assign y = colour;

// construct: packed-struct
typedef struct packed { logic rs; logic [7:0] data; logic [2:0] pause; } step_t;
step_t step;
assign step = a[11:0];
assign y = {step.pause, step.rs, step.data[7:4]};

// construct: struct-in-a-register
struct packed { logic [3:0] high; logic [7:0] low; } r;
initial r = 0;
always_ff @(posedge clk) if (c[0]) r.high <= a; else r.low <= r.low + b;
assign y = r;

// construct: nested-struct
typedef struct packed { logic [3:0] p, q; } pair_t;
struct packed { pair_t first, second; } both;
assign both = a;
assign y = {both.second.p, both.first.q, both.first};

// construct: packed-union
union packed { logic [15:0] word; logic [1:0][7:0] bytes; } u;
assign u.word = a;
assign y = u.bytes[1];

// construct: packed-array
logic [3:0][7:0] bytes;
assign bytes = {a, b};
assign y = {bytes[0], bytes[c[1:0]]};

// construct: ascending-packed-array
logic [0:3][7:0] text;
assign text = "LCD!";
assign y = {text[0], text[c[1:0]]};

// construct: write-to-a-packed-array
logic [3:0][7:0] bytes = 0;
always_ff @(posedge clk) bytes[a[1:0]] <= b;
assign y = bytes;

// construct: packed-array-with-an-offset
logic [4:1][7:0] bytes;
assign bytes = {a, b};
assign y = {bytes[1], bytes[4], bytes[1 + c[1:0]]};

// construct: bit-of-a-packed-array
// refused: yosys < 0.69
logic [3:0][7:0] bytes;
assign bytes = {a, b};
assign y = {bytes[2][5], bytes[1][6:3], bytes[3][c[2:0]]};

// construct: array-by-its-size
logic [7:0] m [4];
initial for (int i = 0; i < 4; i++) m[i] = i;
always @(posedge clk) m[a[1:0]] <= b;
assign y = m[c[1:0]];

// construct: assignment-operators
logic [15:0] r;
always_comb begin r = a; r += b; r ^= c; r <<= 1; r -= 3; r |= 16'h10; r++; end
assign y = r;

// construct: loop-with-its-own-variable
logic [15:0] r;
always_comb for (int i = 0; i < 16; i++) r[i] = a[15-i];
assign y = r;

// construct: unique-and-priority-case
logic [7:0] p, q;
wire [1:0] pick = a;
always_comb unique case (pick) 0: p = b; 1: p = c; 2, 3: p = 9; endcase
always_comb priority casez (pick) 2'b1?: q = 1; 2'b?1: q = 2; default: q = 3; endcase
assign y = {p, q};

// construct: bits-and-size
logic [11:2] v;
assign y = a + $bits(v) + 100 * $size(v) + 10000 * $high(v) + 1000000 * $low(v);

// construct: counting-functions
// not-slang: it is refused
assign y = {$countones(a) == 8, $onehot(b), $onehot0(b)};

// construct: package
assign y = {lcd_constants::doubled(a[7:0]), lcd_constants::CLEAR};
// units:
package lcd_constants;
    localparam logic [7:0] CLEAR = 8'h01;
    function automatic logic [8:0] doubled(input logic [7:0] n);
        doubled = n * 2;
    endfunction
endpackage

// construct: ports-by-their-names
by_their_names u (.a, .b(c), .*);
// units:
module by_their_names (input logic [15:0] a, b, output logic [31:0] y);
    assign y = {b, a};
endmodule

// construct: typed-parameters
typed_parameters #(.N(-3), .B(200), .T(2.5e-7)) u (y);
// units:
module typed_parameters #(parameter int N = 0, parameter byte B = 0, parameter real T = 0.0) (output [31:0] y);
    localparam int CLOCKS = T * 100e6;
    assign y = N * B + CLOCKS;
endmodule

// construct: generate-with-no-keyword
for (genvar i = 0; i < 4; i++) begin : lanes
    logic [7:0] sum = i;
    always_ff @(posedge clk) sum <= sum + a[4*i +: 4];
    assign y[8*i +: 8] = sum;
end

// construct: always-latch
logic [7:0] q = 0;
logic open = 0;
logic [7:0] d = 0;
always_ff @(negedge clk) if (a[1]) open <= a[0]; else d <= b;
always_latch if (open) q = d;
assign y = q;

// construct: function-with-return
// refused: yosys < 0.69
// alone: only slang reads it
function automatic logic [7:0] limited(input logic [15:0] n);
    if (n > 255) return 255;
    return n;
endfunction
assign y = limited(a);

// construct: latch-in-always-comb
logic [7:0] kept;
logic [8:0] given = 0;
always @(negedge clk) given <= {a[0] & a[1], b[7:0]};
always_comb if (!given[8]) kept = given;
logic [1:0] age = 0;
always @(posedge clk) age <= age + (age < 3);
assign y = age == 3 ? kept : 0;

// construct: packed-text-in-both-directions
logic [1:4][7:0] up = "text";
logic [5:2][3:0] down = 0, last = 0;
wire [1:0] place = a[1:0];
always_ff @(posedge clk) begin
    if (a[2]) up[2:3] <= b;
    else up[place + 1] <= c[7:0];
    down[5:4] <= up[3'd1 + 3'(2'(place + 2'd3))];
    down[2] <= last[place + 2];
    last <= c;
end
assign y = up ^ down;
